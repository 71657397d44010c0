"""Change one input at a time, or three on a grid, to see what the result hangs on.

Each function takes `years` as `inputs.read_abundance` returns them.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sealsalmon import printed
from sealsalmon._types import Seed
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_checked
from sealsalmon.predation.season import WEEKS
from sealsalmon.predation.study import Species, study_diet
from sealsalmon.predation.uncertainty import INTERVAL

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
_DIET_DRAWS = 4000
_SCAT_SETS = {
    ("2012-14", "all"): "2012–14, all ages",
    ("2015-19", "all"): "2015–19, all ages",
    ("2015-19", "estuary"): "2015–19, estuaries",
    ("2015-19", "other"): "2015–19, elsewhere",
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


def by_scat_set(
    assumptions: Assumptions, years: pd.DataFrame, species: Species, seed: Seed = None
) -> pd.DataFrame:
    """Return the mean proportion eaten with the diet taken from each set of scats.

    `low` and `high` bound 95% of the results that sampling error in the monthly means gives. They
    are blank for the study's diet, whose errors are not printed.
    """
    study_scats = printed.table("predation/diet")["scats"]
    diets = {"2012–14, juveniles": study_diet(species).assign(scats=study_scats)}
    names = {species: "proportion", f"{species}_se": "error"}
    means = printed.table("predation/scat_means").rename(columns=names)
    for (period, sites), label in _SCAT_SETS.items():
        diets[label] = means[(means["period"] == period) & (means["sites"] == sites)]

    rng, rows = np.random.default_rng(seed), []
    for label, diet in diets.items():
        spring = diet[diet["month"].between(4, 7)]
        central = assumptions.replace(diet=diet[["month", "proportion"]])
        row = {
            "samples": label,
            "april_to_july_share": np.average(spring["proportion"], weights=spring["scats"]),
            "proportion_eaten": mean_eaten(central, years),
        }
        if "error" in diet:
            drawn = run_checked(assumptions.replace(diet=_draw_diets(diet, rng)), years)
            row["low"], row["high"] = np.quantile(drawn.proportion_eaten.mean(axis=-1), INTERVAL)
        rows.append(row)
    return pd.DataFrame(rows)


def _draw_diets(diet: pd.DataFrame, rng: np.random.Generator) -> NDArray[np.float64]:
    # Most scats hold no salmon and a few hold little else, so a mean's error is skewed like a gamma.
    shares = np.zeros((_DIET_DRAWS, 1, 12))
    for month in diet[diet["proportion"] > 0].itertuples():
        scale = month.error**2 / month.proportion
        shares[:, 0, month.month - 1] = rng.gamma(month.proportion / scale, scale, _DIET_DRAWS)
    return shares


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
