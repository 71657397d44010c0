"""Survival, fecundity and size by sex and age, and what follows from them alone."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from sealsalmon import InputError, printed
from sealsalmon._types import Floats, TableSource
from sealsalmon.population.inputs import LIFE_TABLE, SEXES
from sealsalmon.tables import Fault, refuse

FEMALE, MALE = 0, 1


@dataclass(frozen=True, eq=False)
class LifeTable:
    """Vital rates by sex and age.

    Arrays by sex and age have shape ``(2, ages)``, females first. Age 0 is the pups. The oldest
    age of each sex also holds every older seal, and cells beyond it are zero. Build one with
    `read_life_table`.

    Attributes
    ----------
    survival : ndarray
        Proportion that survives a year without hunting, by sex and age.
    fecundity : ndarray
        Pups of both sexes per female per year in an uncrowded population, by age.
    oldest : tuple of int
        The last age class of females and of males, in years.
    vulnerability : ndarray
        Share of the harvest rate that falls on each sex and age, from 0 to 1.
    maturity : ndarray or None
        Proportion of females that are mature, by age.
    mass_kg : ndarray or None
        Body mass by sex and age.
    """

    survival: Floats
    fecundity: Floats
    oldest: tuple[int, int]
    vulnerability: Floats
    maturity: Floats | None = None
    mass_kg: Floats | None = None

    @classmethod
    def _from_frame(cls, frame: pd.DataFrame) -> "LifeTable":
        """Build from a checked table with one row for each age from 0."""

        def by_sex(quantity: str) -> Floats | None:
            columns = [f"{sex}_{quantity}" for sex in SEXES]
            return frame[columns].to_numpy(float).T if set(columns) <= set(frame) else None

        survival, mass_kg = by_sex("survival"), by_sex("mass_kg")
        assert survival is not None
        lives = ~np.isnan(survival)
        vulnerability = frame["vulnerability"].to_numpy(float) if "vulnerability" in frame else 1.0
        return cls(
            survival=np.nan_to_num(survival),
            fecundity=np.nan_to_num(frame["fecundity"].to_numpy(float)) * lives[FEMALE],
            oldest=(int(lives[FEMALE].sum()) - 1, int(lives[MALE].sum()) - 1),
            vulnerability=np.where(lives, vulnerability, 0.0),
            maturity=(
                np.nan_to_num(frame["female_maturity"].to_numpy(float))
                if "female_maturity" in frame
                else None
            ),
            mass_kg=None if mass_kg is None else np.where(lives, np.nan_to_num(mass_kg), 0.0),
        )

    @property
    def ages(self) -> NDArray[np.int64]:
        """Ages in years, from 0."""
        return np.arange(self.fecundity.size)

    @cached_property
    def survivorship(self) -> Floats:
        """Proportion of pups that reach each age, by sex (eq. 3)."""
        reached = np.ones_like(self.survival)
        reached[:, 1:] = np.cumprod(self.survival[:, :-1], axis=1)
        return reached * (self.ages <= np.array(self.oldest)[:, None])

    @cached_property
    def lifetime_daughters(self) -> float:
        """Daughters that a newborn female can expect in an uncrowded population."""
        return float(0.5 * self.per_pup(0.0)[FEMALE] @ self.fecundity)

    @property
    def can_grow(self) -> bool:
        """Whether females more than replace themselves, with a margin that a fit can work in."""
        return self.lifetime_daughters > 1.01

    def require_growth(self) -> None:
        """Refuse a life table under which no population could grow."""
        if not self.can_grow:
            raise InputError(
                f"With this life table a female leaves {self.lifetime_daughters:.2f} daughters in "
                "her life even when uncrowded, so the population cannot grow and has no capacity "
                "to fit. Check survival and fecundity (pups of both sexes), or lower the mortality."
            )

    @cached_property
    def growth_rate(self) -> float:
        """Instantaneous growth per year with no crowding and no hunting."""
        return float(self.growth_at(1.0))

    def per_pup(self, growth_rate: ArrayLike) -> Floats:
        """Seals of each sex and age per pup of that sex, in a population growing steadily.

        `growth_rate` is instantaneous, per year; its axes lead the result's ``(2, ages)``.
        """
        shrink = np.exp(-np.asarray(growth_rate, float))
        seals = self.survivorship * shrink[..., None, None] ** self.ages
        for sex, oldest in enumerate(self.oldest):
            seals[..., sex, oldest] /= 1 - self.survival[sex, oldest] * shrink
        return seals

    def growth_at(self, birth_rate: ArrayLike) -> Floats:
        """Steady growth per year when fecundity is multiplied by `birth_rate` (Euler-Lotka)."""
        births = 0.5 * np.asarray(birth_rate, float)
        # The oldest classes cannot shrink faster than they die, which bounds the root below.
        slowest_decline = max(self.survival[sex, age] for sex, age in enumerate(self.oldest))
        low = np.full(births.shape, np.log(max(slowest_decline, 1e-3)) + 1e-9)
        high = np.full(births.shape, 2.0)
        for _ in range(55):
            middle = (low + high) / 2
            grows_faster = births * (self.per_pup(middle)[..., FEMALE, :] @ self.fecundity) > 1
            low, high = np.where(grows_faster, middle, low), np.where(grows_faster, high, middle)
        return (low + high) / 2

    def vulnerability_with(self, non_pup_share: float) -> Floats:
        """Vulnerability by sex and age, with that of non-pups multiplied by `non_pup_share`."""
        return self.vulnerability * np.where(self.ages > 0, non_pup_share, 1.0)

    def with_mortality(self, scale: float) -> "LifeTable":
        """A copy in which the instantaneous mortality M of non-pups is multiplied by `scale`."""
        if not scale > 0:
            raise InputError(f"The mortality scale is {scale:g}. Use a value above zero.")
        return replace(self, survival=np.where(self.ages > 0, self.survival**scale, self.survival))


def read_life_table(source: TableSource | None = None) -> LifeTable:
    """Read and check a life table.

    Parameters
    ----------
    source : path or DataFrame, optional
        Columns ``age``, ``fecundity``, ``female_survival`` and ``male_survival``; optionally
        ``vulnerability``, ``female_maturity``, ``female_mass_kg`` and ``male_mass_kg``. The
        default is British Columbia's harbour seals (Nelson 2020, Tables C1 and C2).

    Returns
    -------
    LifeTable

    Examples
    --------
    >>> round(read_life_table().growth_rate, 3)
    0.084
    """
    frame = LIFE_TABLE.read(printed.table("population/life_table") if source is None else source)
    if len(frame) < 2:
        raise InputError("A life table needs at least two rows: pups (age 0) and older seals.")
    refuse(frame, _age_faults(frame) or _rate_faults(frame))
    return LifeTable._from_frame(frame)


def _age_faults(frame: pd.DataFrame) -> list[Fault]:
    skipped = np.flatnonzero(frame["age"] != np.arange(len(frame)))
    return [
        Fault(
            frame.index[age],
            "age",
            frame["age"].iloc[age],
            f"age {age} is missing",
            "Give one row for every age from 0 to the oldest.",
        )
        for age in skipped[:1]
    ]


def _rate_faults(frame: pd.DataFrame) -> list[Fault]:
    faults = []
    needed = {"female": ("fecundity", "female_maturity"), "male": ()}
    for sex in SEXES:
        survival = f"{sex}_survival"
        oldest = max([1, *frame["age"][frame[survival].notna()]])
        lived = frame.iloc[: oldest + 1]
        for column in (survival, f"{sex}_mass_kg", *needed[sex]):
            blanks = lived.index[lived[column].isna()] if column in lived else []
            faults += [
                Fault(row, column, None, f"is blank at an age that {sex}s reach", "Fill it in.")
                for row in blanks
            ]
        faults += [
            Fault(row, survival, 0, "no seal would reach the next age", "End the column here.")
            for row in lived.index[:-1][lived[survival].iloc[:-1] == 0]
        ]
        if lived[survival].iloc[-1] == 1:
            problem = "the oldest seals would never die"
            faults.append(Fault(lived.index[-1], survival, 1, problem, "Use a value below 1."))
    if (fecundity := frame["fecundity"].iloc[0]) > 0:
        remedy = "Set fecundity at age 0 to 0."
        faults.append(Fault(frame.index[0], "fecundity", fecundity, "pups cannot breed", remedy))
    return faults
