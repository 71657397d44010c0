"""The folder of public files on this machine, and whether each is the pinned one."""

import hashlib
import os
from pathlib import Path
from typing import Literal

import platformdirs

from sealsalmon import _provenance
from sealsalmon._errors import InputError
from sealsalmon.public import _registry
from sealsalmon.public._registry import PinnedFile

FOLDER_VARIABLE = "SEALSALMON_DATA"

State = Literal["ready", "absent", "altered", "unreadable"]


def folder() -> Path:
    """Return the folder that holds the public data, with a subfolder for each data set.

    Returns
    -------
    pathlib.Path
        The folder named by ``SEALSALMON_DATA`` if that is set, and otherwise ``sealsalmon`` in
        your system's cache. It need not exist yet.
    """
    named = os.environ.get(FOLDER_VARIABLE, "").strip()
    if named:
        return Path(named).expanduser().absolute()
    return platformdirs.user_cache_path("sealsalmon", appauthor=False)


def available(dataset: str) -> bool:
    """Tell whether every file of a data set is here and has its pinned checksum.

    Parameters
    ----------
    dataset : str
        A name from ``sealsalmon data list``, such as ``"kendall2025"``.

    Returns
    -------
    bool
        False if any file is absent, altered or unreadable; `require` says which.
    """
    return all(state(file) == "ready" for file in _registry.dataset(dataset).files)


def require(dataset: str) -> None:
    """Insist that a data set is whole and unaltered.

    Parameters
    ----------
    dataset : str
        A name from ``sealsalmon data list``.

    Raises
    ------
    InputError
        Naming the first file at fault and the command that gets it.
    """
    for file in _registry.dataset(dataset).files:
        _verify(file)


def path(dataset: str, name: str) -> Path:
    """Locate a public file and verify its checksum. Nothing is downloaded.

    Parameters
    ----------
    dataset : str
        A name from ``sealsalmon data list``.
    name : str
        The file's name, such as ``"additional_covariates.csv"``.

    Returns
    -------
    pathlib.Path
        The verified file. A rerun lists it in ``results.json`` among the data used.

    Raises
    ------
    InputError
        If the file is absent, altered or unreadable.
    """
    file = _registry.dataset(dataset).file(name)
    _verify(file)
    _provenance.record("public", location(file), name=file.key)
    return location(file)


def fingerprint() -> str:
    """Digest the set of valid files present, so that a cache can tell when it changes."""
    ready = [f"{file.key} {file.sha256}" for file in ready_files()]
    return hashlib.sha256("\n".join(ready).encode()).hexdigest()


def ready_files() -> list[PinnedFile]:
    """List the files that are here and valid."""
    files = (file for dataset in _registry.datasets().values() for file in dataset.files)
    return [file for file in files if state(file) == "ready"]


def location(file: PinnedFile) -> Path:
    """Return where a file belongs, whether or not it is there."""
    return folder() / file.key


def state(file: PinnedFile, candidate: Path | None = None) -> State:
    """Compare a file on disk, by default the one in the data folder, with its pin."""
    candidate = candidate or location(file)
    try:
        if not candidate.is_file():
            return "absent"
        if candidate.stat().st_size != file.size_bytes:
            return "altered"
        digest = hashlib.sha256(candidate.read_bytes()).hexdigest()
    except OSError:
        return "unreadable"
    return "ready" if digest == file.sha256 else "altered"


def _verify(file: PinnedFile) -> None:
    found = state(file)
    if found == "ready":
        return
    fetch = f"`sealsalmon data fetch {file.dataset}`"
    if found == "altered":
        raise InputError(
            f"The public file {location(file)} has the wrong checksum, so it is not used. It may "
            f"have been edited or saved again by a spreadsheet. Run {fetch} to restore it."
        )
    if found == "unreadable":
        raise InputError(f"The public file {location(file)} cannot be read. Check its permissions.")
    raise InputError(
        f"The public file {file.key} is not in {folder()}. Run {fetch}, or set {FOLDER_VARIABLE} "
        f"to a folder that holds it in a subfolder named {file.dataset}."
    )
