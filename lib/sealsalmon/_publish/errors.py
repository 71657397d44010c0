"""The failure that is ours and not the user's."""

import re

_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


class PublishError(RuntimeError):
    """A chapter raised, or a page could not be rendered. The message names which."""

    def __init__(self, message: str) -> None:
        super().__init__(_TERMINAL_COLOUR.sub("", message))
