"""The study's own inputs and results, from its printed tables."""

from typing import Any, get_args

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon._errors import check_choice
from sealsalmon._types import Floats
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.parameters import DietPeriod as DietPeriod
from sealsalmon.predation.parameters import Species as Species
from sealsalmon.predation.season import monthly_shares

SPECIES: tuple[Species, ...] = get_args(Species)
SPECIES_NAMES = {"coho": "coho", "chinook": "Chinook"}
SPECIES_TITLES = {species: name.capitalize() for species, name in SPECIES_NAMES.items()}


def study_assumptions(
    species: Species = "coho", diet_period: DietPeriod = "2012-14", **changes: Any
) -> Assumptions:
    """Return the assumptions of Nelson et al. (2024, Table 3), or the thesis's for Chinook.

    The size and growth of Chinook are not printed values: we calibrated them to thesis Table B4.

    Parameters
    ----------
    species : {"coho", "chinook"}
    diet_period : {"2012-14", "2015-19"}
        The scats that give the diet; see `study_diet`.
    **changes
        New values for any attributes of `Assumptions`, as for `Assumptions.replace`.

    Returns
    -------
    Assumptions

    Examples
    --------
    >>> study_assumptions("coho").entry_length_cm
    10.0
    >>> study_assumptions("chinook", "2015-19", seal_scale=0.5).seal_scale
    0.5
    """
    diet = monthly_shares(study_diet(species, diet_period))
    values: dict[str, Any] = {
        name.removeprefix(f"{species}_"): value
        for name, value in printed.constants("predation/constants").items()
        if name.startswith(species) or not name.startswith(SPECIES)
    }
    values["entry_week"] = int(values["entry_week"])
    return Assumptions(diet=diet, **values).replace(**changes)


def study_abundance(species: Species = "coho") -> pd.DataFrame:
    """Return the seals and young salmon of 2004-2016 (Table A.3; thesis Table B3).

    Parameters
    ----------
    species : {"coho", "chinook"}

    Returns
    -------
    DataFrame
        Columns year, seals, hatchery (fish released) and wild (fish reaching the sea).
    """
    table = species_rows("predation/abundance", species)
    fish = (table[["hatchery_millions", "wild_millions"]] * 1e6).round().astype(int)
    return table[["year", "seals"]].assign(
        hatchery=fish["hatchery_millions"], wild=fish["wild_millions"]
    )


def study_diet(species: Species = "coho", diet_period: DietPeriod = "2012-14") -> pd.DataFrame:
    """Return the monthly share of a species in the seals' diet.

    Parameters
    ----------
    species : {"coho", "chinook"}
    diet_period : {"2012-14", "2015-19"}
        "2012-14" gives the study's shares of juveniles (Table 2; thesis Table 3.3). "2015-19"
        gives our means of the scats published by Tucker et al. (2025), for April to October, the
        months in which the study found juveniles. Those pool salmon of all ages, so they
        overstate the juveniles in those scats.

    Returns
    -------
    DataFrame
        Columns month (1 to 12) and proportion (of the diet by mass).
    """
    means = _scat_means(species, diet_period)
    table = printed.table("predation/diet") if diet_period == "2012-14" else means
    return table[["month"]].assign(proportion=table[species]).reset_index(drop=True)


def study_diet_cv(species: Species = "coho", diet_period: DietPeriod = "2012-14") -> Floats:
    """Return the sampling error of each month's diet share, from the public scats.

    The study prints no such error, so its shares of juveniles borrow the relative error of the
    shares of all ages in what appear to be the same scats (Tucker et al. 2025). Scats count as
    independent. Both choices make the error too small, if anything.

    Parameters
    ----------
    species : {"coho", "chinook"}
    diet_period : {"2012-14", "2015-19"}

    Returns
    -------
    ndarray
        Twelve coefficients of variation, January first, for `draw_diet`.
    """
    means = _scat_means(species, diet_period)
    cv = np.zeros(12)
    cv[means["month"] - 1] = means[f"{species}_se"] / means[species]
    return cv


def _scat_means(species: Species, diet_period: DietPeriod) -> pd.DataFrame:
    check_choice("species", species, Species)
    check_choice("diet_period", diet_period, DietPeriod)
    return printed.table("predation/scat_means").query("period == @diet_period and sites == 'all'")


def printed_results(species: Species) -> pd.DataFrame:
    """Return the study's estimates for 1970-2016 (Table A.4; thesis Table B4)."""
    return species_rows("predation/annual_results", species)


def printed_in_text(species: Species) -> dict[str, list[float]]:
    """Return the results in the study's text: a value, a range, or a value and its interval."""
    results = species_rows("predation/text_results", species).set_index("result")
    return {str(name): row.dropna().tolist() for name, row in results.iterrows()}


def species_rows(name: str, species: Species) -> pd.DataFrame:
    """Return one species' rows of a printed table."""
    check_choice("species", species, Species)
    table = printed.table(name)
    return table[table["species"] == species].drop(columns="species").reset_index(drop=True)
