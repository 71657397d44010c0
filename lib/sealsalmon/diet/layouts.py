"""Bring every layout of a scat table to one: a row for each find, with its row number kept."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon._errors import check_choice
from sealsalmon._types import TableSource
from sealsalmon.diet.inputs import SCATS, SCATS_BY_COLUMN
from sealsalmon.diet.messages import idle
from sealsalmon.tables import Column, Fault, Table, refuse

Cells = Literal["mass", "count", "presence"]
Rows = Literal["auto", "prey", "items"]

_FINDS = ["scat", "date", "season", "prey", "count", "mass_g", "otolith_mm"]
_NO_PREY = ("empty", "none", "no prey")


@dataclass(frozen=True)
class Finds:
    """A table's rows, with a blank prey where nothing was found, and how they were read."""

    rows: pd.DataFrame
    counted: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def read_finds(source: TableSource, rows: Rows, cells: Cells) -> Finds:
    """Read a table with a prey column, or else one with a column for each prey."""
    check_choice("rows", rows, Rows)
    check_choice("cells", cells, Cells)
    # "Species" is the prey only where no other header is: some tables use it for the predator.
    for table in (SCATS, _with_prey_synonym("species")):
        if table.fits(source):
            return _from_rows(table.read(source), rows, cells)
    amounts = (column for column in SCATS.columns if column.name in ("prey", "count", "mass_g"))
    if any(Table("scats", columns=(replace(c, required=True),)).fits(source) for c in amounts):
        SCATS.read(source)  # a table of rows with a column missing, which this reports
    return _from_columns(source, rows, cells)


def _from_rows(table: pd.DataFrame, rows: Rows, cells: Cells) -> Finds:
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
        warnings.append(idle(["cells"], "the prey are named in one column"))
    finds.attrs = dict(table.attrs)
    return Finds(finds, counted, (note, *table.attrs.get("notes", ())), tuple(warnings))


def _from_columns(source: TableSource, rows: Rows, cells: Cells) -> Finds:
    table = _read_columns(source, cells)
    prey = [name for name in table if name not in ("scat", "date", "season")]
    values = table[prey].to_numpy(dtype=float)
    row, column = np.nonzero(values > 0)
    scats = table.reindex(columns=["scat", "date", "season"])
    found = scats.iloc[row].assign(prey=np.array(prey, dtype=object)[column])
    if cells != "presence":
        found["mass_g" if cells == "mass" else "count"] = values[row, column]
    finds = pd.concat([found, scats[~(values > 0).any(axis=1)]]).reindex(columns=_FINDS)
    finds.attrs = dict(table.attrs)
    meaning = {"mass": "masses", "count": "counts", "presence": "presence or absence"}
    note = (
        f"Each row is one scat, and the prey have a column each ({len(prey):,} in all). Their cells "
        f"are read as {meaning[cells]}; the setting 'cells' chooses. A blank, NA or 0 means absent."
    )
    warnings = () if rows == "auto" else (idle(["rows"], "each prey has a column"),)
    return Finds(finds, cells == "count", (note, *table.attrs.get("notes", ())), warnings)


def _read_columns(source: TableSource, cells: Cells) -> pd.DataFrame:
    if cells == "presence":
        ticks = Column("prey", "boolean", "Whether it was found", blank_ok=True)
        # Any amount also shows presence, so numbers get a second chance.
        with suppress(InputError):
            return replace(SCATS_BY_COLUMN, others=ticks).read(source)
    return SCATS_BY_COLUMN.read(source)


def _with_prey_synonym(header: str) -> Table:
    columns = (replace(c, synonyms=(header,)) if c.name == "prey" else c for c in SCATS.columns)
    return replace(SCATS, columns=tuple(columns))
