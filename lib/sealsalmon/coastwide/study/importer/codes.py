"""The authors' numeric codes, and their files."""

from functools import cache
from pathlib import Path

import pandas as pd

from sealsalmon import public

DATASET = "chasco2017"
YEARS = range(1970, 2016)
WHALES, SEALS, CALIFORNIA_SEA_LIONS, STELLER_SEA_LIONS = 1, 2, 3, 4
COLUMBIA_RIVER, SALISH_SEA = 3, 5

PREDATORS = {
    WHALES: "killer whales",
    SEALS: "harbour seals",
    CALIFORNIA_SEA_LIONS: "California sea lions",
    STELLER_SEA_LIONS: "Steller sea lions",
}
AREAS = {
    1: "Central California",
    2: "N. California/Oregon",
    COLUMBIA_RIVER: "Columbia River",
    4: "Washington coast",
    SALISH_SEA: "Salish Sea",
    6: "British Columbia coast",
    7: "Southeast Alaska",
    8: "Gulf of Alaska",
}
RUNS = {1: "spring", 2: "summer", 3: "fall", 4: "winter", 9: "other"}
SEXES = {1: "male", 2: "female"}
REARINGS = {1: "hatchery", 2: "wild"}


def read(name: str) -> pd.DataFrame:
    """Return one of the authors' files as it stands."""
    return _parse(public.path(DATASET, name)).copy()


@cache
def _parse(path: Path) -> pd.DataFrame:
    if path.suffix == ".xlsx":
        # Only the hatchery block: the sheet's wild smolts assume 200 a female, not the study's 220.
        return pd.read_excel(
            path,
            "Table_SmoltProduction",
            header=None,
            skiprows=2,
            nrows=len(YEARS),
            usecols="A:I",
            engine="openpyxl",
        )
    return pd.read_csv(path, header=None if path.name == "FRAM_survivalRates.csv" else 0)


def grid(**axes: object) -> pd.DataFrame:
    """Return every combination of the given labels, one column for each keyword."""
    return pd.MultiIndex.from_product(list(axes.values()), names=list(axes)).to_frame(index=False)
