"""Fill the data folder, letting in only files that match their pins."""

import itertools
import logging
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pooch

from sealsalmon._errors import InputError
from sealsalmon.public import _registry, _store
from sealsalmon.public._registry import PinnedFile
from sealsalmon.public._sources import NotSuppliedError, Source

_WRONG_CHECKSUM = "refused, because the checksum is not the pinned one"

Progress = Callable[[PinnedFile, int], None]
"""Told a file and the size in bytes of each piece of it that arrives."""


@dataclass
class Outcome:
    """What a fetch did."""

    fetched: list[PinnedFile] = field(default_factory=list)
    failed: dict[PinnedFile, str] = field(default_factory=dict)
    set_aside: list[Path] = field(default_factory=list)

    def raise_for_failures(self) -> None:
        """List every file that could not be had, by data set and reason, in one InputError."""
        if not self.failed:
            return
        grouped: dict[tuple[str, str], list[str]] = {}
        for file, reason in self.failed.items():
            grouped.setdefault((file.dataset, reason), []).append(file.name)
        lines = [f"Could not fetch {len(self.failed)} of the files:"]
        for (dataset, reason), names in grouped.items():
            whole = len(names) == len(_registry.dataset(dataset).files) > 1
            lines.append(f"- {dataset} ({'every file' if whole else ', '.join(names)}): {reason}.")
        lines.append(
            "Fetch again, or give --from a folder or mirror that holds unchanged copies as "
            "DATA_SET/FILE. To fetch only some data sets, name them."
        )
        raise InputError("\n".join(lines))


def files_of(names: Iterable[str]) -> list[PinnedFile]:
    """List the files of the named data sets, or of all if none is named."""
    chosen = dict.fromkeys(names) or _registry.datasets()
    return [file for name in chosen for file in _registry.dataset(name).files]


def fetch(files: Sequence[PinnedFile], source: Source, progress: Progress) -> Outcome:
    """Get each file. One that fails costs no other, and never replaces what is already there."""
    pooch.get_logger().setLevel(logging.WARNING)  # its notes would tear the progress bar
    outcome = Outcome()
    for file in files:
        try:
            outcome.set_aside += _install(file, source, progress)
            outcome.fetched.append(file)
        except NotSuppliedError as error:
            outcome.failed[file] = str(error)
        except OSError as error:
            raise InputError(
                f"Cannot write to {_store.location(file).parent} ({error.strerror}). Set "
                f"{_store.FOLDER_VARIABLE} to a folder that you can write to."
            ) from error
    return outcome


def _install(file: PinnedFile, source: Source, progress: Progress) -> list[Path]:
    """Put one file in its place, and return where any file that it displaced now is."""

    def download(_url: str, output: str, _pooch: object) -> None:
        # pooch's temporary file is private to its owner, which would spoil a shared data folder.
        Path(output).unlink()
        with Path(output).open("wb") as stream:
            for chunk in source.chunks(file):
                stream.write(chunk)
                if stream.tell() > file.size_bytes:
                    raise NotSuppliedError(_WRONG_CHECKSUM)
                progress(file, len(chunk))

    target = _store.location(file)
    _store.folder().mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".fetching-", dir=_store.folder()) as staging:
        try:
            verified = pooch.retrieve(
                file.url, f"sha256:{file.sha256}", file.name, staging, downloader=download
            )
        except InputError:
            raise
        except ValueError as error:
            raise NotSuppliedError(_WRONG_CHECKSUM) from error
        target.parent.mkdir(exist_ok=True)
        # A file that fails its checksum may hold someone's edits, so it is kept.
        displaced = []
        if target.exists() and _store.state(file) != "ready":
            displaced.append(target.rename(_unused_name(target)))
        Path(verified).replace(target)
    return displaced


def _unused_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}.altered-{number}") for number in itertools.count(1))
    return next(name for name in names if not name.exists())
