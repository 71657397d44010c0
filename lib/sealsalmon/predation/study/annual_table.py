"""Every cell of Table A.4 (coho) and thesis Table B4 (Chinook)."""

from typing import Any

import pandas as pd

from sealsalmon import public
from sealsalmon.predation.cohort import run_cohort, run_years
from sealsalmon.predation.mortality import MORTALITY_CEILING
from sealsalmon.predation.study import SPECIES_NAMES, Species, printed_results, study_assumptions
from sealsalmon.predation.study.history import NOMINAL_SMOLTS, implied_abundance, implied_seals
from sealsalmon.predation.study.public_data import public_abundance
from sealsalmon.predation.uncertainty import estimate_predation
from sealsalmon.scorecard import Row, compare, not_checkable

_PLACE: dict[str, dict[str, Any]] = {
    "coho": {"study": "nelson2024", "where": "Table A.4"},
    "chinook": {"study": "nelson2020", "where": "Table B4"},
}
_QUANTITIES = {
    "proportion_eaten": "Proportion of {} eaten",
    "seal_mortality": "Seal mortality of {}",
}
_ENDS = {"": "", "_low": ", lower bound", "_high": ", upper bound"}
_ROUNDING = 0.005

MEDIANS = "rounding, and the study's medians of draws against our central run"
_TAILS = "as for the median, plus Monte Carlo error in a tail quantile"
_FROM_PROPORTION = "The inputs are only plotted, so we run the model from the printed proportion"
_WIDER = {
    "coho": "The printed intervals are wider than ours. Most fit if the reference mortality is drawn "
    "with the trawls' CV instead of its standard error, which we found by trial and do not adopt",
    "chinook": "The printed intervals are wider than ours. Drawing the reference mortality with the "
    "trawls' CV, as fits the coho, closes only part of the gap",
}
_RAN_OUT = "So many draws run out of fish that the bound is only the limit put on the rate"
_RELEASES = "The public series of coho releases is not the one that the study used"
_CALIBRATION = "Just outside rounding, with the size and growth of Chinook calibrated by us"
# Medians that are known to miss. A miss in any other year makes `sealsalmon check` fail.
_KNOWN_MISSES = {
    ("coho", "proportion_eaten"): ({1981, *range(1983, 2004)}, _RELEASES),
    ("chinook", "seal_mortality"): ({1993, 1995, 1996, 2003}, _CALIBRATION),
}


def annual_rows(species: Species, annual: pd.DataFrame, seed: int) -> list[Row]:
    """Compare 2004-2016 from the study's inputs, and earlier years as far as we can."""
    results = printed_results(species).set_index("year")
    early = results.drop(index=annual.index)
    return (
        _recent_rows(species, results.loc[annual.index], annual)
        + _early_rows(species, early, seed)
        + _early_proportion_rows(species, early)
    )


def _recent_rows(species: Species, results: pd.DataFrame, ours: pd.DataFrame) -> list[Row]:
    relative = {"coho": 0.02, "chinook": 0.03}[species]
    allowance = "" if species == "coho" else ", plus 1% for the calibrated size and growth"
    tolerances: dict[str, dict[str, Any]] = {
        "proportion_eaten": {"tolerance": 0.01, "why": MEDIANS},
        "proportion_eaten_low": {"tolerance": 0.015, "why": _TAILS},
        "proportion_eaten_high": {"tolerance": 0.015, "why": _TAILS},
        "seal_mortality": {"relative": relative, "why": MEDIANS + allowance},
        "seal_mortality_low": {"relative": relative + 0.03, "why": _TAILS},
        "seal_mortality_high": {"relative": relative + 0.03, "why": _TAILS},
    }
    verdict = "reproduced" if species == "coho" else "calibrated"
    headlines = {("coho", 2016, "seal_mortality"), ("coho", 2012, "seal_mortality_high")}
    return [
        _cell(
            species,
            year,
            column,
            results,
            ours,
            verdict=verdict,
            headline=(species, year, column) in headlines,
            **tolerance,
        )
        for year in results.index
        for column, tolerance in tolerances.items()
    ]


def _early_rows(species: Species, results: pd.DataFrame, seed: int) -> list[Row]:
    assumptions, abundance = study_assumptions(species), implied_abundance(species)
    abundance = abundance[abundance["year"].isin(results.index)]
    ours = estimate_predation(assumptions, abundance, seed=seed).annual.set_index("year")
    seals = implied_seals(assumptions, results["proportion_eaten"] + _ROUNDING)
    rounded_up = run_cohort(assumptions, seals, NOMINAL_SMOLTS)

    rows = []
    for name in _QUANTITIES:
        # How far, in proportion, rounding of the printed proportion alone can move our value.
        inherited = getattr(rounded_up, name) / ours[name] - 1
        for end in _ENDS:
            if name + end == "proportion_eaten":
                continue
            tail = 0.03 if end else 0
            tolerance = _ROUNDING + (inherited + tail) * ours[name + end]
            why = "rounding of this value and of the printed proportion"
            why += ", plus 3% for Monte Carlo error in a tail quantile" if end else ""
            common = {"verdict": "consistent", "why": why, "note": _FROM_PROPORTION}
            rows += [
                _cell(species, year, name + end, results, ours, tolerance=tolerance[year], **common)
                for year in results.index
            ]
    return rows


def _early_proportion_rows(species: Species, results: pd.DataFrame) -> list[Row]:
    ours = pd.DataFrame()
    if public.available("kendall2025"):
        abundance = public_abundance(species)
        eaten = run_years(study_assumptions(species), abundance).proportion_eaten
        ours = abundance.assign(proportion_eaten=eaten).set_index("year")
    common = {"verdict": "consistent", "tolerance": 0.01, "why": MEDIANS}
    note = "From the seals and releases of Kendall et al. (2025)"
    rows = [
        _cell(species, year, "proportion_eaten", results, ours, note=note, **common)
        for year in results.index.intersection(ours.index)
    ]
    if len(lacking := results.index.difference(ours.index)):
        rows.append(
            not_checkable(
                **_PLACE[species],
                quantity=f"Proportion of {SPECIES_NAMES[species]} eaten, {lacking[0]}-{lacking[-1]}",
                missing="the seals and releases of these years, which the study only plots",
                note="The public data set kendall2025 stands in for most of them",
            )
        )
    return rows


def _cell(
    species: Species,
    year: int,
    column: str,
    results: pd.DataFrame,
    ours: pd.DataFrame,
    **judgement: Any,
) -> Row:
    name = column.removesuffix("_low").removesuffix("_high")
    quantity = _QUANTITIES[name].format(SPECIES_NAMES[species])
    printed, our_value = results.at[year, column], ours.at[year, column]
    return compare(
        **_PLACE[species],
        quantity=f"{quantity}, {year}{_ENDS[column.removeprefix(name)]}",
        printed=printed,
        ours=our_value,
        differs=_known_cause(species, year, column, printed, our_value),
        **judgement,
    )


def _known_cause(
    species: Species, year: int, column: str, printed: float, ours: float
) -> str | None:
    if column == "seal_mortality_low":
        return _WIDER[species] if printed < ours else None
    if column == "seal_mortality_high":
        if ours >= MORTALITY_CEILING - 1e-6 and printed >= 8:
            return _RAN_OUT
        return _WIDER[species] if printed > ours else None
    years, cause = _KNOWN_MISSES.get((species, column), (set(), None))
    return cause if year in years else None
