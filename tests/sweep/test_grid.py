from pathlib import Path

import pytest

from sealsalmon import InputError
from sealsalmon._cli import app
from sealsalmon._sweep import grid

pytestmark = pytest.mark.usefixtures("declared")


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0.5,1,2", ["0.5", "1", "2"]),
        (" 1e3 , -2 ", ["1e3", "-2"]),
        ("0,100,1000", ["0", "100", "1000"]),
        ("0.1,0.025", ["0.1", "0.025"]),
        ("none", ["none"]),
        ("[4,5], [6],[]", ["[4,5]", "[6]", "[]"]),
        ('"Comox, north.csv",my counts.csv', ["Comox, north.csv", "my counts.csv"]),
        ("[old] counts.csv,b.csv", ["[old] counts.csv", "b.csv"]),
    ],
)
def test_values_are_split_at_commas_outside_brackets_and_quotes(text, values):
    assert grid.split_values("x", text) == values


@pytest.mark.parametrize("text", ["", "1,", ",1", "1,,2", "1,000", "500,2,000,4,000"])
def test_empty_values_and_thousands_separators_are_refused(text):
    with pytest.raises(InputError, match="--vary x"):
        grid.split_values("x", text)


def test_every_combination_is_made_and_typed_as_declared():
    built = grid.build(
        "surveys", {"draws": ["1e3", "5"], "length_cm": ["none", "8"]}, {"scale": "2"}
    )
    assert [(p.values["draws"], p.values["length_cm"]) for p in built.points] == [
        (1000, None),
        (1000, 8.0),
        (5, None),
        (5, 8.0),
    ]
    assert built.fixed == {"scale": 2.0}
    assert built.points[0].label == "draws=1000, length_cm=none"
    assert len({point.name for point in built.points}) == 4


def test_a_point_has_the_same_name_however_it_was_asked_for():
    (varied,) = grid.build("surveys", {"scale": ["2.0"]}, {}).points
    (fixed,) = grid.build("surveys", {"draws": ["100"]}, {"scale": "2"}).points
    assert varied.name == fixed.name


def test_every_fault_in_the_grid_is_listed_once():
    varied = {"scale": ["1", "-1", "1e6"], "draws": ["10", "2.5", "1e6"], "site": ["a", "b"]}
    with pytest.raises(InputError) as refusal:
        grid.build("surveys", varied, {})
    _, *faults = str(refusal.value).splitlines()
    assert len(faults) == 3
    assert "'draws' cannot be '2.5'" in faults[0]
    assert "'scale' cannot be '-1'" in faults[1]
    assert faults[2].startswith("At scale=1e6, draws=1e6, site=a: scale x draws is too large")


def test_an_absurd_grid_is_refused_before_it_is_made():
    many = [str(number) for number in range(1, 10_001)]
    with pytest.raises(InputError, match=r"1,000,000,000,000 points .* limit is 2,000"):
        grid.build("surveys", {"scale": many, "draws": many, "site": many}, {})


def test_input_tables_are_read_before_anything_runs():
    Path("good.csv").write_text("year,count\n2001,5\n")
    Path("bad.csv").write_text("year,seal colour\n2001,grey\n")
    with pytest.raises(InputError, match=r"bad\.csv"):
        grid.build("surveys", {"counts_file": ["good.csv", "bad.csv"]}, {})


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--vary scal 1,2", "Did you mean 'scale'"),
        ("--vary scale 0.5,0.50", "same value twice"),
        ("--vary scale 0,5,1,5", "decimals with a point"),
        ("--vary scale 1 --vary scale 2", "given twice"),
        ("--vary scale 1,2 -p scale 3", "given twice"),
        ("--vary scale", "needs a name and a value"),
        ("--vary counts_file absent.csv", "no file at"),
        ("--vary scale 1 --scheduler=", "--scheduler is empty"),
    ],
)
def test_a_mistaken_command_writes_nothing(words, message):
    with pytest.raises(InputError, match=message):
        app(["sweep", "surveys", *words.split(), "-o", "out"])
    assert not Path("out").exists()
