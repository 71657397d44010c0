import pytest

from sealsalmon import _paths
from support import command


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built book. It shares its cache with `make book`, so after that it costs seconds."""
    folder = tmp_path_factory.mktemp("site")
    done = command("build", "-o", folder, cwd=_paths.ROOT)
    assert done.returncode == 0, done.stderr
    return folder
