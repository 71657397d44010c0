"""How the process that runs a chapter starts, and what it prints outside its cells."""

import pytest

LAST_CELL = 'run.save("meals", meals)'
PORT_TAKER = """
import json, socket, sys
from ipykernel import kernelapp

with open("starts", "a") as tally, open(sys.argv[2]) as connection:
    tally.write("|")
    if tally.tell() <= {clashes}:
        taken = socket.create_server(("127.0.0.1", json.load(connection)["{channel}_port"]))
kernelapp.launch_new_instance()
"""


def test_noise_from_a_kernel_that_is_closing_stays_off_the_terminal(project):
    project.edit(
        "chapters/toy.py",
        "if fail:",
        "import atexit, os\n"
        "for stream in (1, 2):\n"
        "    atexit.register(os.write, os.dup(stream), b'CLOSING NOISE'.lower())\n"
        "if fail:",
    )
    for fail, status in (("false", 0), ("true", 1)):
        done = project("run", "toy", "-p", "fail", fail, "--no-report", "-o", "out", status=status)
        assert "closing noise" not in done.stdout + done.stderr


def test_a_kernel_that_dies_is_quoted_after_the_error(project):
    project.edit(
        "chapters/toy.py", LAST_CELL, "import os; os.write(2, b'no \\xff room'); os._exit(9)"
    )
    said = project("run", "toy", "-o", "out", status=1).stderr
    before, _, message = said.partition("Error: Chapter 'toy' failed: its Python process died")
    assert "room" in message
    assert "room" not in before
    assert "Traceback" not in said


def test_a_kernel_that_cannot_start_says_why(project):
    (project.root / "lib/ipykernel_launcher.py").write_text("raise SystemExit('a broken install')")
    said = project("run", "toy", "-o", "out", status=1).stderr
    _, _, message = said.partition("Error: Chapter 'toy' failed: its Python process did not start")
    assert "a broken install" in message
    assert "Traceback" not in said


def test_a_kernel_that_cannot_start_does_not_wait_for_its_own_clean_up(project):
    (project.root / "lib/ipykernel_launcher.py").write_text(
        "import atexit\natexit.register(open, 'cleaned', 'w')\nraise OSError('half started')"
    )
    assert "OSError: half started" in project("run", "toy", "-o", "out", status=1).stderr
    assert not (project.root / "cleaned").exists()


@pytest.fixture
def take_port(project, monkeypatch):
    """Put the kernel on TCP, and take a channel's port from it at its first `clashes` starts."""
    too_long_for_sockets = project.root / ("long" * 25)
    too_long_for_sockets.mkdir()
    monkeypatch.setenv("TMPDIR", str(too_long_for_sockets))
    launcher = project.root / "lib/ipykernel_launcher.py"
    yield lambda **clash: launcher.write_text(PORT_TAKER.format(**clash))
    assert list(too_long_for_sockets.iterdir()) == []


@pytest.mark.slow
@pytest.mark.parametrize("channel", ["shell", "stdin", "control", "iopub"])
def test_a_kernel_that_loses_its_port_is_started_again(project, take_port, channel):
    take_port(channel=channel, clashes=1)
    done = project("run", "toy", "--no-report", "-o", "out")
    assert 2 <= len(project.read("starts")) <= 3
    assert "Seals eat 700 fish." in done.stdout
    assert "in use" not in done.stderr


@pytest.mark.slow
def test_a_kernel_that_loses_only_its_heartbeat_runs_on(project, take_port):
    take_port(channel="hb", clashes=9)
    assert "Seals eat 700 fish." in project("run", "toy", "--no-report", "-o", "out").stdout


def test_a_kernel_that_always_loses_its_port_is_reported_as_dead(project, take_port):
    take_port(channel="iopub", clashes=9)
    done = project("run", "toy", "--no-report", "-o", "out", status=1)
    assert len(project.read("starts")) == 3
    assert "Seals eat 700 fish." not in done.stdout
    assert "Kernel died" in done.stderr
    assert "in use" in done.stderr
