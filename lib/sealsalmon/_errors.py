"""The one exception that means "the user can fix this"."""


class InputError(ValueError):
    """A parameter, table or path is wrong. The message names the cause and the remedy."""
