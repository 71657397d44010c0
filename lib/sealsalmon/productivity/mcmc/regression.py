"""The Ricker model as a linear regression, reduced to a few sums for each stock."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np


@dataclass(frozen=True)
class Regression:
    """Rows of data in order of stock and brood year.

    Attributes
    ----------
    predictors
        For each coefficient, the value that it multiplies in every row.
    response
        Log recruits per spawner, (data sets, rows). Simulations pass many data sets at once.
    stock
        Each row's stock, counted from zero.
    follows
        Whether the row before is the same stock's previous brood. AR(1) restarts elsewhere.
    """

    predictors: dict[str, np.ndarray]
    response: np.ndarray
    stock: np.ndarray
    follows: np.ndarray

    @cached_property
    def broods(self) -> np.ndarray:
        """The number of rows of each stock."""
        return np.bincount(self.stock)

    def sum_by_stock(self, values: np.ndarray) -> np.ndarray:
        """Add up the last axis, from rows to stocks."""
        return np.add.reduceat(values, np.cumsum(self.broods) - self.broods, axis=-1)

    def previous(self, values: np.ndarray) -> np.ndarray:
        """Give each row the value of the brood before, or zero at a start or after a gap."""
        return np.roll(values, 1, axis=-1) * self.follows

    def moments(self, names: list[str]) -> np.ndarray:
        """Return the sums A, B and C of products of the named predictors and the response.

        Once autocorrelation rho is filtered out the sums of products are A - 2 rho B + rho^2 C, so
        the sampler never returns to the rows. The shape is (3, columns, columns, data sets, stocks).
        """
        now = np.stack(np.broadcast_arrays(*(self.predictors[n] for n in names), self.response))
        before = self.previous(now)
        same, lagged, earlier = (
            np.stack([self.sum_by_stock(column * right) for column in left])
            for left, right in ((now, now), (now, before), (before, before))
        )
        return np.stack([same, (lagged + lagged.swapaxes(0, 1)) / 2, earlier])

    def expected(self, coefficients: dict[str, np.ndarray]) -> np.ndarray:
        """Evaluate eq. 2.5 without its error: coefficients (..., stocks) to (..., rows)."""
        terms = (coefficients[n][..., self.stock] * x for n, x in self.predictors.items())
        return sum(terms, start=np.zeros(len(self.stock)))


def innovations(regression: Regression, draws: dict[str, np.ndarray]) -> np.ndarray:
    """Return what the model and the previous brood's error leave unexplained, (draws, broods)."""
    errors = regression.response[0] - regression.expected(draws)
    return errors - draws["rho"][..., regression.stock] * regression.previous(errors)


def deviance(regression: Regression, draws: dict[str, np.ndarray]) -> np.ndarray:
    """Return minus twice the log likelihood of each draw, from the stocks' sums of products."""
    names = list(regression.predictors)
    weights = np.stack([-draws[name] for name in names] + [np.ones_like(draws["rho"])])
    moments = regression.moments(names)[..., 0, :]
    same, lagged, earlier = np.einsum("mjks,jds,kds->mds", moments, weights, weights, optimize=True)
    squares = same - 2 * draws["rho"] * lagged + draws["rho"] ** 2 * earlier
    variance = draws["sigma"] ** 2
    return (regression.broods * np.log(2 * np.pi * variance) + squares / variance).sum(axis=-1)


def log_likelihood_given_others(regression: Regression, draws: dict[str, np.ndarray]) -> np.ndarray:
    """Return each brood's log density given all the other broods, (draws, broods).

    With AR(1) errors the next brood also says something about this one, so the one-step terms of
    the likelihood would leak the value that is being left out.
    """
    shocks = innovations(regression, draws)
    onward = draws["rho"][:, regression.stock] * np.roll(regression.follows, -1)
    residual = shocks - onward * np.roll(shocks, -1, axis=-1)
    information = 1 + onward**2
    variance = (draws["sigma"] ** 2)[:, regression.stock]
    return (
        -(np.log(2 * np.pi * variance / information) + residual**2 / (information * variance)) / 2
    )
