"""The three lines of evidence, against conversions by hand from the printed numbers."""

import numpy as np
import pytest

from sealsalmon import synthesis
from sealsalmon.predation.study import printed_results
from sealsalmon.productivity.study.sources import DATASETS


def test_each_line_follows_from_its_studys_printed_result():
    lines = synthesis.lines_of_evidence().set_index("version")
    rate, gain = lines["seal_mortality"], lines["gain"]
    thesis = printed_results("chinook").query("year >= 2004")["seal_mortality"].mean()
    assert rate["Diet of 2012–14"] == pytest.approx(thesis, rel=0.02)
    assert rate["As printed"] == pytest.approx(0.096 * 39_227 / 2_965, rel=1e-4)
    assert gain["As printed"] == pytest.approx(np.exp(0.048 * 39_227 / 2_965) - 1, rel=1e-4)
    assert rate["Published, on arrival"] == pytest.approx(-np.log(1 - 23.2 / 89.2), rel=0.005)
    assert gain["Published, on arrival"] == pytest.approx(11.6 / (89.2 - 23.2), rel=0.005)
    assert rate["Published, all summer"] > rate["Published, on arrival"]
    assert gain["Type I response"] == pytest.approx(np.expm1(rate["Type I response"] / 2), rel=0.02)
    bounded = lines.dropna()
    assert bounded["gain"].between(bounded["gain_low"], bounded["gain_high"]).all()
    assert not lines.index.str.startswith("Public").any()


@pytest.mark.public(*DATASETS)
def test_a_trend_takes_most_of_the_public_effect():
    rate = synthesis.lines_of_evidence(public=True).set_index("version")["seal_mortality"]
    assert rate["Public series"] > 2 * rate["Public, with a trend"] > 0
