"""Counts by year and place, read in the layouts in which field offices keep them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from sealsalmon._errors import InputError
from sealsalmon._types import TableSource
from sealsalmon.tables._body import Body
from sealsalmon.tables._cells import is_blank
from sealsalmon.tables._column import TEXT_KINDS, Column
from sealsalmon.tables._faults import Fault, Report, listed, quoted
from sealsalmon.tables._header import (
    BRACKETS,
    closeness,
    header_key,
    is_wording,
    match_columns,
    stated_unit,
)
from sealsalmon.tables._reading import read_body
from sealsalmon.tables._sheet import Cell, Cells, as_text
from sealsalmon.tables._table import _PREVIEW_ROWS, Table, _open
from sealsalmon.tables._units import words

_ORDER = ("region", "site", "year", "date")
_YEAR = r"(?<!\d)(1[89]\d\d|2[01]\d\d)"
_SEASON = re.compile(rf"{_YEAR} ?[-–/_.] ?(\d\d|\d{{4}})")
_YEAR_HEADER = re.compile(rf"(\D*){_YEAR}(?:[-–/_.](?:\d{{4}}|\d\d?))?(\D*)")
_DATE_HEADER = re.compile(r"\d{1,4}[-/. ]\w{1,9}[-/. ]\d{2,4}( 00:00:00)?")
_TOTAL = re.compile(r"(.* )?(sub ?|grand )?totals?:?|total .*|sum|all( sites| areas)?", re.I)
_STAGES = r"pup|adult|juvenile|male|female|moult|molt|breeding|pupping|nonpup|grey|gray|harbou?r"
# Labels of things that must not be added up as if they were places.
_NO_PLACE = re.compile(
    rf"(({_STAGES}|seal|count|estimate)s?\b ?)+|.*\b(pups?|adults?|counts?|estimates?|abundance|min"
    r"|max|minimum|maximum|mean|median|low|lower|high|upper|[lu]cl|ci|se|sd|cv|effort|index|rate"
    r"|temp|temperature|sst|catch|kills?|killed|harvest|hunted|removals|production|flights)\b.*"
)
# Headers of what differs between repeat counts of one place.
_CONDITION = re.compile(
    r"\b(observers?|obs|counter|pilot|flight|survey|rep|replicate|repeat|pass|visit|time|hour|day"
    r"|week|month|date|tide|weather|wind|visibility|method|platform|source|notes?|comments?)\b"
)
_COUNTED = re.compile(r"\b(counts?|counted|pups?|adults?|abundance|estimates?|seals|numbers?)\b")
_IDENTIFIER = re.compile(r"\b(id|code|no|lat|latitude|lon|long|longitude|age|zone|unit|sector)\b")


@dataclass(frozen=True)
class CountsTable(Table):
    """A table of ``count`` by ``year`` or ``date``, ``region`` and ``site``, in which rows repeat.

    Years or sites may run across the top.
    """

    def read(self, source: TableSource) -> pd.DataFrame:
        """Read as :meth:`Table.read` does, once the table has one row for each count."""
        body, report = self._open(source)
        earlier = source.attrs if isinstance(source, pd.DataFrame) else {}
        draft = _Draft(body, {column.name: column for column in self.columns}, report)
        report.questions += earlier.get("questions", ())
        rivals = draft.choose()
        if "year" not in draft.chosen and "date" not in draft.chosen:
            _stack_years(draft)
        elif "count" not in draft.chosen:
            _find_counts(draft)
        _settle_years(draft)
        _drop_totals(draft)
        if {"year", "count"} <= set(draft.chosen):
            _question_labels(draft)
        if "count_in" in report.marks and "se" in draft.chosen:
            report.marks.setdefault("se_in", report.marks["count_in"])

        frame = read_body(draft.body(), self.columns, (), None, report)
        _weigh_rivals(draft, frame, rivals)
        if not earlier.get("source") and "count_in" not in report.marks:
            _question_scale(draft, frame["count"].dropna())
        frame.attrs["headers"] |= earlier.get("headers", {})
        frame.attrs |= {"notes": report.notes, "questions": report.questions}
        return frame.sort_values([name for name in _ORDER if name in frame], kind="stable")

    def _open(self, source: TableSource, most_rows: int | None = None) -> tuple[Body, Report]:
        # Under a header of years, a row named "Total" or "Estimate" would pass for the header.
        places = [replace(one, synonyms=()) for one in self.columns if one.kind == "name"]
        try:
            headers = _open(source, places, self.name, _PREVIEW_ROWS, wide=True)[0].headers
        except InputError:
            headers = []
        dated = [h for h in headers if _YEAR_HEADER.fullmatch(h) or _DATE_HEADER.fullmatch(h)]
        across = len(dated) > 1 and not match_columns(headers, self.columns[:1])
        sought = places if across else self.columns
        return _open(source, sought, self.name, most_rows, key=_ORDER[:3], wide=across)


@dataclass(eq=False)
class _Field:
    header: str
    cells: Cells
    unit: str = ""

    @property
    def stated(self) -> str:
        return f"{stated_unit(self.header)} {self.unit}"

    @property
    def words(self) -> str:
        return " ".join(words(self.header))

    def where(self, test: Callable[[Cell], object]) -> np.ndarray:
        """Mark the rows whose cells pass a test."""
        return np.array([bool(test(cell)) for cell in self.cells.distinct], bool)[self.cells.codes]

    def mostly(self, test: Callable[[Cell], object]) -> bool:
        """Say whether most of the cells that are not blank pass a test."""
        filled = ~self.where(is_blank)
        return 2 * int(self.where(test)[filled].sum()) > filled.sum()

    def values(self) -> np.ndarray:
        return self.cells.distinct.astype(object)[self.cells.codes]


@dataclass
class _Draft:
    """A table being rearranged. `chosen` holds the field that stands for each declared column."""

    source: Body
    columns: dict[str, Column]
    report: Report
    chosen: dict[str, _Field] = field(default_factory=dict)

    def __post_init__(self) -> None:
        body = self.source
        self.rows = body.row_numbers
        self.spare = [
            _Field(header, body.cells(i), body.units[i] if body.units else "")
            for i, header in enumerate(body.headers)
        ]

    def choose(self) -> list[_Field]:
        """Take the best header for each column, and give those that lost to the count's."""
        rivals: dict[str, list[_Field]] = {}
        for name, column in self.columns.items():
            ranks = {one: _rank(one, column) for one in self.spare}
            found = sorted((one for one in ranks if ranks[one]), key=ranks.__getitem__)[::-1]
            if not found or (len(found) > 1 and ranks[found[0]] == ranks[found[1]]):
                continue  # The reader reports a column that is missing or doubled.
            self.chosen[name], *rivals[name] = found
            self.spare.remove(found[0])
        return rivals.get("count", [])

    def keep(self, positions: np.ndarray) -> None:
        """Keep these rows, each as often as it is listed."""
        self.rows = self.rows[positions]
        for one in (*self.chosen.values(), *self.spare):
            codes, used = pd.factorize(one.cells.codes[positions])
            one.cells = Cells(one.cells.distinct[used], codes)

    def stack(self, fields: list[_Field], name: str, labels: Sequence[Cell], unit: str) -> None:
        """Give each filled cell of these fields a row, with its field's label under `name`."""
        self.spare = [one for one in self.spare if one not in fields]
        across, down = np.nonzero([~one.where(is_blank) for one in fields])
        self.keep(down)
        counts = np.array([one.values() for one in fields])[across, down]
        self.chosen[name] = _field(name, np.array(labels, object)[across])
        self.chosen["count"] = _field("count", counts, f"{unit} {fields[0].unit}")
        for error in ("se", "cv"):
            if lost := self.chosen.pop(error, None):
                self.report.note(f"Column {quoted(lost.header)} belongs to no one count: not used.")

    def body(self) -> Body:
        """Give the reader the chosen fields, and the spare ones that it could not mistake."""
        settled = [self.columns[name] for name in self.chosen]
        hidden = [
            one
            for one in self.spare
            for column in self.columns.values()
            if closeness(one.header, column) and (column in settled or not _rank(one, column))
        ]
        if hidden:
            self.report.note(f"Also not used: {listed([one.header for one in hidden])}.")
        return self._body([one for one in self.spare if one not in hidden], *self.chosen.values())

    def parse(self, one: _Field, name: str, report: Report) -> pd.Series:
        """Read one field as a declared column, with a value or a blank for every row."""
        column = replace(self.columns[name], required=True, blank_ok=True)
        numbers = _field("row number", np.arange(len(self.rows)).astype(float))
        body = self._body([one, numbers])
        frame = read_body(body, (column, Column("row number", "number")), (), None, report)
        return frame.set_index("row number")[name].reindex(range(len(self.rows)))

    def refuse(self, header: str | None, problem: str, remedy: str) -> None:
        self.report.add(Fault(None, header, None, problem, remedy))
        self.report.raise_faults()

    def _body(self, first: list[_Field], *rest: _Field) -> Body:
        fields = [*first, *rest]
        return replace(
            self.source,
            headers=[one.header for one in fields],
            row_numbers=self.rows,
            cells=lambda i: fields[i].cells,
            units=[one.unit for one in fields],
        )


def _field(header: str, values: np.ndarray, unit: str = "") -> _Field:
    codes, distinct = pd.factorize(values, use_na_sentinel=False)
    return _Field(header, Cells(distinct, codes), unit)


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.fullmatch(r"\W*\d[\d\W]*\w?\d*", cell))


def _rank(one: _Field, column: Column) -> tuple[float, ...]:
    """Score a field as a column, or give () if it is not one: a "season" of "moult" is no year."""
    score = closeness(one.header, column)
    if score in (0, 3, 4):
        return (score,) if score else ()
    if column.kind == "year":
        suits = one.mostly(lambda cell: re.search(_YEAR, as_text(cell)))
    elif column.kind in TEXT_KINDS:
        suits = not one.where(is_blank).any()
    else:
        suits = column.kind == "date" or one.mostly(_is_number)
    named = [closeness(one.header, replace(column, synonyms=(name,))) for name in column.synonyms]
    # A wrong value under one of the first synonyms is a fault to report, not another column.
    place = named.index(score) if score in named else 0
    return (1, -place, score) if suits or place < 3 else ()


def _stack_years(draft: _Draft) -> None:
    """Turn years or dates across the top into rows."""
    kinds: dict[str, dict[_Field, str]] = {}
    for one in draft.spare:
        if _DATE_HEADER.fullmatch(one.header):
            kinds.setdefault("date", {})[one] = one.header
        elif found := _YEAR_HEADER.fullmatch(one.header):
            # R writes X2010, and people write 2010a for a first count or a footnote.
            affixes = [word for word in words(f"{found[1]} {found[3]}") if len(word) > 1]
            kinds.setdefault(" ".join(affixes), {})[one] = found[2]
    kinds = {kind: fields for kind, fields in kinds.items() if len(fields) > 1}
    plain = [k for k in kinds if k in ("", "date") or closeness(k, draft.columns["count"])]
    if len(plain or kinds) > 1:
        problem = f"each year has several columns: {listed(list(kinds))}"
        draft.refuse(None, problem, "Keep the columns of the one count that you want fitted.")
    if not kinds:
        return
    kind = (plain or list(kinds))[0]
    fields = kinds[kind]
    if old := draft.chosen.pop("count", None):
        draft.spare.append(old)
    _name_rows(draft, [one for one in draft.spare if one not in fields])
    name = "date" if kind == "date" else "year"
    draft.stack(list(fields), name, list(fields.values()), kind)
    draft.report.note(f"The {len(fields)} columns with a {name} for a header were read as counts.")


def _name_rows(draft: _Draft, others: list[_Field]) -> None:
    """With years across the top, find the column that says which site each row is."""
    regions = draft.chosen.get("region")
    if "site" in draft.chosen or len(draft.rows) == (len(regions.cells.distinct) if regions else 1):
        return
    texts = [one for one in others if one.mostly(is_wording) and not _is_species(one)]
    if not texts:
        return
    names = max(texts, key=lambda one: len(one.cells.distinct))
    if wrong := [cell for cell in names.cells.distinct if _is_no_place(as_text(cell))]:
        problem = f"the rows would be added up as sites, but {quoted(wrong[0])} seems not to be one"
        remedy = 'Keep only the rows to be added up, under the header "site".'
        draft.refuse(names.header or None, problem, remedy)
    draft.report.note(f"Column {quoted(names.header)} was read as site.")
    draft.spare.remove(names)
    draft.chosen["site"] = replace(names, header="site")


def _find_counts(draft: _Draft) -> None:
    """With no header that we know, take the one that speaks of counts, or sites across the top."""
    fields = [one for one in draft.spare if one.header and one.mostly(_is_number)]
    likely = [one for one in fields if _COUNTED.search(one.words)]
    if any(_rank(one, draft.columns["count"]) for one in fields):
        return  # The column is doubled, which the reader reports.
    if len(likely) == 1:
        draft.spare.remove(likely[0])
        draft.chosen["count"] = _Field("count", likely[0].cells, likely[0].stated)
        draft.report.ask(f'We fit {quoted(likely[0].header)}, so "seals" means what it counts.')
        return
    fields = [one for one in fields if one in likely or not _CONDITION.search(one.words)]
    names = [one.header for one in fields]
    if len(fields) < 2 or "site" in draft.chosen:
        return
    if any(_is_no_place(one.header) or _IDENTIFIER.search(one.words) for one in fields):
        problem = f"the column is missing, and any of these could be it: {listed(names)}"
        draft.refuse("count", problem, f"Choose one: {draft.report.naming({'count': 'HEADER'})}.")
    draft.stack(fields, "site", names, " ".join(BRACKETS.findall(" ".join(names))))
    draft.report.ask(
        f"No column is headed count, so {listed(names, 4)} were read as sites, and added up. If "
        f"they are not places, choose one: {draft.report.naming({'count': names[0]})}."
    )


def _is_no_place(label: str) -> bool:
    return bool(_NO_PLACE.fullmatch(" ".join(words(label))))


def _is_species(one: _Field) -> bool:
    return header_key(one.header) in ("species", "commonname", "scientificname", "taxon")


def _settle_years(draft: _Draft) -> None:
    """Take the year from a season such as 2010/11, or from the date."""
    years, dates = draft.chosen.get("year"), draft.chosen.get("date")
    if years:
        seasons = [_SEASON.fullmatch(as_text(cell)) for cell in years.cells.distinct]
        cells = years.cells.distinct.astype(object)
        for i, found in enumerate(seasons):
            if found and str(int(found[1]) + 1).endswith(found[2]):
                cells[i] = found[1]
                draft.report.note("A season that spans two years was given to the first.")
        years.cells = _field("", cells[years.cells.codes]).cells
    if years and dates:
        try:
            draft.parse(dates, "date", Report(""))
        except InputError:
            draft.report.note(f"Column {quoted(dates.header)} is not all dates, and was not used.")
            del draft.chosen["date"]
    elif dates and dates.mostly(lambda cell: re.fullmatch(_YEAR, as_text(cell))):
        draft.report.note(f"Column {quoted(dates.header)} was read as year.")
        draft.chosen["year"] = replace(draft.chosen.pop("date"), header="year")
    elif dates:
        days = draft.parse(dates, "date", draft.report).dt
        # A season starts after the longest run of months without a count.
        months = np.unique(days.month.dropna())
        gaps = np.diff(months, prepend=months[-1:] - 12)
        crosses = len(months) and gaps[0] <= 2 and gaps.max() > 4
        start = months[gaps.argmax()] if crosses else 1
        draft.chosen["year"] = _field("year", (days.year - (days.month < start)).to_numpy(float))
        early = ", and counts early in a year belong to the season before" if crosses else ""
        draft.report.note(f"Years were taken from the dates{early}.")


def _drop_totals(draft: _Draft) -> None:
    for name in ("site", "region"):
        if one := draft.chosen.get(name):
            totals = one.where(lambda cell: _TOTAL.fullmatch(as_text(cell)[:100]))
            # A region that is given only as a total repeats nothing, and the reader says so.
            if totals.any() and not totals.all():
                labels = listed(pd.unique(one.values()[totals]).tolist(), 4)
                draft.report.note(f"Left out {labels}, as a total of other rows.")
                draft.keep(np.flatnonzero(~totals))


def _question_labels(draft: _Draft) -> None:
    """Look for a column of labels that we do not use, but that says what was counted, or where."""
    text = (
        pd.Series(draft.chosen["count"].values()).map(as_text).str.replace(r"[,\s]", "", regex=True)
    )
    logs = np.log1p(pd.to_numeric(text, errors="coerce").clip(0, 1e15)).dropna()
    for one in list(draft.spare):
        labels, report = one.cells.distinct, draft.report
        if len(labels) < 2 or not one.header or logs.empty:
            continue
        key = [draft.chosen[n].cells.codes[logs.index] for n in _ORDER[:3] if n in draft.chosen]
        codes = one.cells.codes[logs.index]
        repeats = len(logs) - logs.groupby(key).ngroups
        resolved = logs.groupby([*key, codes]).ngroups - logs.groupby(key).ngroups
        stages = one.mostly(
            lambda cell: re.fullmatch(rf"(({_STAGES})\w*\W*)+", as_text(cell), re.I)
        )
        if (_is_species(one) or (stages and resolved)) and not one.where(is_blank).any():
            parts = [part.values() for part in (draft.chosen.get("region"), one) if part]
            names = [", ".join(map(as_text, row)) for row in zip(*parts, strict=True)]
            draft.chosen["region"] = _field("region", np.array(names, object))
            draft.spare.remove(one)
            report.note(f"Each {quoted(one.header)} is fitted as a region of its own.")
            continue
        if 2 * len(labels) > len(draft.rows):
            continue
        # Places differ in size every year, so their labels explain the spread within years.
        gaps = logs - logs.groupby(key).transform("mean")
        left = gaps - gaps.groupby(codes).transform("mean")
        explains = resolved > 2 * len(labels) and 2 * (left**2).sum() < (gaps**2).sum()
        named = one.mostly(is_wording) or _IDENTIFIER.search(one.words)
        shown = f"{quoted(one.header)} ({listed(labels.tolist(), 3)})"
        if _CONDITION.search(one.words):
            if explains:
                report.ask(
                    f"Repeat counts differ steadily with {shown}. They are averaged, which misleads "
                    "if that mix changes between years or they are of different seals."
                )
        elif explains or (named and resolved >= 0.9 * repeats > 0):
            draft.refuse(
                one.header,
                "a place has several counts in one year, and this column tells them apart: "
                + listed(labels.tolist(), 4),
                f"If they are parts to be added up, {report.naming({'site': one.header})}. To fit "
                "each alone, name it region instead. If they are repeat counts of the same seals, "
                "delete the column.",
            )
        elif named and "site" not in draft.chosen and "region" not in draft.chosen:
            advice = report.naming({"site": one.header})
            report.ask(f"All counts are taken to be of one place. If {shown} are places, {advice}.")


def _question_scale(draft: _Draft, counts: pd.Series) -> None:
    if counts.max() < 100 and (counts % 1 > 0).mean() > 0.5:
        report, doubt = draft.report, "Are they in thousands, or logarithms?"
        remedy = "Give the seals in full." + report.offer("Or", {"count_in": "thousands"})
        if counts.max() < 20 and not report.is_frame:
            remedy += report.offer("If they are seals,", {"count_in": "ones"})
            draft.refuse("count", "the counts are all under 20, and not whole", f"{doubt} {remedy}")
        report.ask(f"The counts are small, and not whole. {doubt} {remedy}")


def _weigh_rivals(draft: _Draft, frame: pd.DataFrame, rivals: list[_Field]) -> None:
    """Say when another column could be the count. A standard error belongs to the estimate."""
    if not rivals or not frame.index.is_unique:
        return
    ours, other = draft.chosen["count"].header, rivals[0]
    try:
        values = draft.parse(other, "count", Report("")).set_axis(draft.rows)[frame.index]
    except InputError:
        return
    ratio = (values / frame["count"]).where(lambda ratio: np.isfinite(ratio) & (ratio > 0))
    if not ratio.median() > 1.01:
        return
    draft.report.ask(
        f"We fit {quoted(ours)}. The table also has {quoted(other.header)}, typically "
        f"{ratio.median():.2f} times as large. To fit that instead, "
        f"{draft.report.naming({'count': other.header})}."
    )
    if "se" in frame and header_key(ours) not in header_key(draft.chosen["se"].header):
        frame["se"] /= ratio
        draft.report.note(f"The standard errors were scaled from {quoted(other.header)}.")
