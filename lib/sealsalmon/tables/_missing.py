"""Columns that no header names, and the headers that most likely hold them."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from sealsalmon.tables._body import Body
from sealsalmon.tables._column import QUANTITY_KINDS, TEXT_KINDS, Column
from sealsalmon.tables._faults import Fault, Report, listed, quoted
from sealsalmon.tables._header import header_key
from sealsalmon.tables._units import words

# A header with one of these words holds something worked out from a quantity, not the quantity.
_DERIVED = re.compile(r"(?i:\b(log\w*|ln|per|ratio|rate|se|sd|cv|lower|upper|low|high|id)\b)|/|%")
_DATE = re.compile(r"\d[-/. ]\w+[-/., ]+\d|^[2-5]\d{4}\b|^\d{8}$")  # or Excel's serial number


def report_missing(body: Body, missing: Sequence[Column], spare: list[int], report: Report) -> None:
    """Record one fault for all the missing columns, with the likeliest header of each."""
    if not missing:
        return
    present = [header for header in body.headers if header]
    guesses: dict[str, str] = {}
    remedies, additions = [], []
    for column in missing:
        meaning = f" ({column.description.rstrip('.')})" if column.description else ""
        free = [i for i in spare if body.headers[i] not in guesses.values()]
        likely = likely_headers(body, column, free)
        if len(likely) == 1:
            guesses[column.name] = likely[0]
            remedies.append(f"Is {quoted(likely[0])} the {column.name} column{meaning}?")
        elif 1 < len(likely) <= 8:
            guesses[column.name] = "HEADER"
            remedies.append(f"Is one of {listed(likely)} the {column.name} column{meaning}?")
            if column.kind in QUANTITY_KINDS:
                remedies.append("If each holds only a part of it, add a column of their sum.")
        else:
            additions.append(f"Add a {column.name} column{meaning}.")
    advice = report.naming(guesses or {missing[0].name: "HEADER"})
    if guesses:
        remedy = " ".join([*remedies, f"If so, {advice}.", *additions])
    else:
        remedy = " ".join([*additions, f"If it is there under another header, {advice}."])
    if len(present) == 1 and re.search("[,;]", present[0]):
        remedy = 'Each row is in one cell. Split it with the spreadsheet\'s "Text to Columns".'
    elif sum(header.isdecimal() and len(header) == 4 for header in present) > 1:
        remedy = "Years cannot run across the top: give each year its own row."
    problem = "the column is missing" if len(missing) == 1 else "the columns are missing"
    problem += f". The headers are {listed(present, most=40) or 'blank'}"
    report.add(Fault(None, ", ".join(column.name for column in missing), None, problem, remedy))


def likely_headers(body: Body, column: Column, spare: list[int], surely: bool = False) -> list[str]:
    """List the spare headers most like a column's, among those whose cells could be its values.

    If none is like it, the cells alone decide, unless the match must be `surely` one.
    """
    alike = {i: _likeness(body.headers[i], column) for i in spare[:200] if body.headers[i]}
    alike = {i: score for i, score in alike.items() if score >= 0.8 or not surely}
    scores = {body.headers[i]: score for i, score in alike.items() if _could_hold(body, i, column)}
    best = max(scores.values(), default=0)
    # Headers that differ only in a number, such as ages, stand or fall together.
    likely = {
        re.sub(r"\d", "", h) for h, score in scores.items() if best < 0.7 or score > best - 0.1
    }
    return [body.headers[i] for i in alike if re.sub(r"\d", "", body.headers[i]) in likely]


def _likeness(header: str, column: Column) -> float:
    """Score from 0 to 1, by spelling or by a word that the header shares with a name."""
    key, own_words = header_key(header[:100]), set(words(header[:100]))
    return max(
        max(SequenceMatcher(None, key, name).ratio(), 0.75 * (name in own_words and len(name) > 2))
        for name in map(header_key, (column.name, *column.synonyms, *column.last_resort))
    )


def _could_hold(body: Body, position: int, column: Column) -> bool:
    header, cells = body.headers[position], body.sample(position)
    years = sum(bool(re.fullmatch(r"(18|19|20)\d\d", cell)) for cell in cells) > 0.9 * len(cells)
    if column.kind in QUANTITY_KINDS:
        derived = _DERIVED.search(" ".join(words(header)) + "/" * ("/" in header))
        plain = not derived or column.kind == "proportion" or "per" in column.unit
        signs = column.minimum != 0 or not any(cell.startswith("-") for cell in cells)
        return plain and signs and body.holds_numbers(position) and not years
    if column.kind in TEXT_KINDS:
        return bool(cells) and (
            _likeness(header, column) >= 0.7 or not body.holds_numbers(position)
        )
    if column.kind == "date":
        return sum(bool(_DATE.search(cell)) for cell in cells) > 0.8 * len(cells)
    return years if column.kind == "year" else _likeness(header, column) >= 0.7
