"""Gather the points' headlines into ``sweep.csv``, and stack their tables."""

import codecs
import csv
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

import pandas as pd

from sealsalmon._sweep import wording
from sealsalmon._sweep.grid import Grid
from sealsalmon._sweep.store import Entry
from sealsalmon.tables import write_csv

_OWN_COLUMNS = ("status", "folder", "warnings", "error")


def settings(entries: Sequence[Entry]) -> pd.DataFrame:
    """Tabulate the varied parameters, a row for each point."""
    return pd.DataFrame([entry.point.settings for entry in entries], dtype=object)


def headlines(grid: Grid, entries: Sequence[Entry]) -> pd.DataFrame:
    """Tabulate the headline results, with blanks where a point has none."""
    # As objects, whole numbers stay whole beside a blank.
    frame = pd.DataFrame([entry.results.get("headlines", {}) for entry in entries], dtype=object)
    return frame.rename(columns=lambda name: _apart_from([*grid.varied, *_OWN_COLUMNS], name))


def write(staged: Path, folder: Path, grid: Grid, entries: Sequence[Entry]) -> None:
    """Write ``sweep.csv`` and ``tables/`` into `staged`, from the points stored in `folder`."""
    standing = pd.DataFrame(map(_standing, entries), columns=_OWN_COLUMNS)
    overview = pd.concat([settings(entries), headlines(grid, entries), standing], axis="columns")
    write_csv(overview, staged / "sweep.csv")

    # Cells are copied as text, so that no digit changes and no name is taken for a number.
    leading = [row[: len(grid.varied)] for row in _rows(staged / "sweep.csv")][1:]
    parts: dict[str, list[tuple[list[str], Path]]] = {}
    for cells, entry in zip(leading, entries, strict=True):
        for name in entry.results.get("tables", ()):
            parts.setdefault(Path(name).name, []).append((cells, folder / entry.folder / name))
    for name, sources in parts.items():
        _stack(staged / "tables" / name, list(grid.varied), sources)


def _standing(entry: Entry) -> tuple[str, str, str, str]:
    folder = entry.folder if entry.status == "done" else ""
    warnings = " ".join(wording.entry_warnings(entry))
    return entry.status, folder, warnings, wording.short_error(entry)


def _stack(target: Path, varied: list[str], sources: Sequence[tuple[list[str], Path]]) -> None:
    headers = [[_apart_from(varied, name) for name in next(_rows(path), [])] for _, path in sources]
    columns = list(dict.fromkeys(name for header in [varied, *headers] for name in header))
    target.parent.mkdir(exist_ok=True)
    # As in write_csv: Excel needs a byte-order mark to read letters outside ASCII.
    plain = all("".join(leading).isascii() and not _is_marked(path) for leading, path in sources)
    with target.open("w", encoding="utf-8" if plain else "utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, columns, lineterminator="\n")
        writer.writeheader()
        for header, (leading, path) in zip(headers, sources, strict=True):
            rows = _rows(path)
            next(rows, None)
            writer.writerows(dict(zip(varied + header, leading + row, strict=True)) for row in rows)


def _rows(path: Path) -> Iterator[list[str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        yield from csv.reader(file)


def _is_marked(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(len(codecs.BOM_UTF8)) == codecs.BOM_UTF8


def _apart_from(taken: Collection[str], name: str) -> str:
    """Rename a result whose name a varied parameter has."""
    return f"{name}_result" if name in taken else name
