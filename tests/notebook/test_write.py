"""`run.write` loses nothing either."""

import pandas as pd

from sealsalmon import _chapters, _folders
from sealsalmon.notebook import Run


def write(chapter, folder, seals):
    run = Run(chapter, _chapters.parameters(chapter)())
    run.save(chapter, pd.DataFrame({"seals": [seals]}))
    run.write(folder)


def test_an_edited_table_and_another_chapters_results_are_kept(tmp_path):
    write("surveys", tmp_path, 1)
    write("surveys", tmp_path, 2)
    first = _folders.listing(tmp_path)
    assert first == ["parameters.yml", "results.json", "tables/surveys.csv"]

    (tmp_path / "tables/surveys.csv").write_text("mine")
    write("surveys", tmp_path, 3)
    assert (tmp_path / "kept-1/tables/surveys.csv").read_text() == "mine"

    write("diet", tmp_path, 4)
    assert _folders.listing(tmp_path / "kept-surveys-1") == first
