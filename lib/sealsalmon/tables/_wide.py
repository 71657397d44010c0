"""The undeclared columns of a wide table, such as one for each prey."""

import re
from dataclasses import replace

from sealsalmon.tables._body import Body
from sealsalmon.tables._cells import is_blank
from sealsalmon.tables._column import QUANTITY_KINDS, Column
from sealsalmon.tables._faults import Fault, Report, listed, quoted
from sealsalmon.tables._header import BRACKETS, header_key
from sealsalmon.tables._names import name_key, tidy_name
from sealsalmon.tables._totals import is_total
from sealsalmon.tables._units import is_unit_word, mass_unit, words

# A cell such as "5 g", "x" or "trace" is an amount written wrongly, not a remark.
_AMOUNT = re.compile(r"[<>~\W]*\d|(\W+|[xyntfp]|yes|no|true|false|present|absent|trace)$|#", re.I)
# Numbers that say when or where a row comes from, and would otherwise be added up as amounts.
_LABEL = re.compile(
    r"(year|yr|month|week|day|time|site|station|area|region|location|lat|latitude|lon|long|longitude"
    r"|id|index|row|x|notes?|comments?|observer)(id|no|number|code)?"
)


def wide_columns(
    body: Body, positions: list[int], others: Column, report: Report
) -> list[list[tuple[Column, int, str]]]:
    """Give each column's declaration, position and stated unit, grouped by its name."""
    by_name: dict[str, list[tuple[Column, int, str]]] = {}
    masses = set()
    for position in positions:
        header = body.headers[position]
        name, unit = _split_unit(tidy_name(header), others)
        if is_total(name):
            problem = "this is a totals column, which would be counted twice"
            report.add(Fault(None, header, None, problem, "Delete the column."))
        elif others.kind in (*QUANTITY_KINDS, "boolean") and _holds_remarks(body, position):
            report.note(f"Column {quoted(header)} holds text, and was not used.")
        elif _LABEL.fullmatch(header_key(header)):
            report.note(f"Column {quoted(header)} is no {others.name}, and was not used.")
        else:
            column = replace(others, name=name, required=True)
            by_name.setdefault(name_key(name), []).append((column, position, unit))
            masses.add(mass_unit(unit))
    if others.required and not by_name:
        problem = f"there is no column for any {others.name}"
        remedy = f"Add one column for each ({others.description.rstrip('.')})."
        report.add(Fault(None, None, None, problem, remedy))
    stated = sorted(filter(None, masses))
    if not others.unit and len(stated) > 1:
        problem = f"the headers give different units: {listed(stated)}"
        report.add(Fault(None, None, None, problem, "Convert every column to one unit."))
    elif not others.unit and stated:
        report.note(f"The headers give the unit as {stated[0]}. The values were not converted.")
    return list(by_name.values())


def _holds_remarks(body: Body, position: int) -> bool:
    filled = (cell for cell in body.cells(position).distinct if not is_blank(cell))
    remarks = (isinstance(cell, str) and not _AMOUNT.match(cell) for cell in filled)
    return next(remarks, False) and all(remarks)


def _split_unit(header: str, column: Column) -> tuple[str, str]:
    """Part "Herring (g)" into a name and a unit, but leave "Salmon (adult)" and "Site M" whole."""
    for bracket in BRACKETS.finditer(header):
        inside = words(bracket[1])
        name = tidy_name(header.replace(bracket[0], " "))
        if name and inside and all(is_unit_word(word, column) for word in inside):
            return name, bracket[1]
    last = re.split(r"[\s_.]", header)[-1]
    stated = last != header and (last == "%" or (len(last) > 1 and last.isalpha()))
    return header, last if stated else ""
