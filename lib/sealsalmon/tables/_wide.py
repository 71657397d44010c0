"""The undeclared columns of a wide table, such as one for each prey."""

import re
from dataclasses import replace

from sealsalmon.tables._body import Body
from sealsalmon.tables._cells import is_blank
from sealsalmon.tables._column import QUANTITY_KINDS, Column
from sealsalmon.tables._faults import Fault, Report, listed, quoted
from sealsalmon.tables._header import BRACKETS
from sealsalmon.tables._names import name_key, tidy_name
from sealsalmon.tables._totals import is_total
from sealsalmon.tables._units import is_unit_word, mass_unit, words

# A cell such as "5 g", "x" or "trace" is an amount written wrongly, not a remark.
_AMOUNT = re.compile(r"[<>~\W]*\d|(\W+|[xyntfp]|yes|no|true|false|present|absent|trace)$|#", re.I)
# Numbers that describe a row, and would otherwise be added up as amounts. A header is one of these
# only if all of its words are, so "Long rough dab" and "Pollock age 0" stay prey.
_LABELS = words(
    "year yr month week day julian doy time hour site station area region location haulout zone "
    "lat latitude lon long lng longitude utm easting northing x y depth elevation altitude "
    "distance temp temperature sst salinity tide id index row order code number no note notes "
    "comment comments observer collector plate well run batch replicate barcode sex age length "
    "width volume weight wt mass biomass count mni n total totals sum reads coverage richness "
    "diversity quality score concentration conc proportion percent rra freshness sample scat "
)
_QUALIFIERS = words(
    "of per all grand sub overall mean min max raw filtered net dry wet water air sea surface "
    "bottom decimal deg degrees dd north south east west s e w c prey taxa species items otolith "
    "otoliths read sequence sequences sequencing dna library collection seal predator host haul "
    "out "
)
_RUN_TOGETHER = re.compile(r"(id|no|number|code|dd|reads|mass|weight)$")


def wide_columns(
    body: Body, positions: list[int], others: Column, report: Report
) -> list[list[tuple[Column, int, str]]]:
    """Give each column's declaration, position and stated unit, grouped by its name."""
    by_name: dict[str, list[tuple[Column, int, str]]] = {}
    masses = set()
    for position in positions:
        header = body.headers[position]
        name, unit = _split_unit(tidy_name(header), others)
        if others.kind in (*QUANTITY_KINDS, "boolean") and _holds_remarks(body, position):
            report.note(f"Column {quoted(header)} holds text, and was not used.")
        elif is_total(name) or _is_label(name):
            report.note(f"Column {quoted(header)} is no {others.name}, and was not used.")
        else:
            if {"total", "subtotal", "sum", "all"} & set(words(name)):
                report.ask(
                    f"Is column {quoted(header)} the sum of others? If so, delete it, or that "
                    f"{others.name} is counted twice."
                )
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


def _is_label(header: str) -> bool:
    said = {word.rstrip("0123456789") for word in words(header)} - {""}
    said = {word if word in _LABELS else _RUN_TOGETHER.sub("", word) or word for word in said}
    return (
        bool(said.intersection(_LABELS))
        and not re.search(r" [A-Z]$", header)
        and all(word in _LABELS or word in _QUALIFIERS or is_unit_word(word) for word in said)
    )


def _holds_remarks(body: Body, position: int) -> bool:
    filled = (cell for cell in body.cells(position).distinct if not is_blank(cell))
    remarks = [isinstance(cell, str) and not _AMOUNT.match(cell) for cell in filled]
    # A few names among many, such as a site called 5 Fingers, may look like amounts.
    return bool(remarks) and sum(remarks) > 0.75 * len(remarks)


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
