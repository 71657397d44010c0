"""The Monte Carlo and the one-at-a-time runs, against closed forms."""

import numpy as np
import pytest

from sealsalmon import InputError, coastwide
from sealsalmon.coastwide.uncertainty import draw_factors


def test_the_interval_for_a_whale_is_log_normal(smallest):
    smallest["predators"]["kind"] = "whale"
    smallest["selectivity"]["share"] = [0, 1]
    coast = coastwide.read_coast(smallest)
    ends = coastwide.monte_carlo(coast, draws=1000).intervals().iloc[0]
    # Only metabolism (0.05) and energy content (0.1) touch a whale that eats no smolts.
    reach = np.exp(1.96 * np.hypot(0.05, 0.1))
    centre = coastwide.consume(coast).total().tonnes
    assert [ends.tonnes_low, ends.tonnes_high] == pytest.approx(
        [centre / reach, centre * reach], rel=0.03
    )


@pytest.mark.parametrize(("spread", "length", "diet"), [("program", 0.1, 0), ("paper", 0.5, 0.1)])
def test_the_factors_have_their_stated_spreads(spread, length, diet):
    drawn = np.array(
        [(f.smolt_length, f.diet, f.smolt_share) for f in draw_factors(2000, spread, 1)]
    )
    assert np.log(drawn).std(axis=0) == pytest.approx([length, diet, 0.5], abs=0.005)
    centre = np.mean if spread == "program" else np.median
    assert centre(drawn, axis=0) == pytest.approx(1, abs=0.005)


def test_draws_are_seeded_reported_and_built_on_the_given_factors(tiny):
    coast, calls = coastwide.read_coast(tiny), []
    no_seals = coastwide.Factors(seals=0)
    first = coastwide.monte_carlo(
        coast, factors=no_seals, draws=3, progress=lambda *c: calls.append(c)
    )
    again, other = (coastwide.monte_carlo(coast, factors=no_seals, draws=3, seed=s) for s in (0, 1))
    assert calls == [(1, 3), (2, 3), (3, 3)]
    assert np.array_equal(first.fish, again.fish)
    assert not np.array_equal(first.fish, other.fish)
    highs = first.intervals("area", "predator").groupby("predator")["fish_high"].max()
    assert highs["seal"] == 0 < highs["orca"]


def test_each_factor_has_its_elasticity(smallest):
    smallest["selectivity"]["share"] = [1, 0]
    moved = coastwide.one_at_a_time(coastwide.read_coast(smallest), multipliers=[1.1])
    powers = dict(zip(moved["factor"], np.log1p(moved["fish_change"]) / np.log(1.1), strict=True))
    linear = dict.fromkeys(["seals", "pinnipeds", "alpha", "diet"], 1)
    assert powers == pytest.approx(
        linear | {"smolt_share": 0, "smolt_length": -3.122, "energy_content": -1, "smolts": 0}
    )


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda c: coastwide.monte_carlo(c, draws=10**9), "Lower draws"),
        (lambda c: coastwide.monte_carlo(c, draws=0), "one or more"),
        (lambda c: coastwide.monte_carlo(c, spread="wide"), 'no spread "wide"'),
        (lambda c: coastwide.monte_carlo(c, draws=2).intervals("month"), 'no axis "month"'),
        (lambda c: coastwide.monte_carlo(c, draws=2).intervals(level=95), "such as 0.95"),
        (lambda c: coastwide.one_at_a_time(c, names=["luck"]), 'no factor "luck"'),
    ],
)
def test_mistakes_are_named(smallest, mistake, message):
    with pytest.raises(InputError, match=message):
        mistake(coastwide.read_coast(smallest))
