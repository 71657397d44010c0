"""The study's cross-check, which splits the first year into three seasons, or stanzas."""

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon._types import Seed
from sealsalmon.predation.assumptions import checked
from sealsalmon.predation.mortality import dying_per_unit_rate
from sealsalmon.predation.study import Species, species_rows, study_abundance


def stanza_check(
    species: Species = "coho",
    *,
    hatchery: float | None = None,
    draws: int = 10_000,
    seed: Seed = None,
) -> pd.DataFrame:
    """Draw seal mortality from broad ranges, without the weekly model (equations 9 to 13).

    Summer mortality is the first year's total less the freshwater and winter parts. The Baranov
    equation then gives the part of it that accounts for the fish eaten. Every input is uniform
    over its range in Table A.1 of Nelson et al. (2024), or thesis Table B1 for Chinook.

    Parameters
    ----------
    species : {"coho", "chinook"}
    hatchery : float, optional
        Hatchery fish released, for which the study prints no range. By default the mean of
        2004-2016.
    draws : int
    seed : int or Generator, optional

    Returns
    -------
    DataFrame
        One row a draw: the inputs, smolts and eaten (fish), summer_mortality, seal_mortality,
        non_seal_mortality (over the whole year), and impossible, which marks a draw in which
        seals eat more fish than die in the summer.

    Examples
    --------
    >>> float(stanza_check("coho", seed=1)["seal_mortality"].median().round(1))
    1.4
    """
    if draws < 1:
        raise InputError(f"draws is {draws}. Ask for at least one.")
    if hatchery is None:
        hatchery = study_abundance(species)["hatchery"].mean()
    rng = np.random.default_rng(seed)
    ranges = species_rows("predation/stanza_ranges", species).itertuples()
    drawn = pd.DataFrame({r.quantity: rng.uniform(r.minimum, r.maximum, draws) for r in ranges})
    drawn["smolts"] = drawn.pop("wild_millions") * 1e6 + checked("hatchery", hatchery)
    drawn["eaten"] = drawn.pop("eaten_millions") * 1e6

    summer = drawn["total_mortality"] - drawn["freshwater_mortality"] - drawn["winter_mortality"]
    at_sea = drawn["smolts"] * np.exp(-drawn["freshwater_mortality"])
    seal = drawn["eaten"] / at_sea / dying_per_unit_rate(summer)  # equation 13
    return drawn.assign(
        summer_mortality=summer,
        seal_mortality=seal,
        non_seal_mortality=drawn["total_mortality"] - seal,
        impossible=seal > summer,
    )
