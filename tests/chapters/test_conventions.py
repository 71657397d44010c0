"""What every chapter and every printed table must have."""

import re

import pytest
import yaml

from sealsalmon import _chapters, _citations, _paths, printed
from sealsalmon._publish.execute import read_source

every_chapter = pytest.mark.parametrize("chapter", _chapters.NAMES)


@every_chapter
def test_the_parameters_cell_holds_the_declared_defaults(chapter):
    (cell,) = [
        cell for cell in read_source(chapter).cells if "parameters" in cell.metadata.get("tags", ())
    ]
    values = {}
    exec(cell.source, {}, values)
    declared = _chapters.parameters(chapter)
    assert set(values) == set(declared.model_fields)
    assert declared.check(values).changed() == {}


@every_chapter
def test_the_sections_come_in_the_books_order(chapter):
    headings = re.findall(
        r"^# ## (.+)", _chapters.source(chapter).read_text(encoding="utf-8"), re.MULTILINE
    )
    anatomy = [
        "Parameters",
        "The data",
        "The model",
        "Results",
        "What the result hangs on",
        "Exercises",
        "References",
    ]
    assert [heading for heading in headings if heading in anatomy] == anatomy


@every_chapter
def test_exercises_are_graded_and_solved(chapter):
    source = _chapters.source(chapter).read_text(encoding="utf-8")
    exercises = re.findall(r"\{exercise\} (\w+): .+\n# :label: (\S+)", source)
    assert len(exercises) == source.count("{exercise}") >= 4
    assert {grade for grade, _ in exercises} == {"Easy", "Medium", "Hard"}
    assert [label for _, label in exercises] == re.findall(r"\{solution-start\} (\S+)", source)


def test_every_printed_table_has_a_card():
    tables = {
        f"{path.parent.name}/{path.stem}"
        for path in _paths.DATA.glob("*/*.csv")
        if path.stem != "symbols"
    }
    assert tables == set(printed.names())


@pytest.mark.parametrize("name", printed.names())
def test_a_card_gives_its_source_and_every_column(name):
    card = printed.card(name)
    assert card["study"] in _citations.known()
    assert card["origin"] in ("printed", "public")
    assert card["title"] and card["where"]
    assert isinstance(card["mended"], list)
    assert list(card["columns"]) == list(printed.table(name).columns)


@pytest.mark.parametrize(
    "path", sorted(_paths.DATA.glob("*/errata.yml")), ids=lambda path: path.parent.name
)
def test_an_erratum_says_where_what_and_why(path):
    for entry in yaml.safe_load(path.read_text(encoding="utf-8")):
        assert set(entry) == {"study", "where", "kind", "printed", "used", "why"}
        assert entry["kind"] in ("misprint", "gap", "convention")
