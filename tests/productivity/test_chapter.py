import re
from unittest import mock

import numpy as np
import pandas as pd
import pytest

from productivity.fishery import brood_table, textbook
from sealsalmon import productivity, theme
from sealsalmon.productivity import examples
from sealsalmon.productivity.page import wording
from support import assert_every_parameter_matters, execute

QUICK = {"models": 4, "draws": 150, "simulations": 10}


@pytest.fixture
def tables():
    return tuple(examples.templates().values())


@pytest.fixture
def three(tables):
    stocks, covariates = tables
    chosen = stocks[stocks["stock"].isin(stocks["stock"].unique()[:3])].copy()
    return chosen, covariates.drop(columns="hatchery_releases")


def rerun(folder, stocks, yearly=None, brief=True, **values):
    for name, table in (("stocks_file", stocks), ("covariates_file", yearly)):
        if table is not None:
            table.to_csv(folder / f"{name}.csv", index=False)
            values[name] = str(folder / f"{name}.csv")
    with mock.patch.object(theme, "specification", return_value={}):
        run = execute("productivity", brief=brief, **QUICK | values)
    assert not re.search(r"\b(nan|inf)\b", run.text)
    return run


@pytest.mark.slow
def test_simulated_stocks_are_labelled_and_the_planted_effect_is_reported():
    settings = QUICK | {"source": "simulated", "draws": 300}
    run, brief = (execute("productivity", brief=brief, **settings) for brief in (False, True))
    assert re.search("The study found, as printed.*no\\sevidence about real salmon", run.text, re.S)
    assert run.headlines["seal_effect_low"] < -0.96 < run.headlines["seal_effect_high"] < 0
    assert run.headlines["dic_gain_from_seals"] > 10
    assert "the loss grows with the seals" in run.text
    assert run.details["convergence"]["Main model"]["verdict"].startswith("The fit converged")
    assert (brief.headlines, brief.warnings) == (run.headlines, run.warnings)
    for name in ("stocks", "yields", "yield_changes"):
        pd.testing.assert_frame_equal(brief.tables[name], run.tables[name])


def test_one_bare_stock_gets_reference_points_and_no_word_of_seals(tmp_path):
    run = rerun(tmp_path, brood_table(broods=40).drop(columns="stock"), models=144)
    assert len(run.tables["models"]) == 3
    assert run.tables["stocks"]["seal_effect"].isna().all()
    assert "seal_effect" not in run.headlines
    assert "seal" not in run.text.lower()
    assert not run.warnings
    assert "taken as adults" in run.text and "correction is not in" in run.text
    for name, truth in textbook(1.6, 5e-5).items():
        assert run.headlines[f"{name}_low"] < truth < run.headlines[f"{name}_high"]


@pytest.mark.slow
def test_the_whole_chapter_runs_on_a_bare_stock(tmp_path):
    assert rerun(tmp_path, brood_table(), brief=False, exercises=True).answered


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


def test_an_ocean_index_is_reported_under_its_own_name(tmp_path):
    table, pdo = brood_table(), np.random.default_rng(5).normal(size=25)
    table["recruits"] = (table["recruits"] * np.exp(0.4 * pdo)).round()
    run = rerun(tmp_path, table, pd.DataFrame({"year": table["brood_year"] + 1, "pdo": pdo}))
    assert run.headlines["pdo_effect_low"] < 0.4 < run.headlines["pdo_effect_high"]
    assert "One more unit of pdo" in run.text
    assert "seal" not in run.text.lower()


def test_a_further_covariate_is_fitted_beside_seals(tmp_path, three):
    stocks, yearly = three
    yearly = yearly.assign(pdo=np.sin(yearly["year"]))
    run = rerun(tmp_path, stocks.query("stock == 'Aster River'"), yearly, covariates="pdo")
    assert {"seal_effect", "pdo_effect"} <= set(run.headlines)
    assert run.tables["models"]["model"].str.endswith("pdo").all()


@pytest.mark.parametrize(
    ("table", "settings", "reason"),
    [
        (brood_table()[:7], {}, "too few"),
        (brood_table().eval("recruits = spawners ** 1.1"), {}, "no cost of crowding"),
        (brood_table(rho=0.9), {"draws": 20}, "has not converged"),
    ],
)
def test_a_fit_that_failed_or_cannot_tell_gives_no_headline(tmp_path, table, settings, reason):
    with mock.patch("sealsalmon.productivity.fit._GROWTH", (1,) if settings else (1, 2, 4, 8)):
        run = rerun(tmp_path, table, **settings)
    assert (run.answered, run.headlines) == (False, {})
    assert reason in run.text
    assert run.tables["yields"][["umsy", "msy", "smsy", "sgen"]].isna().all(axis=None)


def test_zeros_are_listed_names_stay_text_and_the_answer_follows_the_sign(tmp_path):
    world = productivity.simulate_stocks(seal_effect=1.5, seal_spread=0, stocks=4)
    stocks = world.stocks.replace("Aster River", "<b>*Big*</b> $1 `x`")
    stocks["recruits"] = np.ceil(stocks["recruits"] / 4)
    stocks.loc[8:22, "recruits"] = 0
    run = rerun(tmp_path, stocks, world.covariates.drop(columns="hatchery_releases"))
    assert (
        run.tables["left_out"]["brood_year"].to_list() == stocks.loc[8:22, "brood_year"].to_list()
    )
    assert any("left out 15 broods" in warning for warning in run.warnings)
    assert "&#60;b&#62;" in run.text
    prose = set(run.text.split("\n\n")) - set(run.warnings)  # warnings are escaped when shown
    assert not any("<b>" in paragraph for paragraph in prose)
    assert re.search(r"go with\sa (rise|[\d.]+-fold rise)", run.text)
    assert "account for a fall" not in run.text


def test_an_unclear_effect_is_given_as_a_range_only(tmp_path, three):
    run = rerun(tmp_path, three[0][:7], three[1], draws=500)
    assert "no clear link" in run.text
    assert "If seals are the cause" not in run.text
    assert "msy_change" not in run.headlines


def test_a_stock_with_no_yield_at_all_runs_cleanly(tmp_path):
    table = brood_table()
    run = rerun(tmp_path, table.assign(recruits=table["recruits"] // 10))
    assert "no harvest is sustainable" in run.text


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


@pytest.mark.slow
def test_every_parameter_matters(tmp_path, tables, three):
    stocks, seals_only = three
    with_seals = {"covariates_file": seals_only}
    assert_every_parameter_matters(
        "productivity",
        tmp_path,
        brief=True,
        quick=QUICK | {"stocks_file": stocks.assign(flow=np.sin(stocks["brood_year"]))},
        changes={
            "stocks_file": stocks[:40],
            "covariates_file": seals_only,
            "covariates": ["flow"],
            "lag_years": 2,
            "first_brood_year": 1980,
            "last_brood_year": 2000,
            "alpha_prior": "exchangeable",
            "seal_prior": "independent",
            "hatchery_prior": "none",
            "errors": "common",
            "models": 48,
            "recruits_at": "age_2",
            "lognormal_correction": True,
            "draws": 160,
            "simulations": 12,
            "seed": 1,
        },
        given={
            **dict.fromkeys(("lag_years", "seal_prior", "simulations"), with_seals),
            "hatchery_prior": {"covariates_file": tables[1].drop(columns="seal_density")},
        },
    )
