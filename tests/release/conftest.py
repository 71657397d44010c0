from functools import cache

import pytest

from release import history


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """The released source."""
    folder = tmp_path_factory.mktemp("release")
    history.unpack(folder)
    return folder


@pytest.fixture(scope="session")
def templates(release, tmp_path_factory):
    """Give the parameter file that the release's `data template` writes for a chapter."""

    @cache
    def write(chapter):
        folder = tmp_path_factory.mktemp(f"{chapter}-templates")
        history.command(release, "data", "template", chapter, "-o", ".", cwd=folder)
        return folder / "parameters.yml"

    return write
