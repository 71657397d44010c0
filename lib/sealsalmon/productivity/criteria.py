"""How well a model predicts: DIC, leave-one-out cross-validation and R-squared."""

from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp

from sealsalmon.productivity.fit import Fit
from sealsalmon.productivity.regression import Regression

# Past this Pareto k, importance sampling cannot be trusted to stand in for leaving a brood out.
HIGHEST_PARETO_K = 0.7

_DRAWS = 2000
_MOST_CELLS = 4_000_000  # draws x broods


class Criteria(NamedTuple):
    """Measures of fit. DIC and LOOIC are on the deviance scale, where lower is better."""

    mean_deviance: float
    effective_parameters: float
    dic: float
    r_squared: float
    looic: float
    unreliable_broods: int
    looic_by_brood: np.ndarray


def draws_for(fit: Fit) -> dict[str, np.ndarray]:
    """Thin a fit so that an array of draws x broods stays small."""
    return fit.thinned(min(_DRAWS, max(200, _MOST_CELLS // len(fit.data.broods))))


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


def score(fit: Fit) -> Criteria:
    """Compute DIC (section 2.3.10), R-squared and Pareto-smoothed leave-one-out LOOIC."""
    from arviz_stats.base import array_stats

    regression = fit.regression()
    every = fit.thinned(len(fit.stock_draws("alpha")))
    centre = {name: values.mean(axis=0, keepdims=True) for name, values in every.items()}
    # pD depends on which mean is plugged in. BUGS programs are written in precisions.
    centre["sigma"] = (every["sigma"] ** -2).mean(axis=0, keepdims=True) ** -0.5
    mean_deviance = float(deviance(regression, every).mean())
    effective = mean_deviance - float(deviance(regression, centre)[0])
    total = regression.response.var()
    unexplained = (innovations(regression, centre) ** 2).mean() / total if total else np.nan

    pointwise = np.ascontiguousarray(log_likelihood_given_others(regression, draws_for(fit)).T)
    log_weights, pareto_k = array_stats.psislw(pointwise)
    by_brood = -2 * logsumexp(pointwise + log_weights, axis=1)
    return Criteria(
        mean_deviance=mean_deviance,
        effective_parameters=effective,
        dic=mean_deviance + effective,
        r_squared=float(1 - unexplained),
        looic=float(by_brood.sum()),
        unreliable_broods=int((pareto_k > HIGHEST_PARETO_K).sum()),
        looic_by_brood=by_brood,
    )
