"""The weekly model against closed forms, a plain loop, conservation and the direction of effects."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from sealsalmon import InputError, predation
from sealsalmon.predation.mortality import MORTALITY_CEILING, weekly_predation

COHO = predation.study_assumptions("coho")
YEARS = predation.study_abundance("coho")
ACCOUNTINGS = ("published", "exact", "shortcut")


def test_a_plain_loop_gives_the_same_year():
    monthly = [0.048, 0.005, 0.026, 0.038, 0.009, 0.001, 0.006, 0, 0, 0, 0, 0]
    raw = [monthly[int(week / 4.35)] if week >= 3 else 0 for week in range(52)] + [0]
    alive, eaten, mortality = 0.7 * 5.5e6 + 7.4e6, 0, 0
    for week in range(3, 52):
        length = 10 + 3 * (week - 3) / 4.35
        catch = sum(raw[week - 2 : week + 2]) / 4 * 39_631 * 2 * 7 / (9.61 * length**3.07 / 1e6)
        other = 0.47 * 75 / length / 52
        total = other + catch / alive
        seal = catch / alive * total / (1 - math.exp(-total))
        alive, eaten, mortality = alive * math.exp(-seal - other), eaten + catch, mortality + seal

    cohort = predation.run_years(COHO, YEARS.query("year == 2016"))
    assert cohort.eaten == pytest.approx(eaten)
    assert cohort.seal_mortality == pytest.approx(mortality)
    assert cohort.survival * cohort.smolts == pytest.approx(alive)


def test_a_ten_centimetre_smolt_weighs_eleven_grams():
    assert COHO.mass_kg(10) == pytest.approx(0.0113, abs=5e-5)


def test_without_seals_or_growth_survival_is_exponential():
    cohort = predation.run_cohort(COHO.replace(growth_cm_per_month=0), 0, 1e7)
    assert cohort.survival == pytest.approx(math.exp(-0.47 * 7.5 * 49 / 52))
    assert cohort.eaten == 0


def test_with_seals_alone_exact_accounting_subtracts_the_fish_eaten():
    alone = COHO.replace(reference_mortality=0, accounting="exact")
    cohort = predation.run_years(alone, YEARS)
    assert cohort.seal_mortality == pytest.approx(-np.log(1 - cohort.proportion_eaten))


def test_a_steady_diet_of_fish_that_never_grow_has_a_closed_form():
    steady = COHO.replace(diet=np.full(12, 0.01), growth_cm_per_month=0, entry_week=0)
    # The moving average loses half a week at the start, a quarter in the next, a quarter at the end.
    expected = 100 * 2 * 7 * 0.01 * (52 - 1) / steady.mass_kg(10)
    assert predation.run_cohort(steady, 100, 1e9).eaten == pytest.approx(expected)


@pytest.mark.parametrize("other", [0, 0.05, 2])
@pytest.mark.parametrize("wanted", [1e-6, 0.1, 0.6, 0.8])
def test_exact_accounting_solves_the_baranov_equation(wanted, other):
    root = brentq(
        lambda f: f / (f + other) * -math.expm1(-f - other) - wanted, 1e-12, 10, xtol=1e-15
    )
    seal, taken = weekly_predation(np.array(wanted), other, MORTALITY_CEILING, "exact")
    assert (seal, taken) == pytest.approx((root, wanted))


def test_equation_five_lies_between_the_shortcut_and_the_exact_rate():
    published, exact, shortcut = (
        predation.run_years(COHO.replace(accounting=way), YEARS).seal_mortality
        for way in ACCOUNTINGS
    )
    assert np.all((published < exact) & (exact < 1.02 * published))
    assert np.all((0.84 * published < shortcut) & (shortcut < 0.92 * published))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    seals=st.floats(0, 1e7),
    smolts=st.floats(1, 1e9),
    diet=st.lists(st.floats(0, 1), min_size=12, max_size=12),
    length=st.floats(2, 40),
    growth=st.floats(0, 10),
    reference=st.floats(0, 3),
    exponent=st.floats(0, 2),
    accounting=st.sampled_from(ACCOUNTINGS),
)
def test_fish_are_conserved_whatever_the_inputs(
    seals, smolts, diet, length, growth, reference, exponent, accounting
):
    assumptions = COHO.replace(
        diet=diet,
        entry_length_cm=length,
        growth_cm_per_month=growth,
        reference_mortality=reference,
        size_exponent=exponent,
        accounting=accounting,
    )
    with np.errstate(divide="raise", invalid="raise", over="raise"):
        cohort = predation.run_cohort(assumptions, seals, smolts, weekly=True)
    week = cohort.weekly
    dead = -np.diff(week["alive"], append=cohort.survival * smolts)
    slack = 1e-9 * smolts
    assert all(np.isfinite(values).all() and values.min() >= 0 for values in week.values())
    assert np.all(week["eaten"] <= dead + slack)
    assert week["eaten"].sum() == pytest.approx(cohort.eaten)
    assert cohort.proportion_eaten + cohort.survival <= 1 + 1e-9
    assert cohort.seal_mortality <= MORTALITY_CEILING + 1e-9
    if accounting == "exact":
        total = np.maximum(week["seal_mortality"] + week["other_mortality"], 1e-300)
        otherwise_dead = (dead * week["other_mortality"] / total).sum()
        left = cohort.survival * smolts
        assert cohort.eaten + otherwise_dead + left == pytest.approx(smolts)


@pytest.mark.parametrize(
    ("name", "sign"),
    [
        ("seal_scale", 1),
        ("diet_scale", 1),
        ("ration_kg", 1),
        ("entry_length_cm", -1),
        ("growth_cm_per_month", -1),
        ("freshwater_survival", -1),
        ("wild_scale", -1),
    ],
)
def test_each_input_moves_the_share_eaten_the_right_way(name, sign):
    values = getattr(COHO, name) * np.array([[0.9], [1], [1.1]])
    eaten = predation.run_years(COHO.replace(**{name: values}), YEARS).proportion_eaten
    assert np.all(np.sign(np.diff(eaten, axis=0)) == sign)


def test_other_mortality_raises_the_seals_rate_but_not_their_catch():
    cohort = predation.run_years(COHO.replace(reference_mortality=[[0.3], [0.5]]), YEARS)
    assert cohort.eaten[0] == pytest.approx(cohort.eaten[1])
    assert np.all(cohort.seal_mortality[0] < cohort.seal_mortality[1])


@pytest.mark.parametrize("accounting", ACCOUNTINGS)
def test_more_seals_never_help_the_fish_even_as_they_run_out(accounting):
    seals = np.linspace(0, 400_000, 801)
    cohort = predation.run_cohort(COHO.replace(accounting=accounting), seals, 1e7)
    assert np.diff(cohort.survival).max() < 1e-12
    # Once the fish have run out, the remnant that the ceiling spares can go either way.
    assert np.diff(cohort.proportion_eaten).min() > -math.exp(-MORTALITY_CEILING)
    assert cohort.exhausted[-1] and not cohort.exhausted[:60].any()


def test_arrays_broadcast_to_the_results_of_single_runs():
    diets = np.stack([COHO.diet, predation.study_assumptions("coho", "2015-19").diet])
    grid = COHO.replace(diet=diets[:, None, None], entry_length_cm=[[9], [11], [13]])
    cohort = predation.run_cohort(grid, [1e4, 2e4, 3e4, 4e4], 1e7)
    single = predation.run_cohort(COHO.replace(diet=diets[1], entry_length_cm=11), 3e4, 1e7)
    assert cohort.survival.shape == (2, 3, 4)
    assert cohort.survival[1, 1, 2] == pytest.approx(single.survival)


def test_a_share_cannot_pass_the_whole_diet():
    everything = predation.run_cohort(COHO.replace(diet=np.ones(12), diet_scale=4), 1, 1e9)
    more = predation.run_cohort(COHO.replace(diet=np.ones(12), diet_scale=9), 1, 1e9)
    assert more.eaten == everything.eaten


def test_a_blank_is_the_same_as_an_absent_row():
    blank_year = YEARS.astype(float).assign(wild=lambda t: t["wild"].mask(t["year"] == 2010))
    without = predation.run_years(COHO, YEARS.query("year != 2010")[::-1])
    assert predation.run_years(COHO, blank_year).eaten == pytest.approx(without.eaten)

    blank_month = pd.DataFrame({"month": [7, 6], "proportion": [np.nan, 0.02]})
    assert COHO.replace(diet=blank_month).diet.tolist() == [0] * 5 + [0.02] + [0] * 6


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: COHO.replace(entry_lenght_cm=9), "Did you mean 'entry_length_cm"),
        (lambda: COHO.replace(entry_length_cm=[10, 0]), "entry_length_cm holds 0"),
        (lambda: COHO.replace(ration_kg=np.nan), "ration_kg holds nan"),
        (lambda: COHO.replace(seal_scale="half"), "seal_scale is 'half'"),
        (lambda: COHO.replace(freshwater_survival=70), "from 0 to 1"),
        (lambda: COHO.replace(diet=[0.1, 0.2]), "twelve shares"),
        (lambda: COHO.replace(entry_week=2.5), "whole number"),
        (lambda: COHO.replace(accounting="baranov"), "published, exact, shortcut"),
        (lambda: predation.study_assumptions("sockeye"), "coho, chinook"),
        (lambda: predation.study_diet("coho", "2020"), "2012-14, 2015-19"),
        (lambda: predation.run_cohort(COHO, -1, 1e6), "seals holds -1"),
        (lambda: predation.run_cohort(COHO, 1, 0), "smolts holds 0"),
        (lambda: predation.run_years(COHO.replace(seal_scale=[1, 2]), YEARS), "broadcast"),
        (lambda: predation.run_years(COHO, YEARS.assign(wild=7.4)), "millions"),
        (lambda: predation.run_years(COHO, YEARS.assign(wild=0, hatchery=0)), "no fish"),
        (lambda: predation.run_years(COHO, YEARS.assign(seals=np.nan)), "seals"),
    ],
)
def test_bad_input_is_refused_by_name(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
