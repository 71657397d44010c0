"""Bring every layout of a scat table to one: a row for each find, with its row number kept."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, get_args

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon.diet.inputs import SCATS, SCATS_BY_COLUMN
from sealsalmon.tables import Column, Fault, headers, refuse

Cells = Literal["mass", "count", "presence"]
Rows = Literal["auto", "prey", "items"]
TableSource = str | Path | pd.DataFrame

_FINDS = ["scat", "date", "season", "prey", "count", "mass_g", "otolith_mm"]
_NO_PREY = ("empty", "none", "no prey")
# Columns that labs keep beside the prey. Read as prey, a year would outweigh most meals.
_NOT_PREY = (
    *("year", "month", "day", "total", "sum", "total mass", "site", "location", "haulout"),
    *("haul out", "latitude", "longitude", "lat", "lon", "notes", "note", "comments", "comment"),
    *("sex", "predator", "collector", "observer"),
)


@dataclass(frozen=True)
class Finds:
    """A table's rows, with a blank prey where nothing was found, and how they were read."""

    rows: pd.DataFrame
    counted: bool
    notes: tuple[str, ...]


def read_finds(source: TableSource, rows: Rows, cells: Cells) -> Finds:
    """Read a table with a prey column, or else one with a column for each prey."""
    check_choice("rows", rows, Rows)
    check_choice("cells", cells, Cells)
    given = {_plain(header) for header in headers(source)}
    long_headers = {
        _plain(name)
        for column in SCATS.columns
        if column.name in ("prey", "count", "mass_g")
        for name in (column.name, *column.synonyms)
    }
    if SCATS.fits(source) or given & long_headers:
        return _from_rows(SCATS.read(source), rows)
    return _from_columns(source, cells)


def check_choice(name: str, value: str, choices: object) -> None:
    """Refuse a value that is not one of a ``Literal``'s."""
    if value not in get_args(choices):
        raise InputError(f"{name} cannot be {value!r}. Give one of {', '.join(get_args(choices))}.")


def _from_rows(table: pd.DataFrame, rows: Rows) -> Finds:
    finds = table.reindex(columns=_FINDS)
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
    finds["prey"] = finds["prey"].mask(absent)
    finds["mass_g"] = finds["mass_g"].where(some["mass_g"])
    repeats = finds[~absent].duplicated(["scat", "date", "prey"]).any()
    counted = True
    if some["count"].any():
        note = "Each row is one prey in one scat, with its count and any total mass."
        note += " Rows that repeat a scat and prey are added together." if repeats else ""
    elif rows == "items":
        note = "Each row is one item, as the setting rows asks."
    elif rows == "auto" and (repeats or some["otolith_mm"].any()):
        sign = "some scats list a prey more than once" if repeats else "otoliths are measured"
        note = f"Each row is one item, because there are no counts and {sign}."
    else:
        counted = False
        note = (
            "Each row is one prey in one scat, with no count. "
            "If each row is a single item, set rows to items."
        )
    finds.attrs = dict(table.attrs)
    return Finds(finds, counted, (note, *table.attrs.get("notes", ())))


def _from_columns(source: TableSource, cells: Cells) -> Finds:
    table, skipped = _read_columns(source)
    prey = [name for name in table if name not in ("scat", "date", "season")]
    if not prey:
        raise InputError(
            f"{table.attrs['source']} names no prey. Add a prey column, or a column for each prey."
        )
    values = table[prey].to_numpy(dtype=float)
    row, column = np.nonzero(values > 0)
    scats = table.reindex(columns=["scat", "date", "season"])
    found = scats.iloc[row].assign(prey=np.array(prey, dtype=object)[column])
    if cells != "presence":
        found["mass_g" if cells == "mass" else "count"] = values[row, column]
    finds = pd.concat([found, scats[~(values > 0).any(axis=1)]]).reindex(columns=_FINDS)
    finds.attrs = dict(table.attrs)
    meaning = {"mass": "masses in grams", "count": "counts", "presence": "presence or absence"}
    notes = [
        f"Each row is one scat, and {len(prey):,} of the columns are prey. Their cells are read "
        f"as {meaning[cells]}, which the setting cells can change. A blank or 0 means absent."
    ]
    if skipped:
        notes.append(f"Not read as prey: {', '.join(skipped)}.")
    return Finds(finds, cells == "count", (*notes, *table.attrs.get("notes", ())))


def _read_columns(source: TableSource) -> tuple[pd.DataFrame, list[str]]:
    skipped = [header for header in headers(source) if _plain(header) in _NOT_PREY]
    asides = tuple(Column(name, "text", required=False, blank_ok=True) for name in skipped)
    table = replace(SCATS_BY_COLUMN, columns=SCATS_BY_COLUMN.columns + asides).read(source)
    return table.drop(columns=skipped, errors="ignore"), skipped


def _plain(header: str) -> str:
    return " ".join(header.lower().replace("_", " ").replace("-", " ").split())
