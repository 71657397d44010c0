"""Figures that set the model beside the study's results and beside observations."""

import altair as alt
import numpy as np
import pandas as pd

from sealsalmon import theme
from sealsalmon.predation.page.charts import axes


def against_printed(ours: pd.DataFrame, printed: pd.DataFrame) -> alt.ConcatChart:
    """Our estimates and intervals beside the printed ones, year by year."""
    printed = printed[printed["year"].isin(ours["year"])]
    pairs = pd.concat(
        [
            printed.assign(source="Printed", position=printed["year"] - 0.17),
            ours[printed.columns].assign(source="Ours", position=ours["year"] + 0.17),
        ]
    )
    base = alt.Chart(pairs).encode(
        axes.year_axis(ours["year"]).field("position"),
        theme.colour_by("source", {"Printed": theme.PRINTED, "Ours": theme.OURS}),
    )
    panels = []
    for name, y in {
        "proportion_eaten": alt.Y(title=axes.EATEN, axis=alt.Axis(format="~%")),
        "seal_mortality": alt.Y(
            title="Seal mortality (log scale)",
            scale=alt.Scale(type="log", domain=[0.5, 10], nice=False),
            axis=alt.Axis(values=[0.5, 1, 2, 5, 10], format="~g"),
        ),
    }.items():
        y = y.type("quantitative")
        tooltip = [
            "source",
            alt.Tooltip("year:Q", format="d"),
            alt.Tooltip(f"{name}:Q", format=".3f"),
        ]
        bars = base.mark_rule(strokeWidth=1.5).encode(y.field(f"{name}_low"), y2=f"{name}_high")
        dots = base.mark_circle(size=32, opacity=1).encode(y.field(name), tooltip=tooltip)
        panels.append(alt.layer(bars, dots).properties(width=axes.PANEL_WIDTH + 10, height=250))
    return alt.concat(*panels, columns=2)


def history(printed: pd.DataFrame, rebuilt: pd.DataFrame, label: str) -> alt.ConcatChart:
    """The printed series of 1970-2016 and the parts that we can rebuild (after Figure 4)."""
    x = axes.year_axis(printed["year"])
    colour = theme.colour_by("source", {"Printed": theme.PRINTED, label: theme.OURS})
    theirs = alt.Chart(printed.assign(source="Printed")).encode(x, colour)
    ours = alt.Chart(rebuilt.filter(printed.columns).assign(source=label)).encode(x, colour)
    top = float(
        np.ceil(max(printed["seal_mortality"].max(), rebuilt["seal_mortality"].max()) + 0.5)
    )
    panels = []
    for name, y in {
        "proportion_eaten": alt.Y(title=axes.EATEN, axis=alt.Axis(format="~%")),
        "seal_mortality": alt.Y(title=axes.SEAL_MORTALITY, scale=alt.Scale(domain=[0, top])),
    }.items():
        y = y.type("quantitative")
        layers = [
            theirs.mark_area(opacity=0.22, clip=True).encode(
                y.field(f"{name}_low"), y2=f"{name}_high"
            ),
            theirs.mark_line().encode(y.field(name)),
        ]
        if name in rebuilt:
            tooltip = [alt.Tooltip("year:Q", format="d"), alt.Tooltip(f"{name}:Q", format=".3f")]
            layers.append(
                ours.mark_circle(size=18, opacity=1).encode(y.field(name), tooltip=tooltip)
            )
        panels.append(alt.layer(*layers).properties(width=axes.PANEL_WIDTH + 10, height=230))
    return alt.concat(*panels, columns=2)


def against_observed(years: pd.DataFrame) -> axes.Layers:
    """Observed marine mortality against modelled seal mortality, one point a year."""
    base = alt.Chart(years[["year", "seal_mortality", "observed", "stocks"]]).encode(
        alt.X("seal_mortality:Q", title="Modelled seal mortality"),
        alt.Y("observed:Q", title="Observed marine mortality", scale=alt.Scale(zero=False)),
    )
    points = base.mark_circle(size=70, opacity=1, stroke=theme.MUTED, strokeWidth=0.5).encode(
        alt.Color(
            "year:Q",
            title="Year",
            legend=alt.Legend(format="d", tickCount=4, direction="horizontal"),
        ),
        tooltip=[
            alt.Tooltip("year:Q", format="d"),
            alt.Tooltip("observed:Q", format=".2f"),
            "stocks:Q",
        ],
    )
    trend = base.transform_regression("seal_mortality", "observed").mark_line(color=theme.MUTED)
    return alt.layer(trend, points)
