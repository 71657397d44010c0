"""Templates name their files, read back as the examples, and never replace a user's work."""

import pandas as pd
import pytest
import yaml

from sealsalmon import InputError, _chapters
from sealsalmon._templates import write_templates
from sealsalmon.coastwide import inputs as coastwide
from sealsalmon.surveys import inputs as surveys


def test_a_template_reads_as_its_example(tmp_path):
    folder = tmp_path / "new" / "folder"
    assert write_templates("surveys", folder) == [folder / "counts.csv", folder / "parameters.yml"]
    assert yaml.safe_load((folder / "parameters.yml").read_text()) == {"counts_file": "counts.csv"}
    from_file, from_frame = (
        surveys.COUNTS.read(source).reset_index(drop=True)
        for source in (folder / "counts.csv", surveys.examples()["counts_file"])
    )
    pd.testing.assert_frame_equal(from_file, from_frame, check_exact=True)


def test_a_folder_of_tables(tmp_path):
    write_templates("coastwide", tmp_path)
    assert yaml.safe_load((tmp_path / "parameters.yml").read_text()) == {"inputs_dir": "inputs"}
    written = {path.stem for path in (tmp_path / "inputs").glob("*.csv")}
    assert written == {table.name for table in coastwide.TABLES}


def test_writing_twice_is_fine_until_a_file_is_edited(tmp_path):
    assert write_templates("surveys", tmp_path) == write_templates("surveys", tmp_path)
    (tmp_path / "parameters.yml").write_text("seed: 3\n")
    (tmp_path / "counts.csv").unlink()
    with pytest.raises(InputError, match=r"already holds parameters\.yml"):
        write_templates("surveys", tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["seed: 3\n"]


def test_requests_that_cannot_be_met(tmp_path, file, monkeypatch):
    with pytest.raises(InputError, match="Did you mean 'surveys'"):
        write_templates("survey", tmp_path)
    with pytest.raises(InputError, match="no public templates"):
        write_templates("surveys", tmp_path, public=True)
    with pytest.raises(InputError, match="Cannot write to"):
        write_templates("surveys", file("a file, not a folder"))
    monkeypatch.setattr(_chapters.parameters("surveys"), "path_names", list)
    with pytest.raises(InputError, match="reads no tables"):
        write_templates("surveys", tmp_path)
