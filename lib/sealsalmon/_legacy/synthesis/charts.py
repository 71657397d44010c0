"""Figures that the synthesis chapter no longer draws."""

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon._legacy.synthesis import grids
from sealsalmon.predation.study import SPECIES_TITLES
from sealsalmon.synthesis.page.charts import _DIET, _DIETS, _GAIN, _WHOLE, _YEAR, _gain_scale
from sealsalmon.synthesis.page.charts import PERCENT as _PERCENT
from sealsalmon.synthesis.page.charts import SPECIES as _SPECIES
from sealsalmon.synthesis.page.charts import SPECIES_COLOURS as _SPECIES_COLOURS
from sealsalmon.synthesis.page.charts import by_species as _by_species
from sealsalmon.synthesis.region import DIET_PERIODS


def gain_by_additivity(
    by_diet: pd.DataFrame, additive_share: float, diet_period: str
) -> theme.Chart:
    """Show the mean gain against the additive share under both diets, and mark this run."""
    full = by_diet.melt(var_name="period", value_name="full", ignore_index=False).reset_index()
    rows = full.merge(pd.DataFrame({"share": sorted({0, additive_share, 1})}), how="cross")
    rows = rows.assign(
        gain=rows["full"] * rows["share"],
        diet=rows["period"].map(_DIETS),
        this_run=(rows["share"] == additive_share) & (rows["period"] == diet_period),
    )
    base = alt.Chart().encode(
        alt.X("share:Q", title="Share of predation that is additive", axis=_PERCENT),
        alt.Y("gain:Q", title=_GAIN, axis=_PERCENT, scale=_gain_scale(rows["gain"])),
        _SPECIES,
        tooltip=[alt.Tooltip("gain:Q", title="Gain", format=".0%")],
    )
    dot = base.transform_filter(alt.datum.this_run).mark_point(filled=True, size=90, opacity=1)
    return _by_species(rows, base.mark_line().encode(_DIET), dot)


def explorer(paths: pd.DataFrame, curves: pd.DataFrame, proportional_share: float) -> theme.Chart:
    """Let the reader choose a policy and the four assumptions."""
    even = round(100 * proportional_share)
    controls = [
        theme.slider("chosen_kills", grids.EXPLORER_KILLS, 10_000, "Kills a year "),
        theme.slider("chosen_treatments", grids.EXPLORER_TREATMENTS, 0, "Females treated a year "),
        theme.slider("chosen_additive", range(0, 101, 5), 100, "Additive share (%) "),
        theme.slider("chosen_length", grids.EXPLORER_LENGTH_PERCENTS, 100, "Prey length (%) "),
        theme.slider("chosen_share", range(101), even, "Removal on smolt eaters (%) "),
        alt.param(
            name="chosen_diet",
            value=DIET_PERIODS[0],
            bind=alt.binding_select(options=list(DIET_PERIODS), name="Diet period "),
        ),
    ]
    lookup = curves.assign(
        case=curves["species"].map(SPECIES_TITLES)
        + curves["diet_period"]
        + curves["length_percent"].astype(str)
    )[["case", "gains"]]
    steps = len(grids.SEAL_SCALES) - 1
    base = (
        alt.Chart(paths)
        .transform_filter(
            "datum.kills == chosen_kills && datum.sterilizations == chosen_treatments"
        )
        .transform_flatten(["year", "removed"])
        .transform_calculate(left=f"clamp(1 - datum.removed * chosen_share / {even}, 0, 1)")
        .properties(width=260, height=220)
    )
    left = base.mark_line(color=theme.SEAL).encode(
        _YEAR,
        alt.Y("left:Q", title="Smolt-eating seals left", axis=_PERCENT, scale=_WHOLE),
        tooltip=[theme.YEAR_TIP, alt.Tooltip("left:Q", title="Seals left", format=".0%")],
    )
    # A fixed axis lets the reader see the gain shrink. It grows only when the gain passes its top.
    top = alt.Chart(pd.DataFrame({"gain": [0, 2]})).mark_point(opacity=0).encode(y="gain:Q")
    gain = (
        base.transform_calculate(species=str(list(SPECIES_TITLES.values())))
        .transform_flatten(["species"])
        .transform_calculate(case="datum.species + chosen_diet + chosen_length")
        .transform_lookup("case", alt.LookupData(lookup, "case", ["gains"]))
        .transform_calculate(at=f"datum.left * {steps}")
        .transform_calculate(
            gain="chosen_additive / 100 * lerp([datum.gains[floor(datum.at)], "
            "datum.gains[ceil(datum.at)]], datum.at - floor(datum.at))"
        )
        .mark_line()
        .encode(
            _YEAR,
            alt.Y("gain:Q", title=_GAIN, axis=_PERCENT),
            alt.Color("species:N", title=None, scale=_SPECIES_COLOURS),
            tooltip=[theme.YEAR_TIP, alt.Tooltip("gain:Q", title="Gain", format=".0%")],
        )
    )
    return alt.concat(left, gain + top, columns=2).add_params(*controls)
