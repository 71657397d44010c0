"""Surveys, removals and age samples, checked against each other and laid on one run of years."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sealsalmon import InputError
from sealsalmon._types import Floats, TableSource
from sealsalmon._words import listing
from sealsalmon.parameters import check_workload
from sealsalmon.population.inputs import AGES, REMOVALS, SURVEYS
from sealsalmon.population.life_table import SEXES, LifeTable
from sealsalmon.tables import Fault, refuse

FEWEST_SURVEYS = 6  # AICc needs two more surveys than the four parameters of the largest model
MOST_YEARS = 300


@dataclass(frozen=True, eq=False)
class Observations:
    """Everything that a model is fitted to. `notes` says how gaps in the tables were read."""

    years: NDArray[np.int64]
    surveys: pd.DataFrame
    removals: Floats
    ages: pd.DataFrame
    notes: tuple[str, ...]

    @property
    def survey_positions(self) -> NDArray[np.int64]:
        """Where each survey falls among the years."""
        return self.surveys["year"].to_numpy() - self.years[0]

    def age_classes(self, life: LifeTable, most_per_sample: float) -> pd.DataFrame:
        """Every age class of every sampled year and sex, with its count and effective count.

        Seals past the oldest class join it, and a sample counts as at most `most_per_sample`.
        """
        rows = []
        for (year, sex), sample in self.ages.groupby(["year", "sex"]):
            oldest = life.oldest[SEXES.index(sex)]
            counts = np.bincount(sample["age"].clip(upper=oldest), sample["count"], oldest + 1)
            weight = min(1, most_per_sample / counts.sum())
            rows += [(year, sex, a, counts[a], weight * counts[a]) for a in range(1, oldest + 1)]
        return pd.DataFrame(rows, columns=["year", "sex", "age", "count", "effective_count"])


def gather(
    surveys: TableSource,
    removals: TableSource | None = None,
    ages: TableSource | None = None,
    last_year: int | None = None,
) -> Observations:
    """Read the tables. The years run from the first survey or kill to the last year with data."""
    counted = SURVEYS.read(surveys).dropna(subset="abundance")
    if len(counted) < FEWEST_SURVEYS:
        raise InputError(
            f"Too few surveys: {counted.attrs['source']} has {len(counted)} with a value, and the "
            f"fit needs at least {FEWEST_SURVEYS} to estimate a starting size, a capacity, a shape "
            "and the survey error. Add more years, or estimate only a trend with the surveys "
            "chapter."
        )
    kills = pd.Series(dtype=float)
    if removals is not None:
        kills = REMOVALS.read(removals).set_index("year")["removals"].dropna()
    first = min([counted["year"].min(), *kills.index[kills > 0]])
    last = max([counted["year"].max(), *kills.index[kills > 0]])
    if last_year is not None and last_year < last:
        raise InputError(
            f"The last year is set to {last_year}, but the data run to {last}. "
            f"Set last_year to {last} or later, or leave it out."
        )
    years = np.arange(first, (last if last_year is None else last_year) + 1)
    check_workload(years.size, MOST_YEARS, "the number of years", "Check for a mistyped year.")
    return Observations(
        years=years,
        surveys=counted,
        removals=kills.reindex(years, fill_value=0.0).to_numpy(float),
        ages=_aged_non_pups(ages, years),
        notes=_unlisted_removals(kills.index) if len(kills) else (),
    )


def _unlisted_removals(listed: pd.Index) -> tuple[str, ...]:
    gaps = np.setdiff1d(np.arange(listed.min(), listed.max()), listed)
    if not gaps.size:
        return ()
    shown = listing(gaps, most=6)
    return (
        f"The removals have no value for {shown}. The fit assumes that no seals were killed then; "
        "enter an estimate if some were.",
    )


def _aged_non_pups(source: TableSource | None, years: NDArray[np.int64]) -> pd.DataFrame:
    if source is None:
        return pd.DataFrame(columns=["year", "sex", "age", "count"])
    sampled = AGES.read(source)
    aged = sampled[(sampled["age"] > 0) & (sampled["count"] > 0)]
    if aged.empty:
        raise InputError(
            f"{sampled.attrs['source']} has no seals aged one or more, and pups are not fitted. "
            "Add older seals, or leave the age sample out."
        )
    outside = aged["year"][~aged["year"].isin(years)].drop_duplicates()
    problem = f"the surveys and removals only cover {years[0]} to {years[-1]}"
    remedy = "Correct the year, or remove its rows."
    refuse(sampled, [Fault(row, "year", year, problem, remedy) for row, year in outside.items()])
    return aged
