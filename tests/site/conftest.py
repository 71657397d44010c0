import pytest

from sealsalmon import _paths
from support import command


@pytest.fixture(scope="session")
def site(tmp_path_factory, pytestconfig):
    """The book named by --site, or else one built here from the cache of `make book`."""
    if given := pytestconfig.getoption("site"):
        return given.resolve()
    folder = tmp_path_factory.mktemp("site")
    done = command("build", "-o", folder, cwd=_paths.ROOT)
    assert done.returncode == 0, done.stderr
    return folder
