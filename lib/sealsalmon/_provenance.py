"""A ledger of the files that this process has read, so that a run can list its data."""

import hashlib
from pathlib import Path

_ledger: dict[tuple[str, str], dict[str, str]] = {}


def sha256(path: Path) -> str:
    """Return a file's checksum."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def record(origin: str, path: Path | str, name: str | None = None) -> None:
    """Note that a file was read. `origin` is printed, public or yours."""
    name = name or str(path)
    _ledger[origin, name] = {"origin": origin, "name": name, "sha256": sha256(Path(path))}


def entries() -> list[dict[str, str]]:
    """Return every file read since the ledger was cleared."""
    return [_ledger[key] for key in sorted(_ledger)]


def clear() -> None:
    """Forget the files read so far."""
    _ledger.clear()
