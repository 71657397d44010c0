"""The failure that is ours and not the user's."""


class PublishError(RuntimeError):
    """A chapter raised, or a page could not be rendered. The message names which."""
