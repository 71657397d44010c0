import numpy as np
import pytest
from arviz_stats.base import array_stats

from productivity import jags
from sealsalmon.productivity import Model, fit_ricker

pytestmark = pytest.mark.skipif(not jags.INSTALLED, reason="JAGS is not installed")


@pytest.mark.parametrize(
    "model",
    [
        Model("independent", "independent", "independent", "by_stock"),
        Model("exchangeable", "exchangeable", "exchangeable", "by_stock"),
        Model("independent", "exchangeable", "exchangeable", "ar1"),
    ],
    ids=lambda model: f"{model.alpha}-{model.seals}-{model.errors}",
)
def test_posterior_quantiles_agree_within_monte_carlo_error(few, model, tmp_path):
    theirs = jags.sample(few, model, tmp_path, chains=2, warm_up=500, draws=3000)
    ours = fit_ricker(few, model, draws=1000).draws
    ours["beta"] *= few.by_stock["mean_spawners"].to_numpy()
    assert theirs.keys() == ours.keys()

    errors = []
    for name in ours:
        pair = (np.moveaxis(np.atleast_3d(draws[name]), -1, 0) for draws in (ours, theirs))
        for mine, other in zip(*pair, strict=True):
            for share in (0.1, 0.5, 0.9):
                below = [
                    (draws < np.quantile(mine, share)).astype(float) for draws in (mine, other)
                ]
                variance = sum(
                    share * (1 - share) / array_stats.ess(b, method="mean") for b in below
                )
                errors.append((below[1].mean() - share) / np.sqrt(variance))
    assert np.abs(errors).max() < 4
    assert np.sqrt(np.mean(np.square(errors))) < 1.4
