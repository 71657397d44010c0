"""Tidy tables of seals, hatchery releases and marine survival from Kendall et al. (2025)."""

import pandas as pd

from sealsalmon._errors import InputError
from sealsalmon.public._store import path

__all__ = ["releases", "seals", "survival"]

_DATASET = "kendall2025"
_LAST_ESTIMATED_YEAR = 2014
_SEAL_REGIONS = {
    "sog_seals": "Strait of Georgia",
    "ps_seals": "Puget Sound",
    "juan_seals": "Juan de Fuca",
    "coast_seals": "Washington coast",
}
# The files never say how far COAST reaches, so it does not share the seals' "Washington coast".
_SALMON_REGIONS = {
    "SOG": "Strait of Georgia",
    "PS": "Puget Sound",
    "COAST": "Coast",
    "COL": "Columbia River",
}
_FISH_PER_RELEASE_UNIT = {"chinook": 1, "coho": 1_000_000}
_AGE_AT_SEA_ENTRY = {"SY": 1, "Y": 2}


def seals() -> pd.DataFrame:
    """Read the number of harbour seals in four regions, 1970-2018.

    Returns
    -------
    pandas.DataFrame
        ``year``; ``region`` (Strait of Georgia, Puget Sound, Juan de Fuca or Washington coast);
        ``seals``, corrected for those in the water; and ``carried_forward``, true from 2015, when
        the file only repeats 2014. Puget Sound includes Juan de Fuca, so never add the two.
    """
    wide = pd.read_csv(path(_DATASET, "additional_covariates.csv")).rename(columns=_SEAL_REGIONS)
    tidy = wide.melt("year", list(_SEAL_REGIONS.values()), var_name="region", value_name="seals")
    tidy["carried_forward"] = tidy["year"] > _LAST_ESTIMATED_YEAR
    return tidy.sort_values(["region", "year"], ignore_index=True)


def releases(species: str) -> pd.DataFrame:
    """Read the number of young salmon released from hatcheries, 1952-2018.

    Parameters
    ----------
    species : {"chinook", "coho"}
        In any case.

    Returns
    -------
    pandas.DataFrame
        ``year`` of release; ``region`` (Strait of Georgia, Puget Sound, Coast or Columbia River);
        and ``releases`` in fish, for both species. A year without a record has no row.
    """
    species = _checked(species)
    raw = pd.read_csv(path(_DATASET, f"{species}_releases_updated.csv"))
    tidy = pd.DataFrame(
        {
            "year": raw["release_year"],
            "region": raw["region"].map(_SALMON_REGIONS),
            "releases": (raw["releases"] * _FISH_PER_RELEASE_UNIT[species]).round().astype(float),
        }
    )
    return tidy.sort_values(["region", "year"], ignore_index=True)


def survival(species: str) -> pd.DataFrame:
    """Read the marine survival of each stock, once for each year in which it was measured.

    Parameters
    ----------
    species : {"chinook", "coho"}
        In any case.

    Returns
    -------
    pandas.DataFrame
        ``year`` of entering the sea; ``region``, as in `releases`; ``area``, the file's finer code;
        ``stock_id`` and ``stock``; ``origin`` (hatchery or wild);
        and ``survival``, a proportion. Chinook also have ``brood_year``. Regions are as filed,
        which puts Carnation Creek coho (area WCVI) in the Strait of Georgia.
    """
    species = _checked(species)
    raw = pd.read_csv(path(_DATASET, f"{species}_survival_updated_feb_2021.csv"))
    # Each file stacks two overlapping compilations; we keep the larger, as its authors do.
    if species == "chinook":
        raw = raw[raw["dataset"] == 2]
        raw = raw.assign(year=raw["brood_year"] + raw["life_hist"].map(_AGE_AT_SEA_ENTRY))
    else:
        raw = raw[raw["dataset_id"] == 1]
    tidy = pd.DataFrame(
        {
            "year": raw["year"],
            "region": raw["basin"].map(_SALMON_REGIONS),
            "area": raw["region_id"],
            "stock_id": raw["stock_id"],
            "stock": raw["stock_name"].str.strip(),
            "origin": raw["origin"].map({"H": "hatchery", "W": "wild"}),
            "survival": raw["surv"],
        }
    ).join(raw.filter(["brood_year"]))
    measured = tidy.dropna(subset="survival")
    return measured.sort_values(["region", "stock_id", "year"], ignore_index=True)


def usable_survival(species: str) -> pd.DataFrame:
    """Read `survival` without its zeros, which have no logarithm, or its misfiled stock."""
    stocks = survival(species)
    # Carnation Creek is filed under the Strait but drains to the open Pacific.
    return stocks[(stocks["area"] != "WCVI") & (stocks["survival"] > 0)]


def _checked(species: str) -> str:
    name = str(species).strip().lower()
    if name not in _FISH_PER_RELEASE_UNIT:
        raise InputError(f"There are no data for the species {species!r}. Choose chinook or coho.")
    return name
