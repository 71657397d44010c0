"""A real Dask scheduler and workers, each a process of its own on the loopback interface."""

import json
import shutil
import socket
import sys

import psutil
import pytest

from sealsalmon import InputError
from sealsalmon._cli import app

pytest.importorskip("distributed")

LOOPBACK_ONLY = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def start_scheduler(toy):
    card = toy.folder / "scheduler.json"
    scheduler = toy.start(
        "distributed.cli.dask_scheduler", *LOOPBACK_ONLY, "--port", 0, "--scheduler-file", card
    )
    toy.until(lambda: card.exists() and card.read_text().rstrip().endswith("}"), scheduler)
    scheduler.address = json.loads(card.read_text())["address"]
    return scheduler


def start_worker(toy, scheduler, name, **environment):
    own = toy.folder / name
    words = ("--nthreads", 1, "--no-nanny", "--memory-limit", 0, "--local-directory", own)
    environment |= {"TOY_WORKER": name, "SEALSALMON_DATA": own / "no public data"}
    return toy.start(
        "distributed.cli.dask_worker", scheduler.address, *LOOPBACK_ONLY, *words, **environment
    )


@pytest.mark.slow
def test_a_cluster_gives_the_local_tables_though_a_worker_is_killed(toy):
    toy.finish(toy.sweep("1,2,3", "-o", "local", "--jobs", 1))

    scheduler = start_scheduler(toy)
    toy.close_gate()
    sweep = toy.sweep("1,2,3", "-o", "cluster", "--scheduler", scheduler.address, "--wait", 240)
    toy.until(lambda: "0 of 3 points" in sweep.said(), sweep)
    # From here on, the workers can have the user's files only if the sweep brings them.
    toy.counts.unlink()
    shutil.rmtree(toy.folder / "public")
    workers = {name: start_worker(toy, scheduler, name) for name in ("first", "second")}
    toy.kill(workers[toy.worker_at_gate(sweep)])
    toy.open_gate()
    assert "3 points: 3 run." in toy.finish(sweep)

    local, cluster = (
        {
            path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*")
            if path.suffix in (".csv", ".yml", ".html") or path.name == "results.json"
        }
        for folder in (toy.folder / "local", toy.folder / "cluster")
    )
    assert len(local) == 12
    assert cluster == local


@pytest.mark.slow
def test_faults_of_the_cluster_are_told_in_a_sentence(toy, toy_project):
    scheduler = start_scheduler(toy)
    words = ("-o", "out", "--scheduler", scheduler.address)
    said = toy.finish(toy.sweep("1", *words, "--wait", 0), status=1)
    assert "has had no worker" in said

    other = shutil.copytree(toy_project, toy.folder / "other project")
    with (other / "chapters/surveys.py").open("a") as chapter:
        chapter.write("# another edition\n")
    worker = start_worker(toy, scheduler, "outdated", PYTHONPATH=other / "lib")
    toy.until(lambda: "Registered to" in worker.said(), worker)
    said += toy.finish(toy.sweep("1", *words), status=2)
    assert "has sealsalmon code" in said

    toy.kill(worker)
    sweep = toy.sweep("1", *words)
    toy.until(lambda: "waiting for a worker" in sweep.said(), sweep)
    toy.kill(scheduler)
    said += toy.finish(sweep, status=1)
    assert "was lost" in said
    assert "Traceback" not in said


@pytest.mark.usefixtures("declared")
def test_a_scheduler_that_is_not_there_is_the_users_mistake(monkeypatch, tmp_path):
    monkeypatch.setattr("sealsalmon._sweep.cluster.CONNECT_WITHIN_S", 0.3)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(InputError, match=f"Cannot connect to a Dask scheduler at {address}"):
            app(["sweep", "surveys", "--vary", "scale", "1", "-o", "out", "--scheduler", address])
    assert not (tmp_path / "out").exists()


@pytest.mark.usefixtures("declared")
def test_without_dask_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.delitem(sys.modules, "sealsalmon._sweep.cluster", raising=False)
    with pytest.raises(InputError, match=r"pip install .*\[cluster\]"):
        app(["sweep", "surveys", "--vary", "scale", "1", "-o", "out", "--scheduler", "unused"])


@pytest.mark.slow
def test_a_brief_sweep_keeps_one_kernel_on_a_worker_and_ends_it(toy):
    scheduler = start_scheduler(toy)
    worker = start_worker(toy, scheduler, "only", TOY_TELLS_PROCESS=1)
    words = ("-o", "out", "--scheduler", scheduler.address, "--wait", 240, "--brief")
    assert "3 points: 3 run." in toy.finish(toy.sweep("1,3,4", *words))
    points = toy.folder.glob("out/points/*/results.json")
    (kernel,) = {json.loads(path.read_bytes())["details"]["process"] for path in points}
    toy.until(lambda: not psutil.pid_exists(kernel), worker)
    toy.until(lambda: not list((toy.folder / "only").rglob("seals-*")), worker)
