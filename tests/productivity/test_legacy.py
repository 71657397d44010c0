"""The sentences that the released notebook still asks for."""

import pandas as pd
import pytest

from sealsalmon.productivity import answer
from sealsalmon.productivity.fit import Estimate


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
