import numpy as np
import pandas as pd
import pytest

from sealsalmon import InputError, diet
from sealsalmon.diet.seasons import parse_seasons
from sealsalmon.diet.study import worked_example

SHARES = ["biomass", "per_scat", "ssfo"]
TWO = worked_example.two_scats()
ITEMS = TWO.assign(mass_g=TWO["mass_g"] / TWO["count"]).loc[TWO.index.repeat(TWO["count"])]
ITEMS = ITEMS.drop(columns="count").reset_index(drop=True)
MASSES = pd.DataFrame({"prey": ["salmon", "anchovy", "herring"], "mass_g": [2000, 10, 100]})


def wide(values):
    return TWO.pivot(index=["scat", "date"], columns="prey", values=values).reset_index()


def composition(scats):
    return diet.estimate_diet(scats, draws=0).composition[SHARES]


@pytest.fixture
def file(tmp_path):
    def write(text):
        path = tmp_path / "scats.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.mark.parametrize(
    ("table", "options", "note", "counted"),
    [
        (TWO.drop(columns="count"), {}, "with no count", False),
        (TWO.rename(columns={"prey": "Species", "count": "MNI"}), {}, "with its count", True),
        (ITEMS, {}, "one item", True),
        (ITEMS, {"rows": "prey"}, "with no count", False),
        (ITEMS.drop(columns="mass_g"), {"prey": MASSES}, "one item", True),
        (wide("mass_g"), {}, "read as masses", False),
        (wide("mass_g").fillna(0).iloc[::-1, ::-1].assign(Year=2000), {}, "read as masses", False),
        (wide("count"), {"cells": "count", "prey": MASSES}, "read as counts", True),
    ],
)
def test_every_layout_gives_the_worked_example(table, options, note, counted):
    scats = diet.read_scats(table, **options)
    np.testing.assert_allclose(composition(scats), composition(TWO))
    assert note in scats.notes[0]
    assert scats.counted == counted


@pytest.mark.parametrize("marks", ["1,0,0\nb,2020-04-01,,7,1", "x,no,\nb,2020-04-01,,yes,x"])
def test_cells_may_mark_presence(file, marks):
    path = file(f"scat,date,salmon,anchovy,herring\na,2020-04-01,{marks}\n")
    result = composition(diet.read_scats(path, cells="presence"))
    assert list(result["ssfo"]) == [0.25, 0.25, 0.5]
    assert result["biomass"].isna().all()


def test_ones_read_as_masses_are_queried():
    table = wide("count").set_index(["scat", "date"]).notna().astype(int).reset_index()
    assert "set 'cells' to presence" in diet.read_scats(table).warnings[0]


def test_a_prey_table_without_counts_is_told_that_it_needs_them():
    scats = diet.read_scats(TWO.drop(columns=["count", "mass_g"]), prey=MASSES)
    assert "counts and a prey table" in diet.estimate_diet(scats, draws=0).warnings[0]


def test_empty_scats_are_counted_and_change_nothing():
    empties = pd.DataFrame(
        {"scat": [3, 4, 5], "prey": [None, "Empty", "hake"], "count": [None, None, 0]}
    )
    scats = diet.read_scats(pd.concat([TWO, empties.assign(date="2000-04-09")], ignore_index=True))
    assert scats.empty == 3
    np.testing.assert_allclose(composition(scats), composition(TWO))


def test_otoliths_become_masses():
    table = pd.DataFrame(
        {
            "scat": "a",
            "date": "2020-04-01",
            "prey": ["hake", "hake", "sole"],
            "otolith_mm": [4, 8, 3],
        }
    )
    terms = {"length_intercept_cm": -2, "length_slope": 2, "digestion_factor": 1.5}
    prey = pd.DataFrame([{"prey": "hake", "mass_coefficient": 0.01, "mass_exponent": 3} | terms])
    scats = diet.read_scats(table, prey=prey)
    np.testing.assert_allclose(scats.records["mass_g"], [10, 106.48, np.nan])
    assert "no regression for: sole" in scats.warnings[0]
    with pytest.raises(InputError, match="no length"):
        diet.read_scats(table.assign(otolith_mm=0.1), prey=prey)


def test_three_otoliths_are_two_fish():
    table = ITEMS.drop(index=ITEMS.index[-1])
    totals = diet.read_scats(table, parts_per_prey=2).records.groupby("prey", observed=True)
    np.testing.assert_allclose(totals[["count", "mass_g"]].sum(), [[5, 50], [2, 200], [1, 2000]])


@pytest.mark.parametrize("drop", [False, True])
def test_a_mass_that_dwarfs_the_rest_is_flagged_by_row(file, drop):
    table = ITEMS.copy()
    table.loc[[3, 5], "mass_g"] = 10_000
    scats = diet.read_scats(file(table.to_csv(index=False)), drop_outliers=drop)
    assert list(scats.outliers["row"]) == [5, 7]
    assert "row 5 (scat 2, anchovy, 10,000 g)" in scats.warnings[0]
    assert np.allclose(composition(scats), composition(TWO)) == drop


def test_a_large_fish_is_no_outlier_but_an_absurd_one_is():
    for table in (TWO, ITEMS):
        assert diet.read_scats(table).outliers.empty
        absurd = table.replace({"mass_g": {2000: 2_000_000}})
        assert list(diet.read_scats(absurd).outliers["prey"]) == ["salmon"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("a,2020-04-01,hake,1,5,\na,2020-04-02,hake,1,5,", "different scat on each: a"),
        ("a,2020-04-01,hake,2,5,\nb,2020-04-01,hake,,,", "fewest possible, in rows: 3"),
        ("a,2020-04-01,hake,1,5,\nb,2020-04-01,hake.,1,5,", "look alike: 'hake' and 'hake.'"),
        ("a,2020-04-01,herring,1,5,\nb,2020-04-01,Hering,1,5,", "alike: 'herring' and 'Hering'"),
        ("a,2020-04-01,hake,2,5,\na,2020-04-01,hake,2,5,", "counted again: 3"),
        ("a,2020-04-01,hake,1,5,wet\nb,2020-04-01,hake,1,5,", "commonest one in rows: 3"),
    ],
)
def test_likely_slips_are_kept_with_a_warning(file, rows, words):
    scats = diet.read_scats(file(f"scat,date,prey,count,mass_g,season\n{rows}\n"))
    assert len(scats.records) == 2
    assert words in scats.warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("scat,date,prey,count\na,2020-04-01,hake,-1", "row 2"),
        ("scat,date,prey,count\na,2020-04-01,,3", "no prey"),
        ("scat,date,prey,count,mass_g\na,2020-04-01,hake,0,30", "none were counted"),
        ("scat,date,prey\na,2020-04-01,", "Every scat"),
        ("scat,date,pray,count\na,2020-04-01,hake,1", "prey"),
        ("scat,prey\na,hake", "date"),
        ("scat,date,prey,season\na,2020-04-01,hake,wet\nb,2020-05-01,hake,", "has a season"),
    ],
)
def test_faults_are_refused(file, text, words):
    with pytest.raises(InputError, match=words):
        diet.read_scats(file(text))


@pytest.mark.parametrize(
    ("prey", "words"),
    [
        ({"prey": ["salmon", "fish"], "group": ["fish", "salmon"]}, "within itself"),
        ({"prey": ["salmon"], "length_slope": [2]}, "lacks this term"),
    ],
)
def test_faults_in_the_prey_table_are_refused(prey, words):
    with pytest.raises(InputError, match=words):
        diet.read_scats(TWO, prey=pd.DataFrame(prey))


def test_the_studys_seasons_turn_on_its_dates_in_leap_years_too():
    days = ["02-28", "03-01", "05-14", "05-15", "07-15", "07-16", "10-15", "10-16"]
    for year in (1995, 1996):
        dates = pd.Series(pd.to_datetime([f"{year}-{day}" for day in days]))
        season, began = parse_seasons("study").assign(dates)
        assert list(season) == ["winter", *np.repeat(["spring", "summer", "fall"], 2), "winter"]
        assert list(began) == [year - 1] + [year] * 7


@pytest.mark.parametrize("seasons", ["auto", "wet: 1 Nov, dry = 1 May"])
def test_a_season_that_spans_new_year_is_one_year(seasons):
    table = pd.DataFrame({"scat": [1, 2, 3], "date": ["2020-12-01", "2021-01-15", "2021-12-20"]})
    records = diet.read_scats(table.assign(prey="hake", season="wet"), seasons=seasons).records
    assert list(records["year"]) == [2020, 2020, 2021]


@pytest.mark.parametrize(
    "text", ["wet", "wet: 31 Feb", "a: 1 Jan; b: 1 Jan", "a: 1 Jan; A: 1 May", ";"]
)
def test_unreadable_seasons_are_refused(text):
    with pytest.raises(InputError, match="season"):
        parse_seasons(text)
