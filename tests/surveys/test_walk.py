"""The guide's walk from counts to a projection, typed as it stands."""

import json
import re
from pathlib import Path

import pandas as pd
import pytest

from support import command

GUIDE = Path(__file__).parents[2] / "book/own-data.md"


@pytest.mark.slow
def test_the_guide_takes_a_field_sheet_to_a_projection(tmp_path):
    walk = GUIDE.read_text(encoding="utf-8").split("## From counts to a projection")[1]
    counts, kills, commands = re.findall(r"```\w+\n(.*?)```", walk, re.DOTALL)[:3]
    (tmp_path / "counts.csv").write_text(counts, encoding="utf-8")
    (tmp_path / "kills.csv").write_text(kills, encoding="utf-8")
    for line in commands.splitlines():
        done = command(*line.split()[1:], "--no-report", cwd=tmp_path)
        assert done.returncode == 0, done.stderr

    def seals(folder, table):
        return pd.read_csv(tmp_path / folder / "tables" / f"{table}.csv", index_col="year")

    last_survey = 1.53 * (1700 + 910 + 330)
    for folder in ("counted", "fitted"):
        assert seals(folder, "abundance")["abundance"][2023] == pytest.approx(last_survey, rel=0.05)
    projected = seals("culled", "projection")["abundance"]
    assert projected.iloc[0] == pytest.approx(last_survey, rel=0.1)
    assert projected.iloc[-1] == pytest.approx(3000, rel=0.1)
    results = json.loads((tmp_path / "culled/results.json").read_text(encoding="utf-8"))
    assert results["answered"] and "years_to_target_no_action" in results["headlines"]
