"""Names that differ only in case or spacing."""

from collections.abc import Iterable

import pandas as pd


def name_key(name: object) -> str:
    """Return what all spellings of a name share."""
    return "".join(str(name).casefold().split())


def match_names(values: Iterable[str], known: Iterable[str]) -> pd.Series:
    """Respell names as in `known`. A name with no match is left as it is."""
    spelling = {name_key(name): name for name in known}
    names = values if isinstance(values, pd.Series) else pd.Series(list(values))
    return names.map(lambda name: spelling.get(name_key(name), name), na_action="ignore")
