"""Which header is which column, and what is missing, doubled or in the wrong unit."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sealsalmon.tables._body import Body
from sealsalmon.tables._cells import is_blank
from sealsalmon.tables._column import Column
from sealsalmon.tables._faults import Fault, Report, listed, quoted
from sealsalmon.tables._header import header_key, match_columns, stated_unit
from sealsalmon.tables._units import contradiction
from sealsalmon.tables._wide import wide_columns


@dataclass(frozen=True)
class Assignment:
    """A column, where it is in the table, and the unit that its header states."""

    column: Column
    position: int
    stated_unit: str


def assign_columns(
    body: Body, columns: Sequence[Column], others: Column | None, report: Report
) -> list[Assignment]:
    """Match headers to columns, and return those whose cells are worth reading."""
    matches = match_columns(body.headers, columns)
    taken = {position for positions in matches.values() for position in positions}
    spare = [i for i in range(len(body.headers)) if i not in taken]
    _report_missing(body, [c for c in columns if c.required and c not in matches], spare, report)

    assigned = []
    for column, positions in matches.items():
        header = body.headers[positions[0]]
        if len(positions) > 1:
            _report_doubled(column.name, [body.headers[i] for i in positions], report)
            continue
        if header_key(header) != header_key(column.name):
            unit = f" ({column.unit})" if column.unit else ""
            report.note(f"Column {quoted(header)} was read as {column.name}{unit}.")
        assigned.append(Assignment(column, positions[0], stated_unit(header)))

    # The first column without a header holds the row names of R or pandas.
    unnamed = [i for i in spare if i and not body.headers[i] and _has_values(body, i)]
    named = [i for i in spare if body.headers[i]]
    if others is None:
        unused = [body.headers[i] for i in named] + [
            f"column {i + 1}, with no header" for i in unnamed
        ]
        if unused:
            report.note(f"Columns not used: {listed(unused)}.")
        for column in columns:
            if column not in matches and (close := _nearest_header(column, unused, cutoff=0.8)):
                report.note(f"If {quoted(close)} is meant as {column.name}, rename it.")
    elif matches or not any(column.required for column in columns):
        for i in unnamed:
            problem = f"column {i + 1} has values but no header"
            report.add(Fault(None, None, None, problem, "Give the column a header, or delete it."))
        for alike in wide_columns(body, named, others, report):
            if len(alike) > 1:
                _report_doubled(alike[0][0].name, [body.headers[i] for _, i, _ in alike], report)
            else:
                assigned.append(Assignment(*alike[0]))

    if body.units:
        assigned = [
            replace(a, stated_unit=f"{a.stated_unit} {body.units[a.position]}") for a in assigned
        ]
    return [a for a in assigned if _unit_agrees(a, body.headers[a.position], report)]


def _has_values(body: Body, position: int) -> bool:
    return not all(map(is_blank, body.cells(position).distinct))


def _report_missing(body: Body, missing: list[Column], spare: list[int], report: Report) -> None:
    present = [header for header in body.headers if header]
    for column in missing:
        problem = "the column is missing"
        if column is missing[0]:
            problem += f". The headers are {listed(present) or 'blank'}"
        meaning = f" ({column.description.rstrip('.')})" if column.description else ""
        remedy = f"Add it{meaning}, under a header such as {listed((column.name, *column.synonyms)[:4])}."
        if len(present) == 1 and re.search("[,;]", present[0]):
            remedy = 'Each row is in one cell. Split it with the spreadsheet\'s "Text to Columns".'
        elif sum(header.isdecimal() and len(header) == 4 for header in present) > 1:
            remedy += " Years cannot run across the top: give each year its own row."
        elif close := _nearest_header(column, [body.headers[i] for i in spare]):
            remedy = f"If {quoted(close)} is that column, rename it {quoted(column.name)}. If not, add it."
        report.add(Fault(None, column.name, None, problem, remedy))


def _nearest_header(column: Column, headers: list[str], cutoff: float = 0.7) -> str | None:
    name, by_key = header_key(column.name), {header_key(header): header for header in headers}
    close = difflib.get_close_matches(name, by_key, n=1, cutoff=cutoff)
    return by_key[close[0]] if close else None


def _report_doubled(name: str, headers: list[str], report: Report) -> None:
    problem = f"more than one header means this column: {listed(headers)}"
    report.add(Fault(None, name, None, problem, "Keep one, and rename or delete the rest."))


def _unit_agrees(assignment: Assignment, header: str, report: Report) -> bool:
    column = assignment.column
    if unit := contradiction(assignment.stated_unit, column):
        wanted = column.unit or ("proportions" if column.kind == "proportion" else "plain numbers")
        problem = f"the header gives the unit as {unit}, but the column takes {wanted}"
        remedy = f"Convert the values to {wanted}, and change the header to match."
        report.add(Fault(None, header, None, problem, remedy))
    return unit is None
