"""Axes and legends that several of the chapter's figures share."""

from typing import Any

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon._words import MONTH_NAMES

#: What `alt.layer` returns.
Layers = alt.LayerChart | alt.FacetChart

PANEL_WIDTH = 250
EATEN = "Smolts eaten by seals"
SEAL_MORTALITY = "Seal mortality in the first year"


def year_axis(years: pd.Series) -> alt.X:
    """Years, with room at each end so that a single year still has an axis."""
    scale = alt.Scale(
        domain=[int(years.min()) - 0.7, int(years.max()) + 0.7], nice=False, zero=False
    )
    axis = alt.Axis(format="d", tickMinStep=1, labelFlush=False)
    return alt.X(
        field="year", type="quantitative", title="Year of going to sea", scale=scale, axis=axis
    )


def month_axis(every: int = 1, months: int = 12) -> alt.X:
    """Time since 1 April, from a field called `months`, labelled by calendar month."""
    names = [name[:3] for name in MONTH_NAMES[3:] + MONTH_NAMES[:3]]
    axis = alt.Axis(
        values=list(range(0, months, every)),
        labelExpr=f"{names}[datum.value]",
        labelAlign="left",
        labelFlush=False,
        labelSeparation=2,
    )
    return alt.X("months:Q", title=None, axis=axis, scale=alt.Scale(domain=[0, months], nice=False))


def share_scale(largest: float) -> alt.Scale:
    """A scale from zero that stays readable when every share is zero."""
    return alt.Scale(domain=[0, float(largest) or 0.01], nice=True)


def share_y(field: str, title: str, largest: float) -> alt.Y:
    """A vertical axis of percentages from zero."""
    return alt.Y(field=field, type="quantitative", title=title, scale=share_scale(largest)).axis(
        format="~%"
    )


def share_x(field: str, title: str, largest: float, **axis: Any) -> alt.X:
    """A horizontal axis of percentages from zero."""
    return alt.X(field=field, type="quantitative", title=title, scale=share_scale(largest)).axis(
        format="~%", **axis
    )


def year_tips(**formats: str) -> list[alt.Tooltip]:
    """A tooltip with the year, and with each of these fields in its format."""
    return [theme.YEAR_TIP, *(alt.Tooltip(f"{name}:Q", format=formats[name]) for name in formats)]


def side_by_side(*panels: alt.Chart | Layers, height: int = 210) -> alt.ConcatChart:
    """Two panels that wrap on a phone."""
    sized = (panel.properties(width=PANEL_WIDTH, height=height) for panel in panels)
    return alt.concat(*sized, columns=2)
