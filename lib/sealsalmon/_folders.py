"""Put finished output into a user's folder without losing anything that is not ours.

A file is replaced only if its checksum shows that it is still as we wrote it. One that has
changed, or of which there is no checksum, is first moved to ``kept-N/``.
"""

import itertools
import json
import logging
import os
import shutil
import uuid
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from sealsalmon._errors import InputError
from sealsalmon._provenance import sha256
from sealsalmon._words import listing as in_words

_RECORD = ".sealsalmon-checksums"
_MOST_NAMED = 5


def listing(folder: Path) -> list[str]:
    """List the files under a folder, by relative name, less our record of their checksums."""
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != _RECORD)
    return sorted(path.relative_to(folder).as_posix() for path in files)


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
    if taken := [name for name in names if name not in ours and os.path.lexists(folder / name)]:
        raise InputError(
            f"{folder} holds {_some(taken)}, which this command would overwrite. "
            "Choose another folder, or move what is there."
        )


@contextmanager
def scratch_in(parent: Path) -> Iterator[Path]:
    """Make a temporary folder with its parent's permissions, which what is moved out of it keeps.

    Those of `tempfile` are private to their owner.
    """
    folder = parent / f".sealsalmon-{uuid.uuid4().hex[:8]}"
    try:
        folder.mkdir(parents=True)
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def copy(source: Path, target: Path) -> None:
    """Copy a folder's files, which take the permissions of their new place."""
    target.mkdir(exist_ok=True)
    for name in listing(source):
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source / name, target / name)


def deliver(
    staged: Path,
    folder: Path,
    ours: Collection[str],
    *,
    checksums: Mapping[str, str] | None = None,
    earlier_chapter: str | None = None,
) -> None:
    """Replace the files named in `ours` with those in `staged`: all of them, or none.

    `checksums` says how we left those files. Without it, the folder holds a record of them.
    The results of an `earlier_chapter` are kept whole, changed or not.
    """
    names = listing(staged)
    refuse_overwrite(folder, names, ours)
    written = {name: sha256(staged / name) for name in names}
    known = _read_record(folder) if checksums is None else checksums
    earlier = [name for name in sorted(ours) if _is_inside(name) and os.path.lexists(folder / name)]
    kept = [
        name
        for name in earlier
        if earlier_chapter or not _holds(folder / name, known.get(name), written.get(name))
    ]
    stem = f"kept-{earlier_chapter}" if str(earlier_chapter or "").isidentifier() else "kept"
    places = (folder / f"{stem}-{number}" for number in itertools.count(1))
    aside = next(place for place in places if not os.path.lexists(place))

    with scratch_in(folder) as scratch:
        new, old = scratch / "new", scratch / "old"
        copy(staged, new)
        if checksums is None:
            record = {name: known[name] for name in known if name not in ours} | written
            (new / _RECORD).write_text(json.dumps(record, indent=0), encoding="utf-8")
            earlier += [_RECORD] * (folder / _RECORD).exists()
            names.append(_RECORD)
        _move_all(
            [(folder / name, (aside if name in kept else old) / name) for name in earlier]
            + [(new / name, folder / name) for name in names]
        )
    if kept:
        _tell(kept, aside, known, earlier_chapter)


def write_all(files: Mapping[str, bytes], folder: Path) -> None:
    """Write all of these files or none. The caller has checked that any already there are ours."""
    present = {name: sha256(folder / name) for name in files if (folder / name).is_file()}
    with scratch_in(folder) as staged:
        for name, content in files.items():
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            (staged / name).write_bytes(content)
        deliver(staged, folder, present, checksums=present)


def _read_record(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / _RECORD).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def _is_inside(name: str) -> bool:
    """Only names inside the folder count, whatever an edited record claims."""
    path = Path(name)
    return bool(path.parts) and not path.anchor and ".." not in path.parts


def _holds(path: Path, *checksums: str | None) -> bool:
    return path.is_file() and not path.is_symlink() and sha256(path) in checksums


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    begun, made = [], []
    try:
        for source, target in moves:
            for parent in reversed([path for path in target.parents if not path.exists()]):
                parent.mkdir()
                made.append(parent)
            begun.append((source, target))
            source.replace(target)
    except BaseException:  # such as a table that is open in Excel, or Ctrl-C
        for source, target in reversed(begun):
            with suppress(OSError):
                target.replace(source)
        for parent in reversed(made):
            with suppress(OSError):
                parent.rmdir()
        raise


def _tell(kept: list[str], aside: Path, known: Collection[str], chapter: str | None) -> None:
    if chapter:
        why = f"The folder held results of the {chapter} chapter"
    elif all(name in known for name in kept):
        why = f"Someone has changed {_some(kept)}"
    else:
        why = f"Nothing records whether someone has changed {_some(kept)}"
    logging.getLogger("sealsalmon").warning("%s. What was there is kept in %s", why, aside)


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return in_words(names[:_MOST_NAMED] + [f"{more} more"] * (more > 0))
