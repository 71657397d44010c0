"""Faults in a table, and the one message that lists them."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from sealsalmon._errors import InputError


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a table. Give None for a row, column or value that does not apply."""

    row: int | None
    column: str | None
    value: object
    problem: str
    remedy: str


def refuse(frame: pd.DataFrame, faults: Iterable[Fault]) -> None:
    """Raise one InputError that lists the faults. Do nothing if there are none."""
    lines = []
    for fault in faults:
        place = [
            f"row {fault.row}" if fault.row is not None else "",
            f'column "{fault.column}"' if fault.column is not None else "",
            f'value "{fault.value}"' if fault.value is not None else "",
        ]
        lines.append(
            f"- {', '.join(filter(None, place))}: {fault.problem.rstrip('.')}. {fault.remedy}"
        )
    if lines:
        raise InputError(
            "\n".join([f"{frame.attrs.get('source', 'The table')} has faults:", *lines[:40]])
        )
