"""Figures for the synthesis chapter."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from sealsalmon import theme
from sealsalmon._types import Floats
from sealsalmon.predation.study import SPECIES_TITLES
from sealsalmon.synthesis.detection import DESIGNS, WANTED_POWER
from sealsalmon.synthesis.page import grids
from sealsalmon.synthesis.region import DIET_PERIODS, Region
from sealsalmon.synthesis.sensitivity import UNKNOWNS
from sealsalmon.synthesis.study.evidence import LINES

SPECIES_COLOURS = theme.colours({"Coho": theme.COHO, "Chinook": theme.CHINOOK})
SPECIES = alt.Color("species:N", scale=SPECIES_COLOURS, legend=None)
_DIETS = {period: f"Diet of {period.replace('-', '–')}" for period in DIET_PERIODS}
_DIET = alt.StrokeDash(
    "diet:N",
    title=None,
    scale=alt.Scale(domain=list(_DIETS.values()), range=[[1, 0], [5, 4]]),
    legend=alt.Legend(symbolStrokeColor=theme.INK, symbolSize=400),
)
_YEAR = theme.year_axis()
PERCENT = alt.Axis(format="~%", tickCount=5)
_WHOLE = alt.Scale(domain=[0, 1])
_GAIN = "Gain in first-year survival"


def survival_by_seals(curves: pd.DataFrame) -> theme.Chart:
    """Show survival against the seals left, under both diets."""
    return by_species(
        curves.assign(diet=curves["diet_period"].map(_DIETS)),
        alt.Chart()
        .mark_line()
        .encode(
            alt.X("seal_scale:Q", title="Seals left, as a share of today's", axis=PERCENT),
            alt.Y("survival:Q", title="First-year survival", axis=PERCENT),
            SPECIES,
            *([_DIET] if curves["diet_period"].nunique() > 1 else []),
            tooltip=[alt.Tooltip("survival:Q", title="Survival", format=".1%")],
        ),
    )


def seals(annual: pd.DataFrame, today: float | Floats) -> theme.Chart:
    """Show the smolt-eating seals with the policy, and with no action (`today`, or each year's)."""
    rows = annual.drop_duplicates("year")[["year", "seals", "seals_low", "seals_high"]]
    labels = {"With the policy": theme.SEAL, "No action": theme.MUTED}
    alone = np.broadcast_to(today, len(rows))
    lines = pd.concat(
        [rows.assign(series="No action", seals=alone), rows.assign(series="With the policy")]
    )
    title = "Seals that eat the smolts"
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
    base = alt.Chart().encode(_YEAR, SPECIES)
    return by_species(
        annual[["year", "species", "gain", "gain_low", "gain_high"]],
        base.mark_area(opacity=0.2).encode(
            alt.Y("gain_low:Q", title=_GAIN, axis=PERCENT, scale=scale), alt.Y2("gain_high:Q")
        ),
        base.mark_line().encode(
            alt.Y("gain:Q", title=_GAIN),
            tooltip=[theme.YEAR_TIP, alt.Tooltip("gain:Q", title="Gain", format=".0%")],
        ),
    )


def evidence(lines: pd.DataFrame) -> theme.Chart:
    """Show each estimate of seal mortality, with its interval if it has one."""
    colours = dict(zip(LINES, (theme.SEAL, theme.PRINTED, theme.PINK), strict=True))
    title = "Seal mortality of young Chinook"
    lines = lines[lines["version"] != "Type I response"]  # its mortality is the fixed ration's
    lines = lines.assign(version=lines["label"]).filter(regex="line|version|seal_mortality")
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
    return by_species(
        bars,
        alt.Chart()
        .mark_bar()
        .encode(
            alt.X("share:Q", title="Share of the variance", axis=PERCENT, stack=None),
            alt.Y("unknown:N", title=None, sort=order),
            theme.colour_by("kind", colours),
            tooltip=[alt.Tooltip("share:Q", title="Share", format=".0%")],
        ),
        width=240,
    )


def power(chances: pd.DataFrame) -> theme.Chart:
    """Show the chance of detection after each year, with and without a control region."""
    designs = dict(zip(DESIGNS, ("The region alone", "With a control region"), strict=True))
    rows = chances.rename(columns=designs).melt(
        ["species", "years"], list(designs.values()), "design", "chance"
    )
    colours = dict(zip(designs.values(), (theme.PRINTED, theme.SEAL), strict=True))
    y = alt.Y("chance:Q", title="Chance of detecting the gain", axis=PERCENT, scale=_WHOLE)
    return by_species(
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
            _dashes("design", list(colours)),
            tooltip=[
                alt.Tooltip("years:Q", title="Years"),
                alt.Tooltip("chance:Q", title="Chance", format=".0%"),
            ],
        ),
    )


def explorer(paths: pd.DataFrame, curves: pd.DataFrame, proportional_share: float) -> theme.Chart:
    """Let the reader choose a policy and the five assumptions."""
    even = max(round(100 * proportional_share), 1)
    controls = [
        theme.slider("kills", paths["kills"], int(paths["kills"].median()), "Kills a year "),
        theme.slider("treatments", paths["sterilizations"], 0, "Females treated a year "),
        theme.slider("additive", range(0, 101, 5), 100, "Additive share (%) "),
        theme.slider("saturation", curves["saturation"], 100, "Saturation (%) "),
        theme.slider("prey_length", curves["length"], 100, "Prey length (%) "),
        theme.slider("share", range(101), even, "Removal on smolt eaters (%) "),
        diet_choice(curves["diet_period"]),
    ]
    curves = curves.assign(species=curves["species"].map(SPECIES_TITLES))
    case = curves.drop(columns="gains").astype(str).agg(" ".join, axis=1)
    lookup = curves[["gains"]].assign(case=case)
    steps = len(grids.SEAL_SCALES) - 1
    base = (
        alt.Chart(paths)
        .transform_filter("datum.kills == kills && datum.sterilizations == treatments")
        .transform_flatten(["year", "removed"])
        .transform_calculate(left=f"clamp(1 - datum.removed * share / {even}, 0, 1)")
        .properties(width=260, height=220)
    )
    left = base.mark_line(color=theme.SEAL).encode(
        _YEAR,
        alt.Y("left:Q", title="Smolt-eating seals left", axis=PERCENT, scale=_WHOLE),
        tooltip=[theme.YEAR_TIP, alt.Tooltip("left:Q", title="Seals left", format=".0%")],
    )
    # A fixed axis lets the reader see the gain shrink. It grows only when the gain passes its top.
    top = alt.Chart(pd.DataFrame({"gain": [0, 2]})).mark_point(opacity=0).encode(y="gain:Q")
    gain = (
        base.transform_calculate(species=str(curves["species"].unique().tolist()))
        .transform_flatten(["species"])
        .transform_calculate(case="join([datum.species, diet, prey_length, saturation], ' ')")
        .transform_lookup("case", alt.LookupData(lookup, "case", ["gains"]))
        .transform_calculate(at=f"datum.left * {steps}")
        .transform_calculate(
            gain="additive / 100 * lerp([datum.gains[floor(datum.at)], "
            "datum.gains[ceil(datum.at)]], datum.at - floor(datum.at))"
        )
        .mark_line()
        .encode(
            _YEAR,
            alt.Y("gain:Q", title=_GAIN, axis=PERCENT),
            alt.Color("species:N", title=None, scale=SPECIES_COLOURS),
            _dashes("species", list(SPECIES_TITLES.values())),
            tooltip=[theme.YEAR_TIP, alt.Tooltip("gain:Q", title="Gain", format=".0%")],
        )
    )
    return alt.concat(left, gain + top, columns=2).add_params(*controls)


def explorer_reruns(region: Region, proportional_share: float | None = None) -> dict[str, Any]:
    """Give the parameters that each control sets. Without a share, only the controls of returns."""
    reruns: dict[str, Any] = {
        "kills": "kills",
        "additive": lambda percent: {"additive_share": percent / 100},
        "saturation": lambda percent: {"saturation": percent / 100},
    }
    if len(region.diet_periods) > 1:
        reruns["diet"] = "diet_period"
    if proportional_share is None:
        return reruns
    point = proportional_share / max(round(100 * proportional_share), 1)
    return reruns | {
        "treatments": "sterilizations",
        "prey_length": lambda percent: {"prey_length_scale": percent / 100},
        "share": lambda percent: {"smolt_eater_share": min(round(percent * point, 3), 1)},
    }


def diet_choice(periods: pd.Series) -> alt.Parameter:
    """Make the control `diet`, which stays out of sight if there is one diet."""
    options = periods.unique().tolist()
    menu = alt.binding_select(options=options, name="Diet from the droppings of ")
    shown = menu if len(options) > 1 else alt.Undefined
    return alt.param(name="diet", value=options[0], bind=shown)


def _dashes(field: str, labels: list[str]) -> alt.StrokeDash:
    scale = alt.Scale(domain=labels, range=[[1, 0], [2, 2]])
    return alt.StrokeDash(f"{field}:N", title=None, scale=scale)


def _gain_scale(gains: pd.Series) -> alt.Scale:
    """Keep a readable axis when there is no gain to show."""
    return alt.Scale(domain=[0, 1]) if gains.abs().max() < 1e-4 else alt.Scale()


def by_species(rows: pd.DataFrame, *layers: alt.Chart, width: int = 270) -> alt.FacetChart:
    """Draw the same layers in a panel for each species."""
    return (
        alt.LayerChart(
            data=rows.assign(species=rows["species"].map(SPECIES_TITLES)), layer=list(layers)
        )
        .properties(width=width * (2 if rows["species"].nunique() == 1 else 1), height=220)
        .facet(alt.Facet("species:N", title=None, sort=list(SPECIES_TITLES.values())), columns=2)
    )
