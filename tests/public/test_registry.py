import hashlib
import re

import pytest

from sealsalmon import _paths, public
from sealsalmon.public import _registry

DATASETS = list(_registry.datasets().values())


@pytest.mark.parametrize("dataset", DATASETS, ids=lambda dataset: dataset.name)
def test_every_file_is_pinned_licensed_and_credited(dataset):
    assert all(isinstance(text, str) and text.endswith(".") for text in dataset.quirks)
    for origin in dataset.origins:
        assert re.fullmatch(r"[\w.-]+/[\w.-]+", origin.repository)
        assert re.fullmatch("[0-9a-f]{40}", origin.commit)
        assert origin.licence and origin.credit and origin.files
    assert all(re.fullmatch("[0-9a-f]{64}", file.sha256) for file in dataset.files)
    # Names must stay distinct on file systems that ignore case.
    assert len({file.name.casefold() for file in dataset.files}) == len(dataset.files)


def test_an_address_names_the_commit_and_escapes_the_path():
    file = _registry.dataset("ctc2018").file("2018ERA MRE Calcs 10May2018.xlsx")
    assert file.url == (
        "https://raw.githubusercontent.com/CTC-PSC/GarciaExampleMay2018/"
        "604c3acbf91ac235e32df3d324b4f1e6a21f2428/Results/2018ERA%20MRE%20Calcs%2010May2018.xlsx"
    )


def test_no_public_file_is_stored_in_the_project():
    pinned = {file.sha256 for dataset in DATASETS for file in dataset.files}
    folders = (_paths.DATA, _paths.BOOK, _paths.CHAPTERS, _paths.PACKAGE, _paths.ROOT / "tests")
    ours = [path for folder in folders for path in folder.rglob("*") if path.is_file()]
    assert ours
    assert not [path for path in ours if hashlib.sha256(path.read_bytes()).hexdigest() in pinned]


def test_the_page_describes_every_data_set_in_full():
    page = public.describe_markdown()
    sections = page.split("### ")[1:]
    for dataset, section in zip(DATASETS, sections, strict=True):
        facts = [dataset.title, dataset.holds, f"data fetch {dataset.name}", *dataset.quirks]
        for origin in dataset.origins:
            facts += [origin.repository, origin.commit, origin.licence, origin.credit]
        facts += [file.name for file in dataset.files]
        assert [fact for fact in facts if fact not in section] == []
    assert not [link for link in re.findall(r"\]\((.*?)\)", page) if " " in link]
