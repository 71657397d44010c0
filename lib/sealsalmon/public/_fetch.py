"""Fill the data folder, letting in only files that match their pins."""

import itertools
import time
import uuid
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from sealsalmon._errors import InputError
from sealsalmon.public import _registry, _store
from sealsalmon.public._registry import PinnedFile
from sealsalmon.public._sources import Source
from sealsalmon.public._web import BusyError, NotSuppliedError

PAUSES_S = (1.0, 2.0, 4.0)
LONGEST_PAUSE_S = 60.0
# All the pauses of one fetch, so that a server in lasting trouble is not tried file after file.
PATIENCE_S = 120.0

_WRONG_CHECKSUM = "refused, because the checksum is not the pinned one"

Progress = Callable[[PinnedFile, int], None]
"""Told a file and how many bytes of it have arrived."""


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
            "What arrived is kept. Fetch again later, or give --from a folder or mirror that holds "
            "unchanged copies as DATA_SET/FILE. To fetch only some data sets, name them."
        )
        raise InputError("\n".join(lines))


def files_of(names: Iterable[str]) -> list[PinnedFile]:
    """List the files of the named data sets, or of all if none is named."""
    chosen = dict.fromkeys(names) or _registry.datasets()
    return [file for name in chosen for file in _registry.dataset(name).files]


def fetch(files: Sequence[PinnedFile], source: Source, progress: Progress) -> Outcome:
    """Get each file. One that fails costs no other, and never replaces what is already there."""
    outcome, pauses, busy_in_a_row = Outcome(), list[float](), 0
    for position, file in enumerate(files):
        try:
            outcome.set_aside += _persist(partial(_install, file, source, progress), pauses)
            outcome.fetched.append(file)
            busy_in_a_row = 0
        except BusyError as error:
            outcome.failed[file] = str(error)
            busy_in_a_row += 1
            # A server that asked for a pause, or hangs, must not be sent the next request.
            if busy_in_a_row > 1 or error.wait_s:
                outcome.failed |= dict.fromkeys(files[position:], str(error))
                break
        except NotSuppliedError as error:
            outcome.failed[file] = str(error)
        except OSError as error:
            raise InputError(
                f"Cannot write to {_store.location(file).parent} ({error.strerror}). Set "
                f"{_store.FOLDER_VARIABLE} to a folder that you can write to."
            ) from error
    return outcome


def _persist(attempt: Callable[[], list[Path]], pauses: list[float]) -> list[Path]:
    """Try again while the server is busy, adding each pause to those of the whole fetch."""
    for backoff in PAUSES_S:
        try:
            return attempt()
        except BusyError as error:
            pause = max(backoff, error.wait_s)
            if pause > min(LONGEST_PAUSE_S, PATIENCE_S - sum(pauses)):
                raise
            pauses.append(pause)
            time.sleep(pause)
    return attempt()


def _install(file: PinnedFile, source: Source, progress: Progress) -> list[Path]:
    """Put one file in its place, and return where any file that it displaced now is."""
    target = _store.location(file)
    _store.folder().mkdir(parents=True, exist_ok=True)
    # Not in a temporary folder, whose owner-only permissions the file would keep on Windows.
    download = _store.folder() / f".fetching-{uuid.uuid4().hex}"
    try:
        with download.open("xb") as stream:
            for chunk in source.chunks(file):
                stream.write(chunk)
                if stream.tell() > file.size_bytes:
                    break
                progress(file, stream.tell())
        if _store.state(file, download) != "ready":
            raise NotSuppliedError(_WRONG_CHECKSUM)
        target.parent.mkdir(exist_ok=True)
        # A file that fails its checksum may hold someone's edits, so it is kept.
        displaced = []
        if target.exists() and _store.state(file) != "ready":
            displaced.append(target.rename(_unused_name(target)))
        download.replace(target)
    finally:
        download.unlink(missing_ok=True)
    return displaced


def _unused_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}.altered-{number}") for number in itertools.count(1))
    return next(name for name in names if not name.exists())
