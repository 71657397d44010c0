"""Places that public files can come from: GitHub, a mirror or a folder."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol
from urllib.parse import urlsplit
from urllib.request import url2pathname

from sealsalmon._errors import InputError
from sealsalmon.public._registry import PinnedFile
from sealsalmon.public._web import CHUNK_BYTES, NotSuppliedError, Web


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
                while chunk := stream.read(CHUNK_BYTES):
                    yield chunk
        except OSError as error:
            raise NotSuppliedError(f"cannot be read from {self.root} ({error.strerror})") from error
