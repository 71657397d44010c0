"""The predation chapter's figures: each function takes a frame and returns an Altair chart."""

from sealsalmon.predation.page.charts.against_study import (
    against_observed,
    against_printed,
    history,
)
from sealsalmon.predation.page.charts.model import (
    abundance,
    diet,
    eaten_by_year,
    trawl_fit,
    weekly_mortality,
)
from sealsalmon.predation.page.charts.what_if import (
    fates,
    fates_reruns,
    fewer_seals,
    months,
    scat_sets,
    sensitivity,
)

__all__ = [
    "abundance",
    "against_observed",
    "against_printed",
    "diet",
    "eaten_by_year",
    "fates",
    "fates_reruns",
    "fewer_seals",
    "history",
    "months",
    "scat_sets",
    "sensitivity",
    "trawl_fit",
    "weekly_mortality",
]
