"""Wording for warnings about a user's names and settings."""

import re
from collections.abc import Iterable
from unicodedata import normalize

from sealsalmon._words import listing

_MOST_NAMED = 6
_SHORTEST_MISSPELT = 5  # below this, one letter often makes another word


def some_of(items: Iterable[object]) -> str:
    """List the first few items, and count the rest."""
    return listing(items, most=_MOST_NAMED)


def idle(settings: Iterable[str], reason: str) -> str:
    """Say that settings which the user changed make no difference, and why."""
    return f"Setting {' or '.join(settings)} has no effect here, because {reason}."


def lookalikes(names: Iterable[str]) -> list[str]:
    """Pair names that differ only in punctuation, in the form of a letter, or by a dropped letter."""
    seen: dict[str, str] = {}
    pairs = set()
    for name in names:
        key = " ".join(re.findall(r"\w+", normalize("NFKC", name).casefold())) or name
        if seen.setdefault(key, name) != name:
            pairs.add((seen[key], name))
    for key, name in seen.items():
        if len(key) > _SHORTEST_MISSPELT:
            shorter = (key[:i] + key[i + 1 :] for i, mark in enumerate(key) if mark.isalpha())
            pairs.update((name, seen[other]) for other in shorter if other in seen)
    return [f"'{first}' and '{second}'" for first, second in sorted(pairs)]
