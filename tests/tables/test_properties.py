"""Seeded random tables in random dialects come back unchanged, and damage never crashes."""

import csv
import datetime
import io
import random

import pandas as pd
import pytest

from sealsalmon import InputError
from sealsalmon.tables import Column, Table

TABLE = Table(
    "samples",
    key=("site", "year"),
    columns=(
        Column("site", "name", synonyms=("haul-out",)),
        Column("year", "year", synonyms=("yr",)),
        Column("month", "month"),
        Column("date", "date"),
        Column("count", "number", unit="seals", minimum=0, blank_ok=True),
        Column("share", "proportion"),
    ),
)
SITES = [
    "Île Verte",
    "St. John's",
    'The "Gut"',
    "Bay, inner; north",
    "<script>",
    "$x$",
    "{ref}",
    "=1+1",
    "007",
]
HEADERS = {
    "site": ["site", "Haul out", "SITE "],
    "year": ["year", "Yr", " Year"],
    "month": ["month", "Month (1-12)"],
    "date": ["date", "Date"],
    "count": ["count", "Count (seals)", "count [n]"],
    "share": ["share", "Share"],
    "extra": ["notes", "observer, boat"],
}
DATES = [
    "%Y-%m-%d",
    "%d/%m/%Y",
    "%m/%d/%Y",
    "%d.%m.%Y",
    "%d %b %Y",
    "%B %d, %Y",
    "%d-%b-%y",
    "%Y%m%d",
]


def random_rows(rng):
    keys = rng.sample([(s, y) for s in SITES for y in range(1990, 2020)], rng.randint(1, 12))
    rows = [
        {
            "site": site,
            "year": year,
            "month": rng.randint(1, 12),
            "date": datetime.datetime(year, rng.randint(1, 12), rng.randint(1, 28)),
            "count": rng.choice([None, rng.randrange(10**7) / 10 ** rng.randint(0, 3)]),
            "share": rng.randint(0, 1000) / 1000,
        }
        for site, year in keys
    ]
    # One row settles the order of dates and the decimal mark. Without it, refusing is right.
    rows[0] |= {"date": rows[0]["date"].replace(day=25), "count": 12.5}
    return rows


def random_grid(rng, rows, decimal):
    """Spell the rows in one random style. Without a decimal mark, cells keep their types."""
    group = rng.choice(["", " ", "\u00a0", "'", "," if decimal == "." else "."])
    marks = str.maketrans({",": group, ".": decimal or "."})
    number = rng.choice(["{:,.15g}", "{:,.3f}", "{:.8e}"])
    date, blank = rng.choice(DATES), rng.choice(["", "NA", "n/a", "-", "NaN"])
    year, month = rng.choice(["{}", "{:.1f}"]), rng.choice(["%m", "%b", "%B"])
    percent = rng.random() < 0.5
    spell = {
        "site": lambda v: rng.choice(["{}", " {} "]).format(v) if decimal else f" {v}",
        "month": lambda v: f"{datetime.date(2000, v, 1):{month}}",
        "extra": lambda _: rng.choice(["", "fog; rain", "two\nlines", '6" mesh']),
    }
    if decimal:
        spell |= {
            "year": lambda v: year.format(v).translate(marks),
            "date": lambda v: f"{v:{date}}",
            "count": lambda v: blank if v is None else number.format(v).translate(marks),
            "share": lambda v: (f"{v:.1%}" if percent else f"{v}").translate(marks),
        }
    order = rng.sample(list(HEADERS), len(HEADERS))
    body = [[spell.get(name, lambda v: v)(row.get(name)) for name in order] for row in rows]
    grid = [[rng.choice(HEADERS[name]) for name in order], *rng.sample(body, len(body))]
    if rng.random() < 0.3:
        grid = [[str(i or ""), *row] for i, row in enumerate(grid)]
    for _ in range(rng.randint(0, 2)):
        grid.insert(rng.randint(0, len(grid)), rng.choice([[], [""] * len(order)]))
    return rng.choice([[], [["Seals, by site; draft"]]]) + grid + rng.choice([[], [["Source: us"]]])


def random_file(rng, rows):
    delimiter = rng.choice(",;\t")
    text = io.StringIO()
    ending = rng.choice(["\n", "\r\n", "\r"])
    if rng.random() < 0.2:
        text.write(f"sep={delimiter}{ending}")
    quoting = csv.QUOTE_ALL if ending == "\r" else rng.choice([csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
    writer = csv.writer(text, delimiter=delimiter, lineterminator=ending, quoting=quoting)
    writer.writerows(random_grid(rng, rows, "." if delimiter == "," else rng.choice(".,")))
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def assert_holds(frame, rows):
    expected = pd.DataFrame(rows).sort_values(["site", "year"]).set_axis(frame.index)
    pd.testing.assert_frame_equal(frame, expected, check_dtype=False, check_exact=True)


@pytest.mark.parametrize("seed", range(10))
def test_random_dialects_read_back_unchanged(file, seed):
    rng = random.Random(seed)
    for _ in range(25):
        rows = random_rows(rng)
        assert_holds(TABLE.read(file(random_file(rng, rows))), rows)


def test_random_workbooks_read_back_unchanged(workbook):
    rng = random.Random(0)
    for _ in range(15):
        rows = random_rows(rng)
        assert_holds(TABLE.read(workbook(Sheet=random_grid(rng, rows, None))), rows)


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_is_read_within_its_declaration_or_refused_by_name(file, seed):
    rng = random.Random(seed)
    for _ in range(75):
        data = bytearray(random_file(rng, random_rows(rng)))
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 9, 400])] = rng.choices(b'",;\t\n\r\0\xff%-e1 (#', k=2)
        try:
            frame = TABLE.read(file(bytes(data)))
        except InputError as error:
            assert str(error).startswith("counts.csv")
        else:
            assert frame.share.between(0, 1).all()
            assert frame.drop(columns="count").notna().all(axis=None)
