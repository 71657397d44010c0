"""Tidy tables of harbour seal scats from the Strait of Georgia (Tucker et al. 2025)."""

import pandas as pd

from sealsalmon._words import MONTH_NAMES
from sealsalmon.public._store import path

__all__ = ["PERIODS", "PREY", "hard_parts", "samples"]

_DATASET = "georgia-strait-scats"
_DIET_FILES = {
    "2012-14": "salmon_seal diet_pre2015.csv",
    "2015-19": "salmon_seal diet_post2015.csv",
}
_MONTHS = {name[:3]: number for number, name in enumerate(MONTH_NAMES, 1)}

PERIODS = tuple(_DIET_FILES)
"""The labels of the two sampling periods."""

PREY = ("chinook", "chum", "coho", "hake", "herring", "pink", "sockeye")
"""The prey columns of `samples`."""


def samples() -> pd.DataFrame:
    """Read the share of seven prey species in the DNA of each scat.

    Returns
    -------
    pandas.DataFrame
        One row a scat: ``scat``; ``period`` ("2012-14" or "2015-19"); ``year``; ``month`` (1-12);
        ``site``; ``estuary`` (true or false, as filed); ``latitude`` and ``longitude`` in degrees;
        and a proportion for each of `PREY`. The proportions pool salmon of all ages and omit
        other prey, so they need not sum to one.
    """
    return pd.concat([_samples_of(period) for period in PERIODS], ignore_index=True)


def hard_parts() -> pd.DataFrame:
    """Read the remains of hake, herring and salmon found in scats from 2016-19, by size.

    Returns
    -------
    pandas.DataFrame
        One row for each row of the file: ``scat``, as in `samples`; ``year``; ``season``;
        ``site``; ``site_class`` (Estuary, Non-Estuary or Belle Chain); ``prey`` (hake, herring or
        salmon); ``size_class``; and ``count``, which the file does not define. From small to large
        the classes are XSM, VSM, SM, MED, LG and VLG; SM.MED and MED.LG span two, and UNDET is
        unknown. Salmon are under 15 cm in XSM, 16-29 cm in VSM and 30 cm or more in the rest.
    """
    raw = pd.read_csv(path(_DATASET, "scat_hardparts_post2015.csv"))
    return pd.DataFrame(
        {
            "scat": raw["sampleID"],
            "year": raw["Year"],
            "season": raw["Season"].str.lower(),
            "site": raw["Location"],
            "site_class": raw["Estuary"],
            "prey": raw["prey.name"].str.lower(),
            "size_class": raw["sizeclass"].str.removeprefix("SIZE."),
            "count": raw["count"],
        }
    )


def _samples_of(period: str) -> pd.DataFrame:
    raw = pd.read_csv(path(_DATASET, _DIET_FILES[period]))
    return pd.DataFrame(
        {
            "scat": raw["SampleID"],
            "period": period,
            "year": raw["Year"],
            "month": raw["Month"].map(_MONTHS),
            "site": raw["Location"],
            "estuary": raw["Estuary"] == "Estuary",
            "latitude": raw["Latitude"],
            "longitude": raw["Longitude"],
            **{prey: raw[prey.capitalize()] / 100 for prey in PREY},
        }
    )
