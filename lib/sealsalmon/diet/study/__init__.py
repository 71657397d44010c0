"""The printed inputs of Laake et al. (2002), and our checks of its results."""

import pandas as pd

from sealsalmon import printed


def columbia_seals() -> pd.DataFrame:
    """Give the counts of the study's Table 2 as a seals table."""
    return printed.table("diet/seasons")[["season", "count", "days", "count_cv"]]


def study_ration_kg() -> float:
    """Average the study's daily rations over its ages and sexes: the sum in eq. 9."""
    groups = printed.table("diet/rations")
    return float(groups["proportion"] @ groups["ration_kg"])
