"""The released commit, taken from git history, and ways to run it."""

import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path
from unittest import mock

import jupytext
import pytest

from sealsalmon.notebook import Run

COMMIT = "6812e91"
# The released chapters, each with settings that make a run cheap.
QUICK = {
    "surveys": {},
    "diet": {"draws": 100, "repeats": 20, "simulated_scats": 310},
    "predation": {"draws": 100},
    "coastwide": {"draws": 10},
    "productivity": {"models": 4, "draws": 20, "simulations": 10},
    "population": {"max_iterations": 2},
    "control": {"runs": 20, "years": 6, "deadline": 4},
    "synthesis": {"runs": 20, "years": 4, "sobol_samples": 256},
}
CHAPTERS = tuple(QUICK)
WITH_TEMPLATES = tuple(chapter for chapter in CHAPTERS if chapter != "synthesis")
_CHECKOUT = Path(__file__).parents[2]


def unpack(folder):
    """Write the release's files into a folder. Skips the test where there is no history."""
    git = ["git", "-C", str(_CHECKOUT)]
    try:
        subprocess.run([*git, "cat-file", "-e", COMMIT], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"needs the git history back to {COMMIT}")
    archive = subprocess.run([*git, "archive", COMMIT], check=True, capture_output=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extraction_filter = getattr(tarfile, "data_filter", None)
        files.extractall(folder)


def python(release, *arguments, cwd):
    """Run Python on the released library, without public data. It must succeed."""
    path = os.pathsep.join(map(str, [release / "lib", _CHECKOUT / "tests"]))
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"PYTHONPATH": path, "SEALSALMON_DATA": str(release / "no data")},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr


def execute(release, chapter, values, *, exercises=False):
    """Run a released notebook in this process, without its scorecard, and return its Run."""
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
