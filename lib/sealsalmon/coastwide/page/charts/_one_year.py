"""Charts of a single year."""

from typing import Any

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon._words import MONTH_NAMES
from sealsalmon.coastwide.coast import FACTOR_LABELS
from sealsalmon.coastwide.page.charts._common import (
    IN_ORDER,
    MEASURES,
    amount,
    tip,
)


def smolts_by_month(frame: pd.DataFrame) -> alt.Chart:
    """Draw the smolts ``present`` and ``eaten`` in each ``month``."""
    colours = {"Present": theme.CHINOOK, "Counted as eaten": theme.SEAL}
    long = frame.rename(columns=dict(zip(("present", "eaten"), colours, strict=True)))
    long = long.melt("month", list(colours), "series", "smolts")
    long["name"] = [MONTH_NAMES[month - 1][:3] for month in long["month"]]
    by_month = alt.EncodingSortField("month", op="min")
    return (
        alt.Chart(long, height=220)
        .mark_bar()
        .encode(
            alt.X(
                "name:N", sort=by_month, title=None, axis=alt.Axis(labelAngle=0, labelOverlap=True)
            ),
            alt.XOffset("series:N", sort=list(colours)),
            alt.Y("smolts:Q", **amount("Smolts in the month")),
            alt.Color("series:N", scale=theme.colours(colours), legend=alt.Legend(title=None)),
            tooltip=["series:N", tip("smolts", "Smolts")],
        )
    )


def sensitivity(frame: pd.DataFrame) -> alt.Chart:
    """Draw the change in tonnes and fish for each ``factor``, at one multiplier."""
    colours = dict(zip(MEASURES.values(), (theme.MUTED, theme.SEAL), strict=True))
    data = frame.assign(
        input=frame["factor"].map(FACTOR_LABELS).map(lambda s: s[0].upper() + s[1:]),
        rank=-frame["fish_change"].abs(),
        **{measure: frame[f"{column}_change"] for column, measure in MEASURES.items()},
    ).melt(["input", "rank"], list(colours), "measure", "change")
    return (
        alt.Chart(data, height=260)
        .mark_bar()
        .encode(
            alt.X(
                "change:Q",
                title="Change in consumption",
                axis=alt.Axis(format="%", grid=True, tickCount=6),
            ),
            alt.Y("input:N", sort=IN_ORDER, title=None),
            alt.YOffset("measure:N", sort=list(colours)),
            alt.Color("measure:N", scale=theme.colours(colours), legend=alt.Legend(title=None)),
            tooltip=["input:N", "measure:N", alt.Tooltip("change:Q", format="+.1%")],
        )
    )


def salish_diet(frame: pd.DataFrame) -> alt.LayerChart:
    """Draw the ``share`` of Chinook by ``month`` and ``source``, with its ``low`` and ``high``."""
    sources = frame["source"].unique()
    colours = dict(
        zip(sources, (theme.INK, theme.PRINTED, theme.SEAL)[-len(sources) :], strict=True)
    )
    months = [name[:3] for name in MONTH_NAMES]
    data = frame.assign(month=[months[month - 1] for month in frame["month"]])
    base = alt.Chart().encode(
        alt.X("month:N", sort=months, title=None, axis=alt.Axis(labelAngle=0, labelOverlap=True)),
        theme.colour_by("source", colours),
        tooltip=["source:N", alt.Tooltip("share:Q", format=".2%")],
    )
    axis: dict[str, Any] = {
        "title": "Chinook in the diet",
        "axis": alt.Axis(format="%", tickCount=5),
    }
    line = base.mark_line(point=True).encode(alt.Y("share:Q", **axis))
    ends = base.mark_rule().encode(alt.Y("low:Q", **axis), y2="high:Q")
    return alt.LayerChart(data=data, layer=[ends, line], height=220)
