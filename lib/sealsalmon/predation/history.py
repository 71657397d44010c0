"""Work back from the study's printed results to inputs that it does not print."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_checked, run_cohort
from sealsalmon.predation.study import Species, printed_results, study_abundance, study_assumptions
from sealsalmon.predation.uncertainty import INTERVAL, draw_assumptions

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


def implied_spread(species: Species, year: int) -> pd.Series:
    """Find the error in the reference mortality that best gives a year's printed lower bound.

    Returns that `standard_error`, and the `low` and `high` seal mortality that go with it.
    """
    abundance = study_abundance(species).query("year == @year")
    printed_low = printed_results(species).set_index("year").at[year, "seal_mortality_low"]
    assumptions, trials = study_assumptions(species), []
    for error in np.arange(5, 17) / 100:
        drawn = draw_assumptions(assumptions.replace(reference_mortality_se=error), 20_000, seed=0)
        trials.append((error, *np.quantile(run_checked(drawn, abundance).seal_mortality, INTERVAL)))
    table = pd.DataFrame(trials, columns=["standard_error", "low", "high"])
    return table.loc[(table["low"] - printed_low).abs().idxmin()]
