"""Every chapter reruns, in full and in brief, from the files that it offers as examples."""

import json

import pandas as pd
import pytest
from bs4 import BeautifulSoup

from promised import PROMISED
from sealsalmon import _chapters
from sealsalmon._templates import reads_tables
from support import command


@pytest.mark.slow
@pytest.mark.parametrize("chapter", _chapters.NAMES)
def test_a_chapter_reruns_from_its_templates(chapter, tmp_path):
    has_tables = reads_tables(chapter)
    if has_tables:
        command("data", "template", chapter, "-o", "inputs", cwd=tmp_path, check=True)
    given = ["-f", "inputs/parameters.yml"] if has_tables else []
    done = command("run", chapter, *given, "-o", "out", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert ("unedited example" in done.stderr) == has_tables
    for name, columns in PROMISED[chapter].items():
        table = pd.read_csv(tmp_path / "out" / "tables" / f"{name}.csv")
        assert len(table)
        assert set(columns.split()) <= set(table.columns)
    results = json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))
    read = {entry["name"] for entry in results["data"] if entry["origin"] == "yours"}
    assert read == {str(path) for path in (tmp_path / "inputs").resolve().rglob("*.csv")}

    assert command("run", chapter, *given, "--brief", "-o", "brief", cwd=tmp_path).returncode == 0
    brief = json.loads((tmp_path / "brief" / "results.json").read_text(encoding="utf-8"))
    for part in ("headlines", "warnings", "answered", "parameters"):
        assert brief[part] == results[part]
    assert {f"tables/{name}.csv" for name in PROMISED[chapter]} <= set(brief["tables"])
    for name in brief["tables"]:
        assert (tmp_path / "brief" / name).read_bytes() == (tmp_path / "out" / name).read_bytes()
    for folder in ("out", "brief"):
        for name in ("report.html", f"{chapter}.ipynb"):
            assert "{eval}" not in (tmp_path / folder / name).read_text(encoding="utf-8")
    page = BeautifulSoup((tmp_path / "brief" / "report.html").read_bytes(), "html.parser")
    headings = [heading.text for heading in page.select("h2")]
    assert "Settings" in headings and not {"Exercises", "The study"} & set(headings)
    assert page.select(".ss-chart") and not page.select(".cell_input")
