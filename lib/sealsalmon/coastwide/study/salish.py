"""Harbour seals' take of smolts in the Salish Sea, for comparison with the other studies."""

from typing import NamedTuple

from sealsalmon import printed, public
from sealsalmon.coastwide.coast import Factors
from sealsalmon.coastwide.corrections import Corrections, Variant
from sealsalmon.coastwide.lifecycle import consume
from sealsalmon.coastwide.study.importer import codes
from sealsalmon.coastwide.study.importer.tables import study_coast

_SEALS, _SALISH_SEA = codes.PREDATORS[codes.SEALS], codes.AREAS[codes.SALISH_SEA]


class SmoltTake(NamedTuple):
    """What :func:`salish_smolt_take` returns.

    Attributes
    ----------
    year
        The study's last year.
    seals
        Harbour seals in the Salish Sea.
    smolts, eaten
        Chinook smolts that enter the sea there, and those that the seals eat.
    proportion
        `eaten` over `smolts`. Nothing holds the published variant's below one.
    full_model
        Whether the model ran, or a stored summary of it was scaled.
    """

    year: int
    seals: float
    smolts: float
    eaten: float
    proportion: float
    full_model: bool


def salish_smolt_take(
    variant: Variant = "published", seal_scale: float = 1.0, *, full_model: bool | None = None
) -> SmoltTake:
    """Return the Chinook smolts that Salish Sea harbour seals ate in 2015.

    Parameters
    ----------
    variant
        ``"published"`` or ``"corrected"``.
    seal_scale
        Multiplies the number of seals.
    full_model
        Whether to run the model, which needs the public data. By default it runs if they are
        there. Otherwise a stored summary of the same run is scaled in proportion to the seals.
        That is exact for the published variant. For the corrected one it is exact only at a scale
        of 1, because in late summer the seals already eat all the smolts that they can.

    Examples
    --------
    >>> take = salish_smolt_take()
    >>> print(f"{take.eaten / 1e6:.1f} million, or {take.proportion:.0%}")
    23.2 million, or 26%
    """
    corrections, factors, year = Corrections.of(variant), Factors(seals=seal_scale), codes.YEARS[-1]
    if full_model is None:
        full_model = public.available(codes.DATASET)
    if full_model:
        coast = study_coast(corrections).ending_in(year)
        result = consume(coast, corrections, factors)
        seals = coast.abundance.set_index(["predator", "home", "year"])["animals"]
        counted = seals[_SEALS, _SALISH_SEA, year]
        smolts = result.present(year=year, area=_SALISH_SEA, ocean_age=0)["fish"].item()
        eaten = result.total(year=year, area=_SALISH_SEA, ocean_age=0, predator=_SEALS).fish
    else:
        stored = printed.table("coastwide/salish_smolts").set_index("variant").loc[variant]
        counted, smolts, eaten = stored["seals"], stored["smolts"], stored["eaten"] * seal_scale
    return SmoltTake(
        year,
        float(counted * seal_scale),
        float(smolts),
        float(eaten),
        float(eaten / smolts),
        full_model,
    )
