import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

from sealsalmon import InputError, _chapters
from sealsalmon._cli import values
from sealsalmon._cli.data import app


def template(*arguments):
    return CliRunner().invoke(app, ["template", *arguments], catch_exceptions=False).output


def test_the_printed_command_names_files_that_the_chapter_accepts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = template("surveys", "-o", "my inputs").splitlines()
    assert lines[0] == f"Wrote {Path('my inputs', 'counts.csv')}"
    words = shlex.split(lines[-1])
    assert words[:4] == ["sealsalmon", "run", "surveys", "-f"]
    checked = _chapters.parameters("surveys").check(values.read_file("surveys", Path(words[4])))
    assert Path(checked.counts_file).samefile("my inputs/counts.csv")


def test_public_templates_need_the_public_data(tmp_path, monkeypatch):
    monkeypatch.setenv("SEALSALMON_DATA", str(tmp_path))
    with pytest.raises(InputError, match="sealsalmon data fetch"):
        template("coastwide", "--public", "-o", str(tmp_path / "coast"))
    assert not (tmp_path / "coast").exists()
