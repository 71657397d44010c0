"""From a table's body to a checked frame."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from sealsalmon._words import counted
from sealsalmon.tables._assignment import Assignment, assign_columns
from sealsalmon.tables._body import Body
from sealsalmon.tables._cells import ColumnReading, is_blank
from sealsalmon.tables._column import Column, whole_name
from sealsalmon.tables._faults import Fault, Report, listed, quoted
from sealsalmon.tables._sheet import Cells, as_text
from sealsalmon.tables._totals import find_totals
from sealsalmon.tables._units import is_count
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
    # Among parts, such as ages or prey, a blank is the usual way to say "none", and sizes vary.
    wholes = [r for r in readings if r.column in columns and whole_name(r.column) == r.column.name]
    for reading in wholes:
        if blanks := reading.blank[reading.cells.codes].sum():
            reading.note(f"no value in {counted(int(blanks), 'row')}.")
    optional = {column.name for column in columns if not column.required}
    present = [name for name in key if name in frame]
    if present and all(c.name in frame or c.name in optional for c in columns):
        absent = [name for name in key if name not in frame]
        way_out = partial(_way_to_tell_apart, body, frame[present], assigned, absent, report)
        _check_key(frame, [r for r in readings if r.column.name in present], way_out, report)
    report.raise_faults()

    _ask_about_magnitudes(frame, wholes, present, report)
    if present:
        frame = frame.sort_values(present, kind="stable")
    frame.attrs = {
        "source": report.source,
        "notes": report.notes,
        "questions": report.questions,
        "sheets": report.sheets,
        "in_full": [mark.removesuffix("_in") for mark in report.marks if mark.endswith("_in")],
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
        assignment.scale_mark,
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


def _ask_about_magnitudes(
    frame: pd.DataFrame, readings: list[ColumnReading], key: list[str], report: Report
) -> None:
    """Ask about a yearly series that falls into two sets of values, a hundredfold apart."""
    kinds = {reading.column.name: reading.column.kind for reading in readings}
    series = [name for name in key if kinds.get(name) != "year"]
    if len(series) == len(key) or any(kinds.get(name) != "name" for name in series):
        return
    groups = frame.groupby(series, dropna=False).ngroup().to_numpy() if series else 0 * frame.index
    for reading in readings:
        asked = any(quoted(reading.header) in question for question in report.questions)
        if asked or not is_count(reading.column) or reading.scale_mark in report.marks:
            continue
        values = frame[reading.column.name].to_numpy(float)
        order = np.lexsort((values, groups))
        order = order[values[order] > 0]
        lower, upper = values[order][:-1], values[order][1:]
        # A handful of animals one year and hundreds the next is nothing strange.
        leaps = (upper > 100 * lower) & ((lower >= 10) | (lower % 1 > 0))
        leaps &= np.diff(groups[order]) == 0
        if leaps.any():
            low, high = order[leaps.argmax()], order[leaps.argmax() + 1]
            report.ask(
                f"Is column {quoted(reading.header)} in one unit throughout? It has "
                f"{values[low]:,.10g} in {report.row(frame.index[low])} and {values[high]:,.10g} in "
                f"{report.row(frame.index[high])}, and that series has nothing in between."
            )


def _way_to_tell_apart(
    body: Body, keys: pd.DataFrame, assigned: list[Assignment], absent: list[str], report: Report
) -> str:
    """Offer a spare column of names that makes the rows distinct, or else a single sheet."""
    spare = sorted(set(range(len(body.headers))) - {a.position for a in assigned})
    kept = np.isin(body.row_numbers, keys.index)
    for i in spare[:50] if absent and kept.sum() == len(keys) else ():
        codes = body.cells(i).codes[kept]
        few = len(set(codes)) <= len(codes) / 2
        if body.headers[i] and few and not keys.assign(_=codes).duplicated().any():
            advice = report.naming({absent[-1]: body.headers[i]})
            return f" Or, if {quoted(body.headers[i])} is the {absent[-1]}, {advice}."
    if report.sheets:
        return report.offer("To read one sheet alone,", {"sheet": report.sheets[0]})
    return f" Or tell them apart with a further column: {listed(absent)}." if absent else ""


def _check_key(
    frame: pd.DataFrame, readings: list[ColumnReading], way_out: Callable[[], str], report: Report
) -> None:
    names = [reading.column.name for reading in readings]
    sound = ~np.any([reading.refused[reading.cells.codes] for reading in readings], axis=0)
    keys = frame.loc[sound, names]
    repeats = np.flatnonzero(keys.duplicated())
    if not len(repeats):
        return
    groups = keys.groupby(names, dropna=False, sort=False).ngroup().to_numpy()
    remedy = f"Keep one row for each {' and '.join(names)}: delete or combine the others."
    remedy += way_out()
    positions = np.flatnonzero(sound)
    faults = (
        Fault(
            int(keys.index[i]),
            ", ".join(reading.header for reading in readings),
            ", ".join(as_text(r.cells.distinct[r.cells.codes[positions[i]]]) for r in readings),
            "this repeats " + report.row(keys.index[(groups == groups[i]).argmax()]),
            remedy,
        )
        for i in repeats
    )
    report.add_alike(faults, len(repeats))
