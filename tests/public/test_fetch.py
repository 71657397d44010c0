import contextlib
import gzip
import socket
import threading
import time
from email.utils import formatdate
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from sealsalmon import InputError, public
from sealsalmon._cli.data import app
from sealsalmon.public import _fetch, _registry, _web


def fetch(*arguments):
    words = ["fetch", *map(str, arguments)]
    return CliRunner().invoke(app, words, catch_exceptions=False).output


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The pauses between tries, which are noted and not taken."""
    taken = []
    monkeypatch.setattr(_fetch, "time", SimpleNamespace(sleep=taken.append))
    return taken


def held(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_a_mirror_fills_the_folder_once(home, server, contents):
    output = fetch("--from", server.url + "/")
    assert "Fetched and verified 3 files" in output
    assert "150.0/150.0 kB" in output
    assert held(home) == contents
    assert sorted(path.name for path in home.iterdir()) == ["kelp", "otters"]

    assert "Already fetched" in fetch("--from", server.url)
    assert len(server.asked) == 3


def test_by_default_files_come_from_their_repository_at_the_commit(home, server, monkeypatch):
    monkeypatch.setattr(_registry, "RAW_GITHUB", server.url)
    for file in _registry.dataset("otters").files:
        place = f"example/otters/{'0123456789' * 4}/data/{file.name}"
        server.replies[place] = server.replies.pop(file.key)
    fetch("otters", "otters")
    assert public.available("otters")
    assert not public.available("kelp")
    assert len(server.asked) == 2


def test_a_mirror_may_have_a_path_and_a_query_and_compress(home, server, contents):
    def compressed(handler):
        assert handler.path.endswith("?key=1")
        handler.send_response(200)
        handler.send_header("Content-Encoding", "gzip")
        handler.end_headers()
        handler.wfile.write(gzip.compress(contents["kelp/cover.csv"]))

    server.replies["pub/kelp/cover.csv"] = compressed
    fetch("kelp", "--from", f"{server.url}/pub?key=1")
    assert public.available("kelp")


@pytest.mark.parametrize("form", [str, lambda path: path.as_uri()], ids=["path", "address"])
def test_a_folder_is_copied_and_left_as_it_was(home, fill, contents, form):
    stick = fill(home.with_name("memory stick"))
    fetch("--from", form(stick))
    assert held(home) == held(stick) == contents


def test_one_data_set_comes_from_its_own_folder_or_from_a_clone(home, fill):
    stick = fill(home.with_name("stick"))
    fetch("kelp", "--from", stick / "kelp")
    (stick / "otters").rename(stick / "data")
    fetch("otters", "--from", stick)
    assert public.available("kelp") and public.available("otters")


def test_fetched_files_have_ordinary_permissions(home, server):
    fetch("kelp", "--from", server.url)
    (home / "ordinary").touch()
    assert (home / "kelp/cover.csv").stat().st_mode == (home / "ordinary").stat().st_mode


def cut_short(handler):
    handler.begin(19)
    handler.wfile.write(b"year,")


def endless(handler):
    handler.begin(10**15)
    with contextlib.suppress(OSError):
        while not handler.server.closing.is_set():
            handler.wfile.write(b"x" * 4096)


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        (b"year,count\n2001,13\n", "checksum"),
        (b"", "checksum"),
        (b"<html>Sign in to use this network</html>", "checksum"),
        (endless, "checksum"),
        (None, "answered 404"),
        (cut_short, "broke off"),
    ],
    ids=["one digit", "empty", "sign-in page", "endless", "absent", "cut short"],
)
def test_a_bad_download_is_refused_and_costs_no_other(home, server, contents, reply, reason):
    server.replies["otters/counts.csv"] = reply
    with pytest.raises(InputError, match=rf"otters \(counts\.csv\): .*{reason}"):
        fetch("--from", server.url)
    del contents["otters/counts.csv"]
    assert held(home) == contents


def test_every_fault_in_a_folder_is_listed_at_once(home, tmp_path):
    (tmp_path / "cover.csv").write_text("altered")
    with pytest.raises(InputError) as raised:
        fetch("--from", tmp_path)
    assert f"otters (every file): not in {tmp_path}" in str(raised.value)
    assert "kelp (cover.csv): refused" in str(raised.value)
    assert held(home) == {}


def test_an_edited_file_is_restored_and_the_edit_kept(home, server, fill, contents):
    fill(home)
    for edit in (b"first edit", b"second edit"):
        (home / "kelp/cover.csv").write_bytes(edit)
        assert "It is kept as" in fetch("--from", server.url)
    assert held(home) == contents | {
        "kelp/cover.altered-1.csv": b"first edit",
        "kelp/cover.altered-2.csv": b"second edit",
    }


def test_a_failed_fetch_leaves_an_edited_file_alone(home, fill):
    (fill(home) / "kelp/cover.csv").write_bytes(b"edit")
    before = held(home)
    with pytest.raises(InputError, match="checksum"):
        fetch("--from", home)
    assert held(home) == before


def test_a_closed_port_is_reported_without_the_password(home, server):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(InputError, match=f"Cannot reach {place}: .*no network") as raised:
            fetch("--from", f"http://me:secret@{place}")
    assert "secret" not in str(raised.value)
    assert held(home) == {}


def refusal(status, wait=None):
    def reply(handler):
        handler.send_response(status)
        if wait is not None:
            handler.send_header("Retry-After", wait)
        handler.end_headers()

    return reply


def at_first(server, key, *replies):
    """Give these replies in turn, and then the file."""
    data, left = server.replies[key], list(replies)

    def reply(handler):
        if left:
            return left.pop(0)(handler)
        handler.begin(len(data))
        handler.wfile.write(data)

    server.replies[key] = reply


@pytest.mark.parametrize(
    ("replies", "expected"),
    [
        ([refusal(503)], [1]),
        ([refusal(500), refusal(502), refusal(504)], [1, 2, 4]),
        ([refusal(429, "17")], [17]),
        ([refusal(403, "5")], [5]),
        ([refusal(429, "soon")], [1]),
        ([cut_short], [1]),
        ([lambda handler: None], [1]),
    ],
    ids=["busy", "backoff", "asked", "rate limit", "nonsense", "cut short", "hung up"],
)
def test_passing_trouble_is_waited_out(home, server, contents, pauses, replies, expected):
    at_first(server, "otters/counts.csv", *replies)
    fetch("--from", server.url)
    assert held(home) == contents
    assert pauses == expected


def test_the_pause_may_be_given_as_a_date(home, server, pauses):
    at_first(server, "kelp/cover.csv", refusal(503, formatdate(time.time() + 50, usegmt=True)))
    fetch("kelp", "--from", server.url)
    assert 20 < pauses[0] <= 50


def test_a_long_pause_ends_the_fetch_and_keeps_what_arrived(home, server, pauses):
    server.replies["otters/diet notes #1.txt"] = refusal(429, "3600")
    with pytest.raises(InputError, match=r"is busy \(429.*3,600 seconds") as raised:
        fetch("--from", server.url)
    assert "network" not in str(raised.value)
    assert list(held(home)) == ["otters/counts.csv"]
    assert (pauses, len(server.asked)) == ([], 2)


def test_the_pauses_of_a_fetch_have_a_limit(home, server, pauses):
    server.replies["otters/counts.csv"] = refusal(429, "50")
    with pytest.raises(InputError, match="is busy"):
        fetch("--from", server.url)
    assert pauses == [50, 50]


def test_a_slow_answer_is_not_taken_for_no_network(home, server, monkeypatch, pauses):
    def slow(handler):
        server.closing.wait(1.5)
        handler.begin(len(data))
        handler.wfile.write(data)

    monkeypatch.setattr(_web, "CONNECT_WITHIN_S", 1.0)
    data, server.replies["kelp/cover.csv"] = server.replies["kelp/cover.csv"], slow
    fetch("kelp", "--from", server.url)
    assert public.available("kelp") and not pauses


def test_a_silent_server_is_given_up_at_the_first_file(home, server, monkeypatch):
    monkeypatch.setattr(_web, "STALLED_AFTER_S", 0.1)
    server.replies = dict.fromkeys(server.replies, lambda handler: server.closing.wait())
    with pytest.raises(InputError, match="stopped answering"):
        fetch("--from", server.url)
    assert set(server.asked) == {"otters/counts.csv"}


def test_an_optional_fetch_says_once_that_it_failed(home, server, monkeypatch, pauses):
    monkeypatch.delenv("SEALSALMON_OFFLINE", raising=False)
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        output = fetch("--optional", "--from", f"http://127.0.0.1:{unheard.getsockname()[1]}")
    assert len(output.strip().splitlines()) == 1 and "no network" in output
    assert pauses == []
    fetch("--optional", "--from", server.url)
    assert public.available("otters")


def test_an_optional_fetch_is_skipped_offline(home, server, monkeypatch):
    monkeypatch.setenv("SEALSALMON_OFFLINE", "1")
    assert fetch("--optional", "--from", server.url) == ""
    assert server.asked == []


def test_a_name_lookup_that_hangs_is_given_up(home, server, monkeypatch):
    released = threading.Event()

    def hang(*_):
        released.wait()
        raise socket.gaierror

    monkeypatch.setattr(_web, "CONNECT_WITHIN_S", 0.2)
    monkeypatch.setattr(socket, "getaddrinfo", hang)
    try:
        with pytest.raises(InputError, match="Cannot reach"):
            fetch("--from", server.url)
    finally:
        released.set()


def test_a_failed_secure_connection_is_not_blamed_on_the_network(home, server):
    with pytest.raises(InputError, match="secure connection"):
        fetch("--from", server.url.replace("http", "https"))


@pytest.mark.parametrize(
    "place", ["", "no/such/folder", "ftp://", "http://", "http://[", "http://:x"]
)
def test_a_place_that_is_neither_folder_nor_mirror_is_refused(home, place):
    with pytest.raises(InputError, match="Give --from a folder"):
        fetch("--from", place)


def test_a_data_folder_that_cannot_be_written_is_named(home, server):
    home.write_text("a file where the folder should be")
    with pytest.raises(InputError, match=r"Cannot write to .* Set SEALSALMON_DATA"):
        fetch("--from", server.url)


def test_an_unknown_data_set_stops_the_fetch_before_it_starts(home, server):
    with pytest.raises(InputError, match="no public data set 'seaweed'"):
        fetch("kelp", "seaweed", "--from", server.url)
    assert server.asked == []
