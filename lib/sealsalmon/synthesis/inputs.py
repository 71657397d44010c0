"""The synthesis reads no tables: it joins the other chapters at their studies' inputs."""

import pandas as pd

from sealsalmon.tables import Table

TABLES: tuple[Table, ...] = ()


def examples() -> dict[str, pd.DataFrame]:
    """Give no example tables."""
    return {}
