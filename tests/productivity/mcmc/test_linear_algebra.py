"""The sampler's shortcuts against dense textbook formulas."""

import numpy as np
import pytest
from scipy import stats

from sealsalmon.productivity import Model, Priors
from sealsalmon.productivity.mcmc.gaussian import Coefficients
from sealsalmon.productivity.mcmc.spatial import Neighbourhoods, great_circle_km


@pytest.mark.parametrize(
    "model",
    [Model(), Model("spatial", "exchangeable", "spatial"), Model("exchangeable", "spatial", None)],
    ids=lambda model: model.label,
)
def test_evidence_is_the_marginal_normal_density(few, model):
    priors, stocks = Priors(coefficient_variance=10), len(few.names)
    near = Neighbourhoods.between(few.distances_km, 0.05)
    joint = Coefficients(model, stocks, priors, near if "CAR" in model.label else None)
    regression = few.regression(model)
    rng = np.random.default_rng(0)
    variance = rng.uniform(0.05, 2, (len(joint.pooled), 4, 1))
    cell = rng.integers(100, size=variance.shape)
    own = joint.without_independent(regression.moments(joint.names)[0] / 0.3)
    ours = joint.factor(own, variance, cell).log_evidence[:, 0]

    dense = []
    for candidate in range(4):
        covariance = 0.3 * np.eye(len(regression.stock))
        for name, x in regression.predictors.items():
            prior = 10 * np.eye(stocks)
            if name in joint.pooled:
                at = joint.pooled.index(name), candidate, 0
                weights = np.exp(-near.decay_per_km[cell[at]] * few.distances_km)
                spatial = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights, rcond=1e-10)
                prior = 10 + variance[at] * (spatial if name in joint.spatial else np.eye(stocks))
            covariance += np.outer(x, x) * prior[np.ix_(regression.stock, regression.stock)]
        dense.append(stats.multivariate_normal(cov=covariance).logpdf(regression.response[0]))
    assert ours - ours[0] == pytest.approx(np.array(dense) - dense[0], abs=1e-5)


def test_determinants_survive_weights_that_eigenvalues_would_lose():
    # By the matrix-tree theorem the determinant is the sum, over spanning trees, of their weights.
    near = Neighbourhoods.between(np.array([[0, 1, 100], [1, 0, 99], [100, 99, 0]]), 2.0)
    trees = np.logaddexp.reduce(-np.outer([101, 100, 199], near.decay_per_km))
    assert near.log_determinant == pytest.approx(trees)
    assert np.exp(near.log_prior).sum() == pytest.approx(1)


def test_a_degree_of_latitude_is_111_km_and_longitude_shrinks_northwards():
    distances = great_circle_km(np.array([60.0, 61.0, 60.0]), np.array([179.5, 179.5, -179.5]))
    assert distances[0].tolist() == pytest.approx([0, 111.19, 55.6], abs=0.01)
