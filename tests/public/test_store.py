import hashlib
from pathlib import Path

import platformdirs
import pytest

from sealsalmon import InputError, _provenance, public


def test_an_absent_file_names_the_folder_and_the_command(home):
    assert not public.available("otters")
    with pytest.raises(InputError, match="sealsalmon data fetch otters") as refusal:
        public.path("otters", "counts.csv")
    assert str(home) in str(refusal.value)
    assert not home.exists()


def test_a_verified_file_is_handed_out_and_recorded(home, fill, contents):
    fill(home)
    _provenance.clear()
    assert public.available("otters")
    assert public.path("otters", "counts.csv") == home / "otters" / "counts.csv"
    digest = hashlib.sha256(contents["otters/counts.csv"]).hexdigest()
    assert _provenance.entries() == [
        {"origin": "public", "name": "otters/counts.csv", "sha256": digest}
    ]


@pytest.mark.parametrize("altered", [b"", b"year,count\n2001,13\n", b"year,count\r\n2001,12\r\n"])
def test_a_file_altered_after_its_first_use_is_refused(home, fill, altered):
    fill(home)
    public.path("otters", "counts.csv").write_bytes(altered)
    assert not public.available("otters")
    assert public.available("kelp")
    with pytest.raises(InputError, match=r"counts\.csv has the wrong checksum"):
        public.path("otters", "counts.csv")
    with pytest.raises(InputError, match="wrong checksum"):
        public.require("otters")


def test_a_data_set_is_available_only_when_whole(home, fill):
    (fill(home) / "otters" / "diet notes #1.txt").unlink()
    assert not public.available("otters")
    with pytest.raises(InputError, match="diet notes #1"):
        public.require("otters")


def test_an_unreadable_file_is_not_called_absent(home, fill, monkeypatch):
    def deny(_path):
        raise PermissionError

    fill(home)
    monkeypatch.setattr(Path, "read_bytes", deny)
    with pytest.raises(InputError, match="permissions"):
        public.path("kelp", "cover.csv")


def test_unknown_names_are_answered_with_the_known_ones(home):
    with pytest.raises(InputError, match="otters"):
        public.available("oters")
    with pytest.raises(InputError, match=r"counts\.csv"):
        public.path("otters", "count.csv")


@pytest.mark.parametrize("value", [None, "", "  "])
def test_the_folder_is_the_cache_unless_one_is_named(monkeypatch, value):
    monkeypatch.delenv("SEALSALMON_DATA", raising=False)
    if value is not None:
        monkeypatch.setenv("SEALSALMON_DATA", value)
    assert public.folder() == Path(platformdirs.user_cache_dir("sealsalmon", appauthor=False))


def test_a_named_folder_may_be_relative_or_under_home(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SEALSALMON_DATA", "seals")
    assert public.folder() == Path.cwd() / "seals"
    monkeypatch.setenv("SEALSALMON_DATA", "~/seals")
    assert public.folder() == Path.home() / "seals"


def test_the_fingerprint_follows_the_valid_files_and_nothing_else(home, fill, monkeypatch):
    empty = public.fingerprint()
    fill(home)
    full = public.fingerprint()
    (home / "kelp" / "cover.csv").write_text("altered")
    assert len({empty, full, public.fingerprint()}) == 3

    elsewhere = fill(home.with_name("elsewhere"))
    (elsewhere / "notes.txt").write_text("not pinned")
    monkeypatch.setenv("SEALSALMON_DATA", str(elsewhere))
    assert public.fingerprint() == full
