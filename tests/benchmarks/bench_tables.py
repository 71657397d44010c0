"""Reading and writing tables, up to the limits, where time should grow in step with rows."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon.tables import Column, Table, write_csv

COUNTS = Table(
    "counts",
    key=("site", "year"),
    columns=(
        Column("site", "name"),
        Column("year", "year"),
        Column("date", "date"),
        Column("count", "number", minimum=0),
    ),
)
_SCRATCH = tempfile.TemporaryDirectory()


def _frame(rows):
    """Nearly every count is distinct, which is the reader's slowest case."""
    rng = np.random.default_rng(0)
    site, year = np.divmod(np.arange(rows), 50)
    return pd.DataFrame(
        {
            "site": [f"Site {i}" for i in site],
            "year": 1970 + year,
            "date": np.datetime64("1970-01-01") + 365 * year + rng.integers(150, 250, rows),
            "count": rng.uniform(0, 5000, rows).round(4),
        }
    )


def _csv(rows, **dialect):
    path = Path(_SCRATCH.name, "counts.csv")
    _frame(rows).to_csv(path, index=False, **dialect)
    return path


def _reading(path):
    return lambda: f"{len(COUNTS.read(path)):,} rows, {path.stat().st_size / 1e6:.1f} MB"


def bench_small():
    """Read a CSV file of 100 rows"""
    return _reading(_csv(100))


def bench_large():
    """Read a CSV file of 100,000 rows"""
    return _reading(_csv(100_000))


def bench_largest():
    """Read a CSV file of 1,000,000 rows"""
    return _reading(_csv(1_000_000))


def bench_largest_with_decimal_commas():
    """Read 1,000,000 rows with semicolons and decimal commas"""
    return _reading(_csv(1_000_000, sep=";", decimal=","))


def bench_frame():
    """Check a DataFrame of 1,000,000 rows"""
    frame = _frame(1_000_000)
    return lambda: f"{len(COUNTS.read(frame)):,} rows"


def bench_workbook():
    """Read a workbook of 20,000 rows"""
    path = Path(_SCRATCH.name, "counts.xlsx")
    _frame(20_000).to_excel(path, index=False)
    return _reading(path)


def bench_refusal():
    """Refuse a CSV file of 2,000,000 rows"""
    path = Path(_SCRATCH.name, "long.csv")
    path.write_text("site,year,date,count\n" + "Comox,2012,2012-08-01,120\n" * 2_000_000)

    def refuse():
        try:
            COUNTS.read(path)
        except InputError:
            return "refused"
        raise AssertionError("the file was read")

    return refuse


def bench_writing():
    """Write a CSV file of 100,000 rows"""
    frame = _frame(100_000)
    return lambda: write_csv(frame, Path(_SCRATCH.name, "out.csv"))
