"""What public data add to the study: the years before 2004, and observed survival."""

import numpy as np
import pandas as pd

from sealsalmon.predation.cohort import run_years
from sealsalmon.predation.study import Species, study_abundance, study_assumptions
from sealsalmon.public import kendall

_REGION = "Strait of Georgia"
_YEARS = (1970, 2016)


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


def since_1970(species: Species) -> pd.DataFrame:
    """Run the study's model on `public_abundance`, and set `observed_mortality` beside it."""
    years = public_abundance(species)
    cohorts = run_years(study_assumptions(species), years)
    years = years.assign(
        proportion_eaten=cohorts.proportion_eaten, seal_mortality=cohorts.seal_mortality
    )
    return years.merge(observed_mortality(species), on="year", how="left")
