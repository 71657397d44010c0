"""Rerun one chapter with the user's values, into the user's folder."""

import tempfile
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

import nbformat

from sealsalmon import _chapters, _folders, _results
from sealsalmon._publish import stopping
from sealsalmon._publish.execute import Progress, execute
from sealsalmon._publish.report import report
from sealsalmon._publish.teaching import for_jupyter
from sealsalmon.parameters import ChapterParameters


def rerun(
    chapter: str,
    values: Mapping[str, Any],
    folder: Path,
    *,
    with_report: bool = True,
    brief: bool = False,
    progress: Progress | None = None,
) -> dict[str, Any]:
    """Check the values, run the chapter, and return its ``results.json``.

    Nothing in `folder` changes unless the whole run succeeds.
    """
    parameters = _chapters.parameters(chapter).check(values)
    _folders.require_writable(folder)
    earlier = _results.read(folder) if (folder / "results.json").exists() else {}
    ours = _earlier_files(folder, earlier, parameters)
    other = earlier.get("chapter") if earlier.get("chapter") != chapter else None
    _folders.refuse_overwrite(folder, _files_of(chapter), ours)
    given = {name: value for name, value in parameters.values().items() if name in values}
    with tempfile.TemporaryDirectory(prefix="seals-") as scratch:
        staged = Path(scratch)
        task = partial(execute, chapter, given, staged, progress, brief=brief)
        executed = stopping.run_all([task])[0].result()
        nbformat.write(for_jupyter(executed), staged / f"{chapter}.ipynb")
        if with_report:
            if progress:
                progress(1.0, "Writing the report")
            (staged / "report.html").write_text(report(chapter, executed), encoding="utf-8")
        _folders.deliver(staged, folder, ours, earlier_chapter=other)
    return _results.read(folder)


def _files_of(chapter: str) -> list[str]:
    return ["results.json", "parameters.yml", "report.html", f"{chapter}.ipynb"]


def _earlier_files(
    folder: Path, earlier: Mapping[str, Any], parameters: ChapterParameters
) -> set[str]:
    """List what an earlier run left in the folder, less any table that this run reads."""
    if not earlier:
        return set()
    inputs = parameters.paths()
    names = [*_files_of(earlier.get("chapter", "")), *earlier.get("tables", ())]
    return {
        name
        for name in names
        if not any((folder / name).resolve().is_relative_to(path) for path in inputs)
    }
