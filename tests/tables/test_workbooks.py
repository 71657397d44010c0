"""Excel workbooks."""

import datetime
import zipfile

import pandas as pd
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from sealsalmon import InputError
from sealsalmon.tables import Column, Table

DIET = Table(
    "diet",
    columns=(
        Column("site", "name"),
        Column("date", "date"),
        Column("share", "proportion", blank_ok=True),
    ),
)
HEADER = ["Site", "Date", "Share"]
ROWS = [HEADER, [12, datetime.datetime(2012, 4, 3, 9), 0.048], ["Comox", "23 Apr 2012", "5%"]]
EXPECTED = {
    "site": ["12", "Comox"],
    "date": [pd.Timestamp(2012, 4, 3), pd.Timestamp(2012, 4, 23)],
    "share": [0.048, 0.05],
}


def rewrite(path, old, new):
    """Change a workbook's XML, to get what openpyxl itself would not write."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old, new))
    return path


def test_a_table_below_a_title_and_off_the_margin(workbook):
    frame = DIET.read(workbook(Sheet=[["Diet"], [], *([None, *row] for row in ROWS)]))
    assert frame.to_dict("list") == EXPECTED
    assert frame.index.tolist() == [4, 5]


def test_the_mac_calendar(workbook):
    path = workbook(lambda book: setattr(book, "epoch", CALENDAR_MAC_1904), Sheet=ROWS)
    assert DIET.read(path).to_dict("list") == EXPECTED


def test_a_cell_shown_as_percent_is_not_divided_twice(workbook):
    def edit(book):
        book.active["C1"] = "Share (%)"
        book.active["C2"].number_format = "0.0%"

    assert DIET.read(workbook(edit, Sheet=ROWS)).to_dict("list") == EXPECTED


def test_a_wrong_extent_loses_no_rows(workbook):
    path = rewrite(workbook(Sheet=ROWS), b'ref="A1:C3"', b'ref="A1:B2"')
    assert DIET.read(path).to_dict("list") == EXPECTED


def test_the_sheet_with_the_columns_is_read(workbook):
    frame = DIET.read(workbook(About=[["Site", "Comox"]], Empty=[], Data=ROWS))
    assert frame.to_dict("list") == EXPECTED
    assert frame.attrs["source"] == 'book.xlsx, sheet "Data"'


def test_among_versions_of_a_table_only_the_name_decides(workbook):
    assert DIET.read(workbook(Old=ROWS[:2], Diet=ROWS)).to_dict("list") == EXPECTED
    with pytest.raises(InputError, match=r'several sheets.*"Old", "New".*#sheet=New'):
        DIET.read(workbook(Old=ROWS[:2], New=ROWS))


def test_a_formula_gives_its_saved_result_and_is_never_taken_for_a_blank(workbook):
    path = workbook(Sheet=[HEADER, ["Comox", "2012-04-03", "=1/4"]])
    unsaved = r'row 2, column "Share": the formula has no saved result'
    with pytest.raises(InputError, match=unsaved):
        DIET.read(path)
    with pytest.raises(InputError, match=unsaved):
        DIET.read(rewrite(path, b"</f><v />", b"</f><v>0</v>"))
    assert (
        DIET.read(rewrite(path, b"<v>0</v></c></row></", b"<v>0.25</v></c></row></")).share[2]
        == 0.25
    )


def test_a_damaged_workbook(workbook, file):
    with pytest.raises(InputError, match="damaged"):
        DIET.read(file(workbook(Sheet=ROWS).read_bytes()[:900], "cut.xlsx"))
    with pytest.raises(InputError, match="damaged"):
        DIET.read(rewrite(workbook(Sheet=ROWS), b"</sheetData>", b""))


def test_an_empty_workbook(workbook):
    with pytest.raises(InputError, match="is empty"):
        DIET.read(workbook(One=[], Two=[]))


def test_another_zipped_file_is_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "diet.zip", "w") as archive:
        archive.writestr("a.csv", "")
    with pytest.raises(InputError, match=r"archive.*Save the table as .xlsx or CSV"):
        DIET.read(tmp_path / "diet.zip")
