"""Which sheets of a workbook hold the table, and how several become one."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import islice

import numpy as np
import pandas as pd

from sealsalmon._errors import InputError
from sealsalmon.tables import _limits
from sealsalmon.tables._body import Body
from sealsalmon.tables._column import Column
from sealsalmon.tables._faults import Report, listed, quoted
from sealsalmon.tables._header import header_key, match_columns, stated_unit
from sealsalmon.tables._sheet import Cells, Judge, Rows, as_text
from sealsalmon.tables._units import scale_in_prose

_YEAR = re.compile(r"\D*((?:18|19|20)\d\d)\D*")
_PERIOD = re.compile(r"(\d|to|pre|post|before|after|since|from|(?<=\d)s)+")
# The names of versions and summaries of one table, which must never be added up as stocks or sites.
_VERSION = re.compile(
    r"(sheet|feuil|tabelle|table|data|df|raw|clean(ed)?|old|new|orig(inal)?|final|draft|corrected"
    r"|revised|edited|working|backup|v|version|all|totals?|summary|combined|\d)+|.*copy.*"
)


def choose_sheets(sheets: Mapping[str, Rows], judge: Judge, name: str, report: Report) -> list[str]:
    """Name the sheets to read: those asked for, the one named as the table, or all that fit."""
    titles = list(sheets)
    if wanted := report.marks.get("sheet"):
        by_key = {header_key(title): title for title in titles}
        parts = [wanted] if header_key(wanted) in by_key else wanted.split("+")
        if not all(header_key(part) in by_key for part in parts):
            raise InputError(
                f"{report.source} has no sheet {quoted(wanted)}. Choose from {listed(titles, 40)}."
            )
        return list(dict.fromkeys(by_key[header_key(part)] for part in parts))
    if len(titles) == 1:
        return titles

    tops = {t: list(islice(filter(any, sheets[t]()), _limits.HEADER_SEARCH_ROWS)) for t in titles}
    scores = {title: judge(top) for title, top in tops.items()}
    # One required column, such as a year, says too little: then the optional ones count too.
    merits = {t: (s[0], min(s[1], 2) * (s[0] < 2), bool(tops[t])) for t, s in scores.items()}
    named = [t for t in titles if header_key(t) == header_key(name)]
    best = max(merits.values())
    chosen = [t for t in named if merits[t][0] == best[0] and tops[t]][:1]
    chosen = chosen or [t for t in titles if merits[t] == best][: None if any(best[:2]) else 1]
    if passed := [title for title in titles if title not in chosen and tops[title]]:
        report.note(f"Of {len(titles)} sheets, these were not read: {listed(passed)}.")
    for title in passed:
        if best[0] > scores[title][0] >= max(best[0] - 1, 1) and len(chosen) > 1:
            report.ask(f"Sheet {quoted(title)} lacks a column of the others, and was left out.")
        elif not scores[title][0] and all(sum(c != "" for c in row) < 4 for row in tops[title]):
            place = f"sheet {quoted(title)}"
            report.remarks += [(place, as_text(cell)) for row in tops[title] for cell in row]
    return chosen


def stack(
    bodies: Mapping[str, Body], columns: Sequence[Column], key: Sequence[str], report: Report
) -> Body:
    """Put sheets one under another, with their names as a column if the rows need them."""
    places = {title: _places(body, columns) for title, body in bodies.items()}
    headers: dict[object, str] = {}
    for title, body in bodies.items():
        headers = {label: body.headers[i] for label, i in places[title].items()} | headers
    labels = list(dict.fromkeys(label for found in places.values() for label in found))
    sizes = [len(body.row_numbers) for body in bodies.values()]
    _limits.check_shape(report.source, sum(sizes), len(labels))

    grid, units = np.full((sum(sizes), len(labels)), "", dtype=object), [""] * len(labels)
    for (title, body), end in zip(bodies.items(), np.cumsum(sizes), strict=True):
        for label, i in places[title].items():
            cells, j = body.cells(i), labels.index(label)
            grid[end - len(cells.codes) : end, j] = cells.distinct[cells.codes]
            stated = stated_unit(body.headers[i]) if body.headers[i] != headers[label] else ""
            units[j] += f" {stated} {body.units[i] if body.units else ''}"
    titles = np.repeat(np.array(list(bodies), dtype=object), sizes)
    rows = np.concatenate([body.row_numbers for body in bodies.values()])
    whole = Body(
        [headers[label] for label in labels], rows, lambda i: Cells.of(grid[:, i]), None, units
    )
    if len(bodies) > 1:
        report.note(f"These sheets were read as one table: {listed(list(bodies))}.")
    if len({_scales(body) for body in bodies.values()}) > 1:
        raise InputError(
            f"{report.source} has sheets that state different units. Give every sheet in full."
        )

    asked = [name for name, header in report.marks.items() if header.lower() == "sheet"]
    asked = [] if "sheet" in map(header_key, whole.headers) else asked
    name = asked[0] if asked else _name_for_titles(whole, titles, columns, key, report)
    if not asked and "sheet" not in report.marks:
        _refuse_versions(grid, titles, bool(name), report)
    if not name:
        return whole
    if any(column.name == name and column.kind == "year" for column in columns):
        titles = np.array([_YEAR.sub(r"\1", title) for title in titles], dtype=object)
    return whole.with_column(name, Cells.of(titles))


def _places(body: Body, columns: Sequence[Column]) -> dict[object, int]:
    """Label each position by what it holds, so that sheets may order and spell headers freely."""
    matched = {
        at[0]: c.name for c, at in match_columns(body.headers, columns).items() if not at[1:]
    }
    places: dict[object, int] = {}
    seen: Counter[str] = Counter()
    for i, header in enumerate(body.headers):
        label = matched[i] if i in matched and not re.search(r"\d", header) else header_key(header)
        seen[label] += 1
        places[label, seen[label]] = i
    return places


def _scales(body: Body) -> frozenset[str]:
    stated = [*body.remarks, *(f"({stated_unit(text)})" for text in (*body.headers, *body.units))]
    return frozenset(filter(None, map(scale_in_prose, stated)))


def _name_for_titles(
    body: Body, titles: np.ndarray, columns: Sequence[Column], key: Sequence[str], report: Report
) -> str | None:
    """Say which absent column the sheets' names stand for, if any."""
    found, distinct = match_columns(body.headers, columns), set(titles)
    absent = [c for name in key for c in columns if c.name == name and c not in found]
    absent = [column for column in absent if column.name not in report.marks]
    if len(distinct) < 2:
        return None
    years = [column.name for column in absent if column.kind == "year"]
    if years and all(map(_YEAR.fullmatch, distinct)):
        report.note(f"Each sheet's name was read as its {years[0]}.")
        return years[0]
    if all(_PERIOD.fullmatch(header_key(t)) and re.search(r"\d{4}", t) for t in distinct):
        return None
    for column, (position, *_) in found.items():
        if column.kind == "name" and column.name in key:
            sheets_of_a_name = pd.Series(titles).groupby(body.cells(position).codes).nunique()
            if sheets_of_a_name.max() == 1:
                return None
    if not (names := [column.name for column in absent if column.kind == "name"]):
        return None
    said = f"Each sheet's name was read as a {names[-1]}."
    if len(names) > 1:
        report.ask(said + report.offer(f"If each is a {names[0]},", {names[0]: "sheet"}))
    else:
        report.note(said)
    return names[-1]


def _refuse_versions(grid: np.ndarray, titles: np.ndarray, as_names: bool, report: Report) -> None:
    """Refuse sheets that look like versions of one table, by their names or by their rows."""
    distinct = list(dict.fromkeys(titles))
    once_a_sheet = pd.DataFrame(grid).assign(sheet=titles).drop_duplicates()
    shared = once_a_sheet.drop(columns="sheet").duplicated(keep=False)
    copied = shared.groupby(once_a_sheet["sheet"]).mean().max() > 0.5
    generic = [t for t in distinct if _VERSION.fullmatch(header_key(t)) and not _YEAR.fullmatch(t)]
    if len(distinct) > 1 and (copied or (as_names and generic)):
        raise InputError(
            f"{report.source} has several sheets that could be the table: {listed(distinct)}. "
            "Some look like copies or summaries of the others, so they were not stacked."
            + report.offer("Choose one, or several joined by +:", {"sheet": distinct[-1]})
        )
