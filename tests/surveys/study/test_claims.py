import pytest

from sealsalmon import public
from sealsalmon.surveys.study.claims import claims
from sealsalmon.surveys.study.comparison import scorecard


@pytest.mark.public("seal-surveys")
def test_the_claims_agree_with_the_rows_and_are_tried_on_later_surveys():
    rows = {row.printed: row for row in scorecard() if row.basis == "model"}
    georgia, levelling, *washington = claims()
    for claim in (georgia, *washington):
        assert (claim.ours, claim.verdict) == (rows[claim.printed].ours, "differs")
        assert claim.holds is not None and claim.moved_to > claim.ours
    assert levelling.holds and levelling.ours > 0.01


def test_without_public_data_nothing_is_claimed(monkeypatch):
    monkeypatch.setattr(public, "available", lambda name: False)
    assert {(c.ours, c.holds, c.verdict) for c in claims()} == {(None, None, "not checkable")}
    assert {row.basis for row in scorecard() if row.verdict == "consistent"} == {"arithmetic"}
