"""The predation chapter's figures: each function takes a frame and returns an Altair chart."""

from sealsalmon.predation.page.charts.against_study import (
    against_observed,
    against_printed,
    history,
    stanza_draws,
)
from sealsalmon.predation.page.charts.model import (
    abundance,
    cohort_decline,
    diet,
    eaten_by_year,
    growth,
    likelihood_ridge,
    trawl_fit,
    weekly_mortality,
)
from sealsalmon.predation.page.charts.what_if import explorer, scat_sets, sensitivity

__all__ = [
    "abundance",
    "against_observed",
    "against_printed",
    "cohort_decline",
    "diet",
    "eaten_by_year",
    "explorer",
    "growth",
    "history",
    "likelihood_ridge",
    "scat_sets",
    "sensitivity",
    "stanza_draws",
    "trawl_fit",
    "weekly_mortality",
]
