"""The likelihood of eqs. A1-A2, with everything that has a closed form solved for.

Given the reversion ``b`` and the share of the noise that is process error, the model is a linear
regression with correlated errors. The Kalman filter whitens it, so the starting level, the growth
term, the site offsets and the size of the noise follow from least squares. Only two bounded numbers
are left to search, and a variance of exactly zero is an ordinary point of that search. Counts with
known errors add a third, since the size of the remaining noise then has no closed form.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sealsalmon._types import Floats
from sealsalmon.surveys.kalman import Filtered, run_filter, run_smoother

# Counts that lie exactly on the model's curve would have an infinite likelihood.
SMALLEST_VARIANCE = 1e-12
_SMALLEST_ERROR_SHARE = 1e-9


@dataclass(frozen=True)
class Design:
    """One region's log counts, reduced to what the likelihood needs.

    The columns are an indicator for each site but the first, then the log count. Only their yearly
    means tell of the population; differences between sites within a year tell of the offsets and
    the counting error, and are kept as one matrix of cross-products. A series of one count a year
    may have a ``known_variance`` in each year, to which the estimated counting error is added.
    """

    yearly_means: Floats
    counts_per_year: NDArray[np.int64]
    within_years: Floats
    known_variance: Floats | None = None

    @classmethod
    def build(
        cls, year_index: NDArray[np.int64], site_index: NDArray[np.int64], logs: Floats, years: int
    ) -> "Design":
        """Reduce the counts, whose years and sites are numbered from zero."""
        columns = np.column_stack([np.eye(site_index.max() + 1)[site_index, 1:], logs])
        counts_per_year = np.bincount(year_index, minlength=years)
        sums = np.zeros((years, columns.shape[1]))
        np.add.at(sums, year_index, columns)
        means = sums / np.where(counts_per_year > 0, counts_per_year, np.nan)[:, None]
        centred = columns - means[year_index]
        return cls(means, counts_per_year, centred.T @ centred)

    @property
    def counts(self) -> int:
        """The number of counts."""
        return int(self.counts_per_year.sum())

    @property
    def repeats(self) -> int:
        """The counts beyond the first in each year."""
        return self.counts - int(np.count_nonzero(self.counts_per_year))

    @property
    def coefficients(self) -> int:
        """The starting level, the growth term and an offset for each site but the first."""
        return self.yearly_means.shape[1] + 1


@dataclass(frozen=True)
class Profile:
    """The best fit at each of several settings, which lie along the first axis of each array."""

    design: Design
    reversion: Floats
    process_share: Floats
    trend: Floats
    filtered: Filtered
    coefficients: Floats
    information: Floats
    squares: Floats
    log_determinant: Floats
    scale: Floats | None = None

    @property
    def variance(self) -> Floats:
        """The sum of the process and observation variances: `scale`, or else the most likely."""
        if self.scale is not None:
            return self.scale
        return np.maximum(self.squares / self.design.counts, SMALLEST_VARIANCE)

    @property
    def log_likelihood(self) -> Floats:
        """The log-likelihood of the log counts."""
        misfit = 1 if self.scale is None else self.squares / self.scale / self.design.counts
        spread = self.design.counts * (np.log(2 * np.pi * self.variance) + misfit)
        return -0.5 * (spread + self.log_determinant)

    @property
    def log_evidence(self) -> Floats:
        """The same, up to a constant, with the coefficients and the variance integrated out."""
        freedom = self.design.counts - self.design.coefficients
        volume = np.linalg.slogdet(self.information)[1]
        if self.scale is not None:
            # Scales are tried in equal ratios, and the prior is flat in the standard deviation.
            volume = volume + self.squares / self.scale - np.log(self.scale)
        return -0.5 * (freedom * np.log(self.variance) + self.log_determinant + volume)

    @property
    def log_site_sum(self) -> Floats:
        """The log of the total over all sites, less the log at the first site."""
        return np.log1p(np.exp(self.coefficients[:, 2:]).sum(axis=1))

    def log_total(self, deviations: Floats) -> Floats:
        """Turn filtered or smoothed columns into the log of the total, as (years, settings)."""
        first_site = deviations[..., -1] + (self._reach(deviations) * self.coefficients).sum(axis=2)
        return first_site + self.log_site_sum

    def smoothed(self) -> tuple[Floats, Floats]:
        """Give the log total in each year and its variance, the coefficients' errors included."""
        means, variances = run_smoother(self.filtered, self.reversion, self.process_share)
        gradient = self._reach(means)
        gradient[..., 2:] += np.exp(self.coefficients[:, 2:] - self.log_site_sum[:, None])
        gradient = gradient.transpose(1, 2, 0)
        from_coefficients = (gradient * np.linalg.solve(self.information, gradient)).sum(axis=1).T
        counts = self.design.counts
        unbiased = self.variance * counts / (counts - self.design.coefficients)
        variance = unbiased if self.scale is None else self.scale
        return self.log_total(means), variance * (variances + from_coefficients)

    def _reach(self, deviations: Floats) -> Floats:
        """How far each coefficient moves the estimated state."""
        reach = -deviations[..., :-1]
        reach[..., :2] += self.trend
        return reach


def profile(
    design: Design, reversion: Floats, process_share: Floats, log_scale: Floats | None = None
) -> Profile:
    """Fit everything else at each setting. A design with known variances needs ``log_scale``."""
    years = len(design.counts_per_year)
    from_start = reversion ** np.arange(years)[:, None]
    trend = np.stack([from_start, np.cumsum(from_start, axis=0) - from_start], axis=2)
    seen = np.broadcast_to(
        design.yearly_means[:, None], (years, len(reversion), design.yearly_means.shape[1])
    )
    columns = np.concatenate([trend, seen], axis=2)
    columns[design.counts_per_year == 0] = np.nan

    error_share = np.maximum(1 - process_share, _SMALLEST_ERROR_SHARE)
    counts_per_year = np.maximum(design.counts_per_year, 1)
    errors, scale = error_share / counts_per_year[:, None], None
    if design.known_variance is not None and log_scale is not None:
        scale = np.exp(log_scale)
        errors = errors + design.known_variance[:, None] / scale
    filtered = run_filter(columns, errors, reversion, process_share)

    products = filtered.surprise.transpose(1, 2, 0) @ filtered.surprise.transpose(1, 0, 2)
    products[:, 2:, 2:] += design.within_years / error_share[:, None, None]
    information, towards_counts = products[:, :-1, :-1], products[:, :-1, -1]
    coefficients = np.linalg.solve(information, towards_counts[..., None])[..., 0].astype(float)
    squares = products[:, -1, -1] - (coefficients * towards_counts).sum(axis=1)
    log_determinant = (
        filtered.log_determinant
        + design.repeats * np.log(error_share)
        + np.log(counts_per_year).sum()
    )
    return Profile(
        design,
        reversion,
        process_share,
        trend,
        filtered,
        coefficients,
        information,
        squares,
        log_determinant,
        scale,
    )
