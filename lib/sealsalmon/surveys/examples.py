"""Simulated surveys with a known truth."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sealsalmon import InputError


def simulate_counts(
    *,
    years: range = range(1980, 2020),
    start: float = 2_000,
    reversion: float = 0.9,
    level: float = 12_000,
    process_sd: float = 0.04,
    observation_sd: float = 0.12,
    sites: Mapping[str, float] | None = None,
    surveyed: float = 0.6,
    seed: int | np.random.Generator = 0,
) -> tuple[pd.DataFrame, pd.Series]:
    """Simulate a population and its surveys from eqs. A1-A2 of Nelson (2020).

    Parameters
    ----------
    years
        The years to simulate. Every site is counted in the first and the last.
    start
        The number expected in the first year (seals).
    reversion
        ``b``, from 0 to 1: the part of the gap to ``level``, in logs, that is left after a year.
    level
        The number at which the population settles (seals).
    process_sd, observation_sd
        Standard deviations of the yearly change and of a count, in natural logs.
    sites
        Each site's relative size. By default there is one site.
    surveyed
        The chance that a site is counted in a year between the first and the last.
    seed
        A seed or a generator.

    Returns
    -------
    counts : pandas.DataFrame
        Columns ``year``, ``site`` and ``count`` (seals).
    truth : pandas.Series
        The true total over all sites (seals), indexed by year.

    Examples
    --------
    >>> counts, truth = simulate_counts(years=range(2000, 2010), surveyed=1)
    >>> len(counts), len(truth)
    (10, 10)
    """
    sites = sites or {"All": 1.0}
    if min(start, level, *sites.values()) <= 0 or min(process_sd, observation_sd) < 0 or not years:
        raise InputError(
            "Surveys cannot be simulated from these values. Give at least one year, a positive "
            "start, level and site sizes, and standard deviations of zero or more."
        )
    rng = np.random.default_rng(seed)
    logs = rng.normal(0, process_sd, len(years))
    logs[0] += np.log(start)
    for year in range(1, len(years)):
        logs[year] += reversion * logs[year - 1] + (1 - reversion) * np.log(level)
    truth = pd.Series(np.exp(logs), pd.Index(years, name="year"), name="truth")

    sizes = np.array(list(sites.values()))
    errors = rng.lognormal(0, observation_sd, (len(years), len(sizes)))
    counts = np.outer(truth, sizes / sizes.sum()) * errors
    seen = rng.random(counts.shape) < surveyed
    seen[[0, -1]] = True
    year_index, site_index = np.nonzero(seen)
    return pd.DataFrame(
        {
            "year": truth.index[year_index],
            "site": np.array(list(sites))[site_index],
            "count": np.maximum(counts[seen].round(), 1).astype(int),
        }
    ), truth


def example_counts() -> tuple[pd.DataFrame, pd.DataFrame]:
    """Simulate two made-up regions; give their counts and their true totals by region and year."""
    sound = {"Alder Reef": 5.0, "Birch Spit": 3.0, "Cedar Rocks": 1.5}
    regions = {
        "Example Sound": (900.0, simulate_counts(sites=sound, surveyed=0.5, seed=1)),
        "Sample Coast": (
            250.0,
            simulate_counts(start=900, level=3_500, sites={"Dune Bar": 1}, surveyed=0.5, seed=2),
        ),
    }
    counts = pd.concat(
        [
            counted.assign(region=region, shoreline_km=shoreline_km)
            for region, (shoreline_km, (counted, _)) in regions.items()
        ],
        ignore_index=True,
    )
    truths = pd.concat({region: truth for region, (_, (_, truth)) in regions.items()})
    return (
        counts[["region", "site", "year", "count", "shoreline_km"]],
        truths.rename_axis(["region", "year"]).reset_index(),
    )


def templates() -> dict[str, pd.DataFrame]:
    """Give a simulated table with two made-up regions, several sites and gaps."""
    return {"counts_file": example_counts()[0]}
