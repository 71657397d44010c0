"""Change one input at a time, or three on a grid, to see what the result hangs on."""

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_years
from sealsalmon.predation.season import WEEKS
from sealsalmon.predation.study import Species, study_diet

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
_SCAT_SETS = {
    ("2012-14", "all"): "2012–14, all ages",
    ("2015-19", "all"): "2015–19, all ages",
    ("2015-19", "estuary"): "2015–19, estuaries",
    ("2015-19", "other"): "2015–19, elsewhere",
}

SEAL_PERCENTS = range(0, 151, 25)
DIET_PERCENTS = range(0, 201, 10)
EXPLORER_WEEKS = np.arange(0, WEEKS + 1, 4)


def mean_eaten(assumptions: Assumptions, abundance: pd.DataFrame) -> float:
    """Return the proportion eaten, averaged over the years."""
    return float(run_years(assumptions, abundance).proportion_eaten.mean())


def one_at_a_time(assumptions: Assumptions, abundance: pd.DataFrame) -> pd.DataFrame:
    """Return the mean proportion eaten with each input a fifth lower and a fifth higher."""
    rows = []
    for name, label in _INPUTS.items():
        values = getattr(assumptions, name) * np.array([[1 - STEP], [1 + STEP]])
        if name == "freshwater_survival":
            values = values.clip(max=1)
        cohorts = run_years(assumptions.replace(**{name: values}), abundance)
        lower, higher = cohorts.proportion_eaten.mean(axis=-1)
        rows.append((label, lower, higher, abs(higher - lower)))
    table = pd.DataFrame(rows, columns=["input", "lower", "higher", "swing"]).round(10)
    return table.sort_values("swing", ascending=False, kind="stable", ignore_index=True)


def by_scat_set(
    assumptions: Assumptions, abundance: pd.DataFrame, species: Species
) -> pd.DataFrame:
    """Return the mean proportion eaten with the diet taken from each set of scats."""
    study_scats = printed.table("predation/diet")["scats"]
    diets = {"2012–14, juveniles": study_diet(species).assign(scats=study_scats)}
    means = printed.table("predation/scat_means").rename(columns={species: "proportion"})
    for (period, sites), label in _SCAT_SETS.items():
        diets[label] = means[(means["period"] == period) & (means["sites"] == sites)]
    rows = []
    for label, diet in diets.items():
        shares = diet[["month", "proportion"]]
        spring = diet[diet["month"].between(4, 7)]
        rows.append(
            {
                "samples": label,
                "april_to_july_share": np.average(spring["proportion"], weights=spring["scats"]),
                "proportion_eaten": mean_eaten(assumptions.replace(diet=shares), abundance),
            }
        )
    return pd.DataFrame(rows)


def explorer_grid(assumptions: Assumptions, abundance: pd.DataFrame) -> pd.DataFrame:
    """Return the mean fate of 1,000 smolts at `EXPLORER_WEEKS`, for every setting of three sliders.

    Seals and diet share act only through their product, so one column, `pressure`, stands for
    both sliders and the grid stays small.
    """
    pressures = np.unique(np.outer(SEAL_PERCENTS, DIET_PERCENTS))
    scaled = assumptions.replace(seal_scale=assumptions.seal_scale * pressures[:, None] / 100**2)
    middle_cm = round(float(assumptions.entry_length_cm))
    frames = []
    for length_cm in range(max(middle_cm - 3, 2), middle_cm + 6):
        cohorts = run_years(scaled.replace(entry_length_cm=length_cm), abundance, weekly=True)
        smolts = cohorts.smolts[..., None]
        alive = np.concatenate([cohorts.weekly["alive"] / smolts, cohorts.survival[..., None]], -1)
        eaten = np.insert(cohorts.weekly["eaten"].cumsum(axis=-1) / smolts, 0, 0, axis=-1)
        fates = {
            name: (1000 * share.mean(axis=1)[:, EXPLORER_WEEKS]).round().astype(int).tolist()
            for name, share in {"alive": alive, "eaten": eaten}.items()
        }
        frames.append(pd.DataFrame({"pressure": pressures, "cm": length_cm, **fates}))
    return pd.concat(frames, ignore_index=True)
