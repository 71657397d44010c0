"""Each stated limit is refused before the work that it guards against."""

import zipfile

import numpy as np
import pandas as pd
import pytest

from sealsalmon import InputError
from sealsalmon.tables import Column, Table, _delimited, _limits

TABLE = Table("values", columns=(Column("value", "number"),))


def test_a_large_file_is_refused_unread(tmp_path, monkeypatch):
    with (tmp_path / "large.csv").open("wb") as large:
        large.truncate(100_000_001)
    monkeypatch.delattr("pathlib.Path.read_bytes")
    with pytest.raises(InputError, match=r"large.csv is too large: the limit is 100 MB"):
        TABLE.read(tmp_path / "large.csv")


def test_too_many_lines_are_refused_unparsed(file, monkeypatch):
    monkeypatch.delattr(_delimited, "build_sheet")
    with pytest.raises(InputError, match="the limit is 1,000,000 rows"):
        TABLE.read(file("value\n" + "1\n" * 1_001_000))


def test_the_limit_counts_rows_of_data_only(file, monkeypatch):
    monkeypatch.setattr(_limits, "MAX_ROWS", 50)
    assert len(TABLE.read(file("Title\nvalue\n" + "1\n" * 50 + ",\n" * 500))) == 50
    with pytest.raises(InputError, match="the limit is 50 rows"):
        TABLE.read(file("value\n" + "1\n" * 51))


def test_a_workbook_is_measured_before_it_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(_limits, "MAX_UNPACKED_MB", 1)
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(2_000_000))
    with pytest.raises(InputError, match="1 MB once unpacked"):
        TABLE.read(tmp_path / "book.xlsx")


def test_too_many_columns(file):
    with pytest.raises(InputError, match="2,000 columns"):
        TABLE.read(file("value" + ",x" * 2000 + "\n1\n"))


def test_one_wide_row_cannot_make_a_vast_grid(file):
    with pytest.raises(InputError, match="20,000,000 cells"):
        TABLE.read(file("value" + ",x" * 1900 + "\n" + "1\n" * 50_000))


def test_a_frame_has_the_same_limits():
    with pytest.raises(InputError, match="The values table is too large"):
        TABLE.read(pd.DataFrame({"value": np.zeros(1_000_001)}))


def test_choosing_a_layout_reads_only_the_top_of_a_file(file):
    assert TABLE.fits(file("value\n" + "1\n" * 5000 + '"never closed'))
