"""The study's worked example of two scats, and variations on it."""

from itertools import product

import pandas as pd

from sealsalmon import printed
from sealsalmon.diet.composition import estimate_diet
from sealsalmon.diet.estimators import ESTIMATORS

_ANY_DAY = "2000-04-01"


def two_scats() -> pd.DataFrame:
    """Give the example as a scats table."""
    table = printed.table("diet/two_scats")
    table = table.assign(date=_ANY_DAY, mass_g=table["count"] * table["each_g"])
    return table[["scat", "date", "prey", "count", "mass_g"]]


def variations(salmon_g: range, anchovies: range) -> pd.DataFrame:
    """Estimate the diet for each mass of the salmon and number of anchovies."""
    grid = pd.DataFrame(product(salmon_g, anchovies), columns=["salmon_g", "anchovies"])
    grid["season"] = "case " + grid.index.astype(str)
    table = grid.merge(two_scats(), how="cross")
    each_g = (table["mass_g"] / table["count"]).mask(table["prey"] == "salmon", table["salmon_g"])
    table["count"] = table["count"].mask(table["prey"] == "anchovy", table["anchovies"])
    table = table.assign(
        mass_g=each_g * table["count"], scat=table["season"] + table["scat"].astype(str).radd("/")
    )
    shares = estimate_diet(table.drop(columns=["salmon_g", "anchovies"]), draws=0).composition
    return grid.merge(shares)[["salmon_g", "anchovies", "prey", *ESTIMATORS]]
