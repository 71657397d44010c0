"""Salmon in the DNA of harbour seal scats from the Strait of Georgia, by month, site and period."""

import numpy as np
import pandas as pd

from sealsalmon._types import Seed
from sealsalmon.diet.bootstrap import interval

DATASET = "georgia-strait-scats"
SALMON = {"chinook": "Chinook", "coho": "coho"}

_COLLECTION = ["site", "year", "month"]  # the files give no dates
_FEWEST_COLLECTIONS = 3
_YOUNG_SIZES = ("XSM", "VSM")  # under 30 cm


def mean_shares(
    samples: pd.DataFrame, by: list[str], *, draws: int = 1000, seed: Seed = 0
) -> pd.DataFrame:
    """Average the scats' DNA shares, as eq. 2 does masses, for each salmon and group of scats.

    Intervals come from drawing whole collections: the scats of one site in one month of one year.
    A group with fewer than three has none.
    """
    generator = np.random.default_rng(seed)
    rows = []
    for key, scats in samples.groupby(by):
        collections = scats.groupby(_COLLECTION)[list(SALMON)]
        totals, sizes = collections.sum().to_numpy(), collections.size().to_numpy()
        times = generator.multinomial(len(sizes), np.full(len(sizes), 1 / len(sizes)), draws)
        bounds = interval(times @ totals / (times @ sizes)[:, None])
        bounds = bounds if len(sizes) >= _FEWEST_COLLECTIONS else np.full_like(bounds, np.nan)
        rows += [
            (*key, label, scats[name].mean(), *bounds[:, index], len(scats))
            for index, (name, label) in enumerate(SALMON.items())
        ]
    return pd.DataFrame(rows, columns=[*by, "species", "proportion", "low", "high", "scats"])


def young_salmon_share(hard_parts: pd.DataFrame, samples: pd.DataFrame) -> tuple[float, int]:
    """Of these scats with salmon bones of known size, give the share with a fish under 30 cm.

    The number of such scats comes second.
    """
    sized = hard_parts[
        (hard_parts["prey"] == "salmon")
        & (hard_parts["size_class"] != "UNDET")
        & hard_parts["scat"].isin(samples["scat"])
    ]
    young = sized["size_class"].isin(_YOUNG_SIZES).groupby(sized["scat"]).any()
    return float(young.mean()), len(young)
