"""Fur seal scats from Marion Island, 2006-10 (Reisinger et al. 2018), with a row for each item."""

import pandas as pd

from sealsalmon import public
from sealsalmon.diet.composition import estimate_diet
from sealsalmon.diet.scats import read_scats
from sealsalmon.diet.summaries import overall

DATASET = "marion-fur-seal-scats"

_FILE = "AbundanceDat. 21-06_RR_01.csv"
_FIRST_ROW = 2  # under the header


def table() -> pd.DataFrame:
    """Read the file as a scats table, indexed by its row numbers.

    The file states no units. We take its biomass as one fish's mass in g. Its two species of seal
    share sample numbers, so a scat's label joins both.
    """
    raw = pd.read_csv(public.path(DATASET, _FILE))
    raw.index += _FIRST_ROW
    return pd.DataFrame(
        {
            "scat": raw["Species"] + " " + raw["Sample no"].astype(str),
            "date": pd.to_datetime(raw["Date"], format="%d-%b-%y"),
            "prey": raw["Prey species"].str.strip().str.replace("Protomytophum", "Protomyctophum"),
            "mass_g": raw["Biomass"],
        }
    )


def shares() -> tuple[pd.DataFrame, pd.DataFrame]:
    """Give each prey's share of all the scats pooled: without the file's two slips, and as filed.

    Only items with a mass are kept, and each otolith counts once.
    """
    weighed = table().dropna(subset="mass_g")
    as_filed = read_scats(weighed, seasons="year")
    cleaned = read_scats(weighed.drop(as_filed.outliers["row"]), seasons="year")
    mended, swamped = (
        overall(estimate_diet(s, averaging="pooled", draws=0)) for s in (cleaned, as_filed)
    )
    return mended, swamped
