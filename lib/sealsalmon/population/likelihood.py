"""How well a modelled population agrees with surveys and age samples, and how models compare."""

import numpy as np
from numpy.typing import ArrayLike

from sealsalmon._types import Floats

# Without a floor, deviates that thread every survey would earn an unbounded likelihood.
LOWEST_SURVEY_ERROR = 0.01


def observability(log_ratios: Floats) -> Floats:
    """q, the geometric mean of survey over model (eq. 11), from the logs of those ratios."""
    return np.exp(log_ratios.mean(axis=-1))


def survey_error(log_ratios: Floats) -> Floats:
    """The standard deviation of the surveys about q times the model, on the log scale (eq. 10)."""
    return np.maximum(log_ratios.std(axis=-1), LOWEST_SURVEY_ERROR)


def survey_misfit(log_ratios: Floats) -> Floats:
    """Negative log likelihood of the surveys, less a constant: n log sigma (eq. 9)."""
    sigma = survey_error(log_ratios)
    below_floor = 0.5 * (log_ratios.var(axis=-1) / sigma**2 - 1)  # zero unless the floor binds
    return log_ratios.shape[-1] * (np.log(sigma) + below_floor)


def age_misfit(effective_counts: Floats, log_shares: Floats) -> Floats:
    """Multinomial negative log likelihood of the age samples, less a constant (eq. 12)."""
    return -(log_shares @ effective_counts)


def akaike_weights(criteria: ArrayLike) -> Floats:
    """Each model's share of the evidence, from the models' AICc (Nelson 2020, eq. C7)."""
    support = np.exp(-0.5 * (np.asarray(criteria, float) - np.min(criteria)))
    return support / support.sum()
