"""Brief points share a kernel, and nothing else."""

import json
import random
from dataclasses import replace

import psutil
import pytest

from sealsalmon._sweep import grid
from sealsalmon._sweep.run import run_sweep
from sealsalmon._sweep.workers import LocalWorkers


def processes(folder):
    points = folder.glob("points/*/results.json")
    return {json.loads(path.read_bytes())["details"]["process"] for path in points}


def test_a_kernel_outlasts_a_users_mistake_and_is_replaced_if_it_dies(toy):
    toy.environment["TOY_TELLS_PROCESS"] = "1"
    said = toy.finish(toy.sweep("1,13,3,15,4,5", "-o", "out", "--jobs", 1, "--brief"), status=1)
    assert "6 points: 4 run, 2 failed." in said
    assert "its Python process died" in said
    assert len(processes(toy.folder / "out")) == 2
    assert not any(map(psutil.pid_exists, processes(toy.folder / "out")))
    assert list((toy.folder / "temporary").iterdir()) == []
    assert "1 point: 1 run." in toy.finish(toy.sweep("1", "-o", "out"))  # a full point is another


GRIDS = {
    "predation": {"seal_scale": [0.5, 1], "species": ["coho", "chinook"], "seed": [1, 2]},
    "surveys": {"correction": [1, 2], "mean_reversion": [True, False]},
}


@pytest.mark.parametrize("chapter", ["surveys", pytest.param("predation", marks=pytest.mark.slow)])
def test_the_order_of_the_points_changes_no_result(chapter, tmp_path):
    points = grid.build(chapter, GRIDS[chapter], {})
    stored = []
    for folder in (tmp_path / "in order", tmp_path / "shuffled"):
        summary = run_sweep(points, folder, LocalWorkers(1), lambda *_: None, brief=True)
        assert {entry.error for entry in summary.entries} == {""}
        files = [*folder.glob("points/*/results.json"), *folder.glob("points/*/tables/*")]
        stored.append({path.relative_to(folder): path.read_bytes() for path in files})
        first, *rest = points.points  # another point is to meet the new kernel
        points = replace(points, points=(*random.Random(1).sample(rest, len(rest)), first))
    assert len(stored[0]) >= 2 * len(points.points)
    assert stored[0] == stored[1]
