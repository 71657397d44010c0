"""The size of each oddity in the published model."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from sealsalmon.coastwide.assembly import assemble
from sealsalmon.coastwide.coast import UNCHANGED, Coast, Factors
from sealsalmon.coastwide.corrections import IN_THE_ENGINE, NAMES, Corrections
from sealsalmon.coastwide.lifecycle import consume
from sealsalmon.coastwide.study.importer.salmon import SMOLT_GROWTH_MM
from sealsalmon.coastwide.study.importer.tables import study_coast, study_tables

# What the published model does where each correction is off.
UNCORRECTED = {
    "cap_consumption": "Fish count as eaten even beyond the number present",
    "one_length_exponent": "Mass uses length to the power 3.12, and energy 3.122",
    "january_mortality": "No immature fish die of other causes in January",
    "alpha_by_age": "Steller sea lions' metabolism is looked up by area number, not by age",
    "match_lengths": "Most measured salmon lengths match no stock, so a mean stands in",
    "rescale_whale_ages": "The age shares of Alaskan killer whales add up to 1.022",
    "whale_diet_by_location": "A killer whale keeps its home area's diet wherever it goes",
    "whale_efficiency": "Killer whales digest 0.845 of their food, where the text says 0.847",
    "one_mass_formula": "A caught fish weighs 2% less than an eaten one, which affects only the catch",
}
_Case = tuple[Coast, Corrections]


def correction_effects(
    coast: Coast | None = None, factors: Factors = UNCHANGED, *, conversion_scale: float = 1.0
) -> pd.DataFrame:
    """Apply each correction alone, and then all together, and return the last year's totals.

    Parameters
    ----------
    coast
        Your own coast, on which only the three corrections to the engine can act. By default,
        the study's coast with all nine, which needs the public data.
    factors
        Multipliers of the inputs, for every run.
    conversion_scale
        As for :func:`study_tables`. It acts only on the study's coast.

    Returns
    -------
    pandas.DataFrame
        ``tonnes``, ``fish`` and ``harvest_tonnes``, and each one's ``_change`` as a proportion of
        the ``published`` row. The index names the correction, and ends with ``corrected``.

    Examples
    --------
    >>> from sealsalmon.coastwide import simulated_coast
    >>> list(correction_effects(simulated_coast()).index)
    ['published', 'cap_consumption', 'one_length_exponent', 'january_mortality', 'corrected']
    """
    published = coast or study_coast(conversion_scale=conversion_scale)

    def case(corrections: Corrections) -> _Case:
        if coast or set(corrections.applied) <= {"cap_consumption", "january_mortality"}:
            return published, corrections
        return study_coast(corrections, conversion_scale=conversion_scale), corrections

    names = IN_THE_ENGINE if coast else NAMES
    cases = {
        "published": case(Corrections()),
        **{name: case(Corrections(**{name: True})) for name in names},
        "corrected": case(Corrections.of("corrected")),
    }
    return _changes(cases, factors)


def choice_effects() -> pd.DataFrame:
    """Return what four of the study's choices move in 2015. Both variants keep them."""
    coast, published = study_coast(), Corrections()
    at_release_mm = coast.length_mm.copy()
    at_release_mm[0] -= SMOLT_GROWTH_MM
    left_before = np.pad(coast.escapement[:, :-1], ((0, 0), (1, 0)))
    monthly = (coast.escapement - left_before) / np.where(left_before < 1, 1 - left_before, 1)
    coasts = {
        "published": coast,
        "Smolts do not grow 40 mm before they are eaten": replace(coast, length_mm=at_release_mm),
        "No sea lions eat the salmon-rich diet seen at Bonneville Dam": assemble(
            study_tables(bonneville=False)
        ),
        "A wild female yields 200 smolts, not 220": assemble(study_tables(smolts_per_female=200)),
        "The shares that leave to spawn are running totals, not monthly rates": replace(
            coast, escapement=monthly
        ),
    }
    return _changes({name: (coast, published) for name, coast in coasts.items()}, UNCHANGED)


def _changes(cases: Mapping[str, _Case], factors: Factors) -> pd.DataFrame:
    rows = {}
    for name, (coast, corrections) in cases.items():
        year = int(coast.years[-1])
        eaten = consume(coast.ending_in(year), corrections, factors).total(year=year)
        rows[name] = (*eaten, coast.harvest.loc[coast.harvest["year"] == year, "tonnes"].sum())
    frame = pd.DataFrame.from_dict(rows, "index", float, ["tonnes", "fish", "harvest_tonnes"])
    return frame.join((frame / frame.loc["published"] - 1).fillna(0).add_suffix("_change"))
