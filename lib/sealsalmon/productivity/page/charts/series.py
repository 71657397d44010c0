"""The data, and how well a fit follows them."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from sealsalmon import theme
from sealsalmon.productivity.stocks import SEALS_PER_UNIT


def covariates(yearly: pd.DataFrame) -> alt.TopLevelMixin:
    """Draw seal density and hatchery releases by region, as thesis Figure 2.2 does."""
    measures = {
        "seal_density": ("Seals per km of shoreline", 1),
        "hatchery_releases": ("Hatchery releases (millions)", 1e6),
    }
    panels = [
        alt.Chart(yearly[["region", "year"]].assign(value=yearly[column] / unit))
        .mark_line()
        .encode(
            x=theme.year_axis(),
            y=alt.Y("value:Q", title=title),
            color=alt.Color("region:N", title=None).legend(columns=2),
            tooltip=["region:N", "year:Q", alt.Tooltip("value:Q", title=title, format=".1f")],
        )
        .properties(width=265, height=220)
        for column, (title, unit) in measures.items()
        if column in yearly
    ]
    return alt.concat(*panels, columns=2)


def one_stock(broods: pd.DataFrame, coefficients: np.ndarray) -> alt.TopLevelMixin:
    """Plot recruits on spawners, with the Ricker curve at the fewest and most seals, if any.

    `coefficients` are alpha, beta per fish, and q if the broods have a seal density.
    """
    alpha, beta, *seal_effect = coefficients
    spawners = np.linspace(0, broods["spawners"].max(), 60)
    densities = broods["seal_density"].agg(["min", "max"]) if seal_effect else [0.0]
    curves = pd.concat(
        pd.DataFrame({"spawners": spawners, "seal_density": density}).assign(
            recruits=spawners
            * np.exp(alpha - beta * spawners + sum(seal_effect) * density / SEALS_PER_UNIT)
        )
        for density in densities
    )
    x = alt.X("spawners:Q", title="Spawners (fish)").axis(tickCount=6)
    y = alt.Y("recruits:Q", title="Recruits (fish)")
    colour: alt.Color | dict = alt.value(theme.CHINOOK)  # type: ignore[assignment]
    if seal_effect:
        scale = alt.Scale(range=[theme.PRINTED, theme.SEAL], interpolate="rgb")
        colour = alt.Color("seal_density:Q", title="Seals per km", scale=scale)
    points = (
        alt.Chart(broods.filter(["brood_year", "spawners", "recruits", "seal_density"]))
        .mark_circle(size=70, opacity=1)
        .encode(
            x=x,
            y=y,
            color=colour,
            tooltip=[
                alt.Tooltip("brood_year:Q", title="Brood year", format="d"),
                alt.Tooltip("spawners:Q", title="Spawners", format=",.0f"),
                alt.Tooltip("recruits:Q", title="Recruits", format=",.0f"),
            ],
        )
    )
    lines = alt.Chart(curves).mark_line().encode(x=x, y=y, color=colour, detail="seal_density:N")
    return lines + points


def predictions(broods: pd.DataFrame) -> alt.TopLevelMixin:
    """Show each stock's broods in their predictive intervals, as thesis Figure 2.7 does."""
    new_run = (broods["brood_year"].diff() != 1) | (broods["stock"] != broods["stock"].shift())
    rows = broods.assign(run=new_run.cumsum(), order=pd.factorize(broods["stock"])[0]).round(2)
    base = alt.Chart().encode(x=theme.year_axis(3, field="brood_year", title="Brood year"))
    band = base.mark_area(opacity=0.25, color=theme.CHINOOK).encode(
        y=alt.Y("low:Q", title="ln(R/S)").axis(tickCount=3, labelFlush=True, titlePadding=2),
        y2="high:Q",
        detail="run:N",
    )
    line = base.mark_line(color=theme.CHINOOK, strokeWidth=1.5).encode(
        y="predicted:Q", detail="run:N"
    )
    points = base.mark_circle(color=theme.OBSERVED, size=12, opacity=1).encode(
        y="log_ratio:Q",
        tooltip=[
            alt.Tooltip("brood_year:Q", title="Brood year", format="d"),
            alt.Tooltip("log_ratio:Q", title="ln(R/S)"),
        ],
    )
    panel = alt.layer(band, line, points, data=rows.drop(columns="covered"))
    return by_stock(panel, width=112, height=90).resolve_scale(y="independent")


def discrepancies(draws: pd.DataFrame) -> alt.TopLevelMixin:
    """Plot simulated against observed misfit, as thesis Figure A1 does."""
    shown = draws.iloc[:: max(1, len(draws) // 600)].round(1)
    ends = [shown.min().min(), shown.max().max()]
    scale = alt.Scale(domain=ends, nice=False)
    position = {
        "x": alt.X(
            "observed:Q", title="Misfit of the observed data (chi-squared)", scale=scale
        ).axis(tickCount=6),
        "y": alt.Y("simulated:Q", title="Misfit of simulated data", scale=scale),
    }
    equal = alt.Chart(pd.DataFrame({"observed": ends, "simulated": ends}))
    return alt.layer(
        alt.Chart(shown).mark_circle(size=18, opacity=0.45).encode(**position),
        equal.mark_line(color=theme.INK, strokeDash=[4, 4], strokeWidth=1).encode(**position),
    ).properties(height=220)


def by_stock(panel: Any, width: int, height: int) -> alt.FacetChart:
    """Repeat a panel for each stock, in the order of the data's ``order`` column."""
    header = alt.Header(labelLimit=width + 20, labelPadding=2)
    facet = alt.Facet(
        "stock:N", title=None, sort=alt.EncodingSortField("order", "min"), header=header
    )
    return panel.properties(width=width, height=height).facet(facet, columns=4, spacing=12)
