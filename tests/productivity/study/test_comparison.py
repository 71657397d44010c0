import pytest

from sealsalmon import scorecard
from sealsalmon.productivity.study import sources
from sealsalmon.productivity.study.comparison import implied_productivity_losses


def test_table_2_5_implies_a_loss_in_all_stocks_but_the_hoko():
    losses = implied_productivity_losses()
    assert losses.index[losses <= 0].to_list() == ["Hoko"]  # as section 2.4.4 says of q


def test_without_public_series_nothing_is_claimed_of_the_fits(monkeypatch, tmp_path):
    monkeypatch.setenv("SEALSALMON_DATA", str(tmp_path))
    rows = scorecard.score("productivity")
    assert not any(row.unexpected or row.verdict == "reproduced" for row in rows)
    assert {row.basis for row in rows if row.verdict == "consistent"} == {"arithmetic"}
    assert {(c.ours, c.holds) for c in scorecard.claims("productivity")} == {(None, None)}


@pytest.mark.slow
@pytest.mark.public(*sources.DATASETS)
def test_claims_agree_with_the_rows_that_check_them():
    rows = {row.quantity: row for row in scorecard.score("productivity")}
    effect, *_, dic = scorecard.claims("productivity")
    assert not any(row.unexpected for row in rows.values())
    assert effect.ours == rows["Mean seal effect"].ours < effect.moved_to < 0
    assert dic.ours == rows["DIC of model 37 above model 1"].ours > dic.moved_to
