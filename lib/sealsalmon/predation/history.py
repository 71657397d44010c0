"""Rebuild 1970-2003, for which the study prints its results but only plots its inputs."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_cohort
from sealsalmon.predation.study import Species, printed_results, study_assumptions

#: Only the ratio of seals to smolts matters, so any round number will do.
NOMINAL_SMOLTS = 10e6


def implied_seals(assumptions: Assumptions, proportion_eaten: ArrayLike) -> NDArray[np.float64]:
    """Return the seals that eat this proportion of `NOMINAL_SMOLTS`.

    Until the cohort runs out, each seal eats the same number of fish.
    """
    one_seal = run_cohort(assumptions, 1, NOMINAL_SMOLTS).proportion_eaten
    return np.asarray(proportion_eaten) / one_seal


def implied_abundance(species: Species) -> pd.DataFrame:
    """Return a stand-in abundance table that gives each printed proportion of 1970-2016."""
    results = printed_results(species)
    seals = implied_seals(study_assumptions(species), results["proportion_eaten"])
    return results[["year"]].assign(seals=seals, hatchery=0, wild=NOMINAL_SMOLTS)
