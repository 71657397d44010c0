"""Jupyter Book, jupytext and papermill, used as their own manuals say."""

import re
import shlex
import shutil

import jupytext
import nbformat
import pytest

from sealsalmon import _chapters, _folders, _paths
from sealsalmon._publish import fingerprint

PAGE = "_build/html/chapters/toy.html"


def test_jupyter_book_and_our_build_share_a_cache_and_a_site(project):
    sources = [fingerprint.of_files(project.root / name) for name in ("book", "chapters")]
    assert "Warning (toy): Mind the Hake." in project.tool("jupyter-book", "build", ".", "-W")
    assert "The total is 700 fish." in project.read(PAGE)
    assert "Seals eat 700 fish." in project.read("_build/html/book/introduction.html")
    assert [fingerprint.of_files(project.root / name) for name in ("book", "chapters")] == sources
    files, page = _folders.listing(project.root / "_build/html"), project.read(PAGE)

    assert "toy: 100% Unchanged" in project("build").stderr
    assert _folders.listing(project.root / "_build/html") == files
    assert project.read(PAGE) == page


@pytest.mark.slow
def test_jupyter_book_shows_no_stale_number_and_loses_no_edit(project):
    build, page = ("jupyter-book", "build", ".", "--path-output", "site"), f"site/{PAGE}"
    project.tool(*build)
    project.edit(page, "Just enough", "My note")
    project.edit("lib/sealsalmon/toy/__init__.py", "DAYS = 7", "DAYS = 10")
    assert "changed chapters/toy.html" in project.tool(*build)
    assert "The total is 1000 fish." in project.read(page)
    assert "My note" in project.read("site/_build/html/kept-1/chapters/toy.html")
    assert not (project.root / "_build").exists()

    project.edit("chapters/toy.py", "fail = False", "fail = True")
    assert "Chapter 'toy' failed" in project.tool(*build, status=1)
    assert "The total is 1000 fish." in project.read(page)


def test_jupyter_book_refuses_a_checkout_that_is_not_the_installed_one(project, tmp_path):
    installed = shutil.copytree(project.root, tmp_path / "installed")
    project.edit("lib/sealsalmon/toy/__init__.py", "DAYS = 7", "DAYS = 10")
    said = project.tool("jupyter-book", "build", ".", status=1, PYTHONPATH=installed / "lib")
    assert "pip install --editable ." in said


@pytest.mark.slow
def test_the_guides_papermill_lines_show_the_runs_own_answer(project):
    guide = (_paths.BOOK / "running.md").read_text(encoding="utf-8")
    lines = re.findall(r"^(?:jupytext|papermill) .+", guide, re.MULTILINE)
    assert len(lines) == 2
    shutil.copy(_chapters.source("predation"), project.root / "chapters")
    for line in lines:
        project.tool(*shlex.split(line), PYTHONPATH=_paths.PACKAGE.parent)
    cells = nbformat.read(project.root / "half.ipynb", as_version=4).cells
    top = next(out for cell in cells for out in cell.get("outputs", ()))["data"]["text/markdown"]
    assert re.search(r"`seal_scale` = 0\\?\.5.+The answer.+\d%", top, re.DOTALL)


@pytest.mark.parametrize("chapter", _chapters.NAMES)
def test_jupytext_gives_papermill_a_kernel_and_a_parameters_cell(chapter):
    notebook = jupytext.read(_chapters.source(chapter))
    assert {"name": "python3", "language": "python"}.items() <= notebook.metadata.kernelspec.items()
    assert sum("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells) == 1
