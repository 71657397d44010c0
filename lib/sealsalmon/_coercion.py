"""Turn a value as a user typed it into the type that its parameter declares.

Values arrive as text from the command line and from parameter files, and as whatever papermill
guessed from plain papermill. The declared type decides what they mean; nothing is evaluated.
"""

import re
from decimal import Decimal, InvalidOperation
from pathlib import PurePath
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

_NOTHING = {"", "~", "none", "null"}
_LARGEST_EXPONENT = 40  # int() would take minutes over 1e999999999


def alternatives(annotation: Any) -> tuple[Any, ...]:
    """List the types that an annotation allows, without their constraints."""
    if get_origin(annotation) is Annotated:
        return alternatives(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        return tuple(kind for part in get_args(annotation) for kind in alternatives(part))
    return (annotation,)


def choices(annotation: Any) -> tuple[Any, ...]:
    """List the literal values that an annotation allows."""
    literals = (kind for kind in alternatives(annotation) if get_origin(kind) is Literal)
    return tuple(choice for kind in literals for choice in get_args(kind))


def item_type(annotation: Any) -> Any | None:
    """Return the type of a list's items, or None when the annotation allows no list."""
    lists = (kind for kind in alternatives(annotation) if get_origin(kind) in (list, tuple))
    return next((get_args(kind)[0] for kind in lists), None)


def coerce(value: Any, annotation: Any) -> Any:
    """Return the value in a form that pydantic reads as the user meant it."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, PurePath):
        value = str(value)
    kinds = alternatives(annotation)
    if isinstance(value, str | int | float):
        word = str(value).strip().casefold()
        for choice in choices(annotation):
            if word == str(choice).casefold():
                return choice
        if NoneType in kinds and word in _NOTHING:
            return None
    if value is None:
        return None
    if (inner := item_type(annotation)) is not None:
        return [coerce(item, inner) for item in _as_list(value, inner)]
    if isinstance(value, bool) and bool not in kinds:
        raise ValueError("it is not a true-or-false setting")
    if isinstance(value, str) and int in kinds and str not in kinds:
        return _as_whole_number(value)
    return value


def _as_list(value: Any, inner: Any) -> list[Any]:
    if isinstance(value, list | tuple | range):
        return list(value)
    if not isinstance(value, str):
        return [value]
    text = value.strip()
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1]
    if {int, float} & set(alternatives(inner)) and re.search(r"\d,0\d\d(?!\d)", text):
        raise ValueError("commas separate the items, so write 1000 and not 1,000")
    return [item.strip().strip("'\"") for item in text.split(",") if item.strip()]


def _as_whole_number(text: str) -> int | str:
    try:
        number = Decimal(text.strip())
    except InvalidOperation:
        return text
    whole = number.is_finite() and number.adjusted() < _LARGEST_EXPONENT and number == int(number)
    return int(number) if whole else text
