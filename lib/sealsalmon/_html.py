"""HTML for tables and labels. Every piece of text is escaped here."""

import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from numbers import Integral, Real
from typing import Any

import pandas as pd

BLANK = "–"


def text(value: object) -> str:
    """Escape text, and keep MathJax from pairing its dollar signs and backslashes."""
    escaped = escape(" ".join(str(value).split()))
    return escaped.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def badge(label: str) -> str:
    """Mark an origin or a verdict."""
    return f'<span class="ss-badge ss-{label.replace(" ", "-")}">{label}</span>'


def number(value: Any, figures: int = 4) -> str:
    """Write a table cell: whole numbers whole, others to a few figures, blanks as a dash."""
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return BLANK
    if pd.api.types.is_bool(value):
        return "yes" if value else "no"
    if isinstance(value, pd.Timestamp):
        return f"{value:%Y-%m-%d}"
    if not isinstance(value, Real) or math.isinf(value):
        return str(value)
    if isinstance(value, Integral) or abs(float(value)) >= 10 ** (figures - 1):
        return f"{float(value):,.0f}"
    return f"{float(value):.{figures}g}"


def as_printed(value: float | str | None) -> str:
    """Write a printed number without rounding it again."""
    return f"{value:,.10g}" if isinstance(value, int | float) else number(value)


def table(
    headers: Sequence[str], rows: Iterable[str], numeric: Sequence[bool] = (), kind: str = ""
) -> str:
    """Wrap finished ``<tr>`` rows in a table that scrolls sideways by itself on a phone."""
    flags = numeric or [False] * len(headers)
    head = "".join(
        _cell("th", text(header), flag) for header, flag in zip(headers, flags, strict=True)
    )
    return (
        f'<div class="ss-scroll" tabindex="0"><table class="ss-table {kind}">'
        f"<thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table></div>"
    )


def frame_table(
    frame: pd.DataFrame, formats: Mapping[str, str], most_rows: int | None = None
) -> str:
    """Show a frame's columns, and its index if that has a name."""
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    shown = frame.iloc[:most_rows]
    numeric = [pd.api.types.is_numeric_dtype(kind) for kind in frame.dtypes]
    columns = [
        _column(shown.iloc[:, at], formats.get(name)) for at, name in enumerate(frame.columns)
    ]
    rows = (
        "<tr>"
        + "".join(_cell("td", text(value), flag) for value, flag in zip(row, numeric, strict=True))
        + "</tr>"
        for row in zip(*columns, strict=True)
    )
    markup = table([str(name) for name in frame.columns], rows, numeric)
    if len(shown) < len(frame):
        markup += f'<p class="ss-aside">The first {len(shown):,} of {len(frame):,} rows.</p>'
    return markup


def _column(values: pd.Series, specification: str | None) -> list[str]:
    if specification is None and pd.api.types.is_numeric_dtype(values):
        present = values.dropna()
        if (
            "year" in str(values.name).lower()
            and (present.between(1500, 2500) & (present % 1 == 0)).all()
        ):
            specification = ".0f"
    if specification is None:
        return [number(value) for value in values]
    # A blank turns a column of whole numbers into floats, which "d" refuses.
    specification = specification[:-1] + ".0f" if specification.endswith("d") else specification
    return [
        format(value, specification)
        if isinstance(value, Real) and not pd.isna(value)
        else number(value)
        for value in values
    ]


def _cell(tag: str, markup: str, numeric: bool) -> str:
    return f'<{tag} class="ss-number">{markup}</{tag}>' if numeric else f"<{tag}>{markup}</{tag}>"
