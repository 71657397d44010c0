"""A parameter that names an earlier rerun's folder."""

import hashlib

import pytest

from sealsalmon import InputError, _provenance, _results
from sealsalmon._sweep import parcels
from sealsalmon.parameters import ChapterParameters, input_run

ITS_FILES = {"results.json", "parameters.yml", "tables/abundance.csv"}


class Example(ChapterParameters):
    population_run: str | None = input_run("population", "")


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path.resolve() / "fit"
    (folder / "tables").mkdir(parents=True)
    _results.write(folder, chapter="population", parameters={}, tables=["tables/abundance.csv"])
    for name in ("tables/abundance.csv", "tables/my notes.csv", "report.html"):
        (folder / name).write_text(name)
    return folder


def test_the_files_of_the_run_get_checksums(folder):
    _provenance.clear()
    Example.check({"population_run": str(folder)})._record_runs()
    assert {entry["name"]: entry["sha256"] for entry in _provenance.entries()} == {
        str(folder / name): hashlib.sha256((folder / name).read_bytes()).hexdigest()
        for name in ITS_FILES
    }


def test_the_same_files_travel_with_a_sweep(folder, tmp_path):
    (parcel,) = parcels.of_inputs({str(folder)}).values()
    parcel.unpack(tmp_path / "worker")
    copy = tmp_path / "worker" / "fit"
    assert {path.relative_to(copy).as_posix() for path in copy.rglob("*.*")} == ITS_FILES
    assert Example.check({"population_run": str(copy)}).paths() == [copy.resolve()]


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("results.json", '{"format_version": 1, "chapter": "diet"}', "a rerun of diet"),
        ("results.json", '{"format_version": 99}', "newer release"),
        ("results.json", "[1, 2]", "not the result of a run"),
        ("sweep.json", "{}", "a whole sweep"),
        ("abundance.csv", "year", "no results.json"),
    ],
)
def test_any_other_folder_is_refused(tmp_path, name, text, reason):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=f"{reason}.*'sealsalmon run population' wrote"):
        Example.check({"population_run": str(tmp_path)})
