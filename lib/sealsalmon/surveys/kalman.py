"""The Kalman filter and smoother for one hidden series, run for many settings at once."""

from dataclasses import dataclass

import numpy as np

from sealsalmon._types import Floats


@dataclass(frozen=True)
class Filtered:
    """The forward pass. Means are (years, settings, series); variances are (years, settings).

    ``surprise`` holds the prediction errors of the observed years, each divided by its standard
    deviation, and ``log_determinant`` the sum of the logs of their variances.
    """

    mean: Floats
    variance: Floats
    surprise: Floats
    log_determinant: Floats


def run_filter(
    observed: Floats, error_variance: Floats, reversion: Floats, process_variance: Floats
) -> Filtered:
    """Filter series that follow ``z[t] = b z[t-1] + w[t]`` from zero and are seen with error.

    Parameters
    ----------
    observed
        (years, settings, series). A year without a survey is NaN throughout.
    error_variance
        (years, settings): the variance of each year's observation.
    reversion, process_variance
        (settings,): ``b``, and the variance of ``w``.
    """
    means = np.empty(observed.shape)
    variances = np.empty(error_variance.shape)
    mean, variance = np.zeros(observed.shape[1:]), np.zeros(len(reversion))
    surprises = []
    log_determinant = np.zeros(len(reversion))
    for year, seen in enumerate(observed):
        mean = reversion[:, None] * mean
        variance = reversion**2 * variance + process_variance
        if not np.isnan(seen[0, 0]):
            error, total_variance = seen - mean, variance + error_variance[year]
            gain = variance / total_variance
            mean = mean + gain[:, None] * error
            variance = (1 - gain) * variance
            surprises.append(error / np.sqrt(total_variance)[:, None])
            log_determinant += np.log(total_variance)
        means[year], variances[year] = mean, variance
    return Filtered(means, variances, np.array(surprises), log_determinant)


def run_smoother(
    filtered: Filtered, reversion: Floats, process_variance: Floats
) -> tuple[Floats, Floats]:
    """Pass backwards, so that every year's mean and variance use the later surveys too."""
    means, variances = filtered.mean.copy(), filtered.variance.copy()
    for year in range(len(means) - 2, -1, -1):
        predicted_variance = reversion**2 * variances[year] + process_variance
        # With no process error nothing is uncertain, and the gain would be 0 / 0.
        gain = reversion * variances[year] / np.where(predicted_variance > 0, predicted_variance, 1)
        means[year] += gain[:, None] * (means[year + 1] - reversion[:, None] * means[year])
        variances[year] += gain**2 * (variances[year + 1] - predicted_variance)
    return means, np.maximum(variances, 0)
