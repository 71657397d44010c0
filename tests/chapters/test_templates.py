"""Every chapter reruns, exercises and scorecard included, from the files that it offers as examples."""

import json

import pandas as pd
import pytest

from sealsalmon import _chapters
from sealsalmon._templates import reads_tables
from support import command

# Users' scripts rely on these tables and columns.
PROMISED = {
    "surveys": {"abundance": "region year abundance low high"},
    "diet": {"composition": "season prey biomass per_scat ssfo"},
    "predation": {"annual": "year eaten proportion_eaten seal_mortality"},
    "coastwide": {"consumption": "year predator area tonnes fish"},
    "productivity": {"stocks": "stock alpha beta seal_effect seal_effect_low seal_effect_high"},
    "population": {"abundance": "year abundance low high"},
    "control": {
        "projection": "year abundance low high",
        "years_to_target": "model kills sterilizations years",
    },
    "synthesis": {"outcomes": "year species seals survival baseline_survival"},
    "returns": {"adults": "year species origin adults baseline_adults catch spawners"},
}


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
