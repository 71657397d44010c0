import json
import os
import subprocess
import sys

import pytest

from sealsalmon import InputError, _chapters
from sealsalmon._cli import values
from support import command


def test_help_imports_nothing_heavy():
    code = "import sys, sealsalmon._cli; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"numpy", "pandas", "altair", "papermill"} & set(loaded)


def test_params_lists_chapters_and_then_parameters():
    assert [line.split()[0] for line in command("params").stdout.splitlines()] == list(
        _chapters.NAMES
    )
    assert "seal_scale = 1.0 [ratio]" in command("params", "predation").stdout


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("run predaton -o out", "Did you mean 'predation'?"),
        ("run predation -p seal_scal 0.5 -o out", "Did you mean 'seal_scale'?"),
        ("run predation -p seal_scale -1 -o out", "'seal_scale' cannot be '-1'"),
        ("run predation -p seal_scale -o out", "needs a name and a value"),
        ("run predation -p draws 5 -p draws=6 -o out", "given twice"),
        ("run predation -p diet_file absent.csv -o out", "absent.csv"),
        ("run predation -f absent.yml -o out", "absent.yml"),
        ("run predation -p diet_file bad.csv -o out", "bad.csv"),
        ("check predaton", "Did you mean 'predation'?"),
    ],
)
def test_a_mistake_gets_one_message_and_status_2(arguments, said, tmp_path):
    (tmp_path / "bad.csv").write_text("month,proportion\n4,4.8\n")
    done = command(*arguments.split(), cwd=tmp_path)
    assert done.returncode == 2
    assert said in done.stderr
    assert "Traceback" not in done.stderr
    assert not (tmp_path / "out").exists()


def test_a_terminal_that_lacks_a_letter_is_no_error(tmp_path):
    legacy = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = command("run", "predation", "--brief", "--no-report", "-o", tmp_path / "é", env=legacy)
    assert done.returncode == 0, done.stderr
    assert "?/results.json" in done.stdout


def test_check_prints_json():
    rows = json.loads(command("check", "surveys", "--json", check=True).stdout)
    promised = {
        "chapter",
        "study",
        "where",
        "quantity",
        "printed",
        "ours",
        "tolerance",
        "verdict",
        "note",
    }
    assert rows
    assert all(promised <= set(row) for row in rows)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_parameter_file_is_read_by_type_and_overridden(tmp_path, encoding):
    (tmp_path / "diet.csv").touch()
    text = "draws: 1e3\r\nseal_scale: 3\r\nentry_length_cm: null\r\ndiet_file: diet.csv\r\n"
    (tmp_path / "p.yml").write_text(text, encoding=encoding)
    given = values.gather("predation", tmp_path / "p.yml", [("seal_scale", "2")])
    assert _chapters.parameters("predation").check(given).changed() == {
        "draws": 1000,
        "seal_scale": 2.0,
        "diet_file": str(tmp_path.resolve() / "diet.csv"),
    }


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("draws: [1", "not valid YAML"),
        ("- draws", "does not hold parameters"),
        ("draws: 1\ndraws: 2", "given twice"),
        ("seed: 1\nmodel:\n  draws: 1", "line 3"),
    ],
)
def test_a_malformed_parameter_file_is_refused(tmp_path, text, said):
    (tmp_path / "p.yml").write_text(text)
    with pytest.raises(InputError, match=said):
        values.read_file("predation", tmp_path / "p.yml")
