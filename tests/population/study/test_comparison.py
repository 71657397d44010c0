import numpy as np
import pytest

from sealsalmon import population, public, scorecard
from sealsalmon.population.study import comparison


def test_the_replay_follows_table_1():
    table = comparison.replay_table()
    assert table["gap"].count() == 19
    assert table["gap"].abs().max() < 0.04
    assert table["replay"].iloc[-1] == pytest.approx(97_767, rel=0.01)


def test_the_replays_tolerance_is_about_what_deviates_can_do():
    deviates = np.random.default_rng(1).normal(0, 0.075, (1_000, 46))
    seals = population.replay(population.printed_model(), deviates=deviates).abundance
    assert np.log(seals).std(axis=0).max() == pytest.approx(0.04, abs=0.005)


def test_only_rows_that_run_a_model_say_so():
    rows = comparison.scorecard()
    assert not any(row.unexpected for row in rows)
    sums = {row.where for row in rows if row.basis == "arithmetic"}
    assert {"Table C2", "Table C3", "Table C4"} <= sums
    assert not sums & {"Table 1", "Table 3"}
    assert all(row.ours not in (0, 1) for row in rows if row.where == "Table C2")


def test_the_claims_are_computed_and_move():
    size, plateau, capacity, females = scorecard.claims("population")
    assert size.moved_to == pytest.approx(size.ours / 0.9, rel=0.01)
    assert abs(plateau.ours) < 0.005 < plateau.moved_to
    assert (capacity.ours, capacity.moved_to) == pytest.approx((0.83, 1), abs=0.01)
    assert (females.ours, females.moved_to) == pytest.approx((0.596, 0.5), abs=0.005)
    assert [size.holds, plateau.holds] == [public.available("seal-surveys") or None] * 2
