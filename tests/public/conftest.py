"""A small registry of made-up files, and a web server on loopback to fetch them from."""

import hashlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import pytest
import yaml

from sealsalmon.public import _registry

COMMIT = "0123456789" * 4
FILES = {
    ("otters", "data/counts.csv"): b"year,count\n2001,12\n",
    ("otters", "data/diet notes #1.txt"): b"mostly urchins\n" * 10_000,
    ("kelp", "cover.csv"): b"year,cover\n2001,0.4\n",
}


@pytest.fixture
def contents():
    """Each made-up file's bytes, by its place in a data folder."""
    return {f"{name}/{path.rpartition('/')[2]}": data for (name, path), data in FILES.items()}


@pytest.fixture
def home(tmp_path, monkeypatch):
    """An empty data folder, with the registry swapped for the made-up one."""
    registry = {}
    for (name, path), data in FILES.items():
        source = {"repository": f"example/{name}", "commit": COMMIT, "files": []}
        source |= {"licence": "MIT.", "credit": f"The {name} survey."}
        entry = {"title": name.title(), "holds": "Made up.", "quirks": ["None."]}
        pin = {"path": path, "size_bytes": len(data), "sha256": hashlib.sha256(data).hexdigest()}
        registry.setdefault(name, entry | {"sources": [source]})["sources"][0]["files"].append(pin)
    (tmp_path / "public.yml").write_text(yaml.safe_dump(registry, sort_keys=False))
    monkeypatch.setattr(_registry, "DATA", tmp_path)
    # No test can reach the real GitHub, even by mistake: this is no address at all.
    monkeypatch.setattr(_registry, "RAW_GITHUB", "nowhere:")
    monkeypatch.setenv("SEALSALMON_DATA", str(tmp_path / "home"))
    _registry.datasets.cache_clear()
    yield tmp_path / "home"
    _registry.datasets.cache_clear()


@pytest.fixture
def fill(contents):
    """Write every made-up file into a folder."""

    def fill(folder):
        for key, data in contents.items():
            (folder / key).parent.mkdir(parents=True, exist_ok=True)
            (folder / key).write_bytes(data)
        return folder

    return fill


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        key = unquote(urlsplit(self.path).path).lstrip("/")
        self.server.asked.append(key)
        reply = self.server.replies.get(key)
        if reply is None:
            self.send_error(404)
        elif callable(reply):
            reply(self)
        else:
            self.begin(len(reply))
            self.wfile.write(reply)

    def begin(self, length):
        self.send_response(200)
        self.send_header("Content-Length", str(length))
        self.end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture
def server(contents, monkeypatch):
    """A mirror. `replies` maps a path to bytes, or to a function that answers for itself."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.replies, running.asked = dict(contents), []
        running.url = f"http://127.0.0.1:{running.server_port}"
        running.closing = threading.Event()
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.closing.set()
        running.shutdown()
