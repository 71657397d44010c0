"""Change one input at a time, or three on a grid, to see what the result hangs on.

Each function takes `years` as `read_abundance` returns them.
"""

import numpy as np
import pandas as pd

from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_checked
from sealsalmon.predation.season import WEEKS

STEP = 0.2
_INPUTS = {
    "entry_length_cm": "Length at entry",
    "growth_cm_per_month": "Growth rate",
    "diet_scale": "Share of the diet",
    "seal_scale": "Number of seals",
    "ration_kg": "Daily ration",
    "wild_scale": "Wild smolts",
    "freshwater_survival": "Freshwater survival",
    "reference_mortality": "Other mortality",
}

SEAL_PERCENTS = range(0, 151, 25)
DIET_PERCENTS = range(0, 201, 10)
# Close together in spring, when the cohort changes fastest.
EXPLORER_WEEKS = np.array([0, 3, 5, 7, 9, 12, 15, 18, 21, 26, 31, 38, 45, WEEKS])


def mean_eaten(assumptions: Assumptions, years: pd.DataFrame) -> float:
    """Return the proportion eaten, averaged over the years."""
    return float(run_checked(assumptions, years).proportion_eaten.mean())


def one_at_a_time(assumptions: Assumptions, years: pd.DataFrame) -> pd.DataFrame:
    """Return the mean proportion eaten with each input a fifth lower and a fifth higher."""
    rows = []
    for name, label in _INPUTS.items():
        values = getattr(assumptions, name) * np.array([[1 - STEP], [1 + STEP]])
        if name == "freshwater_survival":
            values = values.clip(max=1)
        cohorts = run_checked(assumptions.replace(**{name: values}), years)
        lower, higher = cohorts.proportion_eaten.mean(axis=-1)
        rows.append((label, lower, higher, abs(higher - lower)))
    table = pd.DataFrame(rows, columns=["input", "lower", "higher", "swing"]).round(10)
    return table.sort_values("swing", ascending=False, kind="stable", ignore_index=True)


def april_share(assumptions: Assumptions, years: pd.DataFrame) -> float:
    """Return the part of the seals' demand for fish that comes from April's diet share."""
    # A single seal never runs out of fish, so the parts add up.
    one_seal = years.assign(seals=1, hatchery=0, wild=1e9)
    april = assumptions.replace(diet=assumptions.diet * (np.arange(1, 13) == 4))
    whole = mean_eaten(assumptions, one_seal)
    return mean_eaten(april, one_seal) / whole if whole else 0.0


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
