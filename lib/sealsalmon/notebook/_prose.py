"""Put a run's values into a chapter's sentences, so that users' text stays text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sealsalmon._words import plain


@dataclass(frozen=True)
class _Markdown:
    text: str

    def _repr_markdown_(self) -> str:
        return self.text

    def __str__(self) -> str:
        return self.text


def markdown(text: str) -> _Markdown:
    """Mark text for ``{eval}`` to show as Markdown. Pass users' text through :func:`plain` first."""
    return _Markdown(text)


def fill(template: str, values: Sequence[object]) -> str:
    """Replace «0», «1» and so on with the values."""
    # A number and a full stop at the start of a line would begin a list.
    template = re.sub(r"(?m)^(\s*«\d+»)([.)])", lambda end: f"{end[1]}&#{ord(end[2])};", template)
    return re.sub(r"«(\d+)»", lambda slot: _shown(values[int(slot[1])]), template).strip()


def _shown(value: object) -> str:
    if hasattr(value, "_repr_markdown_"):
        return value._repr_markdown_()
    text = str(value)
    return " " * text[:1].isspace() + plain(text) + " " * text[1:][-1:].isspace()
