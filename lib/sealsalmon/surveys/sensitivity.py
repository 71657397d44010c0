"""Refit one region's counts under other assumptions."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon.surveys.fit import SurveyFit, fit_surveys

# A model that loses more log-likelihood than this is ruled out by the counts.
_RULED_OUT = 3.0


def identified(fit: SurveyFit) -> SurveyFit:
    """Keep only the regions for which a number can be given, if there are any."""
    good = fit.estimates.query("identified")["region"]
    names = ("abundance", "estimates", "counts", "surveys") if len(good) else ()
    tables = {name: getattr(fit, name) for name in names}
    kept: dict[str, Any] = {
        name: rows[rows["region"].isin(good)].reset_index(drop=True)
        for name, rows in tables.items()
    }
    return replace(fit, **kept)


def yearly_counts(fit: SurveyFit, region: str) -> pd.DataFrame:
    """Give one region's corrected total in each surveyed year, ready to fit again."""
    rows = fit.surveys[fit.surveys["region"] == region]
    counts = rows[["region", "year"]].assign(count=rows["survey_abundance"])
    known = rows["survey_cv_stated"].any() or rows["survey_coverage"].min() < 0.999
    return counts.assign(cv=rows["survey_cv"].clip(upper=3)) if known else counts


def by_process_share(counts: pd.DataFrame, **settings: Any) -> pd.DataFrame:
    """Fit with the process variance held at 0, 10, ... 100 percent of the two variances' sum.

    Sites that are counted in the same year show some counting error, so they stop at 90.
    """
    highest = 90 if counts["year"].duplicated().any() else 100
    fits = {
        percent: fit_surveys(counts, process_share=percent / 100, **settings).abundance
        for percent in range(0, highest + 1, 10)
    }
    return pd.concat(fits, names=["percent"]).reset_index(level="percent").reset_index(drop=True)


def by_mean_reversion(counts: pd.DataFrame, years_ahead: int, interval: float) -> pd.DataFrame:
    """Forecast with and without mean reversion. A model that needs more surveys is left out."""
    last_year = int(counts["year"].max()) + years_ahead
    rows = []
    for reverts in (True, False):
        try:
            fit = fit_surveys(
                counts, mean_reversion=reverts, last_year=last_year, interval=interval
            )
        except InputError:
            continue
        forecast = fit.abundance.iloc[-1][["year", "abundance", "low", "high"]].to_dict()
        rows.append({"mean_reversion": reverts, **forecast, "aicc": fit.estimates["aicc"][0]})
    return pd.DataFrame(rows)


def shifts(
    counts: pd.DataFrame, year: int, mean_reversion: bool, process_share: float | None
) -> pd.Series:
    """Give the proportional change in a year's estimate under each model that the counts allow."""
    base: dict[str, Any] = {"mean_reversion": mean_reversion, "last_year": year}
    base["process_share"] = process_share
    rivals: dict[str, dict[str, Any]] = {
        "all the scatter is counting error": {"process_share": 0},
        "all the scatter is real change": {"process_share": 1},
    }
    if mean_reversion:
        rivals["growth never slows"] = {"mean_reversion": False}
    elif len(counts) > 5:
        rivals["growth can level off"] = {"mean_reversion": True}
    fits = [fit_surveys(counts, **base | change) for change in ({}, *rivals.values())]
    seals = np.array([fit.abundance["abundance"].iloc[-1] for fit in fits])
    likelihood = np.array([fit.estimates["log_likelihood"][0] for fit in fits])
    changes = pd.Series(seals[1:] / seals[0] - 1, list(rivals))
    return changes[likelihood[1:] > likelihood[0] - _RULED_OUT]
