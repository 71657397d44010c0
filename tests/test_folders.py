import errno
import os
from pathlib import Path

import pytest

from sealsalmon import InputError, _folders
from sealsalmon._publish.errors import explained

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs links and modes")


def write(folder, **files):
    folder.mkdir()
    for name, text in files.items():
        (folder / name).write_text(text)
    return folder


def contents(folder):
    return {name: (folder / name).read_text() for name in _folders.listing(folder)}


def delivered(tmp_path, **files):
    _folders.deliver(write(tmp_path / "first", **files), tmp_path / "out", ())
    return tmp_path / "out"


def test_delivery_replaces_our_files_and_keeps_the_users(tmp_path, caplog):
    folder = delivered(tmp_path, a="old", stale="old")
    (folder / "notes").write_text("mine")
    _folders.deliver(write(tmp_path / "new", a="new", b="new"), folder, {"a", "stale"})
    assert contents(folder) == {"a": "new", "b": "new", "notes": "mine"}
    assert not caplog.text


def test_a_changed_file_is_kept_each_time_and_named(tmp_path, caplog):
    folder, new = delivered(tmp_path, a="old", b="old", c="old"), write(tmp_path / "new", a="new")
    for name in "ab":
        (folder / name).write_text("mine")
    _folders.deliver(new, folder, set("abc"))
    assert f"changed a and b. What was there is kept in {folder / 'kept-1'}" in caplog.text
    (folder / "a").write_text("mine too")
    _folders.deliver(new, folder, {"a"})
    assert contents(folder) == {
        "a": "new",
        "kept-1/a": "mine",
        "kept-1/b": "mine",
        "kept-2/a": "mine too",
    }


@pytest.mark.parametrize("record", [None, "", "[1]"])
def test_without_a_record_whatever_differs_is_kept(tmp_path, record):
    folder = write(tmp_path / "out", a="old", same="same")
    if record is not None:
        (folder / ".sealsalmon-checksums").write_text(record)
    _folders.deliver(write(tmp_path / "new", a="new", same="same"), folder, {"a", "same"})
    assert contents(folder) == {"a": "new", "same": "same", "kept-1/a": "old"}


@posix_only
def test_links_lead_to_no_loss(tmp_path):
    folder, elsewhere = delivered(tmp_path, a="old"), write(tmp_path / "elsewhere", b="mine")
    (folder / "tables").symlink_to(elsewhere)
    (folder / "broken").symlink_to("nowhere")
    new = write(tmp_path / "new", broken="new")
    write(new / "tables", b="new")
    with pytest.raises(InputError, match="holds broken"):
        _folders.deliver(new, folder, {"tables/b"})
    _folders.deliver(new, folder, {"tables/b", "broken"})
    assert (folder / "kept-1/tables/b").read_text() == "mine"
    assert (folder / "kept-1/broken").is_symlink()


@posix_only
def test_output_is_made_as_any_file_in_its_folder_would_be(tmp_path, monkeypatch):
    staged = write(tmp_path / "new", a="new")
    (staged / "a").chmod(0o600)
    folder = write(tmp_path / "out", mine="")
    replace, passed_through = Path.replace, set()

    def watched(source, target):  # on Windows, a file keeps the access list of where it was made
        passed_through.update(p.stat().st_mode for p in source.parents if p.is_relative_to(folder))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", watched)
    _folders.deliver(staged, folder, ())
    assert (folder / "a").stat().st_mode == (folder / "mine").stat().st_mode
    assert passed_through == {folder.stat().st_mode}


def test_a_full_disk_leaves_no_half_written_file(tmp_path, monkeypatch):
    def full(path, content):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    folder = write(tmp_path / "out", a="old")
    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(OSError) as caught:
        _folders.write_all({"a": b"new", "b": b"new"}, folder)
    assert explained(caught.value).startswith("The disk is full")
    assert [path.name for path in folder.iterdir()] == ["a"]
    assert contents(folder) == {"a": "old"}


def test_a_locked_file_undoes_the_whole_delivery(tmp_path, monkeypatch):
    folder = delivered(tmp_path, a="old", b="old")
    (folder / "a").write_text("mine")
    before = sorted(folder.iterdir())
    replace = Path.replace

    def locked(source, target):
        if source.parts[-2:] == ("new", "b"):
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(PermissionError):
        _folders.deliver(write(tmp_path / "staged", a="new", b="new"), folder, {"a", "b"})
    assert contents(folder) == {"a": "mine", "b": "old"}
    assert sorted(folder.iterdir()) == before


def test_a_record_cannot_claim_a_file_outside_the_folder(tmp_path):
    (tmp_path / "outside").write_text("mine")
    _folders.deliver(write(tmp_path / "new", a="new"), tmp_path / "out", {"../outside"})
    assert (tmp_path / "outside").read_text() == "mine"


@pytest.mark.parametrize("below", ["", "deeper"])
def test_a_file_is_not_a_folder(tmp_path, below):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="is a file"):
        _folders.require_writable(tmp_path / "file" / below)
