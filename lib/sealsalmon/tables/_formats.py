"""The sheets of .xls and .ods workbooks, and the tables in R's files."""

import bz2
import gzip
import io
import lzma
import warnings
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import pandas as pd

from sealsalmon._errors import InputError
from sealsalmon.tables import _limits
from sealsalmon.tables._sheet import Book, Cell, as_cell

_PACKINGS: dict[bytes, Any] = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ": lzma}
_R_WORKSPACES = (b"RDX2\n", b"RDX3\n", b"RDA2\n", b"RDA3\n", b"RDB2\n", b"RDB3\n")
_R_OBJECTS = (b"X\n\0\0\0", b"B\n\2\0", b"B\n\3\0", b"A\n2\n1", b"A\n2\n2", b"A\n3\n1", b"A\n3\n2")
R_SIGNATURES = (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", *_R_WORKSPACES, *_R_OBJECTS)


def calamine_book(source: str, data: bytes, has_merges: bool = False) -> Book:
    """Open an .xls or .ods workbook."""
    import python_calamine as calamine

    try:
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    except calamine.PasswordError:
        raise InputError(f"{source} has a password. Save a copy without one.") from None
    visible = calamine.SheetVisibleEnum.Visible
    titles = [s.name for s in workbook.sheets_metadata if s.visible == visible]
    sheets = [workbook.get_sheet_by_name(title) for title in titles or workbook.sheet_names]

    def rows(sheet: Any) -> Iterator[list[Cell]]:
        _limits.check_shape(source, sheet.total_height, sheet.total_width)
        return (list(map(as_cell, row)) for row in sheet.to_python(skip_empty_area=False))

    has_merges = has_merges or any(sheet.merged_cell_ranges for sheet in sheets)
    return Book({sheet.name: partial(rows, sheet) for sheet in sheets}, has_merges)


def check_ods_size(source: str, content: bytes) -> None:
    """Apply the limits before calamine lays out the cells, which an .ods may repeat at no cost."""
    from defusedxml.ElementTree import iterparse

    def repeats(element: Any, name: str) -> int:
        return int(next((v for k, v in element.items() if k.endswith(f"{name}-repeated")), 1))

    rows = widest = cells = last_row = 0
    for _, element in iterparse(io.BytesIO(content)):
        if element.tag.endswith("}table-row"):
            rows, column = rows + repeats(element, "rows"), 0
            for cell in element:
                column += repeats(cell, "columns")
                if len(cell) or any(key.endswith("value-type") for key in cell.attrib):
                    widest, last_row = max(widest, column), rows
            _limits.check_shape(source, last_row, widest, _limits.HEADER_SEARCH_ROWS)
            element.clear()
        elif element.tag.endswith("}table"):
            cells += last_row * widest
            _limits.check_limit(source, cells, _limits.MAX_CELLS, "cells")
            rows = widest = last_row = 0


def r_book(source: str, data: bytes) -> Book:
    """Open an .rds or .RData file. Each data frame, and each matrix with names, is a sheet."""
    import rdata

    if packing := next((p for start, p in _PACKINGS.items() if data.startswith(start)), None):
        data = packing.open(io.BytesIO(data)).read(_limits.MAX_UNPACKED_MB * 10**6 + 1)
        _limits.check_limit(source, len(data) / 1e6, _limits.MAX_UNPACKED_MB, "MB once unpacked")
    if not data.startswith((*_R_WORKSPACES, *_R_OBJECTS)):
        raise InputError(f"{source} is a compressed file, which cannot be read. Unpack it first.")

    def bounded(expand: Any, state: Any) -> Any:
        _limits.check_limit(source, state.value[0], _limits.MAX_ROWS, "rows")
        return expand(state)

    # R stores 1:n as its two ends, so a small file can hold an enormous table.
    compact = {
        kind: partial(bounded, expand) if kind.startswith(b"compact") else expand
        for kind, expand in rdata.parser.DEFAULT_ALTREP_MAP.items()
    }
    classes = {**rdata.conversion.DEFAULT_CLASS_MAP, "Date": _dates, "POSIXct": _times}
    is_workspace = data.startswith(_R_WORKSPACES)
    with warnings.catch_warnings(action="ignore"):  # of tibbles and such, read as plain frames
        extension = ".rda" if is_workspace else ".rds"
        parsed = rdata.parser.parse_data(data, altrep_constructor_dict=compact, extension=extension)
        content = rdata.conversion.convert(parsed, classes, default_encoding="utf-8")
    frames = dict(_frames("", content))
    if not frames:
        raise InputError(f"{source} holds no data frame. Save the table with saveRDS or write.csv.")
    return Book({name: partial(_frame_rows, source, frame) for name, frame in frames.items()})


def _dates(days: Any, _attributes: object) -> Any:
    return pd.to_datetime(pd.Series(days, dtype=float), unit="D").array


def _times(seconds: Any, attributes: Mapping[str, Any]) -> Any:
    zone = str(next(iter(attributes.get("tzone", ())), "")) or "UTC"
    return pd.to_datetime(pd.Series(seconds, dtype=float), unit="s", utc=True).array.tz_convert(
        zone
    )


def _frames(name: str, content: Any) -> Iterator[tuple[str, pd.DataFrame]]:
    if isinstance(content, pd.DataFrame):
        yield name, content
    elif isinstance(content, dict):
        for inner, item in content.items():
            # A workspace that is one list of tables, such as one for each stock, needs no prefix.
            alone = len(content) == 1 and isinstance(item, dict)
            yield from _frames(name if alone else f"{name} {inner}".strip(), item)
    elif hasattr(content, "to_pandas") and content.ndim == 2:
        yield name, content.to_pandas()


def _frame_rows(source: str, frame: pd.DataFrame) -> Iterator[list[Cell]]:
    _limits.check_shape(source, *frame.shape)
    yield list(map(as_cell, frame.columns))
    yield from (list(map(as_cell, row)) for row in frame.itertuples(index=False, name=None))
