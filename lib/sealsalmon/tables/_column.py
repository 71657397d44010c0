"""The declaration of one column."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal, get_args

Kind = Literal[
    "text", "name", "year", "month", "date", "integer", "number", "proportion", "boolean"
]

# Wide enough for any survey or projection, narrow enough to catch "12" and "20122".
_NATURAL_BOUNDS = {"year": (1800, 2300), "month": (1, 12), "proportion": (0, 1)}


@dataclass(frozen=True)
class Column:
    """One column of an input table.

    Parameters
    ----------
    name
        The header in templates, and the column's name in the frame that is read.
    kind
        ``text``, ``name`` (spellings that differ only in case or spacing are one name),
        ``year``, ``month`` (1 to 12), ``date``, ``integer``, ``number``, ``proportion`` (0 to 1)
        or ``boolean``.
    description
        What a value means.
    unit
        The unit of the values. A header that states another one is refused.
    synonyms
        Other headers that mean this column.
    required
        Whether the table must have the column.
    blank_ok
        Whether a cell may be blank. Blanks are read as NaN.
    minimum, maximum
        Inclusive bounds.
    positive
        Whether values must be above zero.
    choices
        The only values allowed. Case and spacing do not matter.
    plausible_minimum
        Values other than zero that lie under this were probably typed in thousands or millions,
        and are refused.
    """

    name: str
    kind: Kind
    description: str = ""
    _: KW_ONLY
    unit: str = ""
    synonyms: tuple[str, ...] = ()
    required: bool = True
    blank_ok: bool = False
    minimum: float | None = None
    maximum: float | None = None
    positive: bool = False
    choices: tuple[str, ...] | tuple[int, ...] = ()
    plausible_minimum: float | None = None

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise ValueError(f"kind must be one of {get_args(Kind)}, not {self.kind!r}")
        if isinstance(self.synonyms, str) or isinstance(self.choices, str):
            raise TypeError("synonyms and choices are tuples: write ('yr',) rather than 'yr'")


def bounds(column: Column) -> tuple[float | None, float | None]:
    """Return the column's inclusive bounds, its own or else those of its kind."""
    low, high = _NATURAL_BOUNDS.get(column.kind, (None, None))
    return (
        low if column.minimum is None else column.minimum,
        high if column.maximum is None else column.maximum,
    )
