"""One point of a sweep: what goes to a worker, and what comes back."""

from dataclasses import dataclass
from typing import Any

from sealsalmon._sweep.parcels import Parcel


@dataclass(frozen=True)
class Job:
    """What to run, apart from the bytes of its files."""

    name: str
    chapter: str
    values: dict[str, Any]
    inputs: dict[str, str]
    """For each parameter that names a file or folder, the last part of its path."""
    brief: bool = False


@dataclass(frozen=True)
class Outcome:
    """A rerun's folder, or the reason that there is none."""

    results: Parcel | None = None
    error: str = ""
