"""Find the most likely reversion and noise share, and average the uncertainty over the others."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy import optimize, stats

from sealsalmon._types import Floats
from sealsalmon.surveys.likelihood import Design, Profile, profile

# The grid is densest where fits are most sensitive: b near 1, and either variance near zero.
_REVERSIONS = 1 - np.linspace(0, 1, 61) ** 2
_SHARES = np.sin(np.linspace(0, np.pi / 2, 21)) ** 2
_NUMBERS_PER_BATCH = 2_000_000
_SAME_LIKELIHOOD = 1e-6


@dataclass(frozen=True)
class Solution:
    """The best fit, its log total by year, and half the width of the interval around that."""

    best: Profile
    log_total: Floats
    log_margin: Floats


def solve(
    design: Design, mean_reversion: bool, process_share: float | None, interval: float
) -> Solution:
    """Maximise the likelihood, and give intervals that allow for every estimated parameter.

    The smoother's own variance takes the parameters as known, and is zero whenever the process
    variance is estimated at zero. So each point of the grid is weighted by its evidence, and the
    margin comes from the mean squared error of the best estimate across all of them.
    """
    reversions = _REVERSIONS if mean_reversion else np.ones(1)
    shares = _SHARES if process_share is None else np.array([process_share])
    grid = np.array(list(product(reversions, shares)))
    size = len(grid) * design.coefficients * (design.coefficients + len(design.counts_per_year))
    batches = np.array_split(grid, min(len(grid), 1 + size // _NUMBERS_PER_BATCH))
    fits = (profile(design, *batch.T) for batch in batches)
    parts = [(fit.log_likelihood, fit.log_evidence, *fit.smoothed()) for fit in fits]
    likelihood, evidence, means, variances = (
        np.concatenate(part, axis=-1) for part in zip(*parts, strict=True)
    )

    best = _maximise(design, reversions, shares, likelihood.reshape(len(reversions), -1))
    log_total = best.smoothed()[0][:, 0]
    weights = np.exp(evidence - evidence.max())
    squared_error = np.average(variances + (means - log_total[:, None]) ** 2, 1, weights)
    quantile = stats.t.ppf(0.5 + interval / 2, design.counts - design.coefficients)
    return Solution(best, log_total, quantile * np.sqrt(squared_error))


def _maximise(design: Design, reversions: Floats, shares: Floats, likelihood: Floats) -> Profile:
    """Climb from each peak of the grid: "all process" and "all counting error" can both be peaks."""
    ridge = np.pad(likelihood.max(axis=0), 1, constant_values=-np.inf)
    peaks = np.flatnonzero((ridge[1:-1] > ridge[:-2]) & (ridge[1:-1] >= ridge[2:]))
    bounds = [(values.min(), values.max()) for values in (reversions, shares)]

    def at(point: Floats) -> Profile:
        return profile(design, point[:1], point[1:])

    def cost(point: Floats) -> float:
        return -float(at(point).log_likelihood[0])

    climbs = [
        optimize.minimize(
            cost,
            np.array([reversions[likelihood[:, peak].argmax()], shares[peak]]),
            method="L-BFGS-B",
            bounds=bounds,
            options={"ftol": 1e-12},
        )
        for peak in peaks[np.argsort(-ridge[peaks + 1])][:3]
    ]
    top = min(climbs, key=lambda climb: climb.fun)
    point = top.x
    # An edge that is as likely as the summit is the simpler model, and is reported instead.
    for axis, edge in ((0, bounds[0][1]), (1, bounds[1][1]), (1, bounds[1][0])):
        moved = np.where(np.arange(2) == axis, edge, point)
        if cost(moved) <= top.fun + _SAME_LIKELIHOOD:
            point = moved
    return at(point)
