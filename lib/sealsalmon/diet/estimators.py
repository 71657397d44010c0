"""The study's three estimators (eqs. 1-3), with apportioning, mean masses and averaging (4-8).

Each estimator is a weighted sum over scats, and they differ only in the weights. The estimate and
its bootstrap samples therefore take one path: the estimate is the draw that takes each scat once.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from sealsalmon import InputError
from sealsalmon.diet.parameters import Estimator
from sealsalmon.diet.sample import Design, Sample, parents, starts

ESTIMATORS: dict[Estimator, str] = {
    "biomass": "Biomass reconstruction",
    "per_scat": "Per-scat biomass",
    "ssfo": "Split-sample frequency",
}


@dataclass(frozen=True)
class Draw:
    """Scats picked for one or more replicates, listed occasion by occasion and year by year."""

    replicates: int
    scat: np.ndarray
    scats_in_occasion: np.ndarray
    occasions_in_year: np.ndarray
    replicate_of_year: np.ndarray

    @classmethod
    def as_collected(cls, design: Design) -> "Draw":
        """Take every scat once."""
        return cls(
            1,
            np.arange(design.scats_in_occasion.sum()),
            design.scats_in_occasion,
            design.occasions_in_year,
            np.zeros_like(design.occasions_in_year),
        )


@dataclass(frozen=True)
class Estimates:
    """Arrays by replicate, season and prey. A season with no mass has NaN for shares of mass."""

    shares: dict[Estimator, np.ndarray]
    mean_mass_g: np.ndarray
    gammas: tuple[np.ndarray, ...]  # for each group, by replicate, season and member
    identified: tuple[np.ndarray, ...]  # the prey that each gamma rests on


def apportion(identified: ArrayLike, unidentified: float) -> np.ndarray:
    """Share out prey known only to a group, in proportion to those identified (eqs. 4 and 5).

    Parameters
    ----------
    identified
        The number, or the proportion, identified as each member of the group.
    unidentified
        The number known only to belong to the group.

    Returns
    -------
    numpy.ndarray
        The number that each member gains.

    Examples
    --------
    >>> apportion([6, 3, 1], 50)
    array([30., 15.,  5.])
    """
    identified = np.asarray(identified, dtype=float)
    if not (identified.sum() > 0 and identified.min() >= 0 and unidentified >= 0):
        raise InputError("Apportioning needs at least one identified prey, and no negative number.")
    return unidentified * _normalise(identified)


def estimate(sample: Sample, draw: Draw | None = None, full: Estimates | None = None) -> Estimates:
    """Apply the three estimators to the scats as collected, or to a draw from them.

    A draw that lacks every measured or identified prey of some kind borrows from `full`.
    """
    draw = draw or Draw.as_collected(sample.design)
    weigh = _Weights(sample, draw)
    times = weigh.by_scat(None)
    mean_g = _mean_masses(sample, times, full)
    gammas, identified = _gammas(sample, times, full)

    unit_g = np.nan_to_num(mean_g)
    mass_splits = []
    for (group, members), gamma in zip(sample.groups, gammas, strict=True):
        parts_g = gamma * unit_g[..., members]
        unit_g[..., group] = parts_g.sum(axis=-1)
        mass_splits.append(_first_known(_normalise(parts_g), gamma))
    scat_g = sample.own_g.sum(axis=1) + unit_g.reshape(draw.replicates, -1) @ sample.at_mean.T
    drawn_g = scat_g.ravel()[weigh.place]
    has_mass = (drawn_g > 0).astype(float)

    def shares_of_mass(weights: np.ndarray) -> np.ndarray:
        mass = _sum(sample, weights, sample.own_g) + _sum(sample, weights, sample.at_mean) * unit_g
        return _normalise(_dissolve_groups(sample, mass, mass_splits))

    per_scat = weigh.by_scat(weigh.averaged(has_mass))
    presence = _sum(sample, weigh.by_scat(weigh.averaged(np.ones_like(drawn_g))), sample.presence)
    shares: dict[Estimator, np.ndarray] = {
        "biomass": shares_of_mass(weigh.by_scat(weigh.averaged(drawn_g))),
        "per_scat": shares_of_mass(_ratio(per_scat, scat_g, otherwise=0.0)),
        "ssfo": _normalise(_dissolve_groups(sample, presence, gammas)),
    }
    return Estimates(shares, mean_g, tuple(gammas), tuple(identified))


class _Weights:
    """Turn a draw into a weight for each replicate and scat."""

    def __init__(self, sample: Sample, draw: Draw) -> None:
        self._draw = draw
        self._pooled = sample.averaging == "pooled"
        self._shape = (draw.replicates, sample.count.shape[0])
        replicate = np.repeat(draw.replicate_of_year, draw.occasions_in_year)
        self.place = np.repeat(replicate * self._shape[1], draw.scats_in_occasion) + draw.scat

    def by_scat(self, weights: np.ndarray | None) -> np.ndarray:
        """Add up the weights of the drawn scats, or count them."""
        totals = np.bincount(self.place, weights, minlength=self._shape[0] * self._shape[1])
        return totals.astype(float, copy=False).reshape(self._shape)

    def averaged(self, amounts: np.ndarray) -> np.ndarray | None:
        """Weight drawn scats so that occasions count alike in a year, and years alike (eq. 8).

        An occasion whose `amounts` are all zero has no diet, and drops out of the average.
        """
        if self._pooled:
            return None
        draw = self._draw
        totals = np.add.reduceat(amounts, starts(draw.scats_in_occasion))
        year = parents(draw.occasions_in_year)
        usable = np.bincount(year, totals > 0)
        return np.repeat(_ratio(1.0, totals * usable[year], otherwise=0.0), draw.scats_in_occasion)


def _mean_masses(sample: Sample, times: np.ndarray, full: Estimates | None) -> np.ndarray:
    """Eq. 6: the season's mean, else that of all seasons, else the literature's."""
    mass_g, number = _sum(sample, times, sample.measured_g), _sum(sample, times, sample.measured)
    seasonal = np.where(sample.pooled, np.nan, _ratio(mass_g, number))
    pooled = _ratio(mass_g.sum(axis=1, keepdims=True), number.sum(axis=1, keepdims=True))
    last_resort = sample.literature_g if full is None else full.mean_mass_g
    return _first_known(seasonal, _first_known(pooled, last_resort))


def _gammas(
    sample: Sample, times: np.ndarray, full: Estimates | None
) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """Eq. 5 for each group: the season's proportions, else those of all seasons."""
    gammas, identified = [], []
    count = _sum(sample, times, sample.count)
    for index, (group, members) in enumerate(sample.groups):
        seasonal = count[..., members]
        any_identified = seasonal.sum(axis=-1, keepdims=True) > 0
        basis = np.where(any_identified, seasonal, seasonal.sum(axis=1, keepdims=True))
        gamma = _normalise(basis)
        if full is not None:
            gamma = _first_known(gamma, full.gammas[index])
        # What a narrow group hands down counts as identified for any wider one.
        count[..., members] += count[..., [group]] * gamma
        gammas.append(gamma)
        identified.append(basis.sum(axis=-1))
    return gammas, identified


def _dissolve_groups(sample: Sample, amounts: np.ndarray, splits: list[np.ndarray]) -> np.ndarray:
    for (group, members), split in zip(sample.groups, splits, strict=True):
        amounts[..., members] += amounts[..., [group]] * split
        amounts[..., group] = 0
    return amounts


def _sum(sample: Sample, weights: np.ndarray, matrix: sparse.csr_array) -> np.ndarray:
    return (weights @ matrix).reshape(len(weights), *sample.shape)


def _normalise(amounts: np.ndarray) -> np.ndarray:
    return _ratio(amounts, amounts.sum(axis=-1, keepdims=True))


def _ratio(top: np.ndarray | float, bottom: np.ndarray, otherwise: float = np.nan) -> np.ndarray:
    result = np.full(np.broadcast_shapes(np.shape(top), bottom.shape), otherwise)
    return np.divide(top, bottom, out=result, where=bottom > 0)


def _first_known(preferred: np.ndarray, fallback: np.ndarray) -> np.ndarray:
    return np.where(np.isnan(preferred), fallback, preferred)
