"""What a sweep writes, reuses and leaves alone."""

import csv
import json
from pathlib import Path

import pytest

from sealsalmon import InputError, _results
from sealsalmon._publish import fingerprint
from sealsalmon._sweep import parcels, wording
from sealsalmon._sweep.workers import WorkersLostError

OUT = Path("out")


def rows(name="sweep.csv"):
    return list(csv.DictReader((OUT / name).read_text(encoding="utf-8-sig").splitlines()))


def snapshot():
    return {path: path.read_bytes() for path in OUT.rglob("*") if path.is_file()}


def test_the_table_has_a_row_a_point_in_grid_order(sweep):
    shares = []
    sweep(scale=[2, 0.5], draws=[3, 6], progress=lambda share, _: shares.append(share))
    assert [(row["scale"], row["draws"], row["eaten"], row["status"]) for row in rows()] == [
        ("2.0", "3", "2.0", "done"),
        ("2.0", "6", "4.0", "done"),
        ("0.5", "3", "0.5", "done"),
        ("0.5", "6", "1.0", "done"),
    ]
    assert _results.read(OUT / rows()[1]["folder"])["parameters"]["draws"] == 6
    assert shares == [0, 0.25, 0.5, 0.75, 1]
    record = json.loads((OUT / "sweep.json").read_text())
    assert record["format_version"] == 1
    assert record["varied"] == {"scale": [2, 0.5], "draws": [3, 6]}


def test_tables_are_stacked_digit_for_digit(sweep):
    sweep(scale=[1, 2])
    assert rows("tables/annual.csv") == [
        {"scale": "1.0", "year": "2016", "scale_result": repr(100 / 3), "code": "007"},
        {"scale": "2.0", "year": "2016", "scale_result": repr(200 / 3), "code": "007"},
    ]


def test_accented_names_are_marked_for_excel(sweep):
    sweep(site=["Île Verte", "Comox"])
    assert (OUT / "tables/annual.csv").read_bytes().startswith("\ufeffsite,".encode())
    assert [row["site"] for row in rows("tables/annual.csv")] == ["Île Verte", "Comox"]


def test_a_headline_does_not_hide_the_parameter_of_the_same_name(sweep, workers):
    workers.extra = {"headlines": {"scale": 7, "status": "recovering"}}
    sweep(scale=[1])
    assert rows()[0].items() >= {"scale": "1.0", "scale_result": "7", "status": "done"}.items()


def test_a_failing_point_is_listed_and_retried_alone(sweep, workers):
    workers.fates = {2: "Too few seals.\nCount more."}
    assert wording.tally(sweep(scale=[1, 2, 3]).entries) == "3 points: 2 run, 1 failed."
    assert [(row["year"], row["status"], row["error"]) for row in rows()] == [
        ("2016", "done", ""),
        ("", "failed", "Too few seals. Count more."),
        ("2016", "done", ""),
    ]
    assert "scale=2 failed: Too few seals." in (OUT / "sweep.html").read_text(encoding="utf-8")

    workers.fates = {}
    assert wording.tally(sweep(scale=[1, 2, 3]).entries) == "3 points: 1 run, 2 reused."
    assert workers.ran == [2]


@pytest.mark.parametrize("cause", [KeyboardInterrupt(), WorkersLostError("Gone.")])
def test_a_stopped_sweep_gathers_what_it_has_and_resumes(sweep, workers, cause):
    workers.fates = {2: cause}
    assert sweep(scale=[1, 2, 3]).stopped_by is cause
    assert [row["status"] for row in rows()] == ["not run", "not run", "done"]
    workers.fates = {}
    sweep(scale=[1, 2, 3])
    assert workers.ran == [2, 1]


def test_a_sweep_killed_before_it_gathered_resumes_too(sweep, workers):
    sweep(scale=[1, 2])
    for name in json.loads((OUT / "sweep.json").read_text())["files"] + ["sweep.json"]:
        (OUT / name).unlink()
    sweep(scale=[1, 2])
    assert workers.ran == []
    assert len(rows()) == 2


def test_a_sweep_without_any_result_leaves_the_earlier_one_whole(sweep, workers):
    sweep(scale=[1])
    before = snapshot()
    workers.fates = {2: "Too few seals."}
    assert not sweep(scale=[2]).gathered
    assert snapshot() == before


def test_points_are_reused_across_grids(sweep, workers):
    sweep(scale=[1, 2])
    first = (OUT / "sweep.csv").read_bytes()
    sweep(scale=[2, 3], draws=[100])
    assert workers.ran == [3]
    assert [row["scale"] for row in rows()] == ["2.0", "3.0"]
    sweep({"draws": 5}, scale=[1, 2])
    assert workers.ran == [2, 1]
    sweep(scale=[1, 2])
    assert workers.ran == []
    assert (OUT / "sweep.csv").read_bytes() == first


@pytest.mark.parametrize("change", ["file", "folder", "code", "packages", "public data"])
def test_a_change_to_anything_that_a_point_reads_runs_it_again(sweep, workers, monkeypatch, change):
    Path("coast").mkdir()
    tables = {"file": Path("counts.csv"), "folder": Path("coast/seals.csv")}
    fixed = {"counts_file": "counts.csv", "inputs_dir": "coast"}
    for _ in range(2):  # saving the same content again is no change
        for table in tables.values():
            table.write_text("year,count\n2001,5\n")
        sweep(fixed, scale=[1])
    assert workers.ran == []

    if change in tables:
        tables[change].write_text("year,count\n2001,6\n")
    elif change == "code":
        monkeypatch.setattr(fingerprint, "of_code", lambda chapter: "other code")
    elif change == "packages":
        monkeypatch.setattr(_results, "versions", lambda: {"numpy": "99"})
    else:
        monkeypatch.setattr(parcels, "of_public_data", lambda: parcels.of_folder(Path("coast")))
    sweep(fixed, scale=[1])
    assert workers.ran == [1]


def test_a_point_that_fails_with_new_code_does_not_show_its_old_result(sweep, workers, monkeypatch):
    sweep(scale=[1, 2])
    monkeypatch.setattr(fingerprint, "of_code", lambda chapter: "other code")
    workers.fates = {2: "Too few seals."}
    sweep(scale=[1, 2])
    assert (rows()[1]["eaten"], rows()[1]["folder"]) == ("", "")
    assert len(rows("tables/annual.csv")) == 1


@pytest.mark.parametrize("name", ["results.json", "tables/annual.csv", "point.json"])
@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_text("[]")])
def test_a_damaged_point_runs_again(sweep, workers, name, damage):
    sweep(scale=[1, 2])
    before = rows()
    damage(OUT / before[0]["folder"] / name)
    sweep(scale=[1, 2])
    assert workers.ran == [1]
    assert rows() == before


def test_the_users_own_files_survive(sweep, workers, monkeypatch):
    sweep(scale=[1])
    notes = [OUT / "notes.txt", OUT / "tables/mine.csv", OUT / rows()[0]["folder"] / "notes.txt"]
    for path in notes:
        path.write_text("mine")
    monkeypatch.setattr(fingerprint, "of_code", lambda chapter: "other code")
    sweep(scale=[1])
    assert [path.read_text() for path in notes] == ["mine"] * 3


def test_what_the_user_changed_is_kept_and_nothing_else(sweep, monkeypatch):
    sweep(scale=[1])
    point = OUT / rows()[0]["folder"]
    for path in (OUT / "sweep.csv", point / "surveys.ipynb"):
        path.write_text("mine")
    monkeypatch.setattr(fingerprint, "of_code", lambda chapter: "other code")
    sweep(scale=[1, 2])
    assert {path: path.read_text() for path in OUT.glob("**/kept-*/*")} == {
        OUT / "kept-1/sweep.csv": "mine",
        point / "kept-1/surveys.ipynb": "mine",
    }


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("sweep.csv", "mine", "would overwrite"),
        ("results.json", "{}", "holds a rerun"),
        ("points", "mine", "is a file"),
        ("sweep.json", "mine", "not the record of a sweep"),
        ("sweep.json", '{"format_version": 2}', "newer release"),
        ("sweep.json", '{"format_version": 1, "chapter": "diet", "files": []}', "the diet chapter"),
    ],
)
def test_a_folder_that_we_would_damage_is_refused_at_once(sweep, workers, name, text, message):
    OUT.mkdir()
    (OUT / name).write_text(text)
    with pytest.raises(InputError, match=message):
        sweep(scale=[1])
    assert workers.ran == []
    assert snapshot() == {OUT / name: text.encode()}


@pytest.mark.parametrize("folder", ["out", "out/tables"])
def test_a_sweep_does_not_write_over_its_own_input(sweep, folder):
    sweep(scale=[1])
    before = snapshot()
    with pytest.raises(InputError, match="another folder"):
        sweep({"inputs_dir": folder}, scale=[1])
    assert snapshot() == before


def test_only_tables_travel_from_an_input_folder(tmp_path):
    for name in ("coast/seals.CSV", "coast/diet.xlsx", "coast/thesis.docx", "coast/old/seals.csv"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(name)
    (parcel,) = parcels.of_inputs({str(tmp_path / "coast")}).values()
    parcel.unpack(tmp_path / "worker")
    assert {path.name for path in (tmp_path / "worker/coast").iterdir()} == {
        "seals.CSV",
        "diet.xlsx",
    }


def test_inputs_past_the_limit_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(parcels, "LARGEST_INPUTS_BYTES", 3)
    (tmp_path / "counts.csv").write_text("year")
    with pytest.raises(InputError, match="fewer files"):
        parcels.of_inputs({str(tmp_path / "counts.csv")})
