"""A simulated fjord for the guide. ``python -m sealsalmon.returns.examples FOLDER`` writes it."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from sealsalmon._types import Seed
from sealsalmon.tables import write_csv

CAPACITY = 3_000  # seals
CORRECTION = 1.5  # seals alive for each one counted
COHO_SHARE = 0.02  # of the diet by mass, from April to October

_GROWTH_RATE, _MIDPOINT_YEAR, _COUNT_CV = 0.15, 1993, 0.06
_SCATS_A_VISIT, _MEAL_G, _SCATS_WITH_COHO = 30, 600, 0.2


def fjord(seed: Seed = 0) -> dict[str, pd.DataFrame]:
    """Simulate the counts, scats and smolts of a fjord whose seals have recovered and levelled off."""
    rng = np.random.default_rng(seed)
    years = np.arange(1985, 2025)
    seals = CAPACITY / (1 + np.exp(-_GROWTH_RATE * (years - _MIDPOINT_YEAR)))
    counted = seals / CORRECTION * rng.lognormal(0, _COUNT_CV, len(years))

    visits = [f"{year}-{month:02}-15" for year in (2022, 2023, 2024) for month in range(4, 11)]
    dates = np.repeat(visits, _SCATS_A_VISIT)
    has_coho = rng.random(len(dates)) < _SCATS_WITH_COHO
    coho = has_coho * rng.uniform(0, 2 * COHO_SHARE / _SCATS_WITH_COHO, len(dates))
    hake = (1 - coho) * rng.beta(1, 3, len(dates))
    shares = pd.DataFrame({"coho": coho, "hake": hake, "herring": 1 - coho - hake})
    masses_g = shares.mul(_MEAL_G * rng.lognormal(0, 0.3, len(dates)), axis=0).round()

    recent = years >= 2015
    tables = {
        "counts": pd.DataFrame({"year": years, "count": counted.round().astype(int)}),
        "scats": pd.DataFrame({"scat": np.arange(len(dates)) + 1, "date": dates}).join(masses_g),
        "smolts": pd.DataFrame(
            {
                "year": years[recent],
                "seals": (CORRECTION * counted[recent]).round(-1).astype(int),
                "hatchery": 600_000,
                "wild": (800_000 * rng.lognormal(0, 0.1, recent.sum())).round(-3).astype(int),
            }
        ),
    }
    return {name: table.assign(origin="simulated") for name, table in tables.items()}


def _write(folder: Path) -> None:
    tables = {folder / f"{name}.csv": table for name, table in fjord().items()}
    if present := [path.name for path in tables if path.exists()]:
        sys.exit(f"{folder} already holds {', '.join(present)}. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    for path, table in tables.items():
        write_csv(table, path)
        print(f"Wrote {path}")


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit("Name one folder: python -m sealsalmon.returns.examples fjord")
    try:
        _write(Path(sys.argv[1]))
    except OSError as error:
        sys.exit(f"Cannot write in {sys.argv[1]}: {error.strerror}. Choose another folder.")
