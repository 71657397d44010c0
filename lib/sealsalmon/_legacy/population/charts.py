"""Figures that the chapter no longer shows."""

import altair as alt
import numpy as np
import pandas as pd

from sealsalmon import theme
from sealsalmon.population.age_model import Trajectory
from sealsalmon.population.life_table import LifeTable
from sealsalmon.population.logistic import sterilized_growth_rate
from sealsalmon.population.page.charts import _SEX_COLOURS, _TOOLTIP, _YEAR


def mean_age(history: Trajectory) -> theme.Chart:
    """Show the mean age of non-pups of each sex over the years."""
    rows = pd.concat(
        pd.DataFrame({"series": name, "year": history.years, "age": history.mean_age[:, sex]})
        for sex, name in enumerate(_SEX_COLOURS)
    )
    return (
        alt.Chart(rows, height=200)
        .mark_line()
        .encode(
            _YEAR,
            alt.Y("age:Q", title="Mean age (years)"),
            theme.colour_by("series", _SEX_COLOURS),
            tooltip=[*_TOOLTIP[:2], alt.Tooltip("age:Q", title="Mean age", format=".1f")],
        )
    )


def sterilization(life: LifeTable, growth_rate: float) -> theme.Chart:
    """Show a small population's growth rate against the share of females that are sterile."""
    share = np.linspace(0, 0.9, 46)
    rows = pd.DataFrame({"share": share, "rate": sterilized_growth_rate(share, life, growth_rate)})
    line = (
        alt.Chart(rows)
        .mark_line()
        .encode(
            alt.X("share:Q", title="Females sterile", axis=alt.Axis(format="%", tickCount=6)),
            alt.Y("rate:Q", title="Growth per year", axis=alt.Axis(format="%", tickCount=6)),
            tooltip=[alt.Tooltip("share:Q", format=".0%"), alt.Tooltip("rate:Q", format="+.1%")],
        )
    )
    zero = alt.Chart(pd.DataFrame({"rate": [0]})).mark_rule().encode(y="rate:Q")
    return alt.layer(zero, line).properties(height=200)
