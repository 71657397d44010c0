"""A table's headers, and the cells under each."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from sealsalmon.tables._cells import is_blank
from sealsalmon.tables._header import (
    stated_unit,
)
from sealsalmon.tables._sheet import Cell, Cells, as_text

_NUMERAL = re.compile(r"[-+]?[\d.,/\s'-]*\d(e[-+]?\d+)?%?", re.IGNORECASE)


@dataclass(frozen=True)
class Body:
    """Headers, and the cells under each."""

    headers: list[str]
    row_numbers: np.ndarray
    cells: Callable[[int], Cells]
    delimiter: str | None = None
    units: Sequence[str] = ()  # stated outside the header, as in a row of units
    remarks: Sequence[str] = ()

    def sample(self, position: int) -> list[str]:
        """Return some of a column's distinct cells, none of them blank."""
        return [as_text(c) for c in self.cells(position).distinct[:200].tolist() if not is_blank(c)]

    def holds_numbers(self, position: int) -> bool:
        """Say whether most of a column's values are numbers."""
        cells = self.sample(position)
        return sum(map(is_numeral, cells)) > len(cells) / 2

    def with_column(self, header: str, cells: Cells) -> "Body":
        """Add a column at the end."""
        last = len(self.headers)
        return replace(
            self,
            headers=[*self.headers, header],
            cells=lambda i: cells if i == last else self.cells(i),
            units=[*self.units, ""] if self.units else (),
        )

    def without(self, positions: Collection[int]) -> "Body":
        """Leave out these columns."""
        kept = [i for i in range(len(self.headers)) if i not in positions]
        return replace(
            self,
            headers=[self.headers[i] for i in kept],
            cells=lambda i: self.cells(kept[i]),
            units=[self.units[i] for i in kept] if self.units else (),
        )

    def renamed(self, names: dict[int, str]) -> "Body":
        """Change the headers at these positions, keeping any unit that they stated."""
        units = list(self.units) or [""] * len(self.headers)
        for i in names:
            units[i] = f"{stated_unit(self.headers[i])} {units[i]}"
        return replace(self, headers=[names.get(*h) for h in enumerate(self.headers)], units=units)


def is_numeral(cell: Cell) -> bool:
    """Say whether a cell looks like a number, or a date in figures."""
    return isinstance(cell, float) or (len(cell) < 40 and bool(_NUMERAL.fullmatch(cell)))
