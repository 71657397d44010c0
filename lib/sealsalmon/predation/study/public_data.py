"""What public data add to the study: the years before 2004, observed survival and later scats."""

import numpy as np
import pandas as pd

from sealsalmon.predation.study import Species, study_abundance
from sealsalmon.public import georgia_scats, kendall

_REGION = "Strait of Georgia"
_YEARS = (1970, 2016)
_JUVENILE_MONTHS = (4, 10)


def public_abundance(species: Species) -> pd.DataFrame:
    """Return an abundance table for 1970-2016, with the study's constant number of wild smolts.

    A year without a record of releases is left out: it is not read as none.
    """
    seals, releases = kendall.seals(), kendall.releases(species)
    years = seals.merge(releases, on=["region", "year"]).rename(columns={"releases": "hatchery"})
    years = years[(years["region"] == _REGION) & years["year"].between(*_YEARS)]
    wild = study_abundance(species)["wild"].iloc[0]
    return years[["year", "seals", "hatchery"]].assign(wild=wild).reset_index(drop=True)


def observed_mortality(species: Species) -> pd.DataFrame:
    """Return the mean marine mortality, -ln(survival), of the Strait's monitored stocks by year."""
    stocks = kendall.usable_survival(species)
    stocks = stocks[stocks["region"] == _REGION]
    mortality = -np.log(stocks["survival"])
    return mortality.groupby(stocks["year"]).agg(observed="mean", stocks="size").reset_index()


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
    )
    return means.round(5).reset_index()
