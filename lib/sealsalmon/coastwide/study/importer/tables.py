"""The study's inputs as a whole coast, with names in place of the authors' codes."""

import pandas as pd

from sealsalmon import InputError
from sealsalmon.coastwide.assembly import assemble
from sealsalmon.coastwide.coast import STATES, Coast
from sealsalmon.coastwide.corrections import Corrections, Variant
from sealsalmon.coastwide.inputs import ELSEWHERE, TABLES
from sealsalmon.coastwide.study.importer import codes, predators, salmon

_NAMES = {
    "predator": codes.PREDATORS,
    "home": codes.AREAS,
    "origin": codes.AREAS,
    "area": codes.AREAS | {9: ELSEWHERE},
    "sex": codes.SEXES,
    "run": codes.RUNS,
    "rearing": codes.REARINGS,
    "state": dict(enumerate(STATES, start=1)),
}


def study_tables(
    variant: Variant | Corrections = "published",
    *,
    bonneville: bool = True,
    smolts_per_female: float = 220,
    conversion_scale: float = 1.0,
) -> dict[str, pd.DataFrame]:
    """Return the study's inputs for 1970 to 2015 as tidy tables. This needs the public data.

    Edit the tables and pass them to :func:`read_coast`, or save them with :func:`write_tables`.

    Parameters
    ----------
    variant
        ``"published"``, ``"corrected"`` or your own :class:`Corrections`. Those that concern the
        inputs become part of the tables.
    bonneville
        Whether 7% of the Columbia River's sea lions eat the diet seen at Bonneville Dam.
    smolts_per_female
        The smolts that each wild female spawner produces.
    conversion_scale
        Multiplies the factors (0.25 for smolts, 0.16 for older fish) that turn the frequency of
        salmon in scats into a share of the diet. They apply to every pinniped's diet but that of
        the Salish Sea's seals.

    Returns
    -------
    dict
        A frame for each table of an ``inputs_dir``, by name.
    """
    numbers = {"smolts_per_female": smolts_per_female, "conversion_scale": conversion_scale}
    for name, number in numbers.items():
        if not 0 <= number < float("inf"):
            raise InputError(f"{name} is {number}. Give zero or more.")
    corrections = Corrections.of(variant)
    maturation, smolts = salmon.maturation(), salmon.smolts(smolts_per_female)
    stocks = smolts[["origin", "run", "rearing"]].drop_duplicates()
    runs = stocks[["origin", "run"]].drop_duplicates()
    coded = {
        "areas": codes.grid(area=codes.AREAS),
        "predators": predators.predators(corrections),
        "abundance": predators.abundance(),
        "classes": predators.classes(corrections),
        "movement": predators.movement(),
        "diet": predators.diet(corrections, bonneville, conversion_scale),
        "selectivity": predators.selectivity(maturation),
        "smolts": smolts,
        "timing": salmon.timing().merge(runs),
        "maturation": maturation.merge(runs),
        "mortality": salmon.mortality(),
        "lengths": salmon.lengths(corrections).merge(stocks),
        "distribution": salmon.distribution().merge(runs),
        "harvest": salmon.harvest(corrections),
    }
    return {table.name: _in_words(coded[table.name], table.key) for table in TABLES}


def study_coast(
    variant: Variant | Corrections = "published", *, conversion_scale: float = 1.0
) -> Coast:
    """Return the study's coast: four predators and eight areas, 1970 to 2015.

    This needs the public data: run ``sealsalmon data fetch`` once. The study reports 1975 onward.

    Parameters
    ----------
    variant
        ``"published"``, ``"corrected"`` or your own :class:`Corrections`. Give the same one to
        :func:`consume`.
    conversion_scale
        As for :func:`study_tables`.
    """
    return assemble(study_tables(variant, conversion_scale=conversion_scale))


def _in_words(frame: pd.DataFrame, key: tuple[str, ...]) -> pd.DataFrame:
    ordered = frame.sort_values([name for name in key if name in frame], ignore_index=True)
    named = {name: ordered[name].map(_NAMES[name]) for name in ordered if name in _NAMES}
    return ordered.assign(**named)
