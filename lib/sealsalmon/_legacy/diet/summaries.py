"""Layouts that only the released notebook uses."""

import pandas as pd

from sealsalmon._words import significant
from sealsalmon.diet.consumption import Consumption
from sealsalmon.diet.estimators import ESTIMATORS
from sealsalmon.diet.summaries import Focus


def focal_consumption(consumption: Consumption, focus: Focus) -> pd.DataFrame:
    """Give the focal prey's tonnes and numbers, with the appendix's CV where it applies."""
    eaten = consumption.eaten[consumption.eaten["prey"].isin(focus.prey)].dropna(subset="tonnes")
    cv = consumption.variance[["season", "prey", "cv"]].assign(estimator="biomass")
    table = eaten.merge(cv, how="left") if len(cv) else eaten
    return table.assign(estimator=table["estimator"].map(ESTIMATORS)).dropna(axis=1, how="all")


def rounded(table: pd.DataFrame) -> pd.DataFrame:
    """Keep three figures of each number, which is already more than the intervals warrant."""
    return table.map(lambda cell: significant(cell) if isinstance(cell, float) else cell)
