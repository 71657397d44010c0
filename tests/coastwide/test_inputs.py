"""A folder of tables: what it may leave out, and what is refused by file and row."""

import pandas as pd
import pytest

from sealsalmon import InputError, coastwide
from sealsalmon.coastwide import assembly


def eaten(tables):
    return coastwide.consume(coastwide.read_coast(tables)).table("year", "predator", "area")


def cell(name, row, column, value):
    """Type a value into a cell, where the header is row 1."""

    def edit(tables):
        tables[name] = tables[name].astype({column: object})
        tables[name].loc[row - 2, column] = value

    return edit


def without(name, query):
    return lambda tables: tables.update({name: tables[name].query(f"not ({query})")})


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (cell("movement", 5, "area", "Atlantis"), ["movement.csv", "row 5", "Atlantis", "areas"]),
        (cell("smolts", 9, "origin", "Atlantis"), ["smolts.csv", "row 9", "Atlantis"]),
        (cell("harvest", 3, "area", "Atlantis"), ["harvest.csv", "row 3", "Atlantis"]),
        (cell("distribution", 2, "area", "elsewhere"), ["distribution.csv", "row 2"]),
        (cell("diet", 4, "predator", "otters"), ["diet.csv", "row 4", "otters", "predators"]),
        (cell("selectivity", 2, "ocean_age", 9), ["selectivity.csv", "row 2", "0 to 4"]),
        (cell("smolts", 2, "year", 1870), ["smolts.csv", "row 2", "1970 to 2015"]),
        (cell("movement", 3, "share", 0.9), ["movement.csv", "row 2", "add up to 1.6"]),
        (cell("distribution", 7, "share", 0), ["distribution.csv", "row 6", "add up to 0.55"]),
        (cell("classes", 5, "share", 0.1), ["classes.csv", "row 4", "add up to 0.5"]),
        (cell("timing", 6, "entry_share", 0), ["timing.csv", "row 2", "add up to 0.55"]),
        (cell("selectivity", 3, "share", 0.75), ["selectivity.csv", "row 2", "add up to 1.5"]),
        (cell("maturation", 5, "rate", 0.9), ["maturation.csv", "row 5", "outlive"]),
        (cell("diet", 2, "chinook_share", 40), ["diet.csv", "row 2"]),
        (cell("lengths", 2, "length_mm", 13), ["lengths.csv", "row 2"]),
        (cell("predators", 3, "kind", "walrus"), ["predators.csv", "row 3", "sea lion"]),
        (without("timing", "month == 7"), ["timing.csv", "month 7"]),
        (
            without("selectivity", "predator == 'seals' and month == 7"),
            ["selectivity.csv", "row 50", '"seals", month 7'],
        ),
        (without("abundance", "year == 1990"), ["abundance.csv", "row 2", "year 1990"]),
        (without("abundance", "predator == 'seals'"), ["abundance.csv", 'predator "seals"']),
        (without("smolts", "year == 2015"), ["smolts.csv", "row 2", "year 2015"]),
        (without("classes", "predator == 'seals'"), ["classes.csv", 'predator "seals"']),
        (without("movement", "predator == 'sea lions'"), ["movement.csv", '"sea lions"']),
        (without("diet", "area == 'Farbanks'"), ["diet.csv", "row 2", 'area "Farbanks"']),
        (without("lengths", "ocean_age == 3"), ["lengths.csv", "ocean age 3"]),
        (without("mortality", "ocean_age == 1"), ["mortality.csv", "ocean age 1"]),
        (without("mortality", "ocean_age > 0"), ["mortality.csv", "older than a smolt"]),
        (lambda tables: tables.pop("timing"), ["timing.csv", "data template coastwide"]),
    ],
)
def test_faults_are_refused_by_file_and_row(tmp_path, edit, words):
    tables = coastwide.simulated_tables()
    edit(tables)
    coastwide.write_tables(tables, tmp_path)
    with pytest.raises(InputError) as refusal:
        coastwide.read_coast(tmp_path)
    assert [word for word in words if word.lower() not in str(refusal.value).lower()] == []


def test_the_written_template_is_the_made_up_coast(tmp_path):
    coastwide.write_tables(coastwide.simulated_tables(), tmp_path)
    direct = coastwide.consume(coastwide.simulated_coast()).table("year", "predator", "area")
    pd.testing.assert_frame_equal(eaten(tmp_path), direct)


def test_row_order_and_spelling_do_not_matter(tiny):
    expected = eaten(tiny)
    for name in set(tiny) - {"areas", "predators"}:
        frame = tiny[name].sample(frac=1, random_state=1)
        labels = [column for column in ("area", "home", "origin", "predator") if column in frame]
        tiny[name] = frame.assign(**{label: frame[label].str.upper() + " " for label in labels})
    pd.testing.assert_frame_equal(eaten(tiny), expected)


def test_a_column_left_out_holds_for_all_its_values(tiny):
    january = tiny["diet"].query("month == 1").drop(columns="month")
    spelt_out = january.merge(pd.DataFrame({"month": range(1, 13)}), how="cross")
    pd.testing.assert_frame_equal(
        eaten(tiny | {"diet": january}), eaten(tiny | {"diet": spelt_out})
    )


def test_a_make_up_holds_until_the_next_and_the_first_holds_before_it(smallest):
    years = pd.DataFrame({"year": range(2020, 2025)})
    for name in ("abundance", "smolts"):
        smallest[name] = smallest[name].drop(columns="year").merge(years, how="cross")
    one = smallest["classes"]
    changes = [one.assign(year=2021), one.assign(year=2023, alpha=200)]
    smallest["classes"] = pd.concat(changes, ignore_index=True)
    need = coastwide.read_coast(smallest).need_kcal_per_day
    assert need.ravel() == pytest.approx([3e6, 3e6, 3e6, 6e6, 6e6])


def test_names_that_are_numbers_stay_names(tmp_path, smallest):
    coastwide.write_tables({name: f.replace("Bay", "07") for name, f in smallest.items()}, tmp_path)
    assert coastwide.read_coast(tmp_path).areas == ("07",)


def test_a_workbook_may_stand_in_for_a_table_but_not_beside_it(tmp_path, smallest):
    coastwide.write_tables(smallest, tmp_path)
    smallest["diet"].to_excel(tmp_path / "Diet.xlsx", index=False)
    with pytest.raises(InputError, match=r"both Diet\.xlsx and diet\.csv"):
        coastwide.read_coast(tmp_path)
    (tmp_path / "diet.csv").unlink()
    pd.testing.assert_frame_equal(eaten(tmp_path), eaten(smallest))


def test_writing_never_overwrites_edits(tmp_path, smallest):
    (tmp_path / "diet.csv").write_text("my edits")
    with pytest.raises(InputError, match=r"diet\.csv"):
        coastwide.write_tables(smallest, tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["my edits"]


def test_a_misnamed_table_and_an_absent_folder_are_refused(tmp_path, smallest):
    with pytest.raises(InputError, match="no table harvests"):
        coastwide.read_coast(smallest | {"harvests": smallest["areas"]})
    with pytest.raises(InputError, match="no folder"):
        coastwide.read_coast(tmp_path / "absent")


def test_a_coast_too_big_for_memory_is_refused(monkeypatch, tiny):
    monkeypatch.setattr(assembly, "MOST_CELLS", 1000)
    with pytest.raises(InputError, match="Merge some stocks"):
        coastwide.read_coast(tiny)
