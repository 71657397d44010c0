"""Scats as sparse matrices, with the nesting of scats in occasions, years and seasons."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from sealsalmon import InputError
from sealsalmon._errors import check_choice
from sealsalmon.diet.parameters import Averaging, Masses
from sealsalmon.diet.scats import Scats

_DAYS_IN_YEAR = 365.25


@dataclass(frozen=True)
class Design:
    """How the scats were collected. Each level is numbered in the order of the one above it.

    A "year" here is one season of one year.
    """

    scats_in_occasion: np.ndarray
    occasions_in_year: np.ndarray
    years_in_season: np.ndarray
    study_years: int

    @property
    def season_of_year(self) -> np.ndarray:
        """Each year's season."""
        return parents(self.years_in_season)

    @property
    def season_of_occasion(self) -> np.ndarray:
        """Each occasion's season."""
        return np.repeat(self.season_of_year, self.occasions_in_year)


@dataclass(frozen=True)
class Sample:
    """What the estimators need.

    Each matrix has a row for each scat and a column for each season and prey, so that one
    product sums every season at once. Groups have columns too, until they are apportioned.
    """

    seasons: tuple[str, ...]
    prey: tuple[str, ...]
    groups: tuple[tuple[int, np.ndarray], ...]  # a group's column and its members', narrowest first
    design: Design
    averaging: Averaging
    count: sparse.csr_array
    presence: sparse.csr_array  # one over the kinds of prey in the scat
    measured: sparse.csr_array  # prey whose mass is known
    measured_g: sparse.csr_array
    own_g: sparse.csr_array  # mass that enters as it is
    at_mean: sparse.csr_array  # prey that enter at the mean mass
    pooled: np.ndarray  # by season and prey: too few were measured for a mean of their own
    literature_g: np.ndarray

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of seasons and of prey."""
        return len(self.seasons), len(self.prey)

    @property
    def reported(self) -> np.ndarray:
        """The prey that are left once groups are apportioned."""
        return np.setdiff1d(np.arange(len(self.prey)), [group for group, _ in self.groups])

    def total(self, matrix: sparse.csr_array) -> np.ndarray:
        """Sum a matrix over scats, by season and prey."""
        return matrix.sum(axis=0).reshape(self.shape)


def parents(sizes: np.ndarray) -> np.ndarray:
    """Give the parent of each child, from the number of children that each parent has."""
    return np.repeat(np.arange(len(sizes)), sizes)


def starts(sizes: np.ndarray) -> np.ndarray:
    """Give each parent's first child, from the number of children that each parent has."""
    return np.cumsum(sizes) - sizes


def build_sample(
    scats: Scats, averaging: Averaging = "occasions", masses: Masses = "own", pool_up_to: int = 10
) -> Sample:
    """Arrange scats for the estimators."""
    check_choice("averaging", averaging, Averaging)
    check_choice("masses", masses, Masses)
    if pool_up_to < 0:
        raise InputError(f"pool_up_to cannot be {pool_up_to}. Give 0 or more.")
    records = scats.records
    seasons, prey = (tuple(records[name].cat.categories) for name in ("season", "prey"))
    season, kind = (records[name].cat.codes.to_numpy(np.intp) for name in ("season", "prey"))
    row, design = _nest(scats)
    shape = (row.max() + 1, len(seasons) * len(prey))

    def matrix(values: np.ndarray) -> sparse.csr_array:
        result = sparse.csr_array((values, (row, season * len(prey) + kind)), shape=shape)
        result.eliminate_zeros()
        return result

    number, mass_g = records["count"].to_numpy(float), records["mass_g"].fillna(0).to_numpy(float)
    count, measured, measured_g = matrix(number), matrix(number * (mass_g > 0)), matrix(mass_g)
    kinds = np.diff(count.indptr)
    presence = sparse.csr_array((np.repeat(1 / kinds, kinds), count.indices, count.indptr), shape)
    known = scats._prey_list
    column = {name: index for index, name in enumerate(prey)}
    groups = tuple(
        (column[group], np.array([column[name] for name in members]))
        for group, members in known.members(prey).items()
    )
    # The mass of one prey says nothing of a record whose count is unknown.
    literature_g = known.literature_g if scats.counted else {}
    keeps_own = (mass_g > 0) & (masses == "own" or scats.relative)
    return Sample(
        seasons,
        prey,
        groups,
        design,
        averaging,
        count,
        presence,
        measured,
        measured_g,
        own_g=matrix(mass_g * keeps_own),
        at_mean=matrix(number * ~keeps_own),
        pooled=measured.sum(axis=0).reshape(len(seasons), -1) <= pool_up_to,
        literature_g=np.array([literature_g.get(name, np.nan) for name in prey]),
    )


def _nest(scats: Scats) -> tuple[np.ndarray, Design]:
    """Renumber the scats by season, year and date, and count what each level holds."""
    records = scats.records
    _, first, scat = np.unique(records["scat"], return_index=True, return_inverse=True)
    levels = np.stack(
        [
            records["season"].cat.codes.to_numpy()[first],
            records["year"].to_numpy()[first],
            records["date"].to_numpy()[first].astype("datetime64[D]").astype(np.int64),
        ]
    )
    order = np.lexsort(levels[::-1])
    changes = np.diff(levels[:, order], prepend=-np.inf) != 0
    new_season, new_year, new_occasion = np.logical_or.accumulate(changes)
    years_in_season = _run_lengths(new_season[new_year])
    design = Design(
        _run_lengths(new_occasion),
        _run_lengths(new_year[new_occasion]),
        years_in_season,
        _study_years(records["date"], years_in_season.max()),
    )
    return np.argsort(order)[scat], design


def _study_years(dates: pd.Series, most_in_a_season: int) -> int:
    """Count the years in which any scats were collected: the appendix's Y.

    Calendar years would make two of one year's work from October to September, and a winter's
    own years can make two of one calendar year. So each count limits the other.
    """
    since_start = ((dates - dates.min()).dt.days // _DAYS_IN_YEAR).nunique()
    return int(min(max(most_in_a_season, since_start), dates.dt.year.nunique()))


def _run_lengths(is_first: np.ndarray) -> np.ndarray:
    return np.diff(np.flatnonzero(is_first), append=len(is_first))
