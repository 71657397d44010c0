"""Read a model back from a ranking."""

import pandas as pd

from sealsalmon.productivity.model import Model


def model_in(row: pd.Series) -> Model:
    """Rebuild the model that a row of the ranking describes."""
    fields = {name: row[name] for name in ("alpha", "seals", "hatchery", "errors", "trend")}
    return Model(**{name: None if value == "none" else value for name, value in fields.items()})  # type: ignore[arg-type]
