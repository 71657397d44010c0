"""Which header is which column, and what is doubled or in the wrong unit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sealsalmon.tables._body import Body
from sealsalmon.tables._column import QUANTITY_KINDS, Column, whole_name
from sealsalmon.tables._faults import Fault, Report, listed, quoted
from sealsalmon.tables._header import header_key, match_columns, stated_unit
from sealsalmon.tables._missing import likely_headers, report_missing
from sealsalmon.tables._units import (
    SCALES,
    contradiction,
    is_count,
    scale_in_prose,
    unit_in_prose,
    without_scales,
)
from sealsalmon.tables._wide import wide_columns


@dataclass(frozen=True)
class Assignment:
    """A column, where it is in the table, and the unit that the file states for it."""

    column: Column
    position: int
    stated_unit: str
    scale_mark: str = ""  # the mark that would say what its values are in, such as "recruits_in"


def assign_columns(
    body: Body, columns: Sequence[Column], others: Column | None, report: Report
) -> list[Assignment]:
    """Match headers to columns, and return those whose cells are worth reading."""
    matches = match_columns(body.headers, columns)
    taken = {position for positions in matches.values() for position in positions}
    spare = [i for i in range(len(body.headers)) if i not in taken]
    report_missing(body, [c for c in columns if c.required and c not in matches], spare, report)

    assigned = []
    for column, positions in matches.items():
        header = body.headers[positions[0]]
        if len(positions) > 1:
            _report_doubled(column.name, [body.headers[i] for i in positions], report)
            continue
        if header_key(header) != header_key(column.name):
            unit = f" ({column.unit})" if column.unit else ""
            report.note(f"Column {quoted(header)} was read as {column.name}{unit}.")
        mark = f"{whole_name(column)}_in"
        assigned.append(Assignment(column, positions[0], stated_unit(header), mark))

    # The first column without a header holds the row names of R or pandas.
    unnamed = [i for i in spare if i and not body.headers[i] and body.sample(i)]
    named = [i for i in spare if body.headers[i]]
    if others is None:
        unused = [body.headers[i] for i in named]
        if unused := unused + [f"column {i + 1}, with no header" for i in unnamed]:
            report.note(f"Columns not used: {listed(unused)}.")
        for column in columns:
            if column not in matches and (close := likely_headers(body, column, named, True)):
                advice = report.naming({column.name: close[0]})
                report.note(f"If {quoted(close[0])} is meant as {column.name}, {advice}.")
    elif matches or not any(column.required for column in columns):
        for i in unnamed:
            problem = f"column {i + 1} has values but no header"
            report.add(Fault(None, None, None, problem, "Give the column a header, or delete it."))
        for alike in wide_columns(body, named, others, report):
            if len(alike) > 1:
                _report_doubled(alike[0][0].name, [body.headers[i] for _, i, _ in alike], report)
            else:
                assigned.append(Assignment(*alike[0], f"{others.name}_in"))

    agreed = [checked for a in assigned if (checked := _with_unit(a, body, report))]
    _check_scales(assigned, agreed, report)
    return agreed


def _report_doubled(name: str, headers: list[str], report: Report) -> None:
    problem = f"more than one header means this column: {listed(headers)}"
    remedy = "Keep one, and rename or delete the rest."
    if len(set(map(header_key, headers))) == len(headers):
        remedy = (
            f"Choose the one that holds the whole of it, and {report.naming({name: 'HEADER'})}."
        )
    report.add(Fault(None, name, None, problem, remedy))


def _with_unit(assignment: Assignment, body: Body, report: Report) -> Assignment | None:
    """Gather all that the file says of a column's unit, and refuse one that is not the column's."""
    column, at, mark = assignment.column, assignment.position, assignment.scale_mark
    stated = f"{assignment.stated_unit} {body.units[at] if body.units else ''}".strip()
    in_prose = unit_in_prose([text for _, text in report.remarks], stated, column)
    stated = (without_scales(stated) if mark in report.marks else stated) + in_prose
    if not (unit := contradiction(stated, column)):
        return replace(assignment, stated_unit=stated)
    wanted = column.unit or ("proportions" if column.kind == "proportion" else "plain numbers")
    problem = "a title or note gives the unit as" if in_prose else "the header gives the unit as"
    remedy = f"Convert the values to {wanted}, and change the words to match."
    if unit in SCALES and is_count(column):
        remedy += report.offer("Or, to have them multiplied,", {mark: unit})
    problem += f" {unit}, but the column takes {wanted}"
    report.add(Fault(None, body.headers[at], None, problem, remedy))
    return None


def _check_scales(assigned: list[Assignment], agreed: list[Assignment], report: Report) -> None:
    """Refuse a title or note that speaks of thousands, until the user says which columns are."""
    numbers = [a for a in assigned if a.column.kind in QUANTITY_KINDS]
    known = {a.scale_mark for a in numbers}
    for mark, scale in report.marks.items():
        stray = mark not in known and not report.has_faults and not report.is_frame
        if mark.endswith("_in") and (scale not in SCALES or stray):
            remedy = f"Use one of {listed(sorted(known))}, set to one of {listed(list(SCALES))}."
            report.add(Fault(None, None, f"#{mark}={scale}", "this mark is not understood", remedy))
    sound = {a.position for a in agreed}
    counts = [a for a in numbers if is_count(a.column)] or numbers
    unsettled = [
        a.scale_mark for a in counts if a.position in sound and a.scale_mark not in report.marks
    ]
    for place, text in report.remarks if unsettled else ():
        if said := scale_in_prose(text):
            remedy = f"Give the values in full, and take those words out of the {place}."
            remedy += report.offer(
                "Or, with ones, thousands or millions for each UNIT,",
                dict.fromkeys(unsettled, "UNIT"),
            )
            problem = f"the {place} says that values are scaled"
            report.add(Fault(None, None, said, problem, remedy))
            break
