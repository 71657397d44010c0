"""Every usual way of saving a table gives the same result as a clean file."""

import io

import pandas as pd
import pytest

from sealsalmon import InputError, _provenance
from sealsalmon.tables import Column, Table, headers

COUNTS = Table(
    "counts",
    key=("region", "year"),
    columns=(
        Column("region", "name", synonyms=("area",)),
        Column("year", "year", synonyms=("yr", "survey year")),
        Column("count", "number", unit="seals", minimum=0, synonyms=("n", "seals")),
    ),
)
EXPECTED = {"region": ["Baie Sénéchal", "North"], "year": [2012, 2013], "count": [1234.5, 80.0]}
CLEAN = "region,year,count\nBaie Sénéchal,2012,1234.5\nNorth,2013,80\n"
HEADER, FIRST, SECOND = CLEAN.splitlines()
ROWS = f"{FIRST}\n{SECOND}\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")

FORMS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "semicolons": CLEAN.replace(",", ";"),
    "semicolons and decimal commas": SEMICOLONS,
    "tabs and decimal commas": SEMICOLONS.replace(";", "\t"),
    "quoted decimal commas": CLEAN.replace("1234.5", '"1234,5"'),
    "sep line": "sep=;\n" + SEMICOLONS,
    "quoted sep line": '"sep=:"\r\n' + CLEAN.replace(",", ":"),
    "write.csv": '"","region","year","count"\n"1","Baie Sénéchal",2012,1234.5\n"2","North",2013,80\n',
    "write.table": '"region" "year" "count"\n"7" "Baie Sénéchal" 2012 1234.5\n"9" "North" 2013 80\n',
    "unquoted row names": f"{HEADER}\n1,{FIRST}\n2,{SECOND}\n".replace(",", "\t"),
    "pandas index": f",{HEADER}\n0,{FIRST}\n1,{SECOND}\n",
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "doubled carriage returns": CLEAN.replace("\n", "\r\r\n"),
    "mixed line ends": f"{HEADER}\r\n{FIRST}\r{SECOND}",
    "capitals": f"REGION,Year,cOUNT\n{ROWS}",
    "spaces in headers": f" region , year\u00a0,count \n{ROWS}",
    "units in brackets": f"Region [name],Year (AD),Count (seals)\n{ROWS}",
    "a unit as R mangles it": f"region,year,count..seals.\n{ROWS}",
    "a comma in a header": SEMICOLONS.replace("count", "count (seals, hauled out)"),
    "a line break in a header": f'region,year,"count\n(seals)"\n{ROWS}',
    "synonyms": f"Area,Survey_Year,N\n{ROWS}",
    "a count of something": f"region,year,Seal count\n{ROWS}",
    "a number of something": f"region,year,No. of seals\n{ROWS}",
    "a commented header": f"# {CLEAN}",
    "extra columns": f'id,{HEADER},notes\n1,{FIRST},"fog, then\nsun"\n2,{SECOND},\n',
    "a name beside its synonym": f"{HEADER},n,count (SE)\n{FIRST},3,1\n{SECOND},4,1\n",
    "rows reversed": f"{HEADER}\n{SECOND}\n{FIRST}\n",
    "columns reversed": "count,year,region\n1234.5,2012,Baie Sénéchal\n80,2013,North\n",
    "a title": f"Seal count, by region, and year\n\n{CLEAN}",
    "a title with commas over semicolons": f"Seals, BC, 2012\nBy air, at low tide\n{SEMICOLONS}",
    "export details": f"Exported,2024-01-02,\nYear,2012\n,,\n{CLEAN}",
    "group headers": f"Where,When,\n{CLEAN}",
    "a row of units": f"{HEADER}\n,(AD),(seals)\n{ROWS}",
    "blank rows": f"\n\n{HEADER}\n\n{FIRST}\n   \n{SECOND}\n\n\n",
    "rows of separators": f",,\n{HEADER}\n{FIRST}\n,,\n{SECOND}\n,,\n,,\n",
    "a row of NA": f"{HEADER}\n{FIRST}\nNA,NA,NA\n{SECOND}\n",
    "blank columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "trailing separators": f"{HEADER}\n{FIRST},\n{SECOND},\n",
    "footnotes": f"{CLEAN}\n* counted in fog\nSource: DFO, 2014\n",
    "a code fence": f"```csv\n{CLEAN}```\n",
    "spaces after separators": 'region, year, count\n"Baie Sénéchal", "2012", 1234.5\nNorth, 2013, 80\n',
    "separate accents": CLEAN.replace("é", "e\u0301"),
    "stray spaces in names": CLEAN.replace("Baie ", " Baie \u00a0").replace("North", "North\u200b"),
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_a_form_reads_as_the_clean_file(file, text):
    frame = COUNTS.read(file(text))
    assert frame.to_dict("list") == EXPECTED
    assert list(frame) == ["region", "year", "count"]
    assert (frame.year.dtype, frame["count"].dtype) == ("int64", "float64")


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(file, encoding):
    assert COUNTS.read(file("sep=,\n" + CLEAN, encoding=encoding)).to_dict("list") == EXPECTED


def test_one_windows_letter_pasted_into_utf8(file):
    frame = COUNTS.read(file(CLEAN.encode().replace("é".encode(), b"\xe9", 1)))
    assert frame.to_dict("list") == EXPECTED
    assert "Windows-1252" in frame.attrs["notes"][0]


@pytest.mark.parametrize(("name", "encoding"), [("Охотское", "cp1251"), ("北海道", "gbk")])
def test_another_code_page_is_refused_rather_than_garbled(file, name, encoding):
    with pytest.raises(InputError, match=r"row 2: the text's encoding.*CSV UTF-8"):
        COUNTS.read(file(f"{HEADER}\n{name},2012,5\n", encoding=encoding))


def test_contents_outrank_the_extension(file):
    assert COUNTS.read(file(SEMICOLONS, "counts.XLSX")).to_dict("list") == EXPECTED


def test_a_clean_file_has_no_notes_and_is_recorded(file):
    _provenance.clear()
    path = file(CLEAN)
    assert COUNTS.read(str(path)).attrs["notes"] == []
    assert [(e["origin"], e["name"]) for e in _provenance.entries()] == [("yours", str(path))]


def test_everything_passed_over_is_noted(file):
    text = f"Aerial survey\nArea,year,count,pilot\n{FIRST},Jo\n{SECOND},Al\nNote: fog\n"
    notes = " ".join(COUNTS.read(file(text)).attrs["notes"])
    for word in ("Aerial survey", '"Area" was read as region', "pilot", "Note: fog"):
        assert word in notes


def test_the_index_is_the_row_in_the_file(file):
    frame = COUNTS.read(file(f"Title\n\n{HEADER}\n{SECOND}\n\n{FIRST}\n"))
    assert frame.index.tolist() == [6, 4]
    assert frame.attrs["source"] == "counts.csv"


def test_one_column_keeps_its_spaces(file):
    table = Table("areas", columns=(Column("area", "name"),))
    assert table.read(file("Area\nHood Canal\nSooke\n")).area.tolist() == ["Hood Canal", "Sooke"]


def test_a_frame_reads_as_its_file_and_is_left_alone():
    given = pd.read_csv(io.StringIO(FORMS["write.csv"])).rename(columns={"year": " Yr"})
    before = given.copy()
    assert COUNTS.read(given).to_dict("list") == EXPECTED
    assert COUNTS.read(given.convert_dtypes()).to_dict("list") == EXPECTED
    assert COUNTS.read(given.astype("category")).to_dict("list") == EXPECTED
    assert COUNTS.read(given.set_index(["region", " Yr"])).to_dict("list") == EXPECTED
    assert COUNTS.read(given.set_axis([0, 0])).to_dict("list") == EXPECTED
    pd.testing.assert_frame_equal(given, before)
    assert given.attrs == {}


def test_reading_twice_changes_nothing(file):
    once = COUNTS.read(file(FORMS["synonyms"]))
    twice = COUNTS.read(once)
    pd.testing.assert_frame_equal(once, twice)
    assert once.attrs == twice.attrs


def test_choosing_between_layouts(file):
    path = file(f"Title\n{FORMS['synonyms']}")
    assert headers(path) == ["Area", "Survey_Year", "N"]
    assert COUNTS.fits(path)
    assert not COUNTS.fits(file("region,year,herring\nNorth,2012,4\n"))


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_models_data_file_has_its_header_in_the_last_comment(file, end):
    lines = ["# Aerial survey, pups, west", "#year  count\tregion", "2012\t5  A", "2013   8 B", ""]
    table = COUNTS.read(file(end.join(lines), "counts.dat"))
    assert table.to_dict("list") == {"region": ["A", "B"], "year": [2012, 2013], "count": [5, 8]}
