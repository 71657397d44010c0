"""The models behind *Seals and Salmon*, one subpackage for each chapter of the book."""

from sealsalmon._errors import InputError
from sealsalmon._legacy import finder as _finder

__all__ = ["InputError", "__version__"]
__version__ = "0.1.0"

_finder.install()
