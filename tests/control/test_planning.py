from dataclasses import replace

import numpy as np
import pytest

from sealsalmon import InputError, control, population
from sealsalmon.control import Policy, least_effort, project, recovery_years
from sealsalmon.control.planning import treatments_by_ceiling


@pytest.fixture(scope="module")
def futures():
    return control.draw_futures(runs=100, years=80)


@pytest.mark.parametrize("method", ["kills", "sterilizations"])
def test_the_least_effort_is_enough_and_a_little_less_is_not(futures, method):
    amount = least_effort(Policy(), futures, vary=method, deadline=18, probability=0.8).amount

    def chance(effort):
        return (project(Policy(**{method: effort}), futures).years_to_target <= 18).mean()

    assert chance(0.99 * amount) < 0.8 <= chance(amount)


def test_without_growth_the_least_quota_is_the_gap_over_the_years():
    drawn = control.draw_futures("logistic", runs=5, years=10)
    still = population.LogisticModel(10**9, 1.0, 0.0)
    static = replace(drawn, model=still, deviates=0 * drawn.deviates)
    effort = least_effort(Policy(), static, deadline=11)
    np.testing.assert_allclose(effort.by_run, (drawn.abundance - 50_000) / 10, rtol=0.003)


def test_a_target_already_met_needs_nothing_and_an_impossible_one_has_no_answer(futures):
    assert least_effort(Policy(target=10**6), futures).amount == 0
    assert least_effort(Policy(), futures, vary="sterilizations", deadline=4).amount == np.inf
    assert least_effort(Policy(), futures, deadline=1).amount == np.inf


def test_a_ceiling_costs_more_when_the_untreated_are_taken_to_be_of_all_ages(futures):
    needed = treatments_by_ceiling(Policy(), futures, [1, 0.9, 0.3], deadline=15, probability=0.5)
    free, most, few = needed[["published", "exact"]].to_numpy()
    assert (most >= free).all()
    assert most[0] / free[0] > most[1] / free[1]
    assert np.isinf(few).all()


def test_a_deadline_beyond_the_futures_is_refused(futures):
    with pytest.raises(InputError, match="from 1 to 81"):
        least_effort(Policy(), futures, deadline=90)


def test_recovery_of_a_logistic_population_follows_its_closed_form():
    drawn = control.draw_futures("logistic", runs=1, years=200)
    model = population.LogisticModel(1_000.0, 1.0, 0.05)
    calm = replace(drawn, model=model, start=np.array([1_000.0]), deviates=0 * drawn.deviates)
    halved = project(Policy(500, target=0, action_years=1), calm)
    assert recovery_years(halved)[0] == pytest.approx(np.log(9) / 0.05, abs=1)


def test_contraception_outlasts_a_cull_and_endless_action_never_recovers(futures):
    cull, treatment = (
        recovery_years(project(Policy(*effort, after_target="stop"), futures))
        for effort in [(10_000, 0), (0, 7_500)]
    )
    assert (treatment > cull).all()
    assert np.isinf(recovery_years(project(Policy(10_000), futures))).all()
    assert not recovery_years(project(Policy(), futures)).any()


def test_potential_biological_removal_uses_the_twentieth_percentile():
    draws = np.linspace(50_000, 150_000, 101)
    assert control.potential_biological_removal(draws, 0.1, 0.5) == pytest.approx(70_000 * 0.025)
    with pytest.raises(InputError, match="recovery_factor"):
        control.potential_biological_removal(draws, recovery_factor=50)
