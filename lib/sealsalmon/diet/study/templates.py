"""The tables that a user starts from."""

import pandas as pd

from sealsalmon.diet.examples import simulate_scats
from sealsalmon.diet.study import columbia_seals


def templates() -> dict[str, pd.DataFrame]:
    """Give simulated scats of made-up prey, their prey table and the study's seal counts."""
    study = simulate_scats(scats=310, seed=1)
    return {"scats_file": study.scats, "prey_file": study.prey, "seals_file": columbia_seals()}
