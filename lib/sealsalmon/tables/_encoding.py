"""From a text file's bytes to its text."""

import codecs
import re

from sealsalmon._errors import InputError

_SAVE_AS_UTF8 = 'Save it again as "CSV UTF-8" or as .xlsx.'
# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_STRAY_BYTE_AS_CP1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)
}
# Western text has accents here and there. Whole words of them, or bytes that Windows-1252 leaves
# unused, are another code page.
_OTHER_CODE_PAGE = re.compile("[\udc80-\udcff][^\0-\x7f]{3}|[\udc81\udc8d\udc8f\udc90\udc9d]")
_CONTROL_BYTES = re.compile(rb"[\0-\x08\x0e-\x19]")


def decode(source: str, data: bytes) -> tuple[str, list[str]]:
    """Return the text, and a note if its encoding had to be assumed."""
    start = data[:4096]
    if encoding := _wide_encoding(start):
        try:
            return data.decode(encoding), []
        except UnicodeDecodeError:
            raise InputError(f"{source} is damaged or cut short. {_SAVE_AS_UTF8}") from None
    if len(_CONTROL_BYTES.findall(start)) > 2 + len(start) // 25:
        raise InputError(f"{source} is not a table of text. Save the table as CSV or .xlsx.")
    try:
        return data.decode("utf-8-sig"), []
    except UnicodeDecodeError:
        text = data.decode("utf-8-sig", "surrogateescape")
    if foreign := _OTHER_CODE_PAGE.search(text):
        row = 1 + max(text.count(end, 0, foreign.start()) for end in "\r\n")
        raise InputError(
            f"{source}, row {row}: the text's encoding is not UTF-8, UTF-16 or Windows-1252. "
            + _SAVE_AS_UTF8
        )
    note = "The file is not UTF-8, so it was read as Windows-1252. Check any accented names."
    return text.translate(_STRAY_BYTE_AS_CP1252), [note]


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 3 and min(even, odd) < len(start) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
