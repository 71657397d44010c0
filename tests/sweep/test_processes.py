"""The command itself, with real processes and kernels."""

import ast
import json
import signal
import sys

import nbformat
import pandas as pd
import psutil
import pytest
import yaml

from support import command


def test_failing_points_are_listed_and_lose_no_other(toy):
    said = toy.finish(toy.sweep("13,14,3", "-o", "out", "--jobs", "2"), status=1)
    assert f"Failed: scale=13\n    {toy.counts} cannot be scaled by 13." in said
    assert "Failed: scale=14\n    Chapter 'surveys' failed." in said
    assert "3 points: 1 run, 2 failed." in said
    table = pd.read_csv(toy.folder / "out/sweep.csv", index_col="scale")
    assert table.loc[14, "error"] == "ZeroDivisionError: a fault of ours"
    assert table.loc[3, ["seals", "kelp"]].tolist() == [300, "dense"]

    # The run read a copy of the input, but every record names the user's own file.
    point = toy.folder / "out" / table.loc[3, "folder"]
    parameters = yaml.safe_load((point / "parameters.yml").read_text(encoding="utf-8"))
    assert parameters == {"scale": 3, "counts_file": str(toy.counts)}
    assert json.loads((point / "results.json").read_bytes())["data"][0]["name"] == str(toy.counts)
    notebook = nbformat.read(point / "surveys.ipynb", as_version=4)
    (cell,) = [c for c in notebook.cells if "injected-parameters" in c.metadata.get("tags", ())]
    assert ast.literal_eval(ast.parse(cell.source).body[-1].value) == str(toy.counts)


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_an_interrupted_sweep_stops_its_kernels_and_resumes(toy):
    toy.close_gate()
    sweep = toy.sweep("1,2", "-o", "out", "--jobs", "1")
    toy.worker_at_gate(sweep)
    toy.until(lambda: list(toy.folder.glob("out/points/*/results.json")))
    family = psutil.Process(sweep.pid).children(recursive=True)
    sweep.send_signal(signal.SIGTERM)
    said = toy.finish(sweep, status=130)
    assert "2 points: 1 run, 1 not run." in said
    assert "Traceback" not in said
    assert family
    toy.until(lambda: not any(map(is_working, family)))
    assert list((toy.folder / "temporary").iterdir()) == []

    toy.open_gate()
    assert "2 points: 1 run, 1 reused." in toy.finish(toy.sweep("1,2", "-o", "out"))
    assert pd.read_csv(toy.folder / "out/sweep.csv")["seals"].tolist() == [100, 200]


def is_working(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.slow
def test_a_real_chapter_scales_as_its_model_must(tmp_path, monkeypatch):
    monkeypatch.setenv("SEALSALMON_DATA", str(tmp_path / "no public data"))
    (tmp_path / "fixed.yml").write_text("correction: 9\nsource: simulated\n")
    words = ("--vary", "correction", "1,2", "-f", "fixed.yml", "-o", "out")
    done = command("sweep", "surveys", *words, cwd=tmp_path, timeout=600)
    assert done.returncode == 0, done.stderr
    assert done.stderr.count("Warning (surveys): As asked") == 1

    once, twice = pd.read_csv(tmp_path / "out/sweep.csv")["abundance"]
    assert twice == pytest.approx(2 * once, rel=1e-4)
    stacked = pd.read_csv(tmp_path / "out/tables/abundance.csv")
    assert list(stacked["correction"].unique()) == [1, 2]
    assert 'class="ss-chart"' in (tmp_path / "out/sweep.html").read_text(encoding="utf-8")
