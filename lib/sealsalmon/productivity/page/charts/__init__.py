"""The chapter's charts."""

from sealsalmon.productivity.page.charts.effects import (
    false_alarms,
    mean_effects,
    posteriors,
    ranking,
    stock_effects,
)
from sealsalmon.productivity.page.charts.series import (
    covariates,
    discrepancies,
    one_stock,
    predictions,
)
from sealsalmon.productivity.page.charts.yields import explorer, harvest_surfaces, yield_curves

__all__ = [
    "covariates",
    "discrepancies",
    "explorer",
    "false_alarms",
    "harvest_surfaces",
    "mean_effects",
    "one_stock",
    "posteriors",
    "predictions",
    "ranking",
    "stock_effects",
    "yield_curves",
]
