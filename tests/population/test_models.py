from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize

from sealsalmon import InputError, population, printed
from sealsalmon.population import dynamics

LIFE = population.read_life_table()
MODEL = population.AgeModel(LIFE, capacity=50_000, theta=2.5)


def test_growth_at_low_density_is_the_leslie_matrix_eigenvalue():
    table = printed.table("population/life_table")
    ageing = np.diag(table["female_survival"][:-1], k=-1)
    ageing[-1, -1] = table["female_survival"].iloc[-1]
    leslie = ageing.copy()
    leslie[0] = 0.5 * table["fecundity"].to_numpy() @ ageing
    eigenvalue = np.abs(np.linalg.eigvals(leslie)).max()

    seals = replace(MODEL, capacity=1e12).project(100, 1900, 1930, lowest_harvest_rate=0).abundance
    assert seals[1:] / seals[:-1] == pytest.approx(eigenvalue, rel=1e-9)
    assert np.exp(LIFE.growth_rate) == pytest.approx(eigenvalue, rel=1e-9)


@pytest.mark.parametrize("accounting", ["published", "exact"])
def test_animals_are_conserved(accounting):
    rng = np.random.default_rng(1)
    history = MODEL.project(
        20_000,
        1900,
        1929,
        removals=rng.uniform(100, 2_000, 30),
        deviates=rng.normal(0, 0.2, 30),
        non_pup_vulnerability=0.6,
        accounting=accounting,
    )
    before = history.seals[:-1]
    exposure = np.where(LIFE.ages == 0, 1, 0.6) * history.harvest_rate[:-1, None, None]
    died = (before * (1 - exposure) * (1 - LIFE.survival)).sum(axis=(1, 2))
    accounted = history.abundance[1:] + history.killed[:-1] + died
    assert accounted == pytest.approx(before.sum(axis=(1, 2)))
    assert not history.seals[:, 1, 16:].any()


def test_exact_accounting_kills_the_quota_and_published_accounting_more():
    exact = MODEL.project(20_000, 1900, 1910, removals=900, accounting="exact")
    published = MODEL.project(20_000, 1900, 1910, removals=900)
    assert exact.killed == pytest.approx(900)
    assert published.killed == pytest.approx(900 * (1 + published.pups / published.abundance))


@pytest.mark.parametrize("at_capacity", [0, 0.3, 1 / LIFE.lifetime_daughters])
def test_no_hunting_holds_the_population_at_its_equilibrium(at_capacity):
    model = replace(MODEL, birth_rate_at_capacity=at_capacity)
    seals = model.project(model.equilibrium, 1900, 2000, lowest_harvest_rate=0).abundance
    assert seals == pytest.approx(float(model.equilibrium))


def test_equation_8_at_the_replacement_rate_settles_at_capacity():
    model = replace(MODEL, birth_rate_at_capacity=1 / LIFE.lifetime_daughters)
    assert model.equilibrium == pytest.approx(model.capacity)


def test_the_studys_2018_population_is_at_its_models_equilibrium():
    text = printed.constants("population/constants")
    for name, key in (("base", "abundance_2018"), ("alternative", "alternative_abundance_2018")):
        model = population.printed_model(name)
        assert population.replay(model, 2200).abundance[-1] == pytest.approx(text[key], rel=0.01)
        assert model.equilibrium == pytest.approx(text[key], rel=0.01)


def test_stationary_ages_follow_equations_1_and_2():
    females = dynamics.stable_start(1.0, LIFE)[0, 1:]
    expected = np.r_[0.9 ** np.arange(24) * 0.1, 0.9**24]
    assert females / females.sum() == pytest.approx(expected)


def test_a_quota_above_the_population_leaves_no_negative_seals():
    history = MODEL.project(1_000, 1900, 2100, removals=1e6)
    assert (history.seals >= 0).all()
    assert history.harvest_rate == pytest.approx(0.9)
    assert (population.LogisticModel(5e3, 2, 0.1).project(1e3, 1900, 2000, removals=1e6) > 0).all()


def test_a_population_above_capacity_has_no_pups():
    assert MODEL.project(500_000, 1900, 1905).pups == pytest.approx(0)


def test_runs_broadcast_as_if_each_ran_alone():
    drawn = population.printed_model("base", runs=3, seed=1)
    alone = replace(drawn, capacity=drawn.capacity[2], theta=drawn.theta[2])
    assert population.replay(drawn).seals[2] == pytest.approx(population.replay(alone).seals)


def test_draws_have_the_printed_spread():
    drawn = population.printed_model("logistic", runs=20_000, seed=1)
    assert drawn.capacity.std() == pytest.approx(9_550, rel=0.03)
    assert drawn.growth_rate.mean() == pytest.approx(0.087, rel=0.01)


def test_the_sustainable_yield_is_the_largest_yearly_growth():
    model = population.LogisticModel(1e5, 2.79, 0.087)
    seals = np.linspace(1, 1e5, 10_000)
    assert model.msy == pytest.approx((model.step(seals) - seals).max())


@pytest.mark.parametrize("share", [0, 0.25, 0.75, 0.99])
def test_sterilized_growth_solves_equation_c12(share):
    output = LIFE.survivorship[0] * LIFE.maturity * LIFE.mass_kg[0]
    output /= output @ np.exp(-0.087 * LIFE.ages)
    root = optimize.brentq(lambda r: (1 - share) * output @ np.exp(-r * LIFE.ages) - 1, -1, 1)
    assert population.sterilized_growth_rate(share, LIFE, 0.087) == pytest.approx(root)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: population.AgeModel(LIFE, -1, 2), "capacity must be above zero"),
        (lambda: population.LogisticModel(10, 0, 0.1), "theta must be above zero"),
        (lambda: MODEL.project(0, 1900, 1910), "start must be above zero"),
        (lambda: MODEL.project(10, 1910, 1900), "must not come before"),
        (lambda: MODEL.project(10, 1900, 1910, removals=[1, 2]), "2 values for 11 years"),
        (lambda: MODEL.project(10, 1900, 1910, accounting="Exact"), "published, exact"),
        (lambda: population.sterilized_growth_rate(50, LIFE, 0.1), "not a percentage"),
        (lambda: population.printed_model("best"), "Choose one of base"),
        (lambda: population.Assumptions(structure="ages"), "age, logistic"),
        (lambda: population.Assumptions(deviate_sd=-1), "from 0 to 1"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake()


@pytest.mark.parametrize(
    ("age", "column", "value", "message"),
    [
        (4, "age", 40, "age 4 is missing"),
        (4, "male_survival", np.nan, "blank at an age that males reach"),
        (9, "fecundity", np.nan, "blank at an age that females reach"),
        (4, "female_survival", 0, "no seal would reach the next age"),
        (25, "female_survival", 1, "never die"),
        (0, "fecundity", 0.5, "pups cannot breed"),
    ],
)
def test_an_impossible_life_table_is_refused(age, column, value, message):
    table = printed.table("population/life_table")
    table.loc[age, column] = value
    with pytest.raises(InputError, match=message):
        population.read_life_table(table)


def test_a_life_table_of_two_ages_has_the_growth_that_algebra_gives():
    table = printed.table("population/life_table").iloc[:2, :4].assign(fecundity=[0, 0.6])
    life = population.read_life_table(table)
    assert np.exp(life.growth_rate) == pytest.approx(0.9 + 0.73 * 0.3)
