"""The tables printed in the studies, as typed into ``data/``."""

from typing import Any

import pandas as pd
import yaml

from sealsalmon import _paths, _provenance
from sealsalmon._errors import InputError, suggestion

__all__ = ["card", "constants", "names", "table"]


def names() -> list[str]:
    """List the tables that have a card, as ``chapter/table``."""
    files = (path for path in _paths.DATA.glob("*/*.csv") if path.with_suffix(".yml").exists())
    return sorted(f"{path.parent.name}/{path.stem}" for path in files)


def table(name: str) -> pd.DataFrame:
    """Read a printed table.

    Parameters
    ----------
    name
        One of :func:`names`.

    Returns
    -------
    pandas.DataFrame
        A fresh copy, in the units given on its :func:`card`.
    """
    path = _paths.DATA / f"{name}.csv"
    if not path.is_file():
        raise InputError(f"There is no printed table '{name}'. {suggestion(name, names())}")
    _provenance.record("printed", path, name=f"data/{name}.csv")
    return pd.read_csv(path, encoding="utf-8")


def constants(name: str) -> dict[str, float]:
    """Read a printed table that has the columns ``name`` and ``value`` as a dictionary."""
    rows = table(name)
    return {key: float(value) for key, value in zip(rows["name"], rows["value"], strict=True)}


def card(name: str) -> dict[str, Any]:
    """Read a table's card: where it was printed, what its columns mean and what we mended."""
    if name not in names():
        raise InputError(f"There is no printed table '{name}'. {suggestion(name, names())}")
    return yaml.safe_load((_paths.DATA / f"{name}.yml").read_text(encoding="utf-8"))
