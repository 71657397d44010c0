"""The counts in their standard form, without the reasons for what was left out."""

import pandas as pd

from sealsalmon.surveys.counts import screen


def prepare(counts: pd.DataFrame, fewest_years: int, shoreline_km: float | None) -> pd.DataFrame:
    """Give the counts with every optional column filled in and the blank counts left out."""
    return screen(counts, fewest_years, shoreline_km).counts
