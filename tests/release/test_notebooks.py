"""The released notebooks, which people have been handed, run on today's library."""

import pytest

from release import history
from sealsalmon._cli.values import read_file

pytestmark = pytest.mark.slow


@pytest.mark.sees_data
@pytest.mark.parametrize("chapter", history.CHAPTERS)
def test_a_released_notebook_runs_with_its_exercises(release, chapter):
    run = history.execute(release, chapter, history.QUICK[chapter], exercises=True)
    assert run.headlines and run.tables


@pytest.mark.parametrize("chapter", history.WITH_TEMPLATES)
def test_a_released_notebook_runs_on_its_templates(release, stored, chapter):
    files = read_file(chapter, stored(chapter) / "inputs/parameters.yml")
    run = history.execute(release, chapter, files | history.QUICK[chapter])
    assert run.headlines and run.tables and set(files) <= set(run.changed)
