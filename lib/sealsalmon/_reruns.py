"""An earlier rerun's folder as the input of another run."""

from pathlib import Path

from sealsalmon import _results
from sealsalmon._errors import InputError


def require(folder: Path, chapter: str) -> None:
    """Refuse a folder that is not a rerun of this chapter, with a reason to end a sentence."""
    if (folder / "sweep.json").is_file():
        raise ValueError("it holds a whole sweep, of which only one point can be used")
    if not (folder / "results.json").is_file():
        raise ValueError("it holds no results.json")
    found = _results.read(folder).get("chapter")
    if found != chapter:
        raise ValueError(f"it holds a rerun of {found}")


def files(folder: Path) -> list[Path]:
    """List a rerun's results, its parameters and the tables that it saved; none if it is no rerun."""
    try:
        saved = _results.read(folder).get("tables", ())
    except InputError:
        return []
    tables = [
        path for path in sorted(folder.glob("tables/*.csv")) if f"tables/{path.name}" in saved
    ]
    paths = [folder / "results.json", folder / "parameters.yml", *tables]
    return [path for path in paths if path.is_file()]
