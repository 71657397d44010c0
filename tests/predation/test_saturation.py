"""The functional response, from a fixed ration to Type I."""

import numpy as np
import pytest

from sealsalmon import InputError, predation
from sealsalmon.predation import scenarios

COHO = predation.study_assumptions("coho")
YEARS = predation.study_abundance("coho")
SATURATIONS = np.array([[0], [0.3], [1]])


@pytest.mark.parametrize("accounting", ["published", "exact", "shortcut"])
def test_every_saturation_gives_todays_mortality_and_catch(accounting):
    study = COHO.replace(accounting=accounting)
    today = predation.run_years(study, YEARS)
    cohorts = predation.run_years(study.replace(saturation=SATURATIONS), YEARS)
    np.testing.assert_allclose(cohorts.seal_mortality, [today.seal_mortality] * 3)
    np.testing.assert_allclose(cohorts.eaten, [today.eaten] * 3)


def test_type_one_mortality_follows_the_seals_and_ignores_the_smolts():
    today = predation.run_cohort(COHO, 40_000, 14e6).seal_mortality
    seals, smolts = np.array([0, 10_000, 80_000]), [[1e6], [50e6]]
    cohorts = predation.run_cohort(COHO.replace(saturation=0), seals, smolts, today=(40_000, 14e6))
    np.testing.assert_allclose(cohorts.seal_mortality, [today * seals / 40_000] * 2)


def test_between_the_ends_a_seals_catch_follows_the_disc_equation():
    # With so few seals, fish hardly dwindle, and doubling the smolts doubles every week's supply.
    half = COHO.replace(saturation=0.5)
    usual, doubled = predation.run_cohort(half, 1, [1e7, 2e7], today=(1, 1e7)).eaten
    assert doubled / usual == pytest.approx(2 / (0.5 + 0.5 * 2), rel=1e-4)


def test_half_the_seals_spare_fewer_chinook_under_type_one():
    chinook = predation.study_assumptions("chinook")
    survival = scenarios.fewer_seals(chinook, predation.study_abundance("chinook"))
    gains = survival.loc[50] / survival.loc[100] - 1
    assert (gains[0], gains[1]) == pytest.approx((0.90, 1.32), abs=0.005)
    assert gains.is_monotonic_increasing


def test_a_miscount_of_the_seals_is_part_of_today():
    fixed, linear = (
        predation.estimate_predation(COHO.replace(saturation=h), YEARS, 200, seed=1).mean
        for h in (1, 0)
    )
    assert linear.to_numpy() == pytest.approx(fixed.to_numpy())


@pytest.mark.parametrize("diet_scale", [0, 1, 100])
def test_no_more_are_eaten_than_die_at_the_extremes(diet_scale):
    scales = np.array([0, 1e-6, 1, 100])[:, None, None]
    extreme = COHO.replace(saturation=SATURATIONS, seal_scale=scales, diet_scale=diet_scale)
    cohorts = predation.run_years(extreme, YEARS)
    assert (cohorts.proportion_eaten >= 0).all()
    assert (cohorts.proportion_eaten + cohorts.survival <= 1 + 1e-9).all()
    with pytest.raises(InputError, match="from 0 to 1"):
        COHO.replace(saturation=1.5)


def test_the_explorer_agrees_with_direct_runs():
    grid = scenarios.fates(COHO, YEARS).set_index(["seals", "diet", "saturation", "cm"])
    changes = {"seal_scale": 0.5, "diet_scale": 1.25, "saturation": 0.5, "entry_length_cm": 12}
    direct = predation.run_years(COHO.replace(**changes), YEARS)
    shown = grid.loc[50, 125, 50, 12]
    assert (shown.alive[0], shown.eaten[0]) == (1000, 0)
    assert shown.eaten[-1] == round(1000 * direct.proportion_eaten.mean())
    assert shown.alive[-1] == round(1000 * direct.survival.mean())
