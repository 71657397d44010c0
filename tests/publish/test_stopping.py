"""A command that is told to end leaves no process, temporary folder or half result."""

import os
import time

import psutil
import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals")

WAIT = 'import os, time; open("waiting", "w").write(str(os.getpid())); time.sleep(600)'
IN_A_CELL = ("chapters/toy.py", "if fail:", f"{WAIT}\nif fail:")
IN_SPHINX = ("lib/sealsalmon/_publish/sphinx_extension.py", "def setup(", f"{WAIT}\ndef setup(")


@pytest.mark.parametrize(
    ("words", "pause"),
    [
        ("sealsalmon run toy -o out", IN_A_CELL),
        ("sealsalmon run toy -o out", IN_SPHINX),
        ("sealsalmon build -o out", IN_A_CELL),
        ("jupyter-book build . --path-output out", IN_A_CELL),
    ],
    ids=["run", "report", "build", "jupyter-book"],
)
def test_sigterm_leaves_nothing_behind(project, tmp_path, words, pause):
    project.edit(*pause)
    temporary, waiting = tmp_path / "temporary", project.root / "waiting"
    temporary.mkdir()
    process = project.start(*words.split(), TMPDIR=temporary)
    while not (waiting.exists() and waiting.read_text()):
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.1)
    worker = psutil.Process(int(waiting.read_text()))
    process.terminate()
    said, _ = process.communicate(timeout=120)
    assert process.returncode
    assert "died" not in said
    assert "Traceback" not in said or "jupyter-book" in words  # it ends every failure with one
    assert not worker.is_running() or worker.status() == psutil.STATUS_ZOMBIE
    assert list(temporary.iterdir()) == []
    assert not list(project.root.rglob(".sealsalmon-*"))
    assert not [path for path in project.root.glob("out/**/*") if path.is_file()]
