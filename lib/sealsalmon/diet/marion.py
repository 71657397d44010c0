"""Fur seal scats from Marion Island, 2006-10 (Reisinger et al. 2018), with a row for each item."""

import pandas as pd

from sealsalmon import public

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
