"""Downloading one file, and telling a busy server from no network."""

import threading
from collections.abc import Iterator
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote, urlsplit

import requests
from requests.adapters import HTTPAdapter, Retry

from sealsalmon._errors import InputError
from sealsalmon.public._registry import PinnedFile

CONNECT_WITHIN_S = 6.0
STALLED_AFTER_S = 30.0
PAUSE_AFTER_SILENCE_S = 1.0
CHUNK_BYTES = 1 << 16
_BUSY = (408, 429, 500, 502, 503, 504)


class NotSuppliedError(Exception):
    """One file could not be had, though others may be. The message is a short reason."""


class BusyError(NotSuppliedError):
    """The trouble may pass. `wait_s` is how long the server should be left alone, if known."""

    def __init__(self, reason: str, wait_s: float = 0) -> None:
        super().__init__(reason)
        self.wait_s = wait_s


@dataclass
class Web:
    """The original repositories, or a web server laid out like a data folder."""

    mirror: str | None
    reached: bool = False

    def address(self, file: PinnedFile) -> str:
        """Return where to ask for a file."""
        if self.mirror is None:
            return file.url
        parts = urlsplit(self.mirror)
        return parts._replace(path=f"{parts.path.rstrip('/')}/{quote(file.key)}").geturl()

    def chunks(self, file: PinnedFile) -> Iterator[bytes]:
        """Yield the file's content. A server that was never reached raises InputError."""
        address = self.address(file)
        server = urlsplit(address).netloc.rpartition("@")[2]  # never show a mirror's password
        try:
            with self._open(address) as response:
                status, wait_s = f"{response.status_code} {response.reason}", _pause(response)
                if response.status_code in _BUSY or (wait_s and not response.ok):
                    asked = f", and asks for a pause of {wait_s:,.0f} seconds" if wait_s else ""
                    raise BusyError(f"{server} is busy ({status}){asked}", wait_s)
                if not response.ok:
                    raise NotSuppliedError(f"{server} answered {status}")
                yield from response.iter_content(CHUNK_BYTES)
        except (requests.RequestException, TimeoutError) as error:
            if self.reached and isinstance(error, requests.ReadTimeout):
                raise BusyError(f"{server} stopped answering", PAUSE_AFTER_SILENCE_S) from error
            if self.reached:
                raise BusyError(f"the download from {server} broke off") from error
            if isinstance(error, requests.exceptions.SSLError):
                raise InputError(
                    f"Cannot make a secure connection to {server}. If your network inspects secure "
                    "traffic, set REQUESTS_CA_BUNDLE to the file that holds its certificate."
                ) from error
            raise InputError(
                f"Cannot reach {server}: there is no network connection to it. Try again later, or "
                "copy the files from another machine with `sealsalmon data fetch --from FOLDER`."
            ) from error

    def _open(self, address: str) -> requests.Response:
        """Start a download. The connection must come soon, but the answer may take its time.

        A socket's timeout does not cover looking the name up, and starts again for each of the
        host's addresses, so on a dead network it alone can take a minute to fail.
        """
        answer: Future[requests.Response] = Future()
        adapter = _WatchedAdapter()

        def ask() -> None:
            try:
                session = requests.Session()
                session.mount("http://", adapter)
                session.mount("https://", adapter)
                answer.set_result(session.get(address, stream=True, timeout=STALLED_AFTER_S))
            except Exception as error:
                answer.set_exception(error)

        threading.Thread(target=ask, daemon=True).start()
        wait([answer], timeout=CONNECT_WITHIN_S)
        self.reached |= adapter.connected
        return answer.result(timeout=2 * STALLED_AFTER_S + CONNECT_WITHIN_S if self.reached else 0)


class _WatchedAdapter(HTTPAdapter):
    """Notes when a connection is made, which requests does not tell until the answer comes."""

    connected = False

    def get_connection_with_tls_context(self, *arguments: Any, **options: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*arguments, **options)

        def connect(connection: Any) -> None:
            plain.connect(connection)
            self.connected = True

        plain = type(pool).ConnectionCls
        pool.ConnectionCls = type(plain.__name__, (plain,), {"connect": connect})
        return pool


def _pause(response: requests.Response) -> float:
    """Read Retry-After, which is a number of seconds or a date."""
    try:
        return Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except Exception:  # urllib3's InvalidHeader, or a date out of range
        return 0
