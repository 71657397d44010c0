import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import stats

from sealsalmon import InputError, productivity
from sealsalmon.productivity import Convergence, Model, Priors, fit_ricker
from sealsalmon.productivity.mcmc.convergence import diagnose

UNPOOLED = Model("independent", "independent", "independent", "by_stock")
FORMULA = "log_ratio ~ I(-spawners) + I(seal_density / 10) + I(hatchery_releases / 1e7)"


def test_flat_priors_agree_with_least_squares(few):
    flat = Priors(coefficient_variance=1e12, variance_shape=1e-9, variance_scale=1e-9)
    fit = fit_ricker(few, UNPOOLED, draws=2000, priors=flat)
    ours = productivity.least_squares(few, UNPOOLED)
    for index, (_, rows) in enumerate(few.broods.groupby("stock", sort=False)):
        ols = smf.ols(FORMULA, rows).fit()
        assert ours.iloc[index, 1:].to_list() == pytest.approx(ols.params.to_list())
        draws = np.column_stack([fit.stock_draws(name)[:, index] for name in UNPOOLED.terms])
        assert (np.abs(draws.mean(axis=0) - ols.params) < 0.04 * ols.bse).all()
        ends = np.quantile(draws, [0.025, 0.975], axis=0).T
        assert (np.abs(ends - ols.conf_int()).max(axis=1) < 0.12 * ols.bse).all()


def test_a_planted_effect_is_recovered(fit, simulated):
    effect = fit.mean_effect("seals")
    assert effect.low < -0.96 < effect.high < 0
    both = fit.summary().merge(simulated.truth, on="stock", suffixes=("", "_true"))
    assert (
        both["seal_effect_true"].between(both["seal_effect_low"], both["seal_effect_high"]).sum()
        >= 17
    )
    assert (both["beta"] / both["beta_true"]).median() == pytest.approx(1, abs=0.2)


def test_no_effect_is_found_where_none_was_planted():
    world = productivity.simulate_stocks(seal_effect=0, seal_spread=0, seed=3)
    fit = fit_ricker(productivity.prepare_stocks(world.stocks, world.covariates))
    effect = fit.mean_effect("seals")
    assert -0.57 < effect.low < 0 < effect.high  # and the study's interval is ruled out
    assert (fit.summary()["seal_effect_high"] > 0).all()


def test_false_alarms_are_rare_without_a_decline_and_common_with_one(fit):
    rates = productivity.false_alarms(fit, [0, 0.3], simulations=80).set_index("decline_per_decade")
    assert rates.at[0, "alarm_rate"] * 80 <= stats.binom.ppf(0.99, 80, 0.025)
    assert rates.at[0, "seal_effect"] == pytest.approx(0, abs=0.03)
    assert rates.at[0.3, "alarm_rate"] > 0.8


def test_a_trend_in_the_model_stops_the_false_alarms(fit):
    guarded = Model(hatchery=None, trend="exchangeable")
    assert (
        productivity.false_alarms(fit, [0.3], model=guarded, simulations=40)["alarm_rate"][0] <= 0.1
    )


def test_a_seed_fixes_the_draws(few):
    first, again, other = (
        fit_ricker(few, Model(seals="spatial"), draws=20, extend=False, seed=seed).draws["seals"]
        for seed in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_counting_in_thousands_changes_only_beta(simulated):
    stocks = simulated.stocks.iloc[:56]
    thousands = stocks.assign(
        spawners=stocks["spawners"] / 1000, recruits=stocks["recruits"] / 1000
    )
    fish, scaled = (
        fit_ricker(productivity.prepare_stocks(rows), draws=50, extend=False).summary()
        for rows in (stocks, thousands)
    )
    assert scaled["alpha"].to_list() == pytest.approx(fish["alpha"].to_list())
    assert scaled["beta"].to_list() == pytest.approx((1000 * fish["beta"]).to_list())


def test_short_chains_carry_on_until_they_converge(few):
    assert not fit_ricker(few, draws=60, extend=False).convergence.converged
    extended = fit_ricker(few, draws=60)
    assert extended.convergence.converged
    assert extended.draws["alpha"].shape[1] > 60


def test_the_verdict_names_the_parameter_and_a_remedy():
    draws = np.random.default_rng(0).standard_normal((4, 500, 2))
    assert diagnose({"rho": draws}, ["A", "B"]).converged
    draws[0, :, 1] += 1
    verdict = diagnose({"rho": draws}, ["A", "B"]).verdict
    assert "disagree about rho of B" in verdict
    assert "Raise draws" in verdict
    assert "only 120 effective" in Convergence(1.0, 120, "a", "b").verdict
    assert not diagnose({"stuck": np.ones((4, 100))}, []).converged


def test_the_diagnostics_are_those_of_the_draws_returned(few, monkeypatch):
    diagnosed = []

    def watched(draws, stocks):
        diagnosed.append({name: values.copy() for name, values in draws.items()})
        return diagnose(draws, stocks)

    monkeypatch.setattr("sealsalmon.productivity.fit.diagnose", watched)
    fit = fit_ricker(few, draws=60)
    assert len(diagnosed) > 1  # the chains were extended
    np.testing.assert_equal(diagnosed[-1], fit.draws)


def test_draws_export_to_arviz(few):
    import arviz_stats

    fit = fit_ricker(few, draws=200, extend=False)
    tree = fit.to_arviz()
    assert list(tree.posterior["stock"].values) == few.names
    assert float(arviz_stats.rhat(tree).to_dataset().to_dataarray().max()) == pytest.approx(
        fit.convergence.rhat
    )
    assert tree.log_likelihood["log_ratio"].shape == (8, 200, len(few.broods))


@pytest.mark.parametrize("distance_km", [0.0, 5000.0])
def test_spatial_priors_cope_with_extreme_distances(simulated, distance_km):
    stocks = simulated.stocks.iloc[:106]
    names = stocks["stock"].unique()
    distances = pd.DataFrame(distance_km * (1 - np.eye(len(names))), names, names)
    data = productivity.prepare_stocks(stocks, simulated.covariates, distances_km=distances)
    fit = fit_ricker(data, Model("spatial", "spatial", None), draws=250)
    assert fit.convergence.converged


def test_a_perfect_fit_does_not_break_the_sampler():
    stocks = pd.DataFrame(
        {"stock": "A", "brood_year": range(1990, 2000), "spawners": 100, "recruits": 200}
    )
    fit = fit_ricker(productivity.prepare_stocks(stocks), draws=50, extend=False)
    assert all(np.isfinite(values).all() for values in fit.draws.values())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fit: Model(seals="CAR"), "spatial"),
        (lambda fit: Model(alpha=None), "independent"),
        (lambda fit: Priors(variance_scale=0), "above 0"),
        (lambda fit: fit_ricker(fit.data.broods), "prepare_stocks"),
        (lambda fit: fit_ricker(fit.data, chains=1), "at least"),
        (lambda fit: fit_ricker(fit.data, draws=10**7), "Lower draws"),
        (lambda fit: fit.mean_effect("trend"), "no term"),
        (lambda fit: fit.stock_draws("q"), "seals"),
        (lambda fit: productivity.false_alarms(fit, [20]), "0.2 for 20%"),
        (lambda fit: productivity.false_alarms(fit, [0], model=Model(seals=None)), "no seals"),
        (lambda fit: productivity.sustainable_yield(fit, -1), "zero or more"),
        (lambda fit: productivity.rank_models(fit.data, []), "at least one"),
    ],
)
def test_mistakes_get_a_remedy(fit, call, message):
    with pytest.raises(InputError, match=message):
        call(fit)


def test_losses_keep_pace_with_seals_where_each_does_the_same_harm():
    world = productivity.simulate_stocks(seal_effect=-1, seal_spread=0)
    data = productivity.prepare_stocks(world.stocks, world.covariates)
    regions = productivity.losses_by_region(fit_ricker(data, Model(hatchery=None), draws=200))
    assert regions["stocks"].sum() == 20
    assert regions["loss"].to_numpy() == pytest.approx(regions["seal_density"] / 10, rel=0.3)
