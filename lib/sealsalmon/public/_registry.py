"""What ``data/public.yml`` says: the data sets, where they come from and how to recognise them."""

from dataclasses import dataclass
from functools import cache
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

import yaml

from sealsalmon._errors import InputError, suggestion
from sealsalmon._paths import DATA

RAW_GITHUB = "https://raw.githubusercontent.com"

_QUICK_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)  # every run reads the registry


@dataclass(frozen=True)
class PinnedFile:
    """One file as it stood at one commit."""

    dataset: str
    repository: str
    commit: str
    path: str
    size_bytes: int
    sha256: str

    @property
    def name(self) -> str:
        """The file's name without its folders in the repository."""
        return PurePosixPath(self.path).name

    @property
    def key(self) -> str:
        """Its place within a data folder or a mirror."""
        return f"{self.dataset}/{self.name}"

    @property
    def url(self) -> str:
        """The address of the original."""
        return f"{RAW_GITHUB}/{self.repository}/{self.commit}/{quote(self.path)}"


@dataclass(frozen=True)
class Origin:
    """A repository that supplies some or all of a data set."""

    repository: str
    commit: str
    licence: str
    credit: str
    files: tuple[PinnedFile, ...]


@dataclass(frozen=True)
class Dataset:
    """Files that are fetched, credited and used together."""

    name: str
    title: str
    holds: str
    quirks: tuple[str, ...]
    origins: tuple[Origin, ...]

    @property
    def files(self) -> tuple[PinnedFile, ...]:
        """Every file, from whichever repository."""
        return tuple(file for origin in self.origins for file in origin.files)

    @property
    def size_bytes(self) -> int:
        """The size of the whole download."""
        return sum(file.size_bytes for file in self.files)

    def file(self, name: str) -> PinnedFile:
        """Look a file up by its name."""
        for file in self.files:
            if file.name == name:
                return file
        known = ", ".join(file.name for file in self.files)
        raise InputError(f"The data set {self.name} has no file {name!r}. Its files are: {known}.")


@cache
def datasets() -> dict[str, Dataset]:
    """Every data set by name, in the registry's order."""
    entries = yaml.load((DATA / "public.yml").read_text(encoding="utf-8"), _QUICK_LOADER)
    return {
        name: Dataset(
            name=name,
            title=entry["title"],
            holds=entry["holds"],
            quirks=tuple(entry["quirks"]),
            origins=tuple(_origin(name, source) for source in entry["sources"]),
        )
        for name, entry in entries.items()
    }


def dataset(name: str) -> Dataset:
    """Look a data set up by its name."""
    known = datasets()
    if name not in known:
        raise InputError(f"There is no public data set {name!r}. {suggestion(name, known)}")
    return known[name]


def _origin(dataset: str, source: dict[str, Any]) -> Origin:
    repository, commit = source["repository"], source["commit"]
    files = tuple(PinnedFile(dataset, repository, commit, **file) for file in source["files"])
    return Origin(repository, commit, source["licence"], source["credit"], files)
