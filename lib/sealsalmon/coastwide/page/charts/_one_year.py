"""Charts of a single year."""

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon._words import MONTH_NAMES
from sealsalmon.coastwide.coast import FACTOR_LABELS
from sealsalmon.coastwide.page.charts._common import (
    IN_ORDER,
    MEASURES,
    MOST_AREAS,
    amount,
    ranked,
    rows_height,
    tip,
)


def area_intervals(frame: pd.DataFrame) -> alt.ConcatChart:
    """Draw tonnes and fish with their intervals, by ``area``: the study's Figure 7 in one year."""
    data = ranked(frame, "area", MOST_AREAS)
    base = alt.Chart(data, width=215, height=rows_height(data, 24)).encode(
        alt.Y("area:N", sort=IN_ORDER, title=None, axis=alt.Axis(labelLimit=140))
    )
    charts = []
    for column, measure in MEASURES.items():
        axis = amount(f"{measure} eaten")
        ends = base.mark_rule(color=theme.OURS, strokeWidth=2).encode(
            alt.X(f"{column}_low:Q", **axis), x2=f"{column}_high:Q"
        )
        tips = [tip(column, "Eaten"), tip(f"{column}_low", "Low"), tip(f"{column}_high", "High")]
        centre = base.mark_circle(size=60, opacity=1).encode(
            alt.X(f"{column}:Q", **axis), tooltip=["area:N", *tips]
        )
        charts.append(ends + centre)
    return alt.concat(*charts, columns=2)


def whale_sources(frame: pd.DataFrame) -> alt.LayerChart:
    """Draw each ``origin``'s share of the ``tonnes`` eaten in each ``area``: Figure 5c to f."""
    frame = frame.assign(share=frame["tonnes"] / frame.groupby("area")["tonnes"].transform("sum"))
    data = ranked(frame.dropna(), "area", MOST_AREAS)
    data = ranked(data, "origin", MOST_AREAS, into="column")
    base = alt.Chart(data, height=rows_height(data, 28)).encode(
        alt.X(
            "origin:N",
            sort=alt.EncodingSortField("column", op="min"),
            title="Where the salmon came from",
            axis=alt.Axis(labelAngle=-40, labelOverlap=False),
        ),
        alt.Y("area:N", sort=IN_ORDER, title="Where whales ate them"),
        tooltip=["area:N", "origin:N", alt.Tooltip("share:Q", format=".1%")],
    )
    strength = alt.FillOpacity("share:Q", scale=alt.Scale(domain=[0, 1], range=[0, 1]), legend=None)
    cells = base.mark_rect(color=theme.CHINOOK).encode(strength)
    # Without the per cent sign, the numbers fit their cells on a phone.
    numbers = base.transform_calculate(percent="100 * datum.share").mark_text(fontSize=11)
    return cells + numbers.encode(alt.Text("percent:Q", format=".0f"))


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
