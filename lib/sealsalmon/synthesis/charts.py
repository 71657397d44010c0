"""Figures for the synthesis chapter."""

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon.predation.study import SPECIES_TITLES
from sealsalmon.synthesis import grids
from sealsalmon.synthesis.assumptions import DIET_PERIODS
from sealsalmon.synthesis.detection import DESIGNS, WANTED_POWER
from sealsalmon.synthesis.evidence import LINES
from sealsalmon.synthesis.sensitivity import UNKNOWNS

_SPECIES_COLOURS = theme.colours({"Coho": theme.COHO, "Chinook": theme.CHINOOK})
_SPECIES = alt.Color("species:N", scale=_SPECIES_COLOURS, legend=None)
_DIETS = {period: f"Diet of {period.replace('-', '–')}" for period in DIET_PERIODS}
_DIET = alt.StrokeDash(
    "diet:N",
    title=None,
    scale=alt.Scale(domain=list(_DIETS.values()), range=[[1, 0], [5, 4]]),
    legend=alt.Legend(symbolStrokeColor=theme.INK, symbolSize=400),
)
_YEAR = theme.year_axis()
_PERCENT = alt.Axis(format="~%", tickCount=5)
_WHOLE = alt.Scale(domain=[0, 1])
_GAIN = "Gain in first-year survival"


def survival_by_seals(curves: pd.DataFrame) -> theme.Chart:
    """Show survival against the seals left, under both diets."""
    return _by_species(
        curves.assign(diet=curves["diet_period"].map(_DIETS)),
        alt.Chart()
        .mark_line()
        .encode(
            alt.X("seal_scale:Q", title="Seals left, as a share of today's", axis=_PERCENT),
            alt.Y("survival:Q", title="First-year survival", axis=_PERCENT),
            _SPECIES,
            _DIET,
            tooltip=[alt.Tooltip("survival:Q", title="Survival", format=".1%")],
        ),
    )


def seals(annual: pd.DataFrame, today: float) -> theme.Chart:
    """Show the Strait's smolt-eating seals with the policy and without."""
    rows = annual.drop_duplicates("year")[["year", "seals", "seals_low", "seals_high"]]
    labels = {"With the policy": theme.SEAL, "No action": theme.MUTED}
    lines = pd.concat(
        [rows.assign(series="No action", seals=today), rows.assign(series="With the policy")]
    )
    title = "Seals that eat the Strait's smolts"
    band = alt.Chart(rows).mark_area(color=theme.SEAL, opacity=0.2)
    return alt.LayerChart(
        layer=[
            band.encode(_YEAR, alt.Y("seals_low:Q", title=title), alt.Y2("seals_high:Q")),
            alt.Chart(lines)
            .mark_line()
            .encode(
                _YEAR,
                alt.Y("seals:Q", title=title),
                theme.colour_by("series", labels),
                tooltip=[theme.YEAR_TIP, alt.Tooltip("seals:Q", title="Seals", format=",.0f")],
            ),
        ]
    ).properties(height=240)


def gains(annual: pd.DataFrame) -> theme.Chart:
    """Show each year's gain with its interval."""
    scale = _gain_scale(annual["gain_high"])
    base = alt.Chart().encode(_YEAR, _SPECIES)
    return _by_species(
        annual[["year", "species", "gain", "gain_low", "gain_high"]],
        base.mark_area(opacity=0.2).encode(
            alt.Y("gain_low:Q", title=_GAIN, axis=_PERCENT, scale=scale), alt.Y2("gain_high:Q")
        ),
        base.mark_line().encode(
            alt.Y("gain:Q", title=_GAIN),
            tooltip=[theme.YEAR_TIP, alt.Tooltip("gain:Q", title="Gain", format=".0%")],
        ),
    )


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


def evidence(lines: pd.DataFrame) -> theme.Chart:
    """Show each estimate of seal mortality, with its interval if it has one."""
    colours = dict(zip(LINES, (theme.SEAL, theme.PRINTED, theme.PINK), strict=True))
    title = "Seal mortality of young Chinook"
    base = alt.Chart().encode(
        alt.Y("version:N", title=None, sort=lines["version"].tolist()),
        theme.colour_by("line", colours),
    )
    layers = [
        base.mark_rule(strokeWidth=2).encode(
            alt.X("seal_mortality_low:Q", title=title), alt.X2("seal_mortality_high:Q")
        ),
        base.mark_point(filled=True, size=90, opacity=1).encode(
            alt.X("seal_mortality:Q", title=title, axis=alt.Axis(tickCount=6, grid=True)),
            tooltip=[alt.Tooltip("seal_mortality:Q", title="Mortality", format=".2f")],
        ),
    ]
    return alt.LayerChart(data=lines, layer=layers).properties(height=30 * len(lines))


def sobol(indices: pd.DataFrame) -> theme.Chart:
    """Show each unknown's share of the variance, alone and with the others."""
    rows = indices.assign(
        unknown=indices["unknown"].map(UNKNOWNS), first_order=indices["first_order"].clip(lower=0)
    )
    order = rows.groupby("unknown")["total"].sum().sort_values(ascending=False).index.tolist()
    kinds = {"first_order": "Alone", "total": "With its joint effects"}
    bars = rows.rename(columns=kinds).melt(
        ["species", "unknown"], list(kinds.values())[::-1], "kind", "share"
    )
    colours = dict(zip(kinds.values(), (theme.SEAL, theme.PRINTED), strict=True))
    return _by_species(
        bars,
        alt.Chart()
        .mark_bar()
        .encode(
            alt.X("share:Q", title="Share of the variance", axis=_PERCENT, stack=None),
            alt.Y("unknown:N", title=None, sort=order),
            theme.colour_by("kind", colours),
            tooltip=[alt.Tooltip("share:Q", title="Share", format=".0%")],
        ),
        width=240,
    )


def power(chances: pd.DataFrame) -> theme.Chart:
    """Show the chance of detection after each year, with and without a control region."""
    designs = dict(zip(DESIGNS, ("The Strait alone", "With a control region"), strict=True))
    rows = chances.rename(columns=designs).melt(
        ["species", "years"], list(designs.values()), "design", "chance"
    )
    colours = dict(zip(designs.values(), (theme.PRINTED, theme.SEAL), strict=True))
    y = alt.Y("chance:Q", title="Chance of detecting the gain", axis=_PERCENT, scale=_WHOLE)
    return _by_species(
        rows,
        alt.Chart()
        .transform_aggregate(rows="count()")
        .transform_calculate(chance=str(WANTED_POWER))
        .mark_rule(strokeDash=[5, 4], color=theme.MUTED)
        .encode(y),
        alt.Chart()
        .mark_line(point=bool(chances["years"].max() < 5))
        .encode(
            alt.X(
                "years:Q",
                title="Years of monitoring",
                axis=alt.Axis(format="d", tickMinStep=1, tickCount=5),
            ),
            y,
            theme.colour_by("design", colours),
            tooltip=[
                alt.Tooltip("years:Q", title="Years"),
                alt.Tooltip("chance:Q", title="Chance", format=".0%"),
            ],
        ),
    )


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


def _gain_scale(gains: pd.Series) -> alt.Scale:
    """Keep a readable axis when there is no gain to show."""
    return alt.Scale(domain=[0, 1]) if gains.abs().max() < 1e-4 else alt.Scale()


def _by_species(rows: pd.DataFrame, *layers: alt.Chart, width: int = 270) -> alt.FacetChart:
    return (
        alt.LayerChart(
            data=rows.assign(species=rows["species"].map(SPECIES_TITLES)), layer=list(layers)
        )
        .properties(width=width, height=220)
        .facet(alt.Facet("species:N", title=None, sort=list(SPECIES_TITLES.values())), columns=2)
    )
