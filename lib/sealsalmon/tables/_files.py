"""Opening a user's file, whatever kind it proves to be."""

import difflib
import os
from pathlib import Path

from sealsalmon import _provenance
from sealsalmon._errors import InputError
from sealsalmon.tables import _limits
from sealsalmon.tables._delimited import read_delimited
from sealsalmon.tables._faults import quoted
from sealsalmon.tables._sheet import Judge, Sheet

# The files in a folder of inputs that are taken for tables.
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")

# A file's first bytes say what it is. Its extension often does not.
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls) or one with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a compressed file",
    b"PAR1": "a Parquet file",
    b"{\\rtf": "a rich-text document",
}


def open_sheet(
    file: str | os.PathLike[str], judge: Judge, table_name: str, most_rows: int | None
) -> Sheet:
    """Read a text file or a workbook into a sheet that has at least one row."""
    path = Path(os.path.expanduser(file))  # noqa: PTH111 (pathlib raises on an unknown "~name")
    data = _read_bytes(path)
    for signature, kind in _UNREADABLE.items():
        if data.startswith(signature):
            raise InputError(
                f"{path.name} is {kind}, which cannot be read. Save the table as .xlsx or CSV."
            )
    if data.startswith(b"PK\x03\x04"):
        from sealsalmon.tables._workbook import read_workbook  # openpyxl is slow to import

        sheet = read_workbook(path.name, data, judge, table_name, most_rows)
    else:
        sheet = read_delimited(path.name, data, judge, most_rows)
    if not sheet.codes.size:
        raise InputError(f"{sheet.source} is empty. Save or export the table again.")
    _provenance.record("yours", path)
    return sheet


def _read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the path of a CSV or .xlsx file.")
        _limits.check_limit(path.name, path.stat().st_size / 1e6, _limits.MAX_FILE_MB, "MB")
        if not path.is_file():
            raise InputError(f"{path} is not an ordinary file. Save the table as a file first.")
        return path.read_bytes()
    except FileNotFoundError:
        beside = [file.name for file in path.parent.glob("*")]
        close = difflib.get_close_matches(path.name, beside, n=1, cutoff=0.75)
        remedy = f"Did you mean {quoted(close[0])}?" if close else "Check the path."
        raise InputError(f"{path} does not exist. {remedy}") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be opened ({error.strerror}). Close it in other programs, and check "
            "the path and your permission to read it."
        ) from None
