"""How well a model predicts: DIC, leave-one-out cross-validation and R-squared."""

from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp

from sealsalmon.productivity.fit import Fit
from sealsalmon.productivity.mcmc.regression import (
    deviance,
    innovations,
    log_likelihood_given_others,
)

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
