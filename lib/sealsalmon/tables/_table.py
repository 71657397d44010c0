"""The declaration of a table, and what follows from it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import pandas as pd

from sealsalmon._errors import InputError
from sealsalmon._types import TableSource
from sealsalmon.tables._body import Body, sheet_body
from sealsalmon.tables._column import Column, describe_range
from sealsalmon.tables._faults import Report
from sealsalmon.tables._files import open_sheet
from sealsalmon.tables._frames import frame_body
from sealsalmon.tables._header import header_key, match_columns, score_rows
from sealsalmon.tables._reading import read_body
from sealsalmon.tables._sheet import Cell

_PREVIEW_ROWS = 1000


@dataclass(frozen=True)
class Table:
    """An input table: its columns, and the key that identifies a row.

    Parameters
    ----------
    name
        A short name. In a workbook with several sheets that fit, the sheet of this name is read.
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
        """Read and check a CSV file, a workbook or a DataFrame.

        Parameters
        ----------
        source
            A path, or a frame, which gets the same checks and is left unchanged.

        Returns
        -------
        pandas.DataFrame
            The columns that are present, under their declared names and sorted by the key. The
            index holds each row's number in the file. Blanks are NaN, so whole numbers and
            booleans are floats in a column that has any. ``attrs["source"]`` names the file, and
            ``attrs["notes"]`` says what the reader passed over or assumed.

        Raises
        ------
        InputError
            Listing the faults, each with its row, column, value and remedy.
        """
        body, report = _open(source, self.columns, self.name)
        frame = read_body(body, self.columns, self.key, self.others, report)
        if isinstance(source, pd.DataFrame):
            frame.attrs["headers"] |= source.attrs.get("headers", {})
        return frame

    def fits(self, source: TableSource) -> bool:
        """Say whether a file or frame has every required column, to choose between layouts."""
        body, _ = _open(source, self.columns, self.name, _PREVIEW_ROWS)
        found = match_columns(body.headers, self.columns)
        return all(column in found for column in self.columns if column.required)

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
                "synonyms": ", ".join(column.synonyms),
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
    source: TableSource, columns: Sequence[Column], name: str, most_rows: int | None = None
) -> tuple[Body, Report]:
    if isinstance(source, pd.DataFrame):
        # A frame from read() still answers to its file, unless its rows have been renumbered.
        known = source.attrs if "source" in source.attrs and 0 not in source.index else {}
        report = Report(known.get("source", f"The {name} table"), source.attrs.get("notes", ()))
        return frame_body(source, columns, report.source), report
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"The {name} table must be a path or a pandas DataFrame, not {type(source).__name__}."
        )
    sheet = open_sheet(source, partial(_judge, columns), name, most_rows)
    report = Report(sheet.source, sheet.notes)
    return sheet_body(sheet, columns, report), report


def _judge(columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> tuple[int, int]:
    return max(score_rows(rows, columns), default=(0, 0))
