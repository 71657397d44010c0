"""Reading the right sheet of an Excel workbook."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice, repeat
from typing import Any

import openpyxl

from sealsalmon._errors import InputError
from sealsalmon.tables import _limits
from sealsalmon.tables._cells import UNSAVED_FORMULA
from sealsalmon.tables._faults import listed, quoted
from sealsalmon.tables._header import header_key
from sealsalmon.tables._sheet import Cell, Judge, Sheet, build_sheet

_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.')


def read_workbook(
    source: str, data: bytes, judge: Judge, table_name: str, most_rows: int | None
) -> Sheet:
    """Read the sheet that has the table's columns. Among several, its name decides."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it drops, none of which holds a value.
            warnings.filterwarnings("ignore", module="openpyxl")
            return _read(source, data, judge, table_name, most_rows)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl each have their own kinds
        raise InputError(
            f"{source} is damaged or cut short. Open it in a spreadsheet program, and save it "
            "again as .xlsx or CSV."
        ) from error


def _read(source: str, data: bytes, judge: Judge, table_name: str, most_rows: int | None) -> Sheet:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked_mb = sum(part.file_size for part in archive.infolist()) / 1e6
        _limits.check_limit(source, unpacked_mb, _limits.MAX_UNPACKED_MB, "MB once unpacked")
        parts = archive.namelist()
        if "xl/workbook.xml" not in parts:
            kind = "an OpenDocument file (.ods)" if "content.xml" in parts else "an archive"
            raise InputError(
                f"{source} is {kind}, which cannot be read. Save the table as .xlsx or CSV."
            )
        zero_is_unsaved = bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))
        has_formulas = any(
            _FORMULA.search(archive.read(part)) for part in parts if "worksheets/" in part
        )

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    sheets = [s for s in book.worksheets if s.sheet_state == "visible"] or book.worksheets
    chosen = _choose(source, sheets, judge, table_name)
    formulas = None
    if has_formulas:
        formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[chosen.title]
    if len(sheets) > 1:
        source = f"{source}, sheet {quoted(chosen.title)}"
    sheet = build_sheet(source, islice(_rows(source, chosen, formulas, zero_is_unsaved), most_rows))
    if len(sheets) > 1:
        sheet.notes.append(f"Of {len(sheets)} sheets, only {quoted(chosen.title)} was read.")
    return sheet


def _choose(source: str, sheets: list[Any], judge: Judge, table_name: str) -> Any:
    if len(sheets) == 1:
        return sheets[0]
    tops = [list(islice(filter(any, _rows(source, s)), _limits.HEADER_SEARCH_ROWS)) for s in sheets]
    merits = [(judge(top)[0], bool(top)) for top in tops]
    best = [sheet for sheet, merit in zip(sheets, merits, strict=True) if merit == max(merits)]
    named = [sheet for sheet in best if header_key(sheet.title) == header_key(table_name)]
    if len(best) > 1 and not named and max(merits)[0] and table_name:
        raise InputError(
            f"{source} has several sheets that could be the table: "
            f"{listed([sheet.title for sheet in best])}. Rename the one to read as "
            f"{quoted(table_name)}, or save it as a file of its own."
        )
    return (named or best)[0]


def _rows(
    source: str, sheet: Any, formulas: Any = None, zero_is_unsaved: bool = False
) -> Iterator[list[Cell]]:
    # Some programs write a wrong extent, which would cut the sheet short.
    sheet.reset_dimensions()
    if formulas is not None:
        formulas.reset_dimensions()
    cells_seen = blank_rows = 0
    for cells, written in zip(
        sheet.rows, repeat(()) if formulas is None else formulas.rows, strict=False
    ):
        cells_seen += len(cells) or 1
        _limits.check_limit(source, cells_seen, _limits.MAX_CELLS, "cells")
        row = ["" if cell.value is None else _value(cell) for cell in cells]
        for index, cell in enumerate(written):
            # Programs that do not calculate leave a formula's result out, or write a zero.
            unsaved = row[index] == "" or (zero_is_unsaved and row[index] == 0)
            if cell.data_type == "f" and unsaved and cells[index].data_type == "n":
                row[index] = UNSAVED_FORMULA
        while row and row[-1] == "":
            row.pop()
        if row:
            # Held back until now, so that formatted but empty rows at the end count for nothing.
            yield from repeat([], blank_rows)
            yield row
        blank_rows = 0 if row else blank_rows + 1


def _value(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if not isinstance(value, int | float):
        return str(value)
    style = cell.number_format
    if "%" in style and "%" in _LITERAL_IN_FORMAT.sub("", style):
        return f"{Decimal(repr(value)).scaleb(2):f}%"
    return float(value)
