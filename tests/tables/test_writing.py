"""Users' text stays text in the tables that we write, and comes back as it went."""

import csv

import numpy as np
import pandas as pd

from sealsalmon.tables import Column, Table, write_csv

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", "'=1+2", "-2+3"]
HARMLESS = ["<script>", "$x$", "{ref}", "'Namgis", 'say "seal"', "a,b;c", "Rivière", "-5"]


def cells(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_no_cell_or_header_starts_a_formula(tmp_path):
    texts = [*FORMULAS, "\t=1", " =1", "\r=1"]
    frame = pd.DataFrame({"=head": texts, "kind": pd.Categorical(texts), "number": -1.5})
    write_csv(frame, tmp_path / "out.csv")
    header, *rows = cells(tmp_path / "out.csv")
    assert header == ["'=head", "kind", "number"]
    assert [(a[0], b[0], c) for a, b, c in rows] == [("'", "'", "-1.5")] * len(texts)
    assert frame["=head"].tolist() == texts


def test_a_carriage_return_cannot_start_a_row(tmp_path):
    write_csv(pd.DataFrame({"name": ["a\r=1+1"]}), tmp_path / "out.csv")
    assert cells(tmp_path / "out.csv") == [["name"], ["a\n=1+1"]]


def test_what_is_written_is_read_back(tmp_path):
    names = FORMULAS + HARMLESS
    numbers = np.random.default_rng(1).lognormal(0, 8, len(names))
    frame = pd.DataFrame({"name": names, "date": pd.Timestamp(2012, 4, 3), "=1+1": -numbers})
    frame.loc[0, "=1+1"] = np.nan
    table = Table(
        "wide",
        columns=(Column("name", "name"), Column("date", "date")),
        others=Column("prey", "number", blank_ok=True),
    )
    write_csv(frame, tmp_path / "out.csv")
    back = table.read(tmp_path / "out.csv").reset_index(drop=True)
    pd.testing.assert_frame_equal(back, frame, check_dtype=False, check_exact=True)


def test_excel_is_told_the_encoding_only_when_it_matters(tmp_path):
    write_csv(pd.DataFrame({"name": ["Comox"]}, index=[7]), tmp_path / "plain.csv")
    write_csv(pd.DataFrame({"name": ["Rivière"]}), tmp_path / "accent.csv")
    assert (tmp_path / "plain.csv").read_bytes() == b"name\nComox\n"
    assert (tmp_path / "accent.csv").read_bytes().startswith(b"\xef\xbb\xbf")
