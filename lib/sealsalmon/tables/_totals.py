"""Rows of totals, which would count everything twice."""

import re

import numpy as np

from sealsalmon.tables._cells import ColumnReading
from sealsalmon.tables._faults import Fault

_TOTAL = re.compile(r"((grand|sub|overall)[ -]?)?(totals?|totaux|sum):?", re.IGNORECASE)
# Among names these could be real. Among years, months or dates they cannot.
_SUMMARY = re.compile(r"(.* )?(totals?|sum|all|overall|mean|average)\b.*", re.IGNORECASE)


def is_total(label: str) -> bool:
    """Say whether a label is "Total" or the like."""
    return bool(_TOTAL.fullmatch(label))


def find_totals(readings: list[ColumnReading], rows: int) -> np.ndarray:
    """Record a fault for each row of totals, and mark those rows."""
    totals = np.zeros(rows, dtype=bool)
    for reading in readings:
        column, cells = reading.column, reading.cells
        if column.kind not in ("name", "year", "month", "date") or column.choices:
            continue
        pattern = _SUMMARY
        if column.kind == "name":
            all_of_them = f"all {re.escape(column.name)}s"
            pattern = re.compile(f"{_TOTAL.pattern}|.* (sub)?total|{all_of_them}", re.IGNORECASE)
        labels = [
            i
            for i, cell in reading.filled()
            if isinstance(cell, str) and pattern.fullmatch(cell[:100])
        ]
        # A column that says "Total" all the way down repeats nothing.
        if not labels or len(labels) == len(cells.distinct):
            continue
        found = np.flatnonzero(np.isin(cells.codes, labels) & ~totals)
        faults = (
            Fault(
                int(reading.row_numbers[i]),
                reading.header,
                cells.distinct[cells.codes[i]],
                "this is a totals row, not an observation",
                "Delete the row.",
            )
            for i in found
        )
        reading.report.add_alike(faults, len(found))
        totals[found] = True
    return totals
