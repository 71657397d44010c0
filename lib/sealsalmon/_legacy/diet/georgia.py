"""A filter that only the released notebook calls."""

import pandas as pd


def smolt_season(samples: pd.DataFrame) -> pd.DataFrame:
    """Keep April to July, when young salmon enter the sea."""
    return samples[samples["month"].between(4, 7)]
