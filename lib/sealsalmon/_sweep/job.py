"""One point as a worker runs it: unpack the files, call ``sealsalmon run``, pack the results.

The run has a process of its own. It can then be stopped at once, and can be given the user's
public data without disturbing other points on the same worker.
"""

import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from sealsalmon._sweep import parcels
from sealsalmon._sweep.parcels import Parcel
from sealsalmon.public._store import FOLDER_VARIABLE

_POLL_S = 0.2
_GRACE_S = 2
_ERROR_PREFIX = "Error: "
_LAST_LINES_KEPT = 20


@dataclass(frozen=True)
class Job:
    """What to run, apart from the bytes of its files."""

    name: str
    chapter: str
    values: dict[str, Any]
    inputs: dict[str, str]
    """For each parameter that names a file or folder, the last part of its path."""


@dataclass(frozen=True)
class Outcome:
    """A rerun's folder, or the reason that there is none."""

    results: Parcel | None = None
    error: str = ""


def run_job(
    job: Job,
    public: Parcel,
    *inputs: Parcel,
    scratch_in: str | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """Run one point in a scratch folder. `inputs` are in the order of ``job.inputs``."""
    with tempfile.TemporaryDirectory("", "seals-", scratch_in, ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        public.unpack(scratch / "public")
        copies = {}
        for (parameter, last_part), parcel in zip(job.inputs.items(), inputs, strict=True):
            copy = scratch / "inputs" / parameter / last_part
            parcel.unpack(copy.parent)
            if not copy.exists():
                copy.mkdir()  # a folder without tables; the chapter says which it needs
            copies[parameter] = str(copy)
        originals = {copy: job.values[parameter] for parameter, copy in copies.items()}

        if error := _run_chapter(job.chapter, job.values | copies, scratch, stop):
            return Outcome(error=_replace_paths(error, originals))
        if originals:
            _restore_paths(scratch / "results", job, originals)
        return Outcome(parcels.of_folder(scratch / "results"))


def _run_chapter(
    chapter: str, values: Mapping[str, Any], scratch: Path, stop: threading.Event | None
) -> str:
    """Run the chapter into ``scratch/results``, and return its error message if it has one."""
    settings, log = scratch / "values.yml", scratch / "log.txt"
    settings.write_text(yaml.safe_dump(dict(values), sort_keys=False), encoding="utf-8")
    command = [sys.executable, "-P", "-m", "sealsalmon", "run", chapter, "--no-report"]
    command += ["-f", str(settings), "-o", str(scratch / "results")]
    environment = os.environ | {FOLDER_VARIABLE: str(scratch / "public"), "PYTHONUTF8": "1"}
    environment["TMPDIR"] = str(scratch)  # so that a run which is cut short leaves nothing behind
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, env=environment
        )
        status = _wait(process, stop or threading.Event())
    return "" if status == 0 else _error_in(log.read_text("utf-8", errors="replace"), status)


def _wait(process: subprocess.Popen[bytes], stop: threading.Event) -> int:
    while process.poll() is None and not stop.wait(_POLL_S):
        pass
    process.terminate()
    try:
        return process.wait(_GRACE_S)
    except subprocess.TimeoutExpired:
        process.kill()
        return process.wait()


def _error_in(log: str, status: int) -> str:
    if status < 0:
        return f"The run was killed by signal {-status}, perhaps for want of memory."
    _, found, message = f"\n{log}".partition(f"\n{_ERROR_PREFIX}")
    ending = "\n".join(log.splitlines()[-_LAST_LINES_KEPT:])
    return message.strip() if found else f"The run ended with status {status}.\n{ending}".strip()


def _restore_paths(results: Path, job: Job, originals: Mapping[str, str]) -> None:
    """Name the user's files, not the worker's copies, so that the run can be repeated."""
    from papermill.translators import PythonTranslator

    from sealsalmon import _results

    def restored(name: str) -> Any:
        return _replace_paths(json.loads((results / name).read_text(encoding="utf-8")), originals)

    _results.write(results, **restored("results.json"))
    notebook = restored(f"{job.chapter}.ipynb")
    for cell in notebook["cells"]:
        if "injected-parameters" in cell["metadata"].get("tags", ()):
            cell["source"] = PythonTranslator.codify(job.values)  # paths need quoting here
    text = json.dumps(notebook, indent=1, ensure_ascii=False)
    (results / f"{job.chapter}.ipynb").write_text(text + "\n", encoding="utf-8")


def _replace_paths(value: Any, originals: Mapping[str, str]) -> Any:
    if isinstance(value, dict):
        return {key: _replace_paths(item, originals) for key, item in value.items()}
    if isinstance(value, list):
        return [_replace_paths(item, originals) for item in value]
    if isinstance(value, str):
        for copy, original in originals.items():
            value = value.replace(copy, original)
    return value
