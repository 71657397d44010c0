"""Formulas that several studies share."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike


def aicc(negative_log_likelihood: ArrayLike, parameters: ArrayLike, observations: int) -> Any:
    """Akaike's information criterion for small samples (Nelson 2020, eq. C6). Lower is better."""
    m = np.asarray(parameters)
    penalty = 2 * m + 2 * m * (m + 1) / (observations - m - 1)
    return 2 * np.asarray(negative_log_likelihood) + penalty


def log_sd(cv: ArrayLike) -> Any:
    """Give the standard deviation of the log of a lognormal variable that has this CV."""
    return np.sqrt(np.log1p(np.square(cv)))


def autoregress(shocks: np.ndarray, rho: float | np.ndarray) -> np.ndarray:
    """Carry a share rho of each value into the next, along the last axis. Rho may vary by step."""
    values, carried = shocks.copy(), np.broadcast_to(rho, shocks.shape)
    for step in range(1, shocks.shape[-1]):
        values[..., step] += carried[..., step] * values[..., step - 1]
    return values
