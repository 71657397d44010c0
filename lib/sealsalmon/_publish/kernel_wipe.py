"""Runs inside a warm kernel, so that a notebook finds nothing of the one before it."""

import gc
import sys

from IPython import get_ipython

from sealsalmon import _provenance


def wipe() -> None:
    """Forget every variable, every file read and all that the library has cached."""
    modules = [module for name, module in sys.modules.items() if name.startswith("sealsalmon")]
    for value in (value for module in modules for value in list(vars(module).values())):
        for held in (value, *(vars(value).values() if isinstance(value, type) else ())):
            if hasattr(type(held), "cache_clear"):
                held.cache_clear()
    _provenance.clear()
    get_ipython().reset(new_session=True)
    if not gc.get_freeze_count():
        gc.freeze()  # what is left is imported code, which no later collection need search
