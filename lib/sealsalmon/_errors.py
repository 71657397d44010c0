"""The exception that means "the user can fix this", and help with wording it."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, get_args


class InputError(ValueError):
    """A parameter, table or path is wrong. The message names the cause and the remedy."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """Offer the nearest of the known names, or list them all when none is near."""
    names = list(known)
    nearest = get_close_matches(word.lower(), names, n=1, cutoff=0.55)
    return f"Did you mean '{nearest[0]}'?" if nearest else f"Choose from: {', '.join(names)}."


def check_choice(name: str, value: object, choices: Any) -> None:
    """Refuse an argument that is not one of the choices, given as a ``Literal`` or a collection."""
    allowed = get_args(choices) or tuple(choices)
    if value not in allowed:
        raise InputError(f"{name} cannot be {value!r}. Choose one of {', '.join(allowed)}.")
