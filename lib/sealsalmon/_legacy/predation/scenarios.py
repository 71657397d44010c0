"""The explorer's grid for a fixed ration, and April's part of the fish eaten."""

import numpy as np
import pandas as pd

from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_checked
from sealsalmon.predation.scenarios import EXPLORER_WEEKS, SEAL_PERCENTS, mean_eaten


def april_share(assumptions: Assumptions, years: pd.DataFrame) -> float:
    """Return the part of the seals' demand for fish that comes from April's diet share."""
    # A single seal never runs out of fish, so the parts add up.
    one_seal = years.assign(seals=1, hatchery=0, wild=1e9)
    april = assumptions.replace(diet=assumptions.diet * (np.arange(1, 13) == 4))
    whole = mean_eaten(assumptions, one_seal)
    return mean_eaten(april, one_seal) / whole if whole else 0.0


DIET_PERCENTS = range(0, 201, 10)


def explorer_grid(assumptions: Assumptions, years: pd.DataFrame) -> pd.DataFrame:
    """Return the mean fate of 1,000 smolts at `EXPLORER_WEEKS`, for every setting of three sliders.

    Seals and diet share act only through their product, so one column, `pressure`, stands for
    both sliders and the grid stays small.
    """
    pressures = np.unique(np.outer(SEAL_PERCENTS, DIET_PERCENTS))
    scaled = assumptions.replace(seal_scale=assumptions.seal_scale * pressures[:, None] / 100**2)
    middle_cm = round(float(assumptions.entry_length_cm))
    frames = []
    for length_cm in range(max(middle_cm - 3, 2), middle_cm + 6):
        cohorts = run_checked(scaled.replace(entry_length_cm=length_cm), years, weekly=True)
        smolts = cohorts.smolts[..., None]
        alive = np.concatenate([cohorts.weekly["alive"] / smolts, cohorts.survival[..., None]], -1)
        eaten = np.insert(cohorts.weekly["eaten"].cumsum(axis=-1) / smolts, 0, 0, axis=-1)
        fates = {
            name: (1000 * share.mean(axis=1)[:, EXPLORER_WEEKS]).round().astype(int).tolist()
            for name, share in {"alive": alive, "eaten": eaten}.items()
        }
        frames.append(pd.DataFrame({"pressure": pressures, "cm": length_cm, **fates}))
    return pd.concat(frames, ignore_index=True)
