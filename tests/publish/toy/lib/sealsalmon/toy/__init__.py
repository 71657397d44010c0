"""A toy model."""

from sealsalmon import printed

__all__ = ["eaten"]

DAYS = 7


def eaten(seal_scale):
    """Count the fish eaten."""
    return seal_scale * printed.constants("toy/constants")["seals"] * DAYS
