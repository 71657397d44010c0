"""Faults in a table, and the one message that lists them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
import pandas as pd

from sealsalmon import _marks
from sealsalmon._errors import InputError
from sealsalmon._words import counted

# Stacked sheets number their rows this far apart, so that a number also tells the sheet.
ROWS_A_SHEET = 10_000_000

_SHOWN_OF_A_KIND = 8
_KINDS_SHOWN = 25
_NOTES_SHOWN = 20
_LONGEST_VALUE = 60


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a table.

    Parameters
    ----------
    row
        The row's number in the file, which is the index of a frame from :meth:`Table.read`.
    column
        The column's name.
    value
        What the cell holds. Give None for a row, column or value that does not apply.
    problem
        What is wrong, as a clause in lower case.
    remedy
        What to do, as a sentence.
    """

    row: int | None
    column: str | None
    value: object
    problem: str
    remedy: str


class Report:
    """Gathers the faults of one table, and notes on how it was read."""

    def __init__(self, source: str, notes: Iterable[str] = ()) -> None:
        self.source = source
        self.notes = list(notes)
        self.questions: list[str] = []
        self.file = ""  # the file's name; none for a frame
        self.marks: dict[str, str] = {}
        self.sheets: list[str] = []
        self.remarks: list[tuple[str, str]] = []  # the place and text of titles and notes
        self._shown: dict[tuple[str | None, str], list[Fault]] = {}
        self._counts: dict[tuple[str | None, str], int] = {}

    @property
    def is_frame(self) -> bool:
        """Whether the table came as a DataFrame, which has no path to put marks on."""
        return not self.file

    @property
    def has_faults(self) -> bool:
        """Whether any fault has been recorded."""
        return bool(self._counts)

    def row(self, number: int) -> str:
        """Name a row, and its sheet if there are several."""
        sheet, row = divmod(number, ROWS_A_SHEET)
        if 0 <= sheet < len(self.sheets):
            return f"row {row} of sheet {quoted(self.sheets[sheet])}"
        return f"row {number}"

    def naming(self, headers: Mapping[str, str]) -> str:
        """Say, as a clause, how to give these columns these headers."""
        if self.is_frame:
            return "rename " + ", ".join(f"{quoted(h)} as {name}" for name, h in headers.items())
        path = _marks.join(self.file, self.marks | dict(headers))
        return f"give the file as {quoted(path, 500)}"

    def offer(self, opening: str, marks: Mapping[str, str]) -> str:
        """Offer marks for the file's path, as a further sentence. A frame gets none."""
        return "" if self.is_frame else f" {opening} {self.naming(marks)}."

    def ask(self, text: str) -> None:
        """Record a doubt that does not stop the reading, but that the user should settle."""
        if text not in self.questions and len(self.questions) < _NOTES_SHOWN:
            self.questions.append(text)

    def note(self, text: str) -> None:
        """Record something that the reader did or assumed."""
        if len(self.notes) >= _NOTES_SHOWN:
            text = "There were more notes like these."
        if text not in self.notes:
            self.notes.append(text)

    def add(self, fault: Fault) -> None:
        """Record one fault."""
        self.add_alike([fault], 1)

    def add_alike(self, faults: Iterable[Fault], count: int) -> None:
        """Record `count` faults with one column and remedy, taking only those to be shown."""
        first = list(islice(faults, _SHOWN_OF_A_KIND))
        if first:
            kind = (first[0].column, first[0].remedy)
            self._shown[kind] = (self._shown.get(kind, []) + first)[:_SHOWN_OF_A_KIND]
            self._counts[kind] = self._counts.get(kind, 0) + count

    def raise_faults(self) -> None:
        """Raise one InputError that lists the faults, if there are any."""
        if not self._counts:
            return
        lines = [f"{self.source} has {counted(sum(self._counts.values()), 'fault')}."]
        kinds = sorted(self._shown, key=lambda kind: self._shown[kind][0].row or 0)
        for kind in kinds[:_KINDS_SHOWN]:
            lines += [f"- {_describe(fault, self)}" for fault in self._shown[kind]]
            if hidden := self._counts[kind] - len(self._shown[kind]):
                lines.append(f"- and {hidden:,} more like this.")
            lines.append(f"  {kind[1]}")
        if hidden := sum(self._counts[kind] for kind in kinds[_KINDS_SHOWN:]):
            lines.append(f"- and {hidden:,} more, which will be listed once these are mended.")
        raise InputError("\n".join(lines))


def refuse(frame: pd.DataFrame, faults: Iterable[Fault]) -> None:
    """Raise one error that lists the faults in a table, in the reader's own format.

    Parameters
    ----------
    frame
        The table as :meth:`Table.read` returned it. It knows its file and its headers as typed.
    faults
        What is wrong. With none, nothing happens.

    Raises
    ------
    InputError
        If there is any fault.
    """
    report = Report(frame.attrs.get("source", "The table"))
    report.sheets = frame.attrs.get("sheets", [])
    as_typed = frame.attrs.get("headers", {})
    for fault in faults:
        report.add(replace(fault, column=as_typed.get(fault.column, fault.column)))
    report.raise_faults()


def quoted(value: object, longest: int = _LONGEST_VALUE) -> str:
    """Quote a user's value for a message: short, on one line and safe for a terminal."""
    if isinstance(value, float | np.floating):
        value = f"{value:.15g}"
    elif isinstance(value, pd.Timestamp):
        value = value.date()
    text = str(value)
    if len(text) > longest:
        text = text[:longest] + "..."
    return '"' + "".join(letter if letter.isprintable() else " " for letter in text) + '"'


def listed(values: Sequence[object], most: int = 12) -> str:
    """Quote the first few values, and count the rest."""
    rest = f" and {len(values) - most:,} more" if len(values) > most else ""
    return ", ".join(map(quoted, values[:most])) + rest


def _describe(fault: Fault, report: Report) -> str:
    place = []
    if fault.row is not None:
        place.append(report.row(fault.row))
    if fault.column is not None:
        place.append(f"column {quoted(fault.column)}")
    if fault.value is not None:
        place.append(f"value {quoted(fault.value)}")
    problem = fault.problem.rstrip(".") + "."
    return f"{', '.join(place)}: {problem}" if place else problem
