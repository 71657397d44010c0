"""Put finished output into a user's folder without losing anything that is not ours."""

import os
import shutil
import tempfile
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path

from sealsalmon._errors import InputError


def listing(folder: Path) -> list[str]:
    """List the files under a folder, by relative name."""
    return sorted(
        path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()
    )


def require_writable(folder: Path) -> None:
    """Refuse, before any work is done, a folder that could not be made or written to."""
    try:
        nearest = next(path for path in (folder, *folder.resolve().parents) if path.exists())
    except OSError as error:
        raise InputError(
            f"Cannot write to {folder}: {error.strerror}. Choose another folder."
        ) from None
    if not nearest.is_dir():
        raise InputError(f"Cannot write to {folder}: {nearest} is a file. Choose a folder.")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f"Cannot write to {folder}: permission denied. Choose another folder.")


def refuse_overwrite(folder: Path, names: Iterable[str], ours: Collection[str]) -> None:
    """Refuse to replace any file that an earlier run of ours did not write."""
    if taken := [name for name in names if name not in ours and (folder / name).exists()]:
        raise InputError(
            f"{folder} holds {', '.join(taken[:5])}, which this command would overwrite. "
            "Choose another folder, or move what is there."
        )


def deliver(staged: Path, folder: Path, ours: Collection[str]) -> None:
    """Replace the files named in `ours` with those in `staged`: all of them, or none."""
    names = listing(staged)
    refuse_overwrite(folder, names, ours)
    folder.mkdir(parents=True, exist_ok=True)
    # Only names really inside the folder count, whatever an edited record claims.
    earlier = [name for name in listing(folder) if name in ours]
    with tempfile.TemporaryDirectory(prefix=".sealsalmon-", dir=folder) as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        shutil.copytree(staged, new, copy_function=shutil.copyfile)
        _move_all(
            [(folder / name, old / name) for name in earlier]
            + [(new / name, folder / name) for name in names]
        )


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
    except BaseException:  # such as a table that is open in Excel, or Ctrl-C
        for source, target in reversed(done):
            with suppress(OSError):
                target.replace(source)
        raise
