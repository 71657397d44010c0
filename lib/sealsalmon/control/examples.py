"""Example tables for the control chapter."""

import pandas as pd

from sealsalmon import population, printed


def templates() -> dict[str, pd.DataFrame]:
    """Give the simulated records of a made-up population, and the harbour seal's life table."""
    hunt = population.simulate_hunt(seed=1)
    return {
        "surveys_file": hunt.surveys,
        "removals_file": hunt.removals[hunt.removals["year"] >= 1960],
        "life_table_file": printed.table("population/life_table"),
    }
