"""Find the most likely reversion and noise share, and average the uncertainty over the others."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, stats

from sealsalmon._types import Floats
from sealsalmon.surveys.likelihood import Design, Profile, profile

# The grid is densest where fits are most sensitive: b near 1, and either variance near zero.
_REVERSIONS = 1 - np.linspace(0, 1, 61) ** 2
_SHARES = np.sin(np.linspace(0, np.pi / 2, 21)) ** 2
_LOG_SCALES = 2 * np.linspace(np.log(1e-3), np.log(5), 30)
_NUMBERS_PER_BATCH = 2_000_000
_SAME_LIKELIHOOD = 1e-6


@dataclass(frozen=True)
class Solution:
    """The best fit, its log total by year, and half the width of the interval around that.

    ``observation_variance`` is averaged as the interval is, so it is not zero when the best is.
    """

    best: Profile
    log_total: Floats
    log_margin: Floats
    observation_variance: float = 0.0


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
    known = design.known_variance is not None
    axes = [reversions[::3], shares[::2], _LOG_SCALES] if known else [reversions, shares]
    grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))
    size = len(grid) * design.coefficients * (design.coefficients + len(design.counts_per_year))
    batches = np.array_split(grid, min(len(grid), 1 + size // _NUMBERS_PER_BATCH))
    fits = (profile(design, *batch.T) for batch in batches)
    parts = [(fit.log_likelihood, fit.log_evidence, fit.variance, *fit.smoothed()) for fit in fits]
    likelihood, evidence, scales, means, variances = (
        np.concatenate(part, axis=-1) for part in zip(*parts, strict=True)
    )

    best = _maximise(design, axes, likelihood.reshape([len(axis) for axis in axes]))
    log_total = best.smoothed()[0][:, 0]
    weights = np.exp(evidence - evidence.max())
    squared_error = np.average(variances + (means - log_total[:, None]) ** 2, 1, weights)
    # With known errors, the doubt about the noise's size is already in the average.
    freedom = np.inf if known else design.counts - design.coefficients
    margin = stats.t.ppf(0.5 + interval / 2, freedom) * np.sqrt(squared_error)
    return Solution(best, log_total, margin, np.average(scales * (1 - grid[:, 1]), weights=weights))


def _maximise(design: Design, axes: list[Floats], likelihood: Floats) -> Profile:
    """Climb from each peak of the grid: "all process" and "all counting error" can both be peaks."""
    by_share = np.moveaxis(likelihood, 1, 0)
    ridge = np.pad([plane.max() for plane in by_share], 1, constant_values=-np.inf)
    peaks = np.flatnonzero((ridge[1:-1] > ridge[:-2]) & (ridge[1:-1] >= ridge[2:]))
    bounds = [(values.min(), values.max()) for values in axes]

    def at(point: Floats) -> Profile:
        return profile(design, *point[:, None])

    def summit(peak: int) -> Floats:
        first, *rest = np.unravel_index(by_share[peak].argmax(), by_share[peak].shape)
        return np.array([axis[i] for axis, i in zip(axes, (first, peak, *rest), strict=True)])

    def cost(point: Floats) -> float:
        return -float(at(point).log_likelihood[0])

    climbs = [
        optimize.minimize(
            cost, summit(peak), method="L-BFGS-B", bounds=bounds, options={"ftol": 1e-12}
        )
        for peak in peaks[np.argsort(-ridge[peaks + 1])][:3]
    ]
    top = min(climbs, key=lambda climb: climb.fun)
    point = top.x
    # An edge that is as likely as the summit is the simpler model, and is reported instead.
    for axis, edge in ((0, bounds[0][1]), (1, bounds[1][1]), (1, bounds[1][0])):
        moved = np.where(np.arange(len(axes)) == axis, edge, point)
        if cost(moved) <= top.fun + _SAME_LIKELIHOOD:
            point = moved
    return at(point)
