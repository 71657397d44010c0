"""Build the whole book: execute what has changed, render it, and deliver the site."""

import os
import shutil
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import nbformat

from sealsalmon import _chapters, _paths, _results
from sealsalmon._errors import InputError
from sealsalmon._publish import fingerprint, folders, generated, pages, pdf, render, teaching
from sealsalmon._publish.errors import PublishError
from sealsalmon._publish.execute import Progress, execute

_MANIFEST = ".sealsalmon-site"  # lists our files, so that a rebuild leaves all others alone
_VERSIONS_KEPT = 2  # with and without the public data
_SLOWEST = ("productivity", "coastwide", "synthesis")  # started first, to keep every core busy
_DOWNLOADS = (
    '<p class="ss-downloads">'
    '<a download href="../notebooks/{0}.ipynb">Download the notebook</a> '
    '<a download href="../notebooks/without-solutions/{0}.ipynb">Without solutions</a></p>'
)


def build(
    output: Path,
    *,
    cache: Path,
    jobs: int | None = None,
    with_pdf: bool = False,
    progress: Callable[[str, float, str], None] = lambda task, share, activity: None,
) -> dict[str, dict[str, Any]]:
    """Write the site to `output`, and return each chapter's results."""
    chromium = pdf.find_chromium() if with_pdf else None
    for folder in (output, cache):
        folders.require_writable(folder)
    manifest = output / _MANIFEST
    ours = (
        {_MANIFEST, *manifest.read_text(encoding="utf-8").splitlines()}
        if manifest.exists()
        else set()
    )
    folders.refuse_overwrite(output, ["index.html"], ours)

    runs = _execute_all(cache, jobs, progress)
    results = {chapter: _results.read(folder) for chapter, folder in runs.items()}
    with tempfile.TemporaryDirectory(prefix="seals-") as scratch:
        staged, site = Path(scratch, "staged"), Path(scratch, "site")
        progress("pages", 0, "Rendering")
        _stage(staged, runs, results)
        shutil.copytree(_rendered(staged, cache), site)
        teaching.write_handouts(site / "notebooks")
        teaching.write_handouts(site / "notebooks" / "without-solutions", solutions=False)
        if chromium:
            progress("pages", 0.5, "Printing the PDF")
            pdf.print_book(site, chromium)
        (site / _MANIFEST).write_text("\n".join(folders.listing(site)), encoding="utf-8")
        folders.deliver(site, output, ours)
    progress("pages", 1, "Done")
    return results


def _execute_all(
    cache: Path, jobs: int | None, progress: Callable[[str, float, str], None]
) -> dict[str, Path]:
    environment = fingerprint.of_environment()
    with ThreadPoolExecutor(jobs or os.cpu_count()) as pool:
        started = {
            chapter: pool.submit(_executed, chapter, cache, environment, partial(progress, chapter))
            for chapter in sorted(_chapters.NAMES, key=lambda name: name not in _SLOWEST)
        }
        try:
            errors = [error for run in started.values() if (error := run.exception())]
        finally:
            pool.shutdown(cancel_futures=True)  # on Ctrl-C, start no further chapter
    if errors and all(isinstance(error, PublishError) for error in errors):
        raise PublishError("\n\n".join(map(str, errors)))
    return {chapter: started[chapter].result() for chapter in _chapters.NAMES}


def _executed(chapter: str, cache: Path, environment: str, progress: Progress) -> Path:
    def run(folder: Path) -> None:
        try:
            nbformat.write(execute(chapter, {}, folder, progress), folder / "executed.ipynb")
        except InputError as error:
            raise PublishError(f"Chapter '{chapter}' failed.\n{error}") from None

    entry = cache / chapter / f"{fingerprint.of_code(chapter)}-{environment}"
    progress(1, "Unchanged" if _fill(entry, run) else "Done")
    return entry


def _stage(staged: Path, runs: dict[str, Path], results: dict[str, dict[str, Any]]) -> None:
    render.stage(staged)
    shutil.copyfile(_paths.ROOT / "_toc.yml", staged / "_toc.yml")
    for source in _paths.BOOK.glob("*.*"):
        shutil.copyfile(source, staged / "book" / source.name)
    generated.write(staged / "book" / "_generated", results)
    for chapter, folder in runs.items():
        executed = nbformat.read(folder / "executed.ipynb", as_version=4)
        page = pages.page(executed, under_title=pages.raw(_DOWNLOADS.format(chapter)))
        nbformat.write(page, staged / "chapters" / f"{chapter}.ipynb")


def _rendered(staged: Path, cache: Path) -> Path:
    def run(folder: Path) -> None:
        shutil.copytree(render.render(staged), folder, dirs_exist_ok=True)

    # The API reference is read from the library while the pages are rendered.
    parts = fingerprint.of_files(staged), fingerprint.of_library(), fingerprint.of_environment()
    entry = cache / "pages" / "-".join(parts)
    _fill(entry, run)
    return entry


def _fill(entry: Path, make: Callable[[Path], None]) -> bool:
    """Make a cache entry whole or not at all, and say whether it was there already."""
    if entry.is_dir():
        entry.touch()
        return True
    entry.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".unfinished-", dir=entry.parent) as scratch:
        folder = Path(scratch, "entry")
        folder.mkdir()
        make(folder)
        if not entry.exists():  # another build may have got there first
            folder.rename(entry)
    entry.touch()
    finished = sorted(
        entry.parent.glob("[0-9a-f]" * 20 + "-*"), key=lambda path: path.stat().st_mtime
    )
    for stale in finished[:-_VERSIONS_KEPT]:
        shutil.rmtree(stale, ignore_errors=True)
    return False
