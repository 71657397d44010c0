"""Writing tables in which users' text stays text."""

import os
import re
from pathlib import Path

import pandas as pd

# Text that already has apostrophes before such a sign gains one more, so that reading undoes it.
_FORMULA = re.compile(r"[\s']*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[-+][0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?%?")


def write_csv(frame: pd.DataFrame, path: str | os.PathLike[str]) -> None:
    """Write a frame as CSV that is safe to open in a spreadsheet.

    A cell or header that a spreadsheet would run as a formula, such as ``=1+1``, is written after
    an apostrophe, which :meth:`Table.read` takes off again. Numbers keep every digit. The file is
    UTF-8, with a byte-order mark if it has any letter outside ASCII, because Excel needs one.

    Parameters
    ----------
    frame
        The table. Its index is not written.
    path
        The file to write.
    """
    safe = frame.set_axis(range(frame.shape[1]), axis="columns")
    for position, column in safe.items():
        if column.dtype.kind not in "biufmM":
            safe[position] = column.astype(object).map(_guard, na_action="ignore")
    headers = [_guard(header) for header in frame.columns]
    text = safe.to_csv(index=False, header=headers, lineterminator="\n")
    Path(path).write_bytes(text.encode("utf-8" if text.isascii() else "utf-8-sig"))


def unguard(cell: str) -> str:
    """Take off the apostrophe that kept a cell from being a formula."""
    return cell[1:].strip() if cell.startswith("'") and _FORMULA.match(cell) else cell


def _guard(value: object) -> str:
    # A bare carriage return is not quoted by the csv module, and would start a new row.
    text = str(value).replace("\r\n", "\n").replace("\r", "\n")
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text
