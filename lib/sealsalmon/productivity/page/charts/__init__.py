"""The chapter's charts."""

from sealsalmon.productivity.page.charts.effects import (
    false_alarms,
    losses,
    mean_effects,
    ranking,
    stock_effects,
)
from sealsalmon.productivity.page.charts.series import (
    covariates,
    one_stock,
    predictions,
    recruitment,
    residuals,
)
from sealsalmon.productivity.page.charts.yields import explorer

__all__ = [
    "covariates",
    "explorer",
    "false_alarms",
    "losses",
    "mean_effects",
    "one_stock",
    "predictions",
    "ranking",
    "recruitment",
    "residuals",
    "stock_effects",
]
