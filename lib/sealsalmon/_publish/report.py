"""A rerun's report: the chapter as the book renders it, in one file."""

import tempfile
from pathlib import Path

import nbformat

from sealsalmon import _chapters
from sealsalmon._publish import pages, render, standalone

_MASTHEAD = '<p class="ss-masthead">Seals and Salmon: a report from the <code>{}</code> chapter</p>'


def report(chapter: str, executed: nbformat.NotebookNode) -> str:
    """Render an executed chapter as a self-contained page."""
    with tempfile.TemporaryDirectory(prefix="seals-") as scratch:
        folder = Path(scratch)
        render.stage(folder)
        nbformat.write(pages.page(executed), folder / "chapters" / f"{chapter}.ipynb")
        (folder / "_toc.yml").write_text(f"format: jb-article\nroot: chapters/{chapter}\n")
        text, styles = standalone.article(render.render(folder) / "chapters" / f"{chapter}.html")
        return standalone.document(
            _chapters.title(chapter), _MASTHEAD.format(chapter) + str(text), styles
        )
