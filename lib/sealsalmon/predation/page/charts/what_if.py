"""Figures of what the result hangs on."""

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon._words import percent
from sealsalmon.predation import scenarios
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
    frame = table.assign(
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


def explorer(grid: pd.DataFrame, entry_length_cm: float) -> axes.Layers:
    """The fate of the smolts through the year, with sliders for seals, length and diet."""
    seals = theme.slider("seals", scenarios.SEAL_PERCENTS, 100, "Seals (%)")
    lengths = range(grid["cm"].min(), grid["cm"].max() + 1)
    length = theme.slider("entry_cm", lengths, round(entry_length_cm), "Length at entry (cm)")
    diet = theme.slider("diet", scenarios.DIET_PERCENTS, 100, "Diet share (%)")
    chosen = alt.Chart(grid).transform_filter(
        "datum.pressure == seals * diet && datum.cm == entry_cm"
    )

    fates = {
        "Eaten by seals": theme.SEAL,
        "Dead of other causes": theme.MUTED,
        "Alive": theme.SALMON,
    }
    months = (scenarios.EXPLORER_WEEKS / WEEKS_PER_MONTH).round(3).tolist()
    areas = (
        chosen.transform_calculate(months=str(months))
        .transform_flatten(["months", "alive", "eaten"])
        .transform_calculate(
            fate=str(list(fates)),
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
            theme.colour_by("fate", fates).legend(orient="bottom"),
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
    return alt.layer(areas, verdict).add_params(seals, length, diet)
