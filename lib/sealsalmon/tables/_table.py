"""The declaration of a table, and what follows from it."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import partial
from pathlib import PurePath

import pandas as pd

from sealsalmon import _marks
from sealsalmon._errors import InputError
from sealsalmon._types import TableSource
from sealsalmon.tables._body import Body
from sealsalmon.tables._column import Column, describe_range
from sealsalmon.tables._faults import Report, listed, quoted
from sealsalmon.tables._files import open_sheets
from sealsalmon.tables._frames import frame_body
from sealsalmon.tables._header import header_key, match_columns, score_rows
from sealsalmon.tables._layout import sheet_body
from sealsalmon.tables._reading import read_body
from sealsalmon.tables._sheet import Cell
from sealsalmon.tables._stacking import stack

_PREVIEW_ROWS = 1000
_NO_COLUMN = re.compile(r"sheet|missing|\w*_in")  # marks that name no column


@dataclass(frozen=True)
class Table:
    """An input table: its columns, and the key that identifies a row.

    Parameters
    ----------
    name
        A short name. A sheet of this name is read alone. Otherwise the sheets that fit are stacked.
    description
        What the table holds, and what one row is.
    columns
        The declared columns.
    key
        Columns whose values together may not repeat. Optional ones count when present.
    others
        For a wide table, how to read every undeclared column, each under its own header.
        Without it they are left out, with a note.

    Examples
    --------
    >>> counts = Table("counts", key=("year",), columns=(
    ...     Column("year", "year", synonyms=("yr",)),
    ...     Column("count", "number", unit="seals", minimum=0),
    ... ))
    >>> counts.read(pd.DataFrame({"Count (seals)": ["1 250", "980"], "Yr": [2013.0, 2012.0]}))
       year   count
    1  2012   980.0
    0  2013  1250.0
    """

    name: str
    description: str = ""
    columns: tuple[Column, ...] = ()
    key: tuple[str, ...] = ()
    others: Column | None = None

    def __post_init__(self) -> None:
        names = [column.name for column in self.columns]
        if len(set(map(header_key, names))) < len(names):
            raise ValueError(f"table {self.name} declares a column twice")
        if not set(self.key) <= set(names):
            raise ValueError(f"the key of table {self.name} must be a tuple of its columns' names")

    def read(self, source: TableSource) -> pd.DataFrame:
        """Read and check a CSV file, a workbook, an R file or a DataFrame.

        Parameters
        ----------
        source
            A path, or a frame, which gets the same checks and is left unchanged. Marks after a
            path name a column, a sheet or a scale: ``"broods.xlsx#spawners=Esc#sheet=Quill"``,
            ``"broods.csv#recruits_in=thousands"``.

        Returns
        -------
        pandas.DataFrame
            The columns that are present, under their declared names and sorted by the key. The
            index holds each row's number in the file. Blanks are NaN, so whole numbers and
            booleans are floats in a column that has any. ``attrs["source"]`` names the file,
            ``attrs["notes"]`` says what the reader passed over or assumed, and
            ``attrs["questions"]`` what it doubts. Each stacked sheet's rows start 10,000,000 on.

        Raises
        ------
        InputError
            Listing the faults, each with its row, column, value and remedy.
        """
        body, report = self._open(source)
        frame = read_body(body, self.columns, self.key, self.others, report)
        if isinstance(source, pd.DataFrame):
            frame.attrs["headers"] |= source.attrs.get("headers", {})
        return frame

    def fits(self, source: TableSource) -> bool:
        """Say whether a file or frame has every required column, to choose between layouts."""
        found = self.match(source).values()
        return all(column.name in found for column in self.columns if column.required)

    def match(self, source: TableSource) -> dict[str, str | None]:
        """Give each header of a file or frame the name of the column that it means, or None."""
        body, _ = self._open(source, _PREVIEW_ROWS)
        found = match_columns(body.headers, self.columns)
        names = {body.headers[i]: column.name for column, at in found.items() for i in at}
        return {header: names.get(header) for header in body.headers if header}

    def _open(self, source: TableSource, most_rows: int | None = None) -> tuple[Body, Report]:
        wide = self.others is not None
        return _open(source, self.columns, self.name, most_rows, key=self.key, wide=wide)

    def describe(self) -> pd.DataFrame:
        """Return each column's meaning, unit, range, necessity and synonyms, as text."""
        named = [(column.name, column) for column in self.columns]
        if self.others:
            named.append((f"one for each {self.others.name}", self.others))
        return pd.DataFrame(
            {
                "column": name,
                "meaning": column.description,
                "unit": column.unit,
                "range": describe_range(column),
                "required": "yes" if column.required else "no",
                "synonyms": ", ".join((*column.synonyms, *column.last_resort)),
            }
            for name, column in named
        )


def headers(source: TableSource) -> list[str]:
    """Return the header cells of a file or a frame, as typed.

    With no columns to look for, the header is the first row that is more than half full.
    :meth:`Table.fits` is the surer way to choose between layouts.
    """
    body, _ = _open(source, (), "", _PREVIEW_ROWS)
    return [header for header in body.headers if header]


def _open(
    source: TableSource,
    columns: Sequence[Column],
    name: str,
    most_rows: int | None = None,
    *,
    key: Sequence[str] = (),
    wide: bool = False,
) -> tuple[Body, Report]:
    if isinstance(source, pd.DataFrame):
        # A frame from read() still answers to its file, unless its rows have been renumbered.
        known = source.attrs if "source" in source.attrs and 0 not in source.index else {}
        report = Report(known.get("source", f"The {name} table"), source.attrs.get("notes", ()))
        report.sheets = known.get("sheets", [])
        report.marks = {f"{column}_in": "ones" for column in source.attrs.get("in_full", ())}
        return frame_body(source, columns, report.source), report
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"The {name} table must be a path or a pandas DataFrame, not {type(source).__name__}."
        )
    path, marks = _marks.split(source)
    report = Report(PurePath(path).name)
    report.file, report.marks = report.source, marks
    named = {k: header for k, header in marks.items() if not _NO_COLUMN.fullmatch(k)}
    sought = [
        c
        if named.get(c.name, "none") == "none"
        else replace(c, synonyms=(named[c.name], *c.synonyms))
        for c in columns
    ]
    bodies: dict[str, Body] = {}
    for title, sheet in open_sheets(path, partial(_judge, sought), name, most_rows, report).items():
        # The first sheets' titles and footnotes stand for the rest, whose notes would crowd all out.
        most_notes = len(report.notes) if len(bodies) > 2 else None
        report.notes += sheet.notes
        bodies[title] = sheet_body(sheet, title, sought, wide, report)
        report.notes = report.notes[:most_notes]
    if len(bodies) > 1 or "sheet" in named.values():
        body = stack(bodies, sought, key, report)
    else:
        (body,) = bodies.values()
    return _with_names(body, named, columns, report), report


def _with_names(
    body: Body, named: dict[str, str], columns: Sequence[Column], report: Report
) -> Body:
    """Put each name that the user gave in place of its header, and drop those set to none."""
    names: dict[int, str] = {}
    unwanted: list[int] = []
    declared = [column.name for column in columns]
    for name, header in named.items():
        close = get_close_matches(name, declared, 1, 0.75)
        if close and not name.endswith(close[0]):
            raise InputError(f"There is no column {name}. Did you mean #{close[0]}={header}?")
        places = [i for i, typed in enumerate(body.headers) if typed == header]
        places = places or [
            i for i, h in enumerate(body.headers) if header_key(h) == header_key(header)
        ]
        if not places and (number := re.fullmatch(r"column ?(\d{1,4})", header, re.IGNORECASE)):
            places = [i for i in range(len(body.headers)) if i + 1 == int(number[1])]
        if header.lower() == "sheet" and not places:
            places = [len(body.headers) - 1]
        if header.lower() == "none" and not places:
            matched = match_columns(body.headers, columns).items()
            unwanted += [i for column, at in matched if column.name == name for i in at]
            continue
        if len(places) != 1 or names.get(places[0]):
            raise InputError(
                f"{report.source} has no single header {quoted(header)} to read as {name}. Choose "
                f'from {listed([h for h in body.headers if h], 40)}, or write "column 4".'
            )
        names[places[0]] = name
        report.note(f"As asked, {quoted(header)} was read as {name}.")
    taken = set(map(header_key, names.values()))
    rivals = {i: f"other {h}" for i, h in enumerate(body.headers) if header_key(h) in taken}
    body = body.renamed(rivals | names) if names else body
    if unwanted := [i for i in unwanted if i not in names]:
        report.note(f"As asked, left out {listed([body.headers[i] for i in unwanted])}.")
    return body.without(unwanted)


def _judge(columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> tuple[int, int]:
    return max(score_rows(rows, columns), default=(0, 0))
