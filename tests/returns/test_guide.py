"""The guide's made-up fjord, by the commands on its page."""

import json
import re
import shlex
import subprocess
import sys

import pandas as pd
import pytest

from sealsalmon import _paths, predation
from sealsalmon.returns import examples


@pytest.mark.slow
def test_the_guides_commands_take_the_fjord_from_counts_and_scats_to_adults(tmp_path):
    page = (_paths.BOOK / "own-region.md").read_text(encoding="utf-8").replace("\\\n", " ")
    commands = "".join(re.findall(r"```bash\n(.+?)```", page, re.DOTALL)).splitlines()
    assert len(commands) == 6
    for line in commands:
        words = shlex.split(re.sub(r"^python -m ", "", line))
        quiet = ["--no-report"] if "run" in words and "returns" not in words else []
        done = subprocess.run(
            [sys.executable, "-m", *words, *quiet], cwd=tmp_path, capture_output=True, text=True
        )
        assert done.returncode == 0, f"{line}\n{done.stderr}"

    folder = tmp_path / "fjord" / "returns"
    assert "Borrowed" in (folder / "report.html").read_text(encoding="utf-8")
    found = json.loads((folder / "results.json").read_text(encoding="utf-8"))["headlines"]
    smolts = examples.fjord()["smolts"]
    assert found["baseline_adults"] == pytest.approx(
        0.02 * 6e5 + 0.03 * smolts["wild"].mean(), rel=0.1
    )

    # The planted diet and seals, through the weekly model alone, with the seals held at the target.
    diet = pd.DataFrame({"month": range(4, 11), "proportion": examples.COHO_SHARE})
    truth = predation.study_assumptions(diet=diet, seal_scale=[[1], [0.5]])
    today, halved = predation.run_years(
        truth, smolts.assign(seals=examples.CAPACITY)
    ).survival.mean(axis=1)
    last = pd.read_csv(folder / "tables" / "adults.csv").query("origin == 'hatchery'").iloc[-1]
    assert last["adults"] / last["baseline_adults"] == pytest.approx(halved / today, rel=0.15)
