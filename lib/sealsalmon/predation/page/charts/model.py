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
    TRAWL_WEEK,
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


def growth(assumptions: Assumptions) -> alt.ConcatChart:
    """Length and mass through the first year (after the study's Figure A.1)."""
    week = np.arange(assumptions.entry_week, WEEKS)
    length_cm = assumptions.length_cm(week)
    frame = pd.DataFrame(
        {
            "months": week / WEEKS_PER_MONTH,
            "cm": length_cm,
            "g": assumptions.mass_kg(length_cm) * 1000,
        }
    )
    line = alt.Chart(frame).mark_line(color=theme.SALMON).encode(axes.month_axis(every=2))
    return _side_by_side(
        line.encode(alt.Y("cm:Q", title="Length (cm)")),
        line.encode(alt.Y("g:Q", title="Mass (g)")),
        height=170,
    )


def eaten_by_year(annual: pd.DataFrame) -> axes.Layers:
    """The proportion eaten each year, with its interval."""
    base = alt.Chart(annual.filter(regex="^year$|^proportion_eaten")).encode(
        axes.year_axis(annual["year"]),
        tooltip=[
            alt.Tooltip("year:Q", format="d"),
            alt.Tooltip("proportion_eaten:Q", title="eaten", format=".1%"),
            alt.Tooltip("proportion_eaten_low:Q", title="from", format=".1%"),
            alt.Tooltip("proportion_eaten_high:Q", title="to", format=".1%"),
        ],
    )
    scale = axes.share_scale(annual["proportion_eaten_high"].max())
    y = alt.Y(
        field="proportion_eaten",
        type="quantitative",
        title=axes.EATEN,
        axis=alt.Axis(format="~%"),
        scale=scale,
    )
    bars = base.mark_rule(color=theme.SEAL, strokeWidth=2, opacity=0.55).encode(
        y.field("proportion_eaten_low"), y2="proportion_eaten_high"
    )
    return alt.layer(bars, base.mark_circle(color=theme.SEAL, size=70, opacity=1).encode(y))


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


def cohort_decline(weeks: pd.DataFrame, annual: pd.DataFrame) -> alt.FacetChart:
    """Fish alive through each year, one panel a year (after the study's Figure 3)."""
    eaten = annual.set_index("year")["proportion_eaten"]
    labels = {year: f"{year}: {share:.0%} eaten" for year, share in eaten.items()}
    frame = (weeks[["alive", "alive_low", "alive_high"]] / 1e6).assign(
        months=weeks["week"] / WEEKS_PER_MONTH, panel=weeks["year"].map(labels)
    )
    base = alt.Chart(frame).encode(axes.month_axis(every=3))
    title = "Alive (millions)"
    band = base.mark_area(color=theme.SALMON, opacity=0.25).encode(
        alt.Y("alive_low:Q", title=title), y2="alive_high"
    )
    line = base.mark_line(color=theme.SALMON).encode(alt.Y("alive:Q", title=title))
    september = base.mark_rule(color=theme.MUTED, strokeDash=[3, 3]).transform_filter(
        f"abs(datum.months - {TRAWL_WEEK / WEEKS_PER_MONTH}) < 0.01"
    )
    panel = alt.layer(september, band, line).properties(width=140, height=80)
    panels = panel.facet(alt.Facet("panel:N", title=None), columns=4, spacing=12)
    return panels.resolve_scale(x="independent")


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


def likelihood_ridge(ridge: pd.DataFrame) -> axes.Layers:
    """The best reference mortality at each size exponent, labelled with its rise in AICc."""
    scale = alt.Scale(zero=False, nice=False, padding=20)
    base = alt.Chart(ridge).encode(
        alt.X(
            "size_exponent:Q", title="Size exponent, c", scale=scale, axis=alt.Axis(tickMinStep=0.1)
        )
    )
    title = "Reference mortality (per year)"
    y = alt.Y("reference_mortality:Q", title=title)
    tooltip = [
        alt.Tooltip("size_exponent:Q", title="c"),
        alt.Tooltip("reference_mortality:Q", title="reference mortality", format=".3f"),
        alt.Tooltip("standard_error:Q", title="standard error", format=".3f"),
        alt.Tooltip("aicc:Q", title="AICc", format=".2f"),
    ]
    return alt.layer(
        base.mark_area(color=theme.OURS, opacity=0.22).encode(
            alt.Y("low:Q", title=title), y2="high"
        ),
        base.mark_line(color=theme.OURS, point=True).encode(y, tooltip=tooltip),
        base.mark_text(dy=-10, dx=4, fontSize=11).encode(
            alt.Y("high:Q", title=title), text=alt.Text("delta_aicc:Q", format="+.1f")
        ),
    ).properties(height=240)


def _side_by_side(*panels: alt.Chart, height: int = 210) -> alt.ConcatChart:
    sized = (panel.properties(width=axes.PANEL_WIDTH, height=height) for panel in panels)
    return alt.concat(*sized, columns=2)
