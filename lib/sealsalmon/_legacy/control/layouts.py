"""The chapter's tables, with headers and rounding for a reader."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sealsalmon._words import significant
from sealsalmon.control.futures import Futures
from sealsalmon.notebook import whole

FORMATS = {
    **dict.fromkeys(["Seals", "Fewest seals", "Pups at end", "Killed", "Treated"], ",.0f"),
    "Prey need": "+.0%",
    "Chance": ".0%",
    "Cost (US$ million)": ",.3g",
}
_MODELS = {
    "base": "Ages and sexes",
    "alternative": "The same, with a quarter less natural mortality",
    "logistic": "One total, with no ages or sexes",
}


def starting_points(futures: Mapping[str, Futures]) -> pd.DataFrame:
    """Give each model's population in the first year."""
    rows = []
    for name, drawn in futures.items():
        low, median, high = np.quantile(drawn.abundance, [0.025, 0.5, 0.975])
        rows.append((name, _MODELS[name], significant(median), f"{whole(low)} to {whole(high)}"))
    return pd.DataFrame(rows, columns=["Model", "What it follows", "Seals", "95% of runs"])


def methods(outcomes: pd.DataFrame) -> pd.DataFrame:
    """Lay out a `ledger`."""
    table = pd.DataFrame(
        {
            "Each year": outcomes["policy"],
            "Year at target": outcomes["years"].map(_year),
            "Fewest seals": outcomes["lowest_abundance"].map(significant),
            "Pups at end": outcomes["final_pups"].map(significant),
            "Prey need": outcomes["prey_change"],
            "Killed": outcomes["killed"].map(significant),
            "Treated": outcomes["treated"].map(significant),
            "Cost (US$ million)": outcomes["cost_usd"] / 1e6,
        }
    )
    return table.dropna(axis="columns", how="all")


def side_by_side(outcomes: pd.DataFrame) -> pd.DataFrame:
    """Lay out `both_accountings` with a row for each policy."""
    wide = outcomes.set_index(["accounting", "policy"])
    columns = {
        f"{heading}, {accounting}": wide.loc[accounting, column].map(write)
        for heading, column, write in (
            ("Year", "years", _year),
            ("Killed", "killed", whole),
            ("Treated", "treated", whole),
        )
        for accounting in ("published", "exact")
    }
    return pd.DataFrame(columns).rename_axis("Each year").reset_index()


def by_model(outcomes: pd.DataFrame) -> pd.DataFrame:
    """Lay out one policy's outcome under each model."""
    return pd.DataFrame(
        {
            "Model": outcomes["model"],
            "Year at target": outcomes["years"].map(_year),
            "Chance": outcomes["chance"],
            "Seals": outcomes["final_abundance"].map(significant),
        }
    )


def _year(years: float) -> str:
    return "not reached" if np.isnan(years) else f"{years:.0f}"
