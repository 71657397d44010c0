"""Units in headers, wide tables, and what a declaration says of itself."""

import pandas as pd
import pytest

from sealsalmon import InputError
from sealsalmon.tables import Column, Table

FISH = Column("hatchery", "number", unit="fish")
MASS = Column("mass_g", "number", unit="g", synonyms=("weight",))
DENSITY = Column("seal_density", "number", unit="seals per km", synonyms=("seals_per_km",))
LENGTH = Column("length_mm", "number", unit="mm")
WIDE = Table(
    "scats",
    "One row a scat.",
    columns=(Column("scat", "name", "The sample", synonyms=("id", "sample")),),
    key=("scat",),
    others=Column("prey", "number", "Mass eaten", unit="g", minimum=0, blank_ok=True),
)


def read(column, header):
    return Table("t", columns=(column,)).read(pd.DataFrame({header: [5000]}))


@pytest.mark.parametrize(
    ("column", "header"),
    [
        *((FISH, h) for h in ("Hatchery (fish)", "hatchery_fish", "Hatchery (per year)")),
        *((FISH, h) for h in ("hatchery (1970-2016)", "Hatchery (ages 1-10)", "hatchery (no.)")),
        *((MASS, h) for h in ("Mass (g)", "mass", "Weight [grams]", "MASS IN G", "massG")),
        *((DENSITY, h) for h in ("Seal density (seals/km)", "SealDensity", "seal_density_per_km")),
    ],
)
def test_a_unit_that_agrees(column, header):
    assert read(column, header)[column.name].tolist() == [5000]


@pytest.mark.parametrize(
    ("column", "header"),
    [
        *((FISH, f"hatchery ({u})") for u in ("millions", "M", "'000s", "x1,000", "×10^6", "10⁶")),
        *((FISH, f"hatchery ({u})") for u in ("1e3", "%", "tonnes", "log", "thousands of fish")),
        *(
            (FISH, h)
            for h in ("hatchery_millions", "Hatchery in thousands", "hatchery %", "hatchery_per_km")
        ),
        *((MASS, h) for h in ("mass (kg)", "mass_kg", "Weight, lbs", "mass_g (mg)", "% mass")),
        *((DENSITY, f"seal density ({u})") for u in ("per km²", "per 10 km", "seals/mile")),
        *((LENGTH, h) for h in ("length_cm", "Length (in)")),
    ],
)
def test_a_unit_that_disagrees_is_refused(column, header):
    with pytest.raises(InputError, match=r"the header gives the unit as .*\n  Convert"):
        read(column, header)


def test_a_wide_table_keeps_its_own_headers(file):
    frame = WIDE.read(file(",Herring (g),ID,Salmon (adult),Site M,\n1,5,b,,1,\n2,0,a,7,1,\n"))
    assert list(frame) == ["scat", "Herring", "Salmon (adult)", "Site M"]
    assert frame.fillna(-1).to_numpy().tolist() == [["a", 0, 7, 1], ["b", 5, -1, 1]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("scat,Herring,herring (g)\na,1,2", "more than one header"),
        ("scat,Herring (kg)\na,1", "unit as kg"),
        ("scat,herring_kg\na,1", "unit as kg"),
        ("scat,,Herring\na,1,1", "column 2 has values but no header"),
        ("scat,Herring\na,x", "not a number"),
        ("scat\na", "no column for any prey"),
        ("scat,Herring\na,-1", 'column "Herring", value "-1"'),
    ],
)
def test_faults_of_a_wide_table(file, text, expected):
    with pytest.raises(InputError, match=expected):
        WIDE.read(file(text))


def test_a_declaration_describes_itself():
    assert list(WIDE.describe()) == ["column", "meaning", "unit", "range", "required", "synonyms"]
    assert WIDE.describe().to_numpy().tolist() == [
        ["scat", "The sample", "", "text", "yes", "id, sample"],
        ["one for each prey", "Mass eaten", "g", "0 or more; may be blank", "yes", ""],
    ]


def test_mistakes_in_a_declaration_are_caught_at_once():
    with pytest.raises(ValueError, match="kind must be"):
        Column("year", "yr")
    with pytest.raises(TypeError, match="tuples"):
        Column("year", "year", synonyms="yr")
    with pytest.raises(ValueError, match="twice"):
        Table("t", columns=(FISH, FISH))
    with pytest.raises(ValueError, match="key"):
        Table("t", columns=(FISH,), key=("year",))


@pytest.mark.parametrize(
    ("column", "header"), [(DENSITY, "seals"), (FISH, "hatchery_days"), (FISH, "log_hatchery")]
)
def test_a_header_that_only_resembles_a_column_is_not_taken_for_it(column, header):
    with pytest.raises(InputError, match="the column is missing"):
        read(column, header)


def test_remarks_and_labels_in_a_wide_table_are_passed_over(file):
    frame = WIDE.read(file("Scat\nscat,Year,Herring,Notes\na,2012,1,dry\nb,2012,2,\n"))
    assert list(frame) == ["scat", "Herring"]
    assert 'Column "Notes" holds text, and was not used.' in frame.attrs["notes"]


def test_a_wide_table_without_a_declared_unit_must_keep_to_one(file):
    table = Table("scats", columns=WIDE.columns, others=Column("prey", "number"))
    assert "kg" in table.read(file("scat,Hake (kg),Sole (kg)\na,1,2")).attrs["notes"][0]
    with pytest.raises(InputError, match="different units"):
        table.read(file("scat,Hake (kg),Sole (g)\na,1,2"))


def test_presence_is_marked_as_laboratories_mark_it(file):
    table = Table("scats", columns=WIDE.columns, others=Column("prey", "boolean", blank_ok=True))
    frame = table.read(file("scat,Hake,Sole,Smell\na,X,present,bad\nb,✓,absent,\nc,,+,\n"))
    assert frame.fillna(-1).to_numpy().tolist() == [["a", 1, 1], ["b", 1, 0], ["c", -1, 1]]
    assert frame.attrs["notes"] == ['Column "Smell" holds text, and was not used.']
