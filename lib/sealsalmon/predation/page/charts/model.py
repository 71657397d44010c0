"""Figures of the model's inputs and results."""

import altair as alt
import numpy as np
import pandas as pd

from sealsalmon import theme
from sealsalmon._statistics import log_sd
from sealsalmon._words import MONTH_NAMES
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.page.charts import axes
from sealsalmon.predation.season import (
    WEEKS,
    WEEKS_PER_MONTH,
)


def abundance(years: pd.DataFrame, assumptions: Assumptions) -> alt.ConcatChart:
    """Seals, and the wild and hatchery smolts that reach the sea (after the study's Figure 2)."""
    frame = years[["year"]].assign(
        seals=years["seals"] * assumptions.seal_scale,
        Wild=assumptions.smolts(0, years["wild"]) / 1e6,
        Hatchery=assumptions.smolts(years["hatchery"], 0) / 1e6,
        start=years["year"] - 0.4,
        end=years["year"] + 0.4,
    )
    x = axes.year_axis(years["year"])
    seals = (
        alt.Chart(frame)
        .mark_circle(color=theme.SEAL, size=45, opacity=1)
        .encode(
            x,
            alt.Y(
                "seals:Q",
                title="Seals",
                scale=alt.Scale(domain=[0, frame["seals"].max() or 1], nice=True),
            ),
            tooltip=[alt.Tooltip("year:Q", format="d"), alt.Tooltip("seals:Q", format=",.0f")],
        )
    )
    fish = frame.melt(["year", "start", "end"], ["Wild", "Hatchery"], "origin", "millions")
    fish["top"] = fish.groupby("year")["millions"].cumsum()
    smolts = (
        alt.Chart(fish.assign(bottom=fish["top"] - fish["millions"]))
        .mark_rect()
        .encode(
            x.field("start"),
            alt.X2("end"),
            alt.Y("top:Q", title="Smolts reaching the sea (millions)"),
            alt.Y2("bottom"),
            theme.colour_by("origin", {"Wild": theme.SALMON, "Hatchery": theme.MUTED}),
            tooltip=[
                alt.Tooltip("year:Q", format="d"),
                "origin",
                alt.Tooltip("millions", format=".3~r"),
            ],
        )
    )
    return _side_by_side(seals, smolts).resolve_scale(color="independent")


def diet(assumptions: Assumptions) -> axes.Layers:
    """The monthly diet shares, and the weekly series made from them."""
    shares = assumptions.diet * assumptions.diet_scale
    since_april = (np.arange(12) - 3) % 12
    monthly = pd.DataFrame(
        {"month": MONTH_NAMES, "months": since_april + 0.04, "end": since_april + 0.96}
    ).assign(share=shares.clip(max=1), series="Monthly mean")
    weekly = pd.DataFrame(
        {
            "months": (np.arange(WEEKS) + 0.5) / WEEKS_PER_MONTH,
            "share": [assumptions.diet_share(week) for week in range(WEEKS)],
            "series": "Weekly share in the model",
        }
    )
    y = alt.Y(
        "share:Q",
        title="Share of the seals' diet",
        axis=alt.Axis(format="~%"),
        scale=axes.share_scale(monthly["share"].max()),
    )
    colours = {"Monthly mean": theme.MUTED, "Weekly share in the model": theme.SALMON}
    shared = (axes.month_axis(), y, theme.colour_by("series", colours))
    bars = (
        alt.Chart(monthly)
        .mark_rect(opacity=0.45)
        .encode(
            *shared,
            x2="end",
            y2=alt.datum(0),
            tooltip=["month", alt.Tooltip("share", format=".2~%")],
        )
    )
    return alt.layer(bars, alt.Chart(weekly).mark_line().encode(*shared)).properties(height=230)


def eaten_by_year(annual: pd.DataFrame) -> axes.Layers:
    """The proportion eaten each year, with its interval and, if it has one, the scats' wider one."""
    base = alt.Chart(annual.filter(regex="^year$|^proportion_eaten")).encode(
        axes.year_axis(annual["year"]),
        tooltip=[
            alt.Tooltip("year:Q", format="d"),
            alt.Tooltip("proportion_eaten:Q", title="eaten", format=".1%"),
            alt.Tooltip("proportion_eaten_low:Q", title="from", format=".1%"),
            alt.Tooltip("proportion_eaten_high:Q", title="to", format=".1%"),
        ],
    )
    scale = axes.share_scale(annual.filter(like="proportion_eaten").max(axis=None))
    y = alt.Y(
        field="proportion_eaten",
        type="quantitative",
        title=axes.EATEN,
        axis=alt.Axis(format="~%"),
        scale=scale,
    )
    layers = [
        base.mark_rule(color=theme.SEAL, strokeWidth=width, opacity=0.55).encode(
            y.field(f"{name}_low"), y2=f"{name}_high"
        )
        for name, width in {"proportion_eaten_scats": 1.5, "proportion_eaten": 6}.items()
        if f"{name}_low" in annual
    ]
    return alt.layer(*layers, base.mark_circle(color=theme.SEAL, size=90, opacity=1).encode(y))


def weekly_mortality(weeks: pd.DataFrame) -> axes.Layers:
    """One year's weekly mortality from seals and from other causes (after the study's Figure 5)."""
    causes = {"Seals": "seal_mortality", "Other causes": "other_mortality"}
    frame = pd.concat(
        weeks[[name, f"{name}_low", f"{name}_high"]]
        .set_axis(["rate", "low", "high"], axis=1)
        .assign(months=(weeks["week"] + 0.5) / WEEKS_PER_MONTH, cause=cause)
        for cause, name in causes.items()
    )
    colours = {"Seals": theme.SEAL, "Other causes": theme.MUTED}
    base = alt.Chart(frame).encode(axes.month_axis(), theme.colour_by("cause", colours))
    title = "Mortality per week"
    band = base.mark_area(opacity=0.22).encode(alt.Y("low:Q", title=title), y2="high")
    return alt.layer(band, base.mark_line().encode(alt.Y("rate:Q", title=title)))


def trawl_fit(table: pd.DataFrame, cv: float, label: str) -> axes.Layers:
    """September trawls with their 95% intervals, and the fit (after the study's Figure A.2)."""
    spread = np.exp(1.96 * log_sd(cv))
    trawls = table[["year"]].assign(millions=table["observed"] / 1e6, series=label)
    trawls = trawls.assign(low=trawls["millions"] / spread, high=trawls["millions"] * spread)
    fitted = table[["year"]].assign(millions=table["predicted"] / 1e6, series="Fitted model")
    x, title = axes.year_axis(table["year"]), "Alive in September (millions)"
    shared = (x, theme.colour_by("series", {label: theme.OBSERVED, "Fitted model": theme.OURS}))
    y = alt.Y("millions:Q", title=title)
    return alt.layer(
        alt.Chart(trawls)
        .mark_rule(opacity=0.5)
        .encode(*shared, alt.Y("low:Q", title=title), y2="high"),
        alt.Chart(trawls).mark_circle(size=50, opacity=1).encode(*shared, y),
        alt.Chart(fitted)
        .mark_point(shape="stroke", size=400, strokeWidth=3, opacity=1)
        .encode(*shared, y),
    ).properties(height=240)


def _side_by_side(*panels: alt.Chart, height: int = 210) -> alt.ConcatChart:
    sized = (panel.properties(width=axes.PANEL_WIDTH, height=height) for panel in panels)
    return alt.concat(*sized, columns=2)
