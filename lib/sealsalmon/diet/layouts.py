"""Bring every layout of a scat table to one: a row for each find, with its row number kept."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd

from sealsalmon import InputError, _marks
from sealsalmon._errors import check_choice
from sealsalmon._types import TableSource
from sealsalmon.diet import amounts
from sealsalmon.diet.inputs import _NO_DATE, DATE_PARTS, SCATS, SCATS_BY_COLUMN
from sealsalmon.diet.messages import idle, some_of
from sealsalmon.tables import Column, Fault, Table, refuse

Cells = Literal["mass", "count", "presence", "reads", "proportion"]
Rows = Literal["auto", "prey", "items"]

_FINDS = ["scat", "date", "season", "prey", "count", "mass_g", "otolith_mm"]
_NO_PREY = ("empty", "none", "no prey")
_UNDATED = (
    "Without dates, the scats of a season count as one collection. The intervals then leave out how "
    "the diet changes from day to day, and are too narrow if the scats come from a few visits."
)
_MANY_PREY = 2000
_SHARES = ("reads", "proportion")
_MEANINGS = {
    "mass": "masses",
    "count": "counts",
    "presence": "presence or absence",
    "reads": "DNA reads",
    "proportion": "proportions",
}
_STATED: dict[Cells, str] = {
    "mass": "k?g|grams?",
    "reads": "reads|read.?counts?",
    "count": "mni",
    "proportion": "%|percent|pct|rra",
}


@dataclass(frozen=True)
class Finds:
    """A table's rows, with a blank prey where nothing was found, and how they were read.

    If `relative`, ``mass_g`` holds each prey's share of its scat.
    """

    rows: pd.DataFrame
    counted: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    relative: bool = False


def read_finds(source: TableSource, rows: Rows, cells: Cells) -> Finds:
    """Read a table with a prey column, or else one with a column for each prey."""
    check_choice("rows", rows, Rows)
    check_choice("cells", cells, Cells)
    long = _with_dates_of(source, SCATS)
    found = set(long.match(source).values())
    if "prey" in found:
        return _from_rows(_read(long, source), rows, cells)
    # "Species" is the prey only where nothing else is: some tables use it for the predator.
    by_species = (
        replace(c, synonyms=("species",)) if c.name == "prey" else c for c in long.columns
    )
    species = replace(long, columns=tuple(by_species))
    named = _read(species, source) if species.fits(source) else None
    if named is not None and named["prey"].nunique() > 2:
        return _from_rows(named, rows, cells)
    try:
        wide = _from_columns(source, rows, cells)
    except InputError as error:
        if named is None and not _lacks_prey_column(long, source, str(error)):
            raise
    else:
        kinds = wide.rows["prey"].nunique()
        if named is None and (kinds > 1 or not found & {"count", "mass_g"}):
            return wide
        # Beside a "species", columns that every row fills are more likely measures of that prey.
        if named is not None and kinds > 1:
            predator = any(map(amounts.PREDATOR.search, named["prey"].dropna()))
            if predator or len(wide.rows) < 0.8 * kinds * len(named):
                return wide
    return _from_rows(_read(long, source) if named is None else named, rows, cells)


def _lacks_prey_column(long: Table, source: TableSource, complaint: str) -> bool:
    """Say whether a table that fails as a column for each prey has a row for each instead."""
    with suppress(InputError):
        scats = _read(
            replace(long, columns=tuple(c for c in long.columns if c.name != "prey")), source
        )
        repeats = scats.duplicated(["scat", "date"]).mean()
        return bool(repeats > 0.1) or "no column for any" in complaint
    return False


def _with_dates_of(source: TableSource, table: Table) -> Table:
    """Ask for a year, month and day in place of a date, if those are what the source has."""
    scat, date, *rest = table.columns
    if isinstance(source, str | os.PathLike) and _marks.split(source)[1].get("date") == "none":
        return replace(table, columns=(scat, replace(date, required=False), *rest))
    key = tuple(column.name for column in (*DATE_PARTS, scat)) if table.key else ()
    in_parts = replace(table, columns=(scat, *DATE_PARTS, *rest), key=key)
    found = replace(table, columns=(*in_parts.columns, date)).match(source).values()
    return in_parts if "year" in found and "date" not in found else table


def _read(table: Table, source: TableSource) -> pd.DataFrame:
    """Read a table, and make its dates out of their parts if need be."""
    frame = table.read(source)
    if "date" in frame:
        return frame
    given = [part.name for part in DATE_PARTS if part.name in frame]
    if not given:
        frame["date"], frame.attrs["dated"] = pd.Timestamp(_NO_DATE), False
        frame.attrs["questions"] = [*frame.attrs["questions"], _UNDATED]
        return frame
    given = given if "month" in given else ["year"]
    frame["date"] = pd.to_datetime({"month": 7, "day": 15} | dict(frame[given]), errors="coerce")
    impossible = frame.index[frame["date"].isna()]
    problem, remedy = "its month has no such day", "Correct the day or the month."
    refuse(frame, [Fault(row, "day", None, problem, remedy) for row in impossible])
    if "day" not in given:
        note = f"There are no dates, so the scats of one {given[-1]} count as one occasion"
        frame.attrs["notes"] = [*frame.attrs["notes"], f"{note}, dated at its middle."]
    frame.attrs["dated"] = "month" in given
    return frame.drop(columns=[part.name for part in DATE_PARTS], errors="ignore")


def _from_rows(table: pd.DataFrame, rows: Rows, cells: Cells) -> Finds:
    given = [name for name in (*_SHARES, "mass_g", "count") if name in table]
    if cells == "mass" and given and given[0] in _SHARES and given[-1] in _SHARES:
        cells = "reads" if "reads" in given else "proportion"
    if cells in _SHARES and given:
        values = table[cells if cells in given else given[0]].fillna(0)
        table = table.drop(columns=[*given, "otolith_mm"], errors="ignore").assign(mass_g=values)
    finds = table.reindex(columns=_FINDS)
    if not given and {"present", "otolith_mm"}.isdisjoint(table):
        _require_absences(table)
    blank = finds["prey"].isna() | finds["prey"].astype(str).str.lower().isin(_NO_PREY)
    some = finds[["count", "mass_g", "otolith_mm"]].gt(0)
    faults = [
        Fault(row, "prey", None, "there is a count or a size but no prey", "Name the prey.")
        for row in finds.index[blank & some.any(axis=1)]
    ] + [
        Fault(row, "count", 0, "none were counted, yet there is a mass", "Correct one of the two.")
        for row in finds.index[finds["count"].eq(0) & some["mass_g"]]
    ]
    refuse(table, faults)
    absent = blank | finds["count"].eq(0) | (finds["mass_g"].eq(0) & ~some["count"])
    if "present" in table:
        absent |= table["present"].ne(1) & ~some.any(axis=1)
    finds["prey"] = finds["prey"].mask(absent)
    finds["mass_g"] = finds["mass_g"].where(some["mass_g"])
    repeats = finds[~absent].duplicated(["scat", "date", "prey"]).any()
    if cells in _SHARES and given:
        note = f"Each row is one prey in one scat, and its amount is read as {_MEANINGS[cells]}."
        return _finish(finds, table, cells, False, note, [])
    counted = True
    if some["count"].any():
        note = "Each row is one prey in one scat, with its count and any total mass."
        note += " Rows that repeat a scat and prey are added together." if repeats else ""
    elif rows == "items":
        note = "Each row is one item, as the setting 'rows' asks."
    elif rows == "auto" and (repeats or some["otolith_mm"].any()):
        sign = "some scats list a prey more than once" if repeats else "otoliths are measured"
        note = f"Each row is one item, because there are no counts and {sign}."
    else:
        counted = False
        note = (
            "Each row is one prey in one scat, with no count. "
            "If each row is a single item, set 'rows' to items."
        )
    warnings = []
    if rows != "auto" and some["count"].any():
        warnings.append(idle(["rows"], "the scats have counts"))
    if cells != "mass":
        reason = "the prey are named in one column"
        reason = "no column holds reads or proportions" if cells in _SHARES else reason
        warnings.append(idle(["cells"], reason))
    elif some["mass_g"].any() and "mass_g" in table.attrs.get("headers", {}):
        taken, question = amounts.guess(finds)  # a header such as "weight" leaves the unit open
        if taken in _SHARES and not some["count"].any():
            return _finish(finds, table, taken, False, note, [*warnings, question])
        warnings += [question] if question and taken == "mass" else []
    if finds["count"].gt(_MANY_PREY).mean() > 0.1:
        warnings.append(
            f"Are the counts DNA reads? Many pass {_MANY_PREY:,}. If so, set 'cells' to reads."
        )
    return _finish(finds, table, "mass", counted, note, warnings)


def _require_absences(table: pd.DataFrame) -> None:
    """Refuse a table that lists every prey for every scat, if no column says which were found."""
    kinds = table.groupby(["scat", "date"])["prey"].nunique()
    unused = [note for note in table.attrs.get("notes", ()) if "not used" in note]
    if unused and len(kinds) >= 5 and 1 < kinds.min() == table["prey"].nunique():
        problem = "every scat lists every prey, and no column is known to say how much was found"
        remedy = (
            f"{' '.join(unused)} Name the one with the amounts reads, proportion, count, mass_g or "
            "present. If every scat does hold every prey, delete the unused columns."
        )
        refuse(table, [Fault(None, None, None, problem, remedy)])


def _from_columns(source: TableSource, rows: Rows, cells: Cells) -> Finds:
    layout = _with_dates_of(source, SCATS_BY_COLUMN)
    stated = _stated_in_headers(layout, source)
    cells = stated or cells if cells == "mass" else cells
    table, cells = _read_columns(layout, source, cells)
    prey = [name for name in table if name not in ("scat", "date", "season", "predator")]
    certain, doubtful = amounts.strays(table, prey)
    doubtful = [
        name for name in doubtful if not (cells in _SHARES and amounts.PREDATOR.search(name))
    ]
    prey = [name for name in prey if name not in certain]
    warnings = [
        f"Column '{name}' is not counted as prey, as {why}." for name, why in certain.items()
    ]
    if doubtful:
        warnings.append(
            f"Are these columns prey? Unlike the others, they have a value in every scat: "
            f"{some_of(doubtful)}. We count them as prey, so delete any that is not."
        )
    values = table[prey].to_numpy(dtype=float)
    row, column = np.nonzero(values > 0)
    scats = table.reindex(columns=["scat", "date", "season"])
    found = scats.iloc[row].assign(prey=np.array(prey, dtype=object)[column])
    if cells != "presence":
        found["count" if cells == "count" else "mass_g"] = values[row, column]
    finds = pd.concat([found, scats[~(values > 0).any(axis=1)]]).reindex(columns=_FINDS)
    if cells == "mass" and not stated:
        reads_named = any(re.search("(?i:(?<![a-z])reads)|Reads", h) for h in layout.match(source))
        cells, question = amounts.guess(finds, reads_named)
        finds = finds.assign(mass_g=np.nan) if cells == "presence" else finds
        warnings += [question] if question else []
    note = (
        f"Each row is one scat, and the prey have a column each ({len(prey):,} in all): "
        f"{some_of(prey)}. Their cells are read as {_MEANINGS[cells]}; the setting 'cells' chooses. "
        "A blank, NA or 0 means absent."
    )
    if rows != "auto":
        warnings.append(idle(["rows"], "each prey has a column"))
    return _finish(finds, table, cells, cells == "count", note, warnings)


def _stated_in_headers(layout: Table, source: TableSource) -> Cells | None:
    """Find the kind of amount with which two or more headers end, as in "Herring (%)"."""
    headers = [header for header, name in layout.match(source).items() if name is None]
    for cells, unit in _STATED.items():
        ending = re.compile(rf"(?<![a-z])({unit})[)\]]?$", re.IGNORECASE)
        if sum(bool(ending.search(header)) for header in headers) >= max(2, len(headers) / 3):
            return cells
    return None


def _read_columns(layout: Table, source: TableSource, cells: Cells) -> tuple[pd.DataFrame, Cells]:
    """Read the cells in the first of their usual forms that fits, and say what they then hold."""
    numbers = Column("prey", "number", "Its amount in the scat", minimum=0, blank_ok=True)
    marks = Column("prey", "boolean", "Whether it was found", blank_ok=True)
    forms: dict[Cells, list[Column | None]] = {
        "mass": [layout.others, marks],
        "count": [layout.others],
        "presence": [marks, numbers],  # any amount also shows presence
        "proportion": [replace(numbers, unit="%"), replace(numbers, kind="proportion")],
        "reads": [replace(numbers, unit="reads"), numbers],
    }
    errors = []
    for form in forms[cells]:
        try:
            table = _read(replace(layout, others=form), source)
        except InputError as error:
            errors.append(error)
        else:
            return table, "presence" if form is marks else cells
    raise errors[0]


def _finish(
    finds: pd.DataFrame,
    table: pd.DataFrame,
    cells: Cells,
    counted: bool,
    note: str,
    warnings: list[str],
) -> Finds:
    finds.attrs, notes = dict(table.attrs), [note, *table.attrs.get("notes", ())]
    if cells in _SHARES:
        finds, doubts = amounts.as_shares(finds, reads=cells == "reads")
        finds.attrs, warnings = dict(table.attrs), warnings + doubts
        notes.insert(
            1, "Each scat's amounts become shares of that scat, so every scat has one vote."
        )
    if "predator" in table and 1 < len(kinds := table["predator"].dropna().unique()) < 10:
        warnings.append(
            f"This diet mixes the scats of several predators: {some_of(kinds)}. Give a table for each."
        )
    warnings = warnings + list(table.attrs.get("questions", ()))
    return Finds(finds, counted, tuple(notes), tuple(warnings), cells in _SHARES)
