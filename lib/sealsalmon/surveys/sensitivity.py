"""Refit one region's counts under other assumptions."""

from typing import Any

import pandas as pd

from sealsalmon import InputError
from sealsalmon.surveys.fit import SurveyFit, fit_surveys


def largest_regions(fit: SurveyFit) -> list[str]:
    """Name the regions in order of their seals in the last year, the largest first."""
    last = fit.abundance.groupby("region")["abundance"].last()
    return list(last.sort_values(ascending=False, kind="stable").index)


def corrected_counts(fit: SurveyFit, region: str) -> pd.DataFrame:
    """Give one region's counts with every correction applied, ready to fit again."""
    rows = fit.counts[fit.counts["region"] == region]
    return rows[["region", "site", "year"]].assign(count=rows["corrected"])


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
