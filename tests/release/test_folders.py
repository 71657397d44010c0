"""The folders that the release's commands wrote hold no checksums, and must lose nothing."""

import json
import shutil

import pandas as pd
import pytest

from sealsalmon import _folders
from support import command

pytestmark = pytest.mark.slow


@pytest.fixture
def copy_of(written_by_release, tmp_path, monkeypatch):
    """Give a copy of the folder that a released command writes."""
    monkeypatch.setenv("SEALSALMON_DATA", str(tmp_path / "no data"))

    def copy(*words):
        folder = written_by_release(words[0], "-m", "sealsalmon", *words, "-o", "out")
        return shutil.copytree(folder / "out", tmp_path / "out")

    return copy


def contents(folder):
    return {name: (folder / name).read_bytes() for name in _folders.listing(folder)}


def write_a_note_in(path):
    with path.open("a", encoding="utf-8") as file:
        file.write(" \n")


def test_a_released_rerun_of_surveys_repeats_in_its_own_folder(copy_of):
    out = copy_of("run", "surveys", "-p", "correction", "1.5", "--no-report")
    write_a_note_in(out / "surveys.ipynb")
    before = contents(out)
    done = command("run", "surveys", "-f", out / "parameters.yml", "-o", out, "--no-report")
    assert done.returncode == 0, done.stderr
    assert str(out / "kept-1") in done.stderr
    assert before.items() <= (contents(out) | contents(out / "kept-1")).items()
    was, now = (
        json.loads(text)["headlines"]["abundance"]
        for text in (before["results.json"], (out / "results.json").read_bytes())
    )
    assert now == pytest.approx(was)


def test_a_released_sweep_of_surveys_resumes(copy_of):
    words = ("sweep", "surveys", "--vary", "correction", "1.5")
    out = copy_of(*words)
    was = pd.read_csv(out / "sweep.csv")
    edited = [out / "sweep.csv", out / was["folder"][0] / "surveys.ipynb"]
    for path in edited:
        write_a_note_in(path)
    notes = {path.read_bytes() for path in edited}
    done = command(*words, "-o", out)
    assert done.returncode == 0, done.stderr
    assert notes <= set(contents(out).values())
    now = pd.read_csv(out / "sweep.csv")
    assert set(was) <= set(now)
    assert list(now["abundance"]) == pytest.approx(list(was["abundance"]))
