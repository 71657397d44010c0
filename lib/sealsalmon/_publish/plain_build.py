"""Make plain ``jupyter-book build .`` execute, cache and deliver as ``sealsalmon build`` does.

Sphinx is pointed at a staged copy of the book and at an empty output folder, before it has looked
at either. So it never sees a stale page, and never writes over a user's file.
"""

import atexit
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util import logging

from sealsalmon import _folders, _paths
from sealsalmon._errors import InputError
from sealsalmon._publish import fingerprint, site, stopping
from sealsalmon._publish.errors import PublishError, explained

_log = logging.getLogger(__name__)


class BuildError(SphinxError):
    """A failure that Sphinx prints as it is, and not as a fault of an extension."""

    category = "Error"


def take_over(app: Sphinx) -> None:
    """Execute the chapters, and arrange for what Sphinx renders to be delivered."""
    source, output = Path(app.srcdir), app.outdir
    stopping.interrupt_on_termination()
    scratch = Path(tempfile.mkdtemp(prefix="seals-")).resolve()
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)
    with _told_by_sphinx():
        _require_installed(source)
        ours = site.earlier_files(Path(output))
        _log.info("Executing the chapters that have changed")
        results = site.stage(scratch / "staged", _cache(source, Path(output)), None, _report)
    for chapter, result in results.items():
        for warning in result["warnings"]:
            _log.info("Warning (%s): %s", chapter, warning)  # as a warning, it would fail -W

    as_sphinx_path = type(output)
    app.srcdir = app.confdir = as_sphinx_path(scratch / "staged")
    app.doctreedir = as_sphinx_path(scratch / "doctrees")
    app.outdir = as_sphinx_path(scratch / "site")
    app.outdir.mkdir()

    def deliver(app: Sphinx, failure: Exception | None) -> None:
        rendered, app.outdir = Path(app.outdir), output
        if failure:
            return
        with _told_by_sphinx():
            if app.builder.format == "html":
                site.deliver(rendered, Path(output), ours)
            else:
                _folders.deliver(rendered, Path(output), _folders.listing(rendered))

    app.connect("build-finished", deliver, priority=1000)


def _require_installed(source: Path) -> None:
    """Refuse a checkout that differs from the installed book, which is the one that would run."""
    if source == _paths.ROOT:
        return
    pairs = [(source / part.name, part) for part in (_paths.BOOK, _paths.CHAPTERS, _paths.DATA)]
    if fingerprint.of_library(source / "lib" / "sealsalmon") != fingerprint.of_library() or any(
        fingerprint.of_sources(here) != fingerprint.of_sources(installed)
        for here, installed in pairs
    ):
        raise InputError(
            f"{source} differs from the installed sealsalmon, in {_paths.PACKAGE}. "
            "Install this copy, with: pip install --editable ."
        )


def _cache(source: Path, output: Path) -> Path:
    """Share the checkout's cache if it has one, and otherwise keep one beside the output."""
    shared = source / "_build" / "cache"
    return shared if os.access(shared, os.W_OK) else output.parent / "cache"


def _report(chapter: str, share: float, activity: str) -> None:
    if share == 1:
        _log.info("%s: %s", chapter, activity)


@contextmanager
def _told_by_sphinx() -> Iterator[None]:
    try:
        yield
    except (InputError, OSError, PublishError) as error:
        raise BuildError(explained(error)) from None
