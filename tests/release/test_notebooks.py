"""The released notebooks, which people have been handed, run on today's library."""

from unittest import mock

import jupytext
import pytest

from release import history
from sealsalmon._cli.values import read_file
from sealsalmon.notebook import Run

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("chapter", history.CHAPTERS)
def test_a_released_notebook_runs_as_it_was_handed_out(release, chapter):
    run = _execute(release, chapter, {}, exercises=True)
    assert run.headlines and run.tables and not run.changed


@pytest.mark.parametrize("chapter", history.WITH_TEMPLATES)
def test_a_released_notebook_runs_on_its_templates(release, templates, chapter):
    files = read_file(chapter, templates(chapter))
    run = _execute(release, chapter, files | history.QUICK[chapter], exercises=False)
    assert run.headlines and run.tables and set(files) <= set(run.changed)


def _execute(release, chapter, values, *, exercises):
    """Run the cells in this process. The scorecard is today's, and has tests of its own."""
    cells = jupytext.read(release / "chapters" / f"{chapter}.py", fmt="py:percent").cells
    namespace = {"__name__": "__main__"}
    with mock.patch.object(Run, "scorecard"):
        for position, cell in enumerate(cells):
            if cell.cell_type == "code":
                name = f"<released {chapter}, cell {position}>"
                exec(compile(cell.source, name, "exec"), namespace)
                if "parameters" in cell.metadata.get("tags", ()):
                    namespace.update(values)
            elif "## Exercises" in cell.source and not exercises:
                break
    return namespace["run"]
