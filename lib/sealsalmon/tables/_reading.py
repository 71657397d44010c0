"""From a table's body to a checked frame."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from sealsalmon._words import counted
from sealsalmon.tables._assignment import Assignment, assign_columns
from sealsalmon.tables._body import Body
from sealsalmon.tables._cells import ColumnReading, is_blank
from sealsalmon.tables._column import Column
from sealsalmon.tables._faults import Fault, Report, listed
from sealsalmon.tables._sheet import Cells, as_text
from sealsalmon.tables._totals import find_totals
from sealsalmon.tables._values import read_values


def read_body(
    body: Body, columns: Sequence[Column], key: Sequence[str], others: Column | None, report: Report
) -> pd.DataFrame:
    """Check and convert every column, or raise one error that lists every fault."""
    assigned = assign_columns(body, columns, others, report)
    readings = [_start_reading(body, assignment, report) for assignment in assigned]
    rows = body.row_numbers
    dropped = find_totals(readings, len(rows)) | _empty_rows(body, readings)
    if dropped.any():
        rows = rows[~dropped]
        readings = [_only_rows(reading, ~dropped) for reading in readings]
    if not len(rows):
        report.raise_faults()
        report.add(Fault(None, None, None, "there are no rows under the header", "Add the data."))
        report.raise_faults()

    readings = [reading for reading in readings if _is_worth_reading(reading)]
    frame = pd.DataFrame({r.column.name: read_values(r) for r in readings}, index=rows)
    for reading in readings:
        # In a wide table's own columns, a blank is the usual way to say "none".
        if reading.column in columns and (blanks := reading.blank[reading.cells.codes].sum()):
            reading.note(f"no value in {counted(int(blanks), 'row')}.")
    optional = {column.name for column in columns if not column.required}
    present = [name for name in key if name in frame]
    if present and all(name in frame or name in optional for name in key):
        absent = [name for name in key if name not in frame]
        _check_key(frame, [r for r in readings if r.column.name in present], absent, report)
    report.raise_faults()

    if present:
        frame = frame.sort_values(present, kind="stable")
    frame.attrs = {
        "source": report.source,
        "notes": report.notes,
        "headers": {r.column.name: r.header for r in readings if r.header != r.column.name},
    }
    return frame


def _start_reading(body: Body, assignment: Assignment, report: Report) -> ColumnReading:
    return ColumnReading(
        assignment.column,
        body.headers[assignment.position],
        assignment.stated_unit,
        body.cells(assignment.position),
        body.row_numbers,
        report,
        body.delimiter,
        partial(_neighbours, body, assignment.position),
    )


def _neighbours(body: Body, position: int, most: int = 30) -> Iterator[np.ndarray]:
    """Yield the cells of other columns: only a few, or a wide table would take quadratic time."""
    return (body.cells(i).distinct for i in range(min(len(body.headers), most)) if i != position)


def _empty_rows(body: Body, readings: list[ColumnReading]) -> np.ndarray:
    """Mark rows with nothing but NA in them, which is how R and pandas write a blank row."""
    empty = np.full(len(body.row_numbers), bool(readings))
    for reading in readings:
        empty &= reading.blank[reading.cells.codes]
    for position, header in enumerate(body.headers):
        if header and empty.any():
            cells = body.cells(position)
            empty &= np.array([is_blank(cell) for cell in cells.distinct])[cells.codes]
    return empty


def _only_rows(reading: ColumnReading, kept: np.ndarray) -> ColumnReading:
    codes, used = pd.factorize(reading.cells.codes[kept])
    cells = Cells(reading.cells.distinct[used], codes)
    return replace(reading, cells=cells, row_numbers=reading.row_numbers[kept])


def _is_worth_reading(reading: ColumnReading) -> bool:
    """Take an optional column with no values as absent, as when a template's is left empty."""
    if reading.column.required or not reading.blank.all():
        return True
    reading.note("it has no values, and was not used.")
    return False


def _check_key(
    frame: pd.DataFrame, readings: list[ColumnReading], absent: list[str], report: Report
) -> None:
    names = [reading.column.name for reading in readings]
    sound = ~np.any([reading.refused[reading.cells.codes] for reading in readings], axis=0)
    keys = frame.loc[sound, names]
    repeats = np.flatnonzero(keys.duplicated())
    if not len(repeats):
        return
    groups = keys.groupby(names, dropna=False, sort=False).ngroup().to_numpy()
    remedy = f"Keep one row for each {' and '.join(names)}: delete or combine the others."
    if absent:
        remedy += f" Or tell them apart with a further column: {listed(absent)}."
    positions = np.flatnonzero(sound)
    faults = (
        Fault(
            int(keys.index[i]),
            ", ".join(reading.header for reading in readings),
            ", ".join(as_text(r.cells.distinct[r.cells.codes[positions[i]]]) for r in readings),
            f"this repeats row {keys.index[(groups == groups[i]).argmax()]}",
            remedy,
        )
        for i in repeats
    )
    report.add_alike(faults, len(repeats))
