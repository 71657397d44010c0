"""Read a coast from a folder of tables, and write one."""

from collections.abc import Callable, Mapping
from pathlib import Path

import pandas as pd

from sealsalmon import InputError
from sealsalmon._types import TableSource
from sealsalmon.coastwide.assembly import assemble
from sealsalmon.coastwide.coast import Coast
from sealsalmon.coastwide.inputs import HARVEST, TABLES
from sealsalmon.tables import Table, write_csv
from sealsalmon.tables._files import RARER_SUFFIXES, TABLE_SUFFIXES

_NAMES = [table.name for table in TABLES]


def read_coast(
    tables: str | Path | Mapping[str, TableSource],
    *,
    read: Callable[[Table, TableSource], pd.DataFrame] = Table.read,
) -> Coast:
    """Read a coast's tables, check them against each other, and return the model's inputs.

    ``sealsalmon data template coastwide -o DIR`` writes a set of tables to start from.

    Parameters
    ----------
    tables
        A folder that holds ``areas.csv``, ``predators.csv`` and the rest (or workbooks, or R files), or
        a mapping from each table's name to a frame or a path. Only ``harvest`` may be absent.
    read
        What reads one table. A chapter passes its own, which shows the reader's notes.

    Raises
    ------
    InputError
        With the file and row, if a table is faulty or disagrees with another.

    Examples
    --------
    >>> from sealsalmon.coastwide import simulated_tables
    >>> tables = simulated_tables()
    >>> tables["diet"]["chinook_share"] /= 2
    >>> read_coast(tables)
    Coast(predators=3, areas=4, stocks=7, years=1970 to 2015)
    """
    sources = tables if isinstance(tables, Mapping) else _find(Path(tables))
    if unknown := [str(name) for name in sources if name not in _NAMES]:
        raise InputError(f"A coast has no table {', '.join(unknown)}. Use {', '.join(_NAMES)}.")
    if absent := [name for name in _NAMES if name not in sources and name != HARVEST.name]:
        place, suffix = ("The coast", "") if tables is sources else (f"The folder {tables}", ".csv")
        raise InputError(
            f"{place} lacks {', '.join(name + suffix for name in absent)}. "
            "Run 'sealsalmon data template coastwide -o DIR' for a full set of tables to edit."
        )
    return assemble({t.name: read(t, sources[t.name]) for t in TABLES if t.name in sources})


def write_tables(tables: Mapping[str, pd.DataFrame], folder: str | Path) -> None:
    """Write a coast's tables as CSV files, ready to edit and to use as ``inputs_dir``.

    Parameters
    ----------
    tables
        Frames by name, as :func:`study_tables` and :func:`simulated_tables` return.
    folder
        It is made if need be. No file in it is overwritten.
    """
    paths = {name: Path(folder) / f"{name}.csv" for name in tables}
    if taken := [path.name for path in paths.values() if path.exists()]:
        raise InputError(f"{folder} already holds {', '.join(taken)}. Choose another folder.")
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, frame in tables.items():
        write_csv(frame, paths[name])


def _find(folder: Path) -> dict[str, Path]:
    if not folder.is_dir():
        raise InputError(f"There is no folder {folder}. Give the folder that holds the tables.")
    found: dict[str, Path] = {}
    rarer = {path for path in folder.iterdir() if path.suffix.casefold() in RARER_SUFFIXES}
    for path in sorted(folder.iterdir(), key=lambda path: (path in rarer, path)):
        name = path.stem.strip().casefold()
        if path in rarer and name in found and found[name] not in rarer:
            continue
        if name in _NAMES and path.suffix.casefold() in TABLE_SUFFIXES:
            if name in found:
                raise InputError(
                    f"{folder} holds both {found[name].name} and {path.name}. "
                    "Move the one that you do not mean to use."
                )
            found[name] = path
    return found
