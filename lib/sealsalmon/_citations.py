"""The bibliography in plain text, for places that Sphinx does not render."""

from functools import cache
from typing import Any

from pybtex.database import parse_file

from sealsalmon import _paths


@cache
def _entries() -> Any:
    return parse_file(_paths.BOOK / "references.bib").entries


def known() -> list[str]:
    """List the citation keys."""
    return list(_entries())


def authors(key: str) -> str:
    """Name a work's authors as running text does."""
    surnames = [" ".join(person.last_names) for person in _entries()[key].persons["author"]]
    several = len(surnames) > 2 or "others" in surnames
    return f"{surnames[0]} et al." if several else " and ".join(surnames)


def year(key: str) -> str:
    """Give a work's year."""
    return _entries()[key].fields["year"]


def short(key: str) -> str:
    """Give a work as "Nelson et al. 2024"."""
    return f"{authors(key)} {year(key)}"


def full(key: str) -> str:
    """Give a work as one line of a reference list."""
    fields = _entries()[key].fields
    parts = [short(key)] + [fields.get(name) for name in ("title", "journal", "school", "note")]
    if "doi" in fields:
        parts.append(f"doi:{fields['doi']}")
    line = " ".join(
        f"{part.rstrip('.')}{'' if part.endswith('?') else '.'}" for part in parts if part
    )
    return line.replace("{", "").replace("}", "")
