import pytest

from sealsalmon._publish import fingerprint, site, teaching

PAGE = "_build/html/chapters/toy.html"


@pytest.mark.slow
def test_the_cache_follows_the_data_and_the_library(project):
    sources = fingerprint.of_files(project.root / "chapters")
    assert "Warning (toy): Mind the Hake." in project("build").stderr
    assert "The total is 700 fish." in project.read(PAGE)
    assert "Seals eat 700 fish." in project.read("_build/html/book/introduction.html")
    assert fingerprint.of_files(project.root / "chapters") == sources

    (project.root / "_build/html/CNAME").write_text("mine")
    assert "Unchanged" in project("build").stderr
    assert project.read("_build/html/CNAME") == "mine"

    project.edit("data/toy/constants.csv", "100", "50")
    project("build")
    assert "The total is 350 fish." in project.read(PAGE)

    project.edit("lib/sealsalmon/toy/__init__.py", "DAYS = 7", "DAYS = 10")
    project("build")
    assert "The total is 500 fish." in project.read(PAGE)


def test_a_chapter_that_raises_fails_the_build_by_name(project):
    project.edit("chapters/toy.py", "fail = False", "fail = True")
    message = project("build", status=1).stderr
    assert "Chapter 'toy' failed" in message
    assert "asked to fail" in message
    assert not (project.root / "_build/html").exists()


@pytest.mark.slow
def test_a_sphinx_warning_fails_the_build_by_name(project):
    project.edit("chapters/toy.py", "Just enough", "{doc}`Lost <nowhere>`")
    message = project("build", status=1).stderr
    assert "chapters/toy" in message
    assert "nowhere" in message


def test_someone_elses_site_is_not_overwritten(project):
    (project.root / "site").mkdir()
    (project.root / "site/index.html").write_text("mine")
    assert "index.html" in project("build", "-o", "site", status=2).stderr
    assert project.read("site/index.html") == "mine"


@pytest.mark.parametrize("listed", [True, False], ids=["by our build", "by jupyter-book"])
def test_a_site_without_checksums_is_rebuilt_and_loses_nothing(tmp_path, monkeypatch, listed):
    monkeypatch.setattr(teaching, "write_handouts", lambda *_, **__: None)
    names = [".buildinfo", "index.html", "book/introduction.html"]
    for folder in ("old", "new"):
        (tmp_path / folder / "book").mkdir(parents=True)
        for name in names:
            (tmp_path / folder / name).write_text(folder)
    output = tmp_path / "old"
    if listed:
        (output / ".sealsalmon-site").write_text("\n".join(names))
    site.deliver(tmp_path / "new", output, site.earlier_files(output))
    assert {(output / name).read_text() for name in names} == {"new"}
    assert {(output / "kept-1" / name).read_text() for name in names} == {"old"}


def test_check_fails_once_a_result_leaves_its_tolerance(project):
    assert "1 reproduced" in project("check").stdout
    project.edit("data/toy/constants.csv", "100", "50")
    assert "Out of tolerance: toy" in project("check", status=1).stderr
