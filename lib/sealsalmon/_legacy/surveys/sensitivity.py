"""One region's counts site by site, for the released notebook to fit again."""

import pandas as pd

from sealsalmon.surveys.fit import SurveyFit


def corrected_counts(fit: SurveyFit, region: str) -> pd.DataFrame:
    """Give one region's counts with every correction applied, ready to fit again."""
    rows = fit.counts[fit.counts["region"] == region]
    return rows[["region", "site", "year"]].assign(count=rows["corrected"])


def largest_regions(fit: SurveyFit) -> list[str]:
    """Name the regions in order of their seals in the last year, the largest first."""
    last = fit.abundance.groupby("region")["abundance"].last()
    return list(last.sort_values(ascending=False, kind="stable").index)
