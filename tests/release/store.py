"""A script that the released library runs, to store what a user of a chapter would have."""

import sys
from pathlib import Path
from unittest import mock

from release import history
from sealsalmon import _paths, theme
from sealsalmon._cli.values import read_file
from sealsalmon._templates import write_templates

# These fits must converge, or today's chapter would rightly decline to repeat them.
CONVERGED = {"population": {"max_iterations": 100}, "productivity": {"draws": 200}}


def store(chapter):
    runs = {"defaults": {}}
    if chapter in history.WITH_TEMPLATES:
        write_templates(chapter, Path("inputs"))
        runs["templates"] = read_file(chapter, Path("inputs/parameters.yml"))
    for name, files in runs.items():
        values = files | history.QUICK[chapter] | CONVERGED.get(chapter, {})
        with mock.patch.object(theme, "specification", return_value={}):
            history.execute(_paths.ROOT, chapter, values).write(name)


if __name__ == "__main__":
    store(sys.argv[1])
