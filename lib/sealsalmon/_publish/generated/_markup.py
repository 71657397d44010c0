"""Pieces of MyST that the generated pages share."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from sealsalmon import _chapters, _html
from sealsalmon._publish.pages import raw


def link(chapter: str, text: str | None = None) -> str:
    """Link from a page in ``book/`` to a chapter."""
    return f"{{doc}}`{text or _chapters.title(chapter)} <../chapters/{chapter}>`"


def heading(chapter: str, level: int = 2) -> str:
    """Head a chapter's section of a page."""
    return f"{'#' * level} {chapter.capitalize()}"


def table(rows: pd.DataFrame | Iterable[Mapping[str, Any]]) -> str:
    """Show rows of plain text."""
    return raw(_html.frame_table(pd.DataFrame(rows).rename(columns=str.capitalize), {}))


def fold(summary: str, markup: str, kind: str = "") -> str:
    """Fold HTML away under a summary, which is HTML too."""
    return raw(f'<details class="ss-fold {kind}"><summary>{summary}</summary>{markup}</details>')


def blocks(parts: Iterable[str]) -> str:
    """Join paragraphs."""
    return "\n\n".join(part for part in parts if part)
