from pathlib import Path

import pytest

from sealsalmon import InputError
from sealsalmon._publish import folders


def write(folder, **files):
    folder.mkdir()
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder


def contents(folder):
    return {name: (folder / name).read_text() for name in folders.listing(folder)}


def test_delivery_replaces_our_files_and_keeps_the_users(tmp_path):
    folder = write(tmp_path / "out", a="old", stale="old", notes="mine")
    folders.deliver(write(tmp_path / "new", a="new", b="new"), folder, {"a", "stale"})
    assert contents(folder) == {"a": "new", "b": "new", "notes": "mine"}


def test_a_locked_file_undoes_the_whole_delivery(tmp_path, monkeypatch):
    folder = write(tmp_path / "out", a="old", b="old")
    replace = Path.replace

    def locked(source, target):
        if source.parts[-2:] == ("new", "b"):
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(PermissionError):
        folders.deliver(write(tmp_path / "staged", a="new", b="new"), folder, {"a", "b"})
    assert contents(folder) == {"a": "old", "b": "old"}


def test_a_record_cannot_claim_a_file_outside_the_folder(tmp_path):
    (tmp_path / "outside").write_text("mine")
    folders.deliver(write(tmp_path / "new", a="new"), tmp_path / "out", {"../outside"})
    assert (tmp_path / "outside").read_text() == "mine"


@pytest.mark.parametrize("below", ["", "deeper"])
def test_a_file_is_not_a_folder(tmp_path, below):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="is a file"):
        folders.require_writable(tmp_path / "file" / below)
