"""Baltic grey seals: a hunted population whose counts, kills and ages are public."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sealsalmon import public
from sealsalmon.population.life_table import FEMALE, LifeTable, read_life_table

DATASET = "baltic-grey-seals"

_OLDEST = 25
_POOLED_FROM_AGE = 8  # fecundity has levelled off by then, and older females are few


@dataclass(frozen=True, eq=False)
class Records:
    """One population's tables in the layouts that `fit` reads, and its life table."""

    surveys: pd.DataFrame
    removals: pd.DataFrame
    ages: pd.DataFrame
    life: LifeTable


def records() -> Records:
    """Read the public files. As in the study, all aged seals are pooled into one year."""
    counts = _read("population_counts.csv").dropna().rename(columns={"n": "abundance"})
    removals = _read("hunted.csv").rename(columns={"Total": "removals"})[["year", "removals"]]
    females = _read("age_structures.csv")
    ages = females["age"].value_counts().sort_index().reset_index()
    ages = ages.assign(year=int(females["year"].median()), sex="female")

    growth = np.exp(np.polyfit(counts["year"], np.log(counts["abundance"]), 1)[0])
    both = counts.merge(removals)
    harvest = (both["removals"] / both["abundance"]).mean()
    survival = adult_survival(females["age"], growth, harvest)
    return Records(counts, removals, ages, _life_table(_read("reproduction.csv"), survival))


def adult_survival(ages: pd.Series, growth: float, harvest_rate: float) -> float:
    """Yearly survival without hunting, from the ages of a sample.

    Each age class is survival x (1 - harvest rate) / growth times the one before, so the years
    lived past the first follow a geometric distribution with that ratio. `growth` is the yearly
    multiplier of the population.
    """
    mean_years = (ages[ages >= 1] - 1).mean()
    return float(mean_years / (1 + mean_years) * growth / (1 - harvest_rate))


def _life_table(examined: pd.DataFrame, survival: float) -> LifeTable:
    """The files hold nothing on pups or males: pups get the harbour seal's rate, males the females'."""
    ages = np.arange(_OLDEST + 1)
    bred = examined.groupby(examined["age"].clip(upper=_POOLED_FROM_AGE))["reproduce"].mean()
    by_age = np.where(ages == 0, read_life_table().survival[FEMALE, 0], survival)
    return read_life_table(
        pd.DataFrame(
            {
                "age": ages,
                "fecundity": bred.loc[ages.clip(max=_POOLED_FROM_AGE)].to_numpy(),
                "female_survival": by_age,
                "male_survival": by_age,
            }
        )
    )


def _read(name: str) -> pd.DataFrame:
    return pd.read_csv(public.path(DATASET, name))
