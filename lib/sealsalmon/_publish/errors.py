"""The failures that are not the user's mistake."""

import re
import tempfile

_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_NO_ROOM = re.compile("No space left on device|Dis[ck] quota exceeded")


class PublishError(RuntimeError):
    """A chapter raised, or a page could not be rendered. The message names which."""

    def __init__(self, message: str) -> None:
        super().__init__(_TERMINAL_COLOUR.sub("", message))


def explained(error: Exception) -> str:
    """Give an error's message, or name a full disk, which a kernel or Sphinx reports as text."""
    if cause := _NO_ROOM.search(str(error)):
        return (
            f"The disk is full ({cause[0]}). Earlier results are whole. Make room where the "
            f"output goes, and in {tempfile.tempdir or 'the temporary folder'}, and try again."
        )
    return str(error)
