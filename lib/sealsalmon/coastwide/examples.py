"""A small made-up coast. It shows how the model works, and says nothing about real salmon."""

import numpy as np
import pandas as pd

from sealsalmon.coastwide.assembly import assemble
from sealsalmon.coastwide.coast import MONTHS, Coast
from sealsalmon.coastwide.inputs import ELSEWHERE

_YEARS = np.arange(1970, 2016)
_AREAS = _SOUTH, _SOUND, _CAPE, _NORTH = "Southreach", "Teacup Sound", "Cape Nowhere", "Farbanks"
_SPRING_MONTHS = {4: 0.15, 5: 0.45, 6: 0.37, 7: 0.025, 8: 0.005}


def simulated_tables(seed: int = 0) -> dict[str, pd.DataFrame]:
    """Return the tables of a made-up coast: three predators and four areas, 1970 to 2015.

    Seals recover in Teacup Sound, where by late summer they want more smolts than there are.

    Parameters
    ----------
    seed
        Fixes the year-to-year noise in smolts and harvest.

    Returns
    -------
    dict
        A frame for each table of an ``inputs_dir``, by name.
    """
    rng = np.random.default_rng(seed)
    return {"areas": pd.DataFrame({"area": _AREAS}), **_predator_tables(), **_salmon_tables(rng)}


def simulated_coast(seed: int = 0) -> Coast:
    """Return the made-up coast of :func:`simulated_tables`, ready for :func:`consume`.

    Examples
    --------
    >>> simulated_coast().areas
    ('Southreach', 'Teacup Sound', 'Cape Nowhere', 'Farbanks')
    """
    return assemble(simulated_tables(seed))


def templates() -> dict[str, pd.DataFrame]:
    """Return the made-up coast, as the files of an ``inputs_dir``."""
    return {f"inputs_dir/{name}": frame for name, frame in simulated_tables().items()}


def _frame(header: str, rows: list[tuple]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=header.split())


def _curve(start: float, end: float, midpoint: int) -> np.ndarray:
    return start + (end - start) / (1 + np.exp((midpoint - _YEARS) / 5))


def _predator_tables() -> dict[str, pd.DataFrame]:
    sizes = {
        ("whales", _SOUND): _curve(30, 35, 1985),
        ("whales", _NORTH): _curve(40, 110, 1995),
        ("seals", _SOUTH): _curve(2000, 6000, 1985),
        ("seals", _SOUND): _curve(1500, 20000, 1990),
        ("seals", _CAPE): _curve(4000, 9000, 1990),
        ("sea lions", _SOUTH): _curve(1000, 7000, 2002),
    }
    ranges = {
        ("whales", _SOUND): {_SOUND: 0.5, _CAPE: 0.3, _SOUTH: 0.2},
        ("whales", _NORTH): {_NORTH: 0.8, _CAPE: 0.2},
        **{("seals", home): {home: 1.0} for home in (_SOUTH, _SOUND, _CAPE)},
        ("sea lions", _SOUTH): {_SOUTH: 0.6, _CAPE: 0.2, ELSEWHERE: 0.2},
    }
    ages_eaten = {
        "whales": lambda month: [0, 0.05, 0.25, 0.45, 0.25],
        "seals": lambda month: [0.5, 0.3, 0.2] if month in _SPRING_MONTHS else [0, 0.6, 0.4],
        "sea lions": lambda month: [0, 0.2, 0.4, 0.3, 0.1],
    }
    return {
        "predators": _frame(
            "predator kind efficiency",
            [("whales", "whale", 0.85), ("seals", "seal", 0.8), ("sea lions", "sea lion", 0.9)],
        ),
        "abundance": _frame(
            "predator home year animals",
            [
                (*population, year, round(size))
                for population, series in sizes.items()
                for year, size in zip(_YEARS, series, strict=True)
            ],
        ),
        "classes": _frame(
            "predator age share mass_kg alpha",
            [
                ("whales", "young", 0.3, 1500, 380),
                ("whales", "adult", 0.7, 3500, 380),
                ("seals", "young", 0.4, 40, 100),
                ("seals", "adult", 0.6, 70, 100),
                ("sea lions", "young", 0.4, 100, 200),
                ("sea lions", "adult", 0.6, 300, 220),
            ],
        ),
        "movement": _frame(
            "predator home area share",
            [(*who, *where) for who, areas in ranges.items() for where in areas.items()],
        ),
        "diet": _frame(
            "predator area chinook_share",
            [("whales", area, 0.6 if area == _SOUND else 0.4) for area in _AREAS]
            + [("seals", _SOUTH, 0.005), ("seals", _SOUND, 0.03), ("seals", _CAPE, 0.003)]
            + [("sea lions", _SOUTH, 0.02), ("sea lions", _CAPE, 0.01)],
        ),
        "selectivity": _frame(
            "predator month ocean_age share",
            [
                (predator, month, age, share)
                for predator, shares in ages_eaten.items()
                for month in MONTHS
                for age, share in enumerate(shares(month))
                if share
            ],
        ),
    }


def _salmon_tables(rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    def noisy(series: np.ndarray) -> np.ndarray:
        return (series * rng.lognormal(0, 0.12, len(_YEARS))).round(-2).astype(int)

    millions = {
        (_SOUTH, "hatchery"): (8, 20),
        (_SOUTH, "wild"): (14, 10),
        (_SOUND, "hatchery"): (10, 24),
        (_SOUND, "wild"): (12, 12),
        (_CAPE, "hatchery"): (1, 4),
        (_CAPE, "wild"): (6, 5),
        (_NORTH, "wild"): (6, 7),
    }
    at_sea = {
        _SOUTH: (0.4, 0.05, 0.3, 0.25),
        _SOUND: (0.05, 0.45, 0.3, 0.2),
        _CAPE: (0.05, 0.05, 0.5, 0.4),
        _NORTH: (0, 0, 0.1, 0.9),
    }
    catch = {_SOUTH: (3e5, 1e5), _SOUND: (3e5, 8e4), _CAPE: (2e5, 1.5e5), _NORTH: (1e5, 1e5)}
    leaving = {7: 0.1, 8: 0.3, 9: 0.5, 10: 0.5}
    return {
        "smolts": _frame(
            "origin rearing year smolts",
            [
                (*stock, *row)
                for stock, ends in millions.items()
                for row in zip(_YEARS, noisy(1e6 * _curve(*ends, 1982)), strict=True)
            ],
        ),
        "timing": _frame(
            "month entry_share escapement_rate",
            [(month, _SPRING_MONTHS.get(month, 0), leaving.get(month, 0)) for month in MONTHS],
        ),
        "maturation": _frame("ocean_age rate", list(enumerate([0.05, 0.3, 0.7, 1], start=1))),
        "mortality": _frame("ocean_age rate", list(enumerate([0.15, 0.05, 0.03, 0.02, 0.01]))),
        "lengths": _frame("ocean_age length_mm", list(enumerate([130, 380, 580, 720, 830]))),
        "distribution": _frame(
            "origin area share",
            [(home, *row) for home in _AREAS for row in zip(_AREAS, at_sea[home], strict=True)],
        ),
        "harvest": _frame(
            "area year fish tonnes",
            [
                (area, year, fish, round(fish * 0.005, 1))
                for area, ends in catch.items()
                for year, fish in zip(_YEARS, noisy(_curve(*ends, 1993)), strict=True)
            ],
        ),
    }
