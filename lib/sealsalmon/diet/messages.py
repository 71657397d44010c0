"""Small helpers for warnings and errors."""

from collections.abc import Iterable
from typing import get_args

from sealsalmon import InputError

_MOST_NAMED = 6


def some_of(items: Iterable[object]) -> str:
    """List the first few items, and count the rest."""
    words = [str(item) for item in items]
    rest = len(words) - _MOST_NAMED
    return ", ".join(words[:_MOST_NAMED]) + (f" and {rest:,} more" if rest > 0 else "")


def check_choice(name: str, value: str, choices: object) -> None:
    """Refuse a value that is not one of a ``Literal``'s."""
    if value not in get_args(choices):
        raise InputError(f"{name} cannot be {value!r}. Give one of {', '.join(get_args(choices))}.")
