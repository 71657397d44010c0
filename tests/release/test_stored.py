"""What users stored with the release still opens, and repeats its numbers."""

from fnmatch import fnmatchcase
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
import pytest

import support
from release import history
from sealsalmon import _results, theme
from sealsalmon._cli.values import read_file

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("chapter", history.CHAPTERS)
def test_stored_parameters_give_the_stored_numbers(
    stored, corrections, chapter, tmp_path, monkeypatch
):
    monkeypatch.setenv("SEALSALMON_DATA", str(tmp_path / "no data"))
    changes = {}
    for name in ["defaults", *["templates"] * (chapter in history.WITH_TEMPLATES)]:
        folder = stored(chapter) / name
        with mock.patch.object(theme, "specification", return_value={}):
            run = support.execute(chapter, **read_file(chapter, folder / "parameters.yml"))
        run.write(tmp_path / name)
        was, now = _results_in(folder), _results_in(tmp_path / name)
        changes |= {
            (name, result): change
            for result in was
            if (change := _change(was[result], now.get(result)))
        }

    unexplained = dict(changes)
    for entry in (entry for entry in corrections[chapter] if "results" in entry):
        covered = [key for key in changes if _covers(entry, *key)]
        assert covered and entry["why"], f"This corrects nothing: {entry}"
        for key in covered:
            unexplained.pop(key, None)
    lines = [f"{name}: {result} {change}" for (name, result), change in unexplained.items()]
    assert not lines, "\n".join(["Mend these, or give the reason in corrected.yml:", *lines])


def _covers(entry, run, result):
    return entry.get("run", run) == run and any(fnmatchcase(result, p) for p in entry["results"])


def _results_in(folder):
    record = _results.read(folder)
    tables = {Path(name).stem: pd.read_csv(folder / name) for name in record["tables"]}
    tables["headlines"] = pd.DataFrame([record["headlines"]])
    return {f"{name}.{column}": rows[column] for name, rows in tables.items() for column in rows}


def _change(was, now):
    """Say how a column's numbers changed. Its words may."""
    if now is None:
        return "is gone"
    if len(now) != len(was):
        return f"had {len(was)} rows, and has {len(now)}"
    if not pd.api.types.is_numeric_dtype(was):
        return ""
    numbers = pd.to_numeric(now, errors="coerce").astype(float)
    same = np.isclose(numbers, was.astype(float), rtol=1e-6, atol=1e-12, equal_nan=True)
    return "" if same.all() else f"was {was[~same].iloc[0]}, and is {now[~same].iloc[0]}"
