"""Answer imports of released module paths from the table of aliases."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from sealsalmon._legacy.aliases import ALIASES

_PREFIX = "sealsalmon."


def install() -> None:
    """Put the finder ahead of Python's own, once."""
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not fullname.startswith(_PREFIX):
            return None
        old = fullname.removeprefix(_PREFIX)
        held_modules = any(alias.startswith(f"{old}.") for alias in ALIASES)
        if old not in ALIASES and not held_modules:
            return None
        spec = PathFinder.find_spec(fullname, path)
        # An upgrade can leave an old package's folder behind, holding only __pycache__.
        if spec is None or spec.origin is None:
            return ModuleSpec(fullname, _GoneLoader(), is_package=held_modules)
        spec.loader = _LivingLoader(fullname, spec.origin)
        return spec


class _GoneLoader(Loader):
    """Make up a module that no longer has a file."""

    def exec_module(self, module: ModuleType) -> None:
        for home in reversed(_homes(module)):
            vars(module).update(_names_in(home))
        module.__class__ = _Released


class _LivingLoader(SourceFileLoader):
    """Load a module that still has its file, but has lost some names."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        module.__class__ = _Released


class _Released(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_"):
            if "__path__" in vars(self) and find_spec(f"{self.__name__}.{name}"):
                return import_module(f"{self.__name__}.{name}")
            for home in _homes(self):
                if name in (names := _names_in(home)):
                    return names[name]
        raise AttributeError(f"module '{self.__name__}' has no attribute '{name}'")

    def __setattr__(self, name: str, value: Any) -> None:
        # Importing an old module must not displace its package's function of the same name.
        if not (name in vars(self) and isinstance(getattr(value, "__loader__", 0), _GoneLoader)):
            super().__setattr__(name, value)


def _homes(module: ModuleType) -> list[str]:
    return ALIASES.get(module.__name__.removeprefix(_PREFIX), [])


def _names_in(home: str) -> dict[str, Any]:
    path, _, one = home.partition(":")
    module = import_module(_PREFIX + path)
    if one:
        new, _, old = one.partition(" as ")
        return {old or new: getattr(module, new)}
    return {name: value for name, value in vars(module).items() if not name.startswith("_")}
