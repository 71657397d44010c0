"""Places that public files can come from: GitHub, a mirror or a folder."""

import threading
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

import requests

from sealsalmon._errors import InputError
from sealsalmon.public._registry import PinnedFile

ANSWER_WITHIN_S = 6.0
STALLED_AFTER_S = 20.0
_CHUNK_BYTES = 1 << 16


class NotSuppliedError(Exception):
    """One file could not be had, though others may be. The message is a short reason."""


class Source(Protocol):
    """Supplies the bytes of pinned files, unverified."""

    def chunks(self, file: PinnedFile) -> Iterator[bytes]:
        """Yield the file's content, or raise `NotSuppliedError`."""


def choose_source(place: str | None) -> Source:
    """Interpret ``--from``: nothing means GitHub, an address a mirror, and the rest a folder."""
    if place is None:
        return Web(mirror=None)
    if "://" not in place:
        return _folder(place)
    try:
        parts = urlsplit(place)
        if parts.scheme == "file":
            return _folder(url2pathname(parts.path))
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return Web(mirror=place)
    except ValueError:
        pass
    raise InputError(
        f"Cannot fetch from {place}. Give --from a folder, or an address such as "
        "https://example.org/seal-data."
    )


def _folder(place: str) -> Source:
    root = Path(place).expanduser()
    if not place or not root.is_dir():
        raise InputError(
            f"There is no folder {place!r} to fetch from. Give --from a folder with a subfolder "
            "for each data set, or an address that starts with https://."
        )
    return Folder(root)


@dataclass(frozen=True)
class Folder:
    """A copy of a data folder, one data set's subfolder, or a clone of its repository."""

    root: Path

    def chunks(self, file: PinnedFile) -> Iterator[bytes]:
        """Yield the file's content."""
        candidates = (self.root / place for place in (file.key, file.name, file.path))
        try:
            found = next((path for path in candidates if path.is_file()), None)
            if found is None:
                raise NotSuppliedError(f"not in {self.root}")
            with found.open("rb") as stream:
                while chunk := stream.read(_CHUNK_BYTES):
                    yield chunk
        except OSError as error:
            raise NotSuppliedError(f"cannot be read from {self.root} ({error.strerror})") from error


@dataclass(frozen=True)
class Web:
    """The original repositories, or a web server laid out like a data folder."""

    mirror: str | None

    def address(self, file: PinnedFile) -> str:
        """Return where to ask for a file."""
        if self.mirror is None:
            return file.url
        parts = urlsplit(self.mirror)
        return parts._replace(path=f"{parts.path.rstrip('/')}/{quote(file.key)}").geturl()

    def chunks(self, file: PinnedFile) -> Iterator[bytes]:
        """Yield the file's content. An unreachable server raises InputError, ending the fetch."""
        address = self.address(file)
        server = urlsplit(address).netloc.rpartition("@")[2]  # never show a mirror's password
        try:
            with _open(address) as response:
                if not response.ok:
                    raise NotSuppliedError(
                        f"{server} answered {response.status_code} {response.reason}"
                    )
                yield from response.iter_content(_CHUNK_BYTES)
        except requests.exceptions.SSLError as error:
            raise InputError(
                f"Cannot make a secure connection to {server}. If your network inspects secure "
                "traffic, set REQUESTS_CA_BUNDLE to the file that holds its certificate."
            ) from error
        except (requests.ConnectionError, requests.Timeout, TimeoutError) as error:
            raise InputError(
                f"Cannot reach {server}: there is no network connection, or the server does not "
                "answer. Try again later, or copy the files from another machine with "
                "`sealsalmon data fetch --from FOLDER`. The book builds without them."
            ) from error
        except requests.RequestException as error:
            raise NotSuppliedError(f"the download from {server} broke off") from error


def _open(address: str) -> requests.Response:
    """Start a download, giving up after `ANSWER_WITHIN_S` in all.

    A socket's timeout does not cover looking the name up, and starts again for each of the host's
    addresses, so on a dead network it alone can take a minute to fail.
    """
    answer: Future[requests.Response] = Future()

    def ask() -> None:
        try:
            answer.set_result(requests.get(address, stream=True, timeout=STALLED_AFTER_S))
        except Exception as error:
            answer.set_exception(error)

    threading.Thread(target=ask, daemon=True).start()
    return answer.result(timeout=ANSWER_WITHIN_S)
