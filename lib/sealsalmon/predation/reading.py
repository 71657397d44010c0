"""Check the tables that the model is given, and pass over their blanks."""

import pandas as pd

from sealsalmon._types import TableSource
from sealsalmon.predation.inputs import ABUNDANCE
from sealsalmon.tables import Fault, refuse


def complete_rows(table: pd.DataFrame) -> pd.DataFrame:
    """Drop the rows of a checked table that have a blank, and refuse it if none is left."""
    complete = table.dropna()
    if complete.empty:
        remedy = f"Fill in {', '.join(table.columns)} in at least one row."
        refuse(table, [Fault(None, None, None, "every row has a blank", remedy)])
    return complete


def read_abundance(source: TableSource) -> pd.DataFrame:
    """Return the complete years of an abundance table, each of which must have some fish."""
    years = complete_rows(ABUNDANCE.read(source))
    remedy = "Give its hatchery or wild fish, or leave the year out."
    fishless = years.index[years["hatchery"] + years["wild"] == 0]
    refuse(years, [Fault(row, "wild", 0, "this year has no fish", remedy) for row in fishless])
    return years
