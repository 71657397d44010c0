"""What a student meets in every chapter: a live panel, and exercises that check an answer."""

import numpy as np
import pytest

from sealsalmon import _chapters, theme
from support import execute

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module", params=_chapters.NAMES)
def run(request):
    return execute(request.param, exercises=True)


def test_a_brief_run_gives_the_full_runs_results(run):
    brief = execute(run.chapter, brief=True)
    assert brief.headlines == run.headlines != {}
    assert brief.warnings == run.warnings
    assert all(table.equals(run.tables[name]) for name, table in brief.tables.items())


def test_the_live_panel_follows_each_control_to_both_ends(run):
    def shown(**settings):
        drawn = panel.draw(**settings)
        parts = drawn if isinstance(drawn, tuple) else (drawn,)
        return [part if isinstance(part, str) else theme.specification(part) for part in parts]

    (panel,) = run._panels
    for name, choices in panel.ranges.items():
        first, other = choices[:2]
        assert shown(**{name: first}) != shown(**{name: other}), name


def test_each_self_check_passes_its_solution_and_fails_its_slips(run):
    solved = dict(run._expected)
    assert len(solved) >= 2
    run._expected.clear()  # as in a notebook without solutions
    for label, expected in solved.items():
        assert run.check(label, expected.value) == "Right.", label
        assert run.check(label, 3 * np.asarray(expected.value) + 1).startswith("Not yet"), label
        for hint, slip in expected.slips.items():
            assert run.check(label, slip) == f"Not yet. {hint}", label
