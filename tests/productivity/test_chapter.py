import re

import numpy as np
import pandas as pd
import pytest

from sealsalmon import productivity
from sealsalmon.productivity import examples
from sealsalmon.productivity.fit import Estimate
from sealsalmon.productivity.page import answer, wording
from support import assert_every_parameter_matters, execute

QUICK = {"models": 4, "draws": 20, "simulations": 10}


@pytest.fixture
def tables():
    return tuple(examples.templates().values())


def rerun(folder, stocks, covariates=None, **values):
    for name, table in (("stocks_file", stocks), ("covariates_file", covariates)):
        if table is not None:
            table.to_csv(folder / f"{name}.csv", index=False)
            values[name] = str(folder / f"{name}.csv")
    run = execute("productivity", **QUICK | values)
    assert not re.search(r"\b(nan|inf)\b", run.text)
    return run


def test_simulated_stocks_are_labelled_and_the_planted_effect_is_reported():
    run = execute("productivity", **QUICK | {"source": "simulated", "draws": 200})
    assert "no evidence about real salmon" in run.text
    assert run.headlines["seal_effect_low"] < -0.96 < run.headlines["seal_effect_high"] < 0
    assert run.headlines["dic_gain_from_seals"] > 10
    assert {"stock", "alpha", "beta", "seal_effect", "seal_effect_low", "seal_effect_high"} <= set(
        run.tables["stocks"]
    )
    assert run.details["convergence"]["Main model"]["verdict"].startswith("The fit converged")


def test_one_bare_stock_gets_a_ricker_fit_and_no_claim_about_seals(tmp_path, tables):
    one = tables[0].query("stock == 'Aster River'")[["stock", "brood_year", "spawners", "recruits"]]
    run = rerun(tmp_path, one, models=144, exercises=True)
    assert len(run.tables["models"]) == 3
    assert run.tables["stocks"]["seal_effect"].isna().all()
    assert "seal_effect" not in run.headlines
    assert "cannot say what seals did" in run.text


def test_bare_stocks_under_short_names_recover_a_planted_ricker_curve(tmp_path):
    rng = np.random.default_rng(1)
    alpha, beta = np.array([1.2, 1.7, 2.2]), np.array([1e-3, 2e-5, 1e-6])
    stock, year = np.divmod(np.arange(120), 40)
    spawners = rng.uniform(0.1, 2, 120) / beta[stock]
    log_ratio = alpha[stock] - beta[stock] * spawners + rng.normal(0, 0.1, 120)
    table = pd.DataFrame({"year": 1950 + year, "S": spawners, "R": spawners * np.exp(log_ratio)})
    run = rerun(tmp_path, table.assign(stock=np.array(list("ABC"))[stock]), lag_years=2)
    assert run.tables["stocks"]["alpha"].to_numpy() == pytest.approx(alpha, abs=0.12)
    assert run.tables["stocks"]["beta"].to_numpy() == pytest.approx(beta, rel=0.1)
    assert "With these data, setting lag_years changes nothing." in run.warnings


@pytest.mark.parametrize(
    ("sign", "beside_trend", "outlasts"),
    [(-1, -1.0, True), (-1, -0.1, False), (-1, 1.0, False), (1, 1.0, True), (1, 0.1, False)],
)
def test_the_answer_says_whether_the_link_outlasts_a_trend(sign, beside_trend, outlasts):
    effects = (Estimate(mean, mean - 0.5, mean + 0.5, 0.5) for mean in (sign, beside_trend))
    text, summary = answer.on_seals("3 stocks", *effects, "", False)
    assert ("still clear" in text) == ("even allowing" in summary) == outlasts


@pytest.mark.parametrize(
    ("high", "best", "qualified"),
    [(-0.5, "none", True), (-0.5, "exchangeable", False), (0.5, "none", False)],
)
def test_a_clear_effect_is_qualified_if_the_best_model_has_no_seals(high, best, qualified):
    ranking = pd.DataFrame({"seals": [best, "independent"]})
    said = answer.against_ranking(Estimate(-1, -2, high, 0.9), ranking)
    assert ("leaves seals out" in said) == qualified


def test_zeros_are_listed_and_names_stay_text(tmp_path, tables):
    stocks, covariates = tables
    stocks["stock"] = stocks["stock"].replace("Eyebright River", "<b>*Big*</b> $1 `x`")
    stocks.loc[[2, 3], "recruits"] = 0
    run = rerun(tmp_path, stocks, covariates)
    assert (
        run.tables["left_out"]["brood_year"].to_list() == stocks.loc[[2, 3], "brood_year"].to_list()
    )
    assert any("left out 2 broods" in warning for warning in run.warnings)
    assert "&#60;b&#62;" in run.text
    prose = set(run.text.split("\n\n")) - set(run.warnings)  # warnings are escaped when shown
    assert not any("<b>" in paragraph for paragraph in prose)


def test_the_answer_follows_the_sign_of_the_effect(tmp_path):
    world = productivity.simulate_stocks(seal_effect=1.5, seal_spread=0, stocks=6)
    run = rerun(tmp_path, world.stocks, world.covariates.drop(columns="hatchery_releases"))
    assert "clearly higher when seals were denser" in run.text
    assert "If seals are the cause, they account for a fall" not in run.text


def test_an_unclear_effect_is_given_as_a_range_only(tmp_path, tables):
    stocks, covariates = tables
    run = rerun(tmp_path, stocks[:7], covariates.drop(columns="hatchery_releases"))
    assert "could go with anything from" in run.text
    assert "If seals are the cause" not in run.text


def test_stocks_with_no_yield_at_all_run_cleanly(tmp_path, tables):
    stocks, covariates = tables
    run = rerun(tmp_path, stocks.assign(recruits=np.ceil(stocks["recruits"] / 500)), covariates)
    assert "No harvest is sustainable in 6 stocks" in run.text


def test_a_stock_without_crowding_is_pointed_out(tmp_path):
    spawners = np.random.default_rng(0).uniform(100, 2000, 12)
    stock = pd.DataFrame({"stock": "A", "year": range(2000, 2012), "spawners": spawners})
    run = rerun(tmp_path, stock.assign(recruits=spawners * np.exp(2 + spawners / 1000)))
    assert any("no cost of crowding" in warning for warning in run.warnings)


def test_seals_that_change_only_among_broods_left_out_are_not_used(tables):
    stocks, covariates = tables
    early = covariates["year"] < 1990
    covariates["seal_density"] = np.where(early, 1.0, 2.0)
    covariates["hatchery_releases"] = covariates["hatchery_releases"].mask(early)
    data = productivity.prepare_stocks(stocks, covariates)
    assert data.has("hatchery")
    assert not data.has("seals")


def test_changes_are_worded_by_their_sign():
    assert wording.change_within(-0.5, -0.7, -0.2) == "a fall of 50% (95% interval 20% to 70%)"
    assert wording.change_within(-0.1, -0.4, 0.3).endswith("a fall of 40% to a rise of 30%)")
    assert wording.change(-0.99999) == "a fall of over 99.9%"
    assert wording.change(19) == "a 20-fold rise"


def test_every_parameter_matters(tmp_path, tables):
    stocks, covariates = tables
    three = stocks[stocks["stock"].isin(stocks["stock"].unique()[:3])]
    seals_only = covariates.drop(columns="hatchery_releases")
    assert_every_parameter_matters(
        "productivity",
        tmp_path,
        quick=QUICK | {"stocks_file": three},
        changes={
            "stocks_file": stocks,
            "covariates_file": seals_only,
            "lag_years": 2,
            "first_brood_year": 1980,
            "last_brood_year": 2000,
            "alpha_prior": "exchangeable",
            "seal_prior": "independent",
            "hatchery_prior": "none",
            "errors": "common",
            "models": 48,
            "recruits_at": "adult",
            "draws": 25,
            "simulations": 12,
            "seed": 1,
        },
        given={
            **{
                name: {"covariates_file": seals_only}
                for name in ("lag_years", "seal_prior", "simulations")
            },
            "hatchery_prior": {"covariates_file": covariates.drop(columns="seal_density")},
        },
    )
