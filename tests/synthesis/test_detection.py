"""The monitoring test, against textbook power, its nominal rate and simulation."""

import numpy as np
import pandas as pd
import pytest
from scipy import linalg, stats

from sealsalmon import InputError, printed
from sealsalmon.synthesis import detection_power, observed_monitoring, simulate_alarms
from sealsalmon.synthesis.study.noise import summarise_public

RAMP = np.linspace(0.1, 0.6, 8)
SIMULATIONS = 40_000


def near(probability):
    error = np.sqrt(probability * (1 - probability) / SIMULATIONS)
    return pytest.approx(probability, abs=4 * error)


@pytest.mark.parametrize("expected", [RAMP, np.zeros(8), [0.3]])
@pytest.mark.parametrize(
    "changes",
    [{}, {"autocorrelation": 0.9, "baseline_years": 3}, {"significance": 0.2, "control_sd": 2}],
)
def test_with_no_true_effect_false_alarms_come_at_the_nominal_rate(expected, changes):
    noise = observed_monitoring("coho", **changes)
    for rate in simulate_alarms(expected, noise, true_share=0, simulations=SIMULATIONS):
        assert rate == near(noise.significance)


def test_the_power_against_nothing_is_the_nominal_rate():
    power = detection_power(np.zeros(5), observed_monitoring("coho")).set_index("years")
    assert power.to_numpy() == pytest.approx(0.05)


@pytest.mark.parametrize("species", ["coho", "chinook"])
@pytest.mark.parametrize("sign", [1, -0.2])
def test_simulated_records_have_the_calculated_power(species, sign):
    noise = observed_monitoring(species)
    power = detection_power(sign * RAMP, noise).iloc[-1]
    for design, rate in simulate_alarms(sign * RAMP, noise, simulations=SIMULATIONS).items():
        assert rate == near(power[design])


def test_a_step_in_independent_years_is_the_two_sample_t_test():
    # Cohen's tables: 50 a group and half a standard deviation give 80% power, one-sided at 5%.
    noise = observed_monitoring("coho", survival_sd=1, autocorrelation=0, baseline_years=50)
    power = detection_power([0.5] * 50, noise)["without_control"].iloc[-1]
    assert power == pytest.approx(0.80, abs=0.005)


def test_power_agrees_with_generalised_least_squares_in_matrices():
    noise = observed_monitoring("coho", autocorrelation=0.6)
    design = np.column_stack([np.ones(28), np.r_[np.zeros(20), RAMP]])
    covariance = noise.survival_sd**2 * linalg.toeplitz(0.6 ** np.arange(28))
    error = np.sqrt(linalg.inv(design.T @ linalg.solve(covariance, design))[1, 1])
    expected = stats.nct.sf(stats.t.isf(0.05, 26), 26, 1 / error)
    assert detection_power(RAMP, noise)["without_control"].iloc[-1] == pytest.approx(expected)


@pytest.mark.parametrize(("correlation", "sign"), [(0.3, -1), (0.5, 0), (0.7, 1)])
def test_an_equally_noisy_control_helps_above_a_correlation_of_a_half(correlation, sign):
    noise = observed_monitoring("coho", control_sd=0.44, control_correlation=correlation)
    last = detection_power(RAMP, noise).iloc[-1]
    assert np.sign(round(last["with_control"] - last["without_control"], 9)) == sign


def test_only_a_control_protects_against_a_shared_trend():
    noise = observed_monitoring("coho")
    rates = simulate_alarms(RAMP, noise, true_share=0, shared_trend=0.03, simulations=SIMULATIONS)
    assert rates["without_control"] > 0.25
    assert rates["with_control"] == near(0.05)


def test_ignoring_runs_of_luck_raises_false_alarms():
    noise = observed_monitoring("coho", autocorrelation=0.6)
    assert simulate_alarms(RAMP, noise, true_share=0, assumed_autocorrelation=0).min() > 0.12


@pytest.mark.parametrize("effect", [-9, 1e-12, 0.05, 9])
@pytest.mark.parametrize("sd", [0.001, 10])
def test_extreme_signals_give_probabilities(effect, sd):
    noise = observed_monitoring("coho", survival_sd=sd, baseline_years=3)
    power = detection_power([effect] * 100, noise).set_index("years")
    assert ((power >= 0) & (power <= 1)).all(axis=None)


@pytest.mark.public("kendall2025")
def test_the_stored_noise_is_that_of_the_public_data():
    pd.testing.assert_frame_equal(summarise_public(), printed.table("synthesis/survival_noise"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: observed_monitoring("coho", sd=1), "no field sd"),
        (lambda: observed_monitoring("coho", baseline_years=7.5), "whole number"),
        (lambda: observed_monitoring("coho", control_correlation=1), "control_correlation is 1"),
        (lambda: detection_power(0.5, observed_monitoring("coho")), "as a list"),
        (lambda: detection_power([np.nan], observed_monitoring("coho")), "finite"),
        (lambda: simulate_alarms(RAMP, observed_monitoring("coho"), simulations=10**7), "Too much"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
