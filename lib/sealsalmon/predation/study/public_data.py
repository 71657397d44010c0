"""What public data add to the study: the years before 2004, observed survival and later scats."""

import numpy as np
import pandas as pd

from sealsalmon.predation.cohort import run_years
from sealsalmon.predation.study import SPECIES, Species, study_abundance, study_assumptions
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


def since_1970(species: Species) -> pd.DataFrame:
    """Run the study's model on `public_abundance`, and set `observed_mortality` beside it."""
    years = public_abundance(species)
    cohorts = run_years(study_assumptions(species), years)
    years = years.assign(
        proportion_eaten=cohorts.proportion_eaten, seal_mortality=cohorts.seal_mortality
    )
    return years.merge(observed_mortality(species), on="year", how="left")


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


def scat_figures() -> dict[str, float]:
    """Compute the figures kept in ``data/predation/scat_figures.csv``."""
    april = georgia_scats.samples().query("period == '2012-14' and month == 4")
    figures: dict[str, float] = {"april_scats_of_2013": (april["year"] == 2013).sum()}
    for species in SPECIES:
        shares = april[species].sort_values()
        figures[f"{species}_at_one_site"] = april["site"][april[species] > 0].value_counts().max()
        figures[f"{species}_without_four"] = round(shares.iloc[:-4].mean() / shares.mean(), 4)
    salmon = georgia_scats.hard_parts().query("prey == 'salmon' and season != 'fall'")
    scats = salmon.groupby("size_class")["scat"].nunique()
    return figures | {"scats_under_15_cm": scats["XSM"], "scats_16_to_29_cm": scats["VSM"]}
