import hashlib
import os
import shutil
from pathlib import Path

import pytest
import yaml

from release import history
from sealsalmon import _results
from sealsalmon._publish import fingerprint

HERE = Path(__file__).parent


@pytest.fixture(scope="session")
def corrections():
    """What each chapter has changed on purpose."""
    return yaml.safe_load((HERE / "corrected.yml").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """The released source."""
    folder = tmp_path_factory.mktemp("release")
    history.unpack(folder)
    return folder


@pytest.fixture(scope="session")
def written_by_release(release, pytestconfig):
    """Give the folder that the released library fills, kept in pytest's cache. Do not change it."""
    recipe = fingerprint.of_files(HERE, [HERE / "history.py", HERE / "store.py"])
    worker = os.environ.get("PYTEST_XDIST_WORKER", "main")  # so that no two fill one folder
    cache = pytestconfig.cache.mkdir(f"release-{worker}")

    def fill(name, *arguments):
        folder = cache / name
        # Stored parameters name their files by full path, so a moved checkout starts afresh.
        depends_on = repr([recipe, _results.versions(), folder, arguments])
        done = folder / hashlib.sha256(depends_on.encode()).hexdigest()
        if not done.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            history.python(release, *arguments, cwd=folder)
            done.touch()
        return folder

    return fill


@pytest.fixture(scope="session")
def stored(written_by_release):
    """Give a chapter's released templates (inputs/) and reruns (defaults/ and templates/)."""
    return lambda chapter: written_by_release(chapter, "-m", "release.store", chapter)
