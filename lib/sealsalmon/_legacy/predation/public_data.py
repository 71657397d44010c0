"""The monthly means of the public scats, which the library now reads from its stored table."""

import numpy as np
import pandas as pd

from sealsalmon.public import georgia_scats

_JUVENILE_MONTHS = (4, 10)


def scat_means() -> pd.DataFrame:
    """Compute the monthly means kept in ``data/predation/scat_means.csv``."""
    scats = georgia_scats.samples()
    scats = scats[scats["month"].between(*_JUVENILE_MONTHS)]
    later = scats[scats["period"] == "2015-19"]
    by_site = later.assign(sites=np.where(later["estuary"], "estuary", "other"))
    months = pd.concat([scats.assign(sites="all"), by_site]).groupby(["period", "sites", "month"])
    means = months.agg(
        scats=("scat", "size"),
        coho=("coho", "mean"),
        coho_se=("coho", "sem"),
        chinook=("chinook", "mean"),
        chinook_se=("chinook", "sem"),
        coho_scats=("coho", np.count_nonzero),
        chinook_scats=("chinook", np.count_nonzero),
    )
    return means.round(5).reset_index()
