import pytest

from sealsalmon.scorecard import compare, count_verdicts, not_checkable

PLACE = {"study": "nelson2024", "where": "Table 1", "quantity": "A number"}


def row(ours, **options):
    return compare(**PLACE, printed=0.5, ours=ours, why="rounding", **{"tolerance": 0.01} | options)


def test_the_edge_of_the_tolerance_is_inside():
    assert row(0.51, verdict="calibrated").verdict == "calibrated"
    assert row(0.5101).verdict == "differs"


def test_the_larger_tolerance_holds():
    assert row(0.54, relative=0.1).tolerance == pytest.approx(0.05)


def test_only_an_unexplained_miss_is_unexpected():
    assert row(0.6).unexpected
    known = row(0.6, differs="The table is misprinted")
    assert (known.verdict, known.unexpected) == ("differs", False)
    assert known.note == "The table is misprinted. Tolerance: rounding."


def test_a_cause_is_not_given_for_a_row_that_matches():
    assert "misprinted" not in row(0.5, differs="The table is misprinted").note


def test_nan_never_passes():
    failed = row(float("nan"))
    assert (failed.verdict, failed.ours, failed.unexpected) == ("differs", None, True)


def test_verdicts_are_counted():
    counts = count_verdicts([row(0.5), row(0.5), not_checkable(**PLACE, missing="the scats")])
    assert list(counts.values()) == [2, 0, 0, 0, 1]
