"""Simulated trawls, with a known truth."""

import numpy as np
import pandas as pd

from sealsalmon._statistics import log_sd
from sealsalmon._types import Seed
from sealsalmon.predation.assumptions import Assumptions, require_single
from sealsalmon.predation.reading import read_abundance
from sealsalmon.predation.trawls import alive_in_september


def simulate_trawls(
    assumptions: Assumptions, abundance: pd.DataFrame, seed: Seed = None
) -> pd.DataFrame:
    """Simulate one September trawl estimate a year, with the lognormal error of equation 1.

    Parameters
    ----------
    assumptions : Assumptions
        The truth to plant, with single values. `trawl_cv` sets the error.
    abundance : DataFrame
        Columns year, seals, hatchery and wild, as for `run_years`.
    seed : int or Generator, optional

    Returns
    -------
    DataFrame
        Columns year and abundance (fish).
    """
    require_single(assumptions, "simulate_trawls")
    years = read_abundance(abundance)
    alive = alive_in_september(assumptions, years)
    error = np.random.default_rng(seed).lognormal(0, log_sd(assumptions.trawl_cv), len(years))
    return pd.DataFrame({"year": years["year"].to_numpy(), "abundance": alive * error})
