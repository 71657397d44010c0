"""The life cycle, against algebra and against a count of fish written in other terms."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from sealsalmon import InputError
from sealsalmon.returns import LifeCycle

LIFE = LifeCycle(
    wild_smolts=2e6,
    hatchery_releases=1e6,
    wild_survival=0.03,
    hatchery_survival=0.01,
    return_shares=(0, 0.2, 0.7, 0.1),
    smolt_age=1,
    harvest_rate_today=0.4,
    harvest_rate=0.4,
    habitat_filled=0.6,
)


def test_unchanged_survival_changes_nothing():
    adults = LIFE.follow(np.ones(30))
    assert adults["wild"] == pytest.approx(60_000)
    assert adults["hatchery"] == pytest.approx(10_000)


def test_one_good_year_comes_back_at_the_ages_of_return():
    extra = LIFE.follow([2, 1, 1, 1, 1, 1])["hatchery"] - 10_000
    assert extra == pytest.approx([0, 0, 2_000, 7_000, 1_000, 0], abs=1e-6)


def test_without_feedback_wild_fish_gain_as_hatchery_fish_do():
    survival = np.random.default_rng(0).uniform(0.5, 3, (4, 20))
    adults = replace(LIFE, habitat_filled=1).follow(survival)
    assert adults["wild"] == pytest.approx(6 * adults["hatchery"])


@pytest.mark.parametrize(("gain", "harvest"), [(2, 0.4), (1, 0.1), (1.5, 0.7), (0.7, 0.4)])
@pytest.mark.parametrize("slope", [None, 400])
def test_the_equilibrium_is_that_of_the_algebra(gain, harvest, slope):
    life = replace(LIFE, harvest_rate=harvest, smolts_per_female=slope)
    capacity, females_today = 2e6 / 0.6, 2e6 * 0.03 * 0.6 / 2
    slope = slope or 1 / (1 / 2e6 - 1 / capacity) / females_today
    females_per_smolt = 0.03 * gain * (1 - harvest) / 2
    smolts = capacity * (1 - 1 / (slope * females_per_smolt))
    assert life.follow(np.full(400, gain))["wild"][-1] == pytest.approx(smolts * 0.03 * gain)


def test_every_year_agrees_with_a_ledger_of_fish():
    survival = np.random.default_rng(1).uniform(0.5, 3, 25)
    due, smolts = Counter(), Counter(dict.fromkeys(range(-4, 1), 2e6))
    for year in range(-4, 25):
        rate = 0.03 * (survival[year] if year >= 0 else 1)
        for years_at_sea, share in {2: 0.2, 3: 0.7, 4: 0.1}.items():
            due[year + years_at_sea] += smolts[year] * rate * share
        if year >= 0:
            fry = 300 * due[year] * (1 - 0.25) / 2
            smolts[year + 1] = fry / (1 + fry / (2e6 / 0.6))
    ours = replace(LIFE, harvest_rate=0.25, smolts_per_female=300).follow(survival)["wild"]
    assert ours == pytest.approx([due[year] for year in range(25)])


def test_a_stock_that_cannot_replace_itself_dies_out_and_no_more_return_than_left():
    assert replace(LIFE, smolts_per_female=50).follow(np.ones(200))["wild"][-1] < 1
    assert LIFE.follow(np.full(9, 1e6))["hatchery"].max() == pytest.approx(1e6)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"harvest_rate": 40}, "harvest_rate is 40"),
        ({"wild_survival": 1.5}, "wild_survival is 1.5"),
        ({"return_shares": (0.5, 0.4)}, "add up to 1"),
        ({"smolt_age": 0}, "smolt_age is 0"),
        ({"habitat_filled": 0}, "habitat_filled is 0"),
    ],
)
def test_mistakes_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        replace(LIFE, **changes)
