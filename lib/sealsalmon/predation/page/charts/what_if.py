"""Figures of what the result hangs on."""

from typing import Any

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon._words import MONTH_NAMES, percent
from sealsalmon.predation import scenarios
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.page.charts import axes
from sealsalmon.predation.season import WEEKS_PER_MONTH


def sensitivity(table: pd.DataFrame, central: float) -> axes.Layers:
    """The proportion eaten with each input lower and higher, largest effect first."""
    lower, higher = f"{scenarios.STEP:.0%} lower", f"{scenarios.STEP:.0%} higher"
    ends = table.rename(columns={"lower": lower, "higher": higher})
    ends = ends.melt("input", [lower, higher], "change", "eaten").assign(central=central)
    scale = axes.share_scale(ends["eaten"].max())
    x = alt.X(
        "eaten:Q", title=axes.EATEN, axis=alt.Axis(format="~%", grid=True, tickCount=6), scale=scale
    )
    base = alt.Chart(ends).encode(
        x,
        alt.Y("input:N", title=None, sort=list(table["input"])),
        theme.colour_by("change", {lower: theme.PALETTE[4], higher: theme.SEAL}),
        tooltip=["input", "change", alt.Tooltip("eaten", format=".1%")],
    )
    middle = alt.Chart(pd.DataFrame({"eaten": [central]})).mark_rule().encode(x)
    return alt.layer(
        base.mark_rule(strokeWidth=3).encode(x2="central"),
        middle,
        base.mark_circle(size=90, opacity=1),
    ).properties(height=230)


def scat_sets(table: pd.DataFrame) -> axes.Layers:
    """The proportion eaten with the diet taken from each set of scats, and its sampling error."""
    periods = {"2012–14": theme.SEAL, "2015–19": theme.SKY}
    frame = table.drop(columns="april_to_july_share").assign(
        period=table["samples"].str.partition(",")[0],
        label=[
            percent(row.proportion_eaten)
            + (f" ({percent(row.low)}–{percent(row.high)})" if row.high > 0 else "")
            for row in table.itertuples()
        ],
    )
    x = alt.X(
        field="proportion_eaten",
        type="quantitative",
        title=axes.EATEN,
        axis=alt.Axis(format="~%", tickCount=6),
        scale=axes.share_scale(frame[["proportion_eaten", "high"]].max(axis=None)),
    )
    base = alt.Chart(frame).encode(alt.Y("samples:N", title=None, sort=list(table["samples"])))
    return alt.layer(
        base.mark_bar(height=14).encode(x, theme.colour_by("period", periods).legend(None)),
        base.mark_rule(strokeWidth=1.5).encode(x.field("low"), x2="high"),
        base.mark_text(align="left", dx=4, dy=-16).encode(x=alt.value(0), text="label:N"),
    ).properties(height=220)


def months(table: pd.DataFrame, name: str) -> axes.Layers:
    """Each month's part of the fish eaten, labelled with the scats behind it."""
    frame = table[["part"]].assign(
        month=[MONTH_NAMES[month - 1] for month in table.index],
        label=[f"{row.holding} of {row.scats} scats hold {name}" for row in table.itertuples()],
    )
    scale = axes.share_scale(frame["part"].max() * 1.4)
    base = alt.Chart(frame).encode(
        alt.X("part:Q", title=f"Part of the {name} eaten", axis=alt.Axis(format="~%"), scale=scale),
        alt.Y("month:N", title=None, sort=None),
    )
    labels = base.mark_text(align="left", dx=6).encode(text="label:N")
    return alt.layer(base.mark_bar(color=theme.SALMON), labels).properties(height=190)


def fewer_seals(survival: pd.DataFrame) -> alt.Chart:
    """Survival against the number of seals, at three saturations."""
    labels = {
        "Fixed ration (1)": theme.SEAL,
        "Type II (0.5)": theme.MUTED,
        "Type I (0)": theme.PINK,
    }
    frame = survival[[1, 0.5, 0]].set_axis(list(labels), axis="columns")
    frame = frame.assign(seals=survival.index / 100).melt("seals", None, "response", "survival")
    percents = alt.Axis(format="~%")
    return (
        alt.Chart(frame, height=240)
        .mark_line()
        .encode(
            alt.X("seals:Q", title="Seals, as a share of those counted", axis=percents),
            alt.Y("survival:Q", title="First-year survival", axis=percents),
            theme.colour_by("response", labels),
            alt.StrokeDash("response:N", title=None, scale=alt.Scale(domain=list(labels))),
            tooltip=["response", alt.Tooltip("survival", format=".1%")],
        )
    )


def fates(grid: pd.DataFrame, assumptions: Assumptions) -> axes.Layers:
    """The fate of the smolts through the year, with a slider for each of four inputs."""
    settings = {
        "seals": (100, "Seals (%)"),
        "diet": (100, "Diet share (%)"),
        "cm": (round(float(assumptions.entry_length_cm)), "Length at entry (cm)"),
        "saturation": (50 * round(2 * float(assumptions.saturation)), "Saturation (%)"),
    }
    sliders = [theme.slider(name, grid[name], *setting) for name, setting in settings.items()]
    chosen = alt.Chart(grid).transform_filter(" && ".join(f"datum.{n} == {n}" for n in settings))
    colours = {
        "Eaten by seals": theme.SEAL,
        "Dead of other causes": theme.MUTED,
        "Alive": theme.SALMON,
    }
    months = (scenarios.EXPLORER_WEEKS / WEEKS_PER_MONTH).round(3).tolist()
    areas = (
        chosen.transform_calculate(months=str(months))
        .transform_flatten(["months", "alive", "eaten"])
        .transform_calculate(
            fate=str(list(colours)),
            order="[0, 1, 2]",
            share="[datum.eaten / 1000, 1 - (datum.eaten + datum.alive) / 1000, datum.alive / 1000]",
        )
        .transform_flatten(["fate", "order", "share"])
        .mark_area(opacity=0.85)
        .encode(
            axes.month_axis(),
            alt.Y(
                "share:Q",
                title="Share of the smolts",
                axis=alt.Axis(format="%"),
                scale=alt.Scale(domain=[0, 1]),
            ),
            theme.colour_by("fate", colours).legend(orient="bottom"),
            order="order:Q",
        )
    )
    verdict = (
        chosen.transform_calculate(
            label="format(peek(datum.eaten) / 1000, '.0%') + ' eaten, '"
            " + format(peek(datum.alive) / 1000, '.1%') + ' alive after a year'"
        )
        .mark_text(align="left", baseline="bottom", dy=-8, fontSize=14, fontWeight="bold")
        .encode(x=alt.value(0), y=alt.value(0), text="label:N")
    )
    return alt.layer(areas, verdict).add_params(*sliders)


def fates_reruns(assumptions: Assumptions) -> dict[str, Any]:
    """Say which parameters each slider of `fates` sets."""
    return {
        "seals": lambda value: {"seal_scale": assumptions.seal_scale * value / 100},
        "diet": lambda value: {"diet_scale": assumptions.diet_scale * value / 100},
        "cm": "entry_length_cm",
        "saturation": lambda value: {"saturation": value / 100},
    }
