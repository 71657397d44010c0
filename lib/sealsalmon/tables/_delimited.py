"""Reading CSV and its dialects into a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from sealsalmon._errors import InputError
from sealsalmon.tables import _limits
from sealsalmon.tables._encoding import decode
from sealsalmon.tables._sheet import Judge, Sheet, build_sheet
from sealsalmon.tables._writing import unguard

# In order of preference: a comma is the likeliest of them to be part of a value.
_DELIMITERS = "\t;|,"
_SEP_LINE = re.compile(r'"?sep=([^\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_COMMENTED_HEADER = re.compile(r"\A((?:#.*\n)*)#+(?=.*\n\s*\d)")
_SAMPLE_CHARACTERS = 200_000
_END = "\ufdd0"  # a non-character, put after the last line: an open quotation mark swallows it


def read_delimited(source: str, data: bytes, judge: Judge, most_rows: int | None) -> Sheet:
    """Read a text file, working out its encoding and its delimiter."""
    text, notes = decode(source, data)
    text = text.replace("\0", "").replace("\r\r\n", "\n").rstrip("\r\n\x1a,;\t ")
    lines = max(text.count("\n"), text.count("\r"))
    _limits.check_shape(source, lines, 1, _limits.HEADER_SEARCH_ROWS)
    if declared := _SEP_LINE.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _find_delimiter(text[:_SAMPLE_CHARACTERS], judge)

    text = _spaced(text) if delimiter == " " else text
    # StringIO would hold four bytes for every character.
    stream = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8")
    sheet = build_sheet(source, islice(_rows(source, stream, delimiter), most_rows), _tidy)
    sheet.delimiter, sheet.notes = delimiter, notes
    sheet.rows_start_quoted = text.startswith('"', max(text.rfind("\n"), text.rfind("\r")) + 1)
    return sheet


def _tidy(cell: str) -> str:
    cell = cell.strip()
    return unguard(cell) if cell.startswith("'") else cell


def _spaced(text: str) -> str:
    """Ready a model's data file: tabs are spaces, and the last comment on top is the header."""
    text = _COMMENTED_HEADER.sub(r"\1", re.sub(r"\r\n?", "\n", text).replace("\t", " "))
    return re.sub(r"(?m)^#.*", lambda comment: '"' + comment[0].replace('"', "'") + '"', text)


def _split(lines: Iterable[str], delimiter: str) -> Any:
    if delimiter == " ":
        lines = map(str.strip, lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _rows(source: str, lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    reader = _split(chain(lines, [_END]), delimiter)
    number = lines_read = 0
    try:
        for row in reader:
            if row == [_END]:
                return
            number, lines_read = number + 1, lines_read + 1
            if reader.line_num > lines_read:
                lines_read = reader.line_num
                if _swallows_rows(row, delimiter):
                    break
            yield row
    except csv.Error:
        raise InputError(
            f"{source}, row {number + 1}: a cell runs on for more than "
            f"{csv.field_size_limit():,} characters. Shorten it, or close its quotation mark."
        ) from None
    raise InputError(
        f"{source}, row {number}: a quotation mark opens a cell and is not closed on that row, so "
        "the rows below would be lost. Close the quotation mark or remove it."
    )


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    """Tell stray quotation marks, such as dittos, from a cell that holds a line break."""
    # With the quotation marks gone, swallowed rows are each as wide as the row that holds them.
    lines = delimiter.join(row).split("\n")
    return row[-1].endswith(_END) or (
        len(row) > 1 and all(line.count(delimiter) == len(row) - 1 for line in lines if line)
    )


def _find_delimiter(sample: str, judge: Judge) -> str:
    """Take the delimiter that reveals the header, or else the one that gives the evenest rows."""

    def merit(delimiter: str) -> tuple[tuple[int, ...], int]:
        text = _spaced(sample) if delimiter == " " else sample
        rows = filter(any, _split(io.StringIO(text, newline=None), delimiter))
        try:
            top = [row[: _limits.MAX_COLUMNS] for row in islice(rows, _limits.HEADER_SEARCH_ROWS)]
        except csv.Error:
            top = []
        widths = Counter(len(row) for row in top if len(row) > 1)
        return judge(top), max(widths.values(), default=0)

    best = max([delimiter for delimiter in _DELIMITERS if delimiter in sample] or ",", key=merit)
    # Spaces are in every title, so they must win on both counts.
    (spaced_header, spaced_rows), (header, rows) = merit(" "), merit(best)
    return " " if spaced_header > header and spaced_rows > rows else best
