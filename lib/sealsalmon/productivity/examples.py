"""Made-up stocks with the design of thesis Table 2.1 and a known seal effect."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sealsalmon import InputError, printed
from sealsalmon._statistics import autoregress
from sealsalmon.productivity.stocks import RELEASES_PER_UNIT, SEALS_PER_UNIT

# Name, centre (degrees north and east), year of half the final seal density, peak releases.
_REGIONS = {
    "Strait of Georgia": ("Amber Strait", 1.3, -0.3, 1988, 40e6),
    "Puget Sound": ("Basalt Sound", -0.3, 1.1, 1983, 60e6),
    "Juan de Fuca": ("Cobalt Passage", 0.2, -0.5, 1983, 8e6),
    "Washington coast": ("Dolomite Coast", -0.4, -1.0, 1984, 15e6),
}
_RIVERS = (
    "Aster", "Bramble", "Campion", "Dogwood", "Eyebright", "Foxglove", "Gentian", "Harebell",
    "Iris", "Juniper", "Knapweed", "Larkspur", "Mallow", "Nettle", "Orchid", "Primrose",
    "Quince", "Rowan", "Sorrel", "Teasel",
)  # fmt: skip
_YEARS = np.arange(1970, 2011)


@dataclass(frozen=True)
class SimulatedStocks:
    """Simulated tables, and the values that made them.

    Attributes
    ----------
    stocks, covariates : pandas.DataFrame
        In the layouts that :func:`prepare_stocks` reads.
    truth : pandas.DataFrame
        Each ``stock``'s ``alpha``, ``beta`` (per fish), ``seal_effect``, ``hatchery_effect``,
        ``sigma`` and ``rho``.
    """

    stocks: pd.DataFrame
    covariates: pd.DataFrame
    truth: pd.DataFrame


def simulate_stocks(
    *,
    seal_effect: float = -0.96,
    seal_spread: float = 0.45,
    stocks: int = 20,
    seed: int | np.random.Generator = 0,
) -> SimulatedStocks:
    """Simulate stocks from eq. 2.5 with AR(1) errors. They are no evidence about real salmon.

    Regions, brood years and numbers of broods follow thesis Table 2.1, and seals level off at the
    densities of Table 2.2. Everything else is made up, names and coordinates included. Spawners
    vary at random, as if fishing set them, and hatchery effects average zero.

    Parameters
    ----------
    seal_effect
        The stocks' average q: change in log recruits per spawner for 10 more seals per km. The
        default is the study's estimate.
    seal_spread
        The standard deviation of q between stocks.
    stocks
        How many. Beyond 20 the design repeats.
    seed
        A seed or a generator.

    Returns
    -------
    SimulatedStocks

    Examples
    --------
    >>> simulated = simulate_stocks(seal_effect=-0.5)
    >>> len(simulated.stocks), round(float(simulated.truth["seal_effect"].mean()), 2)
    (525, -0.5)
    """
    if not (abs(seal_effect) <= 4 and 0 <= seal_spread <= 1 and stocks in range(1, 2001)):
        raise InputError(
            "Give seal_effect from -4 to 4, seal_spread from 0 to 1 and 1 to 2,000 stocks."
        )
    rng = np.random.default_rng(seed)
    covariates = _covariates(rng)
    design = printed.table("productivity/stocks").iloc[np.arange(stocks) % len(_RIVERS)]
    departures = rng.standard_normal((2, stocks))
    departures -= departures.mean(axis=1, keepdims=True)
    seal_effects, hatchery_effects = seal_effect + seal_spread * departures[0], 0.1 * departures[1]

    series, truth = [], []
    for index, plan in enumerate(design.itertuples()):
        lap, river = divmod(index, len(_RIVERS))
        name = f"{_RIVERS[river]} River" + (f" {lap + 1}" if lap else "")
        region, north, east, *_ = _REGIONS[plan.region]
        years = np.arange(plan.first_brood, plan.last_brood + 1)
        at_sea = covariates[covariates["region"] == region].set_index("year").loc[years + 1]
        effect = (
            seal_effects[index] * at_sea["seal_density"].to_numpy() / SEALS_PER_UNIT
            + hatchery_effects[index] * at_sea["hatchery_releases"].to_numpy() / RELEASES_PER_UNIT
        )
        size = rng.lognormal(8.5, 1.0)
        alpha, beta = rng.normal(2.2, 0.3) - effect.min(), rng.uniform(0.5, 1.2) / size
        sigma, rho = rng.uniform(0.3, 0.6), rng.uniform(0.1, 0.6)
        spawners = np.ceil(size * np.exp(autoregress(rng.normal(0, 0.4, len(years)), 0.5)))
        errors = autoregress(rng.normal(0, sigma, len(years)), rho)
        frame = pd.DataFrame(
            {
                "stock": name,
                "brood_year": years,
                "spawners": spawners,
                "recruits": np.ceil(spawners * np.exp(alpha - beta * spawners + effect + errors)),
                "region": region,
                "latitude": round(north + rng.normal(0, 0.3), 2),
                "longitude": round(east + rng.normal(0, 0.3), 2),
            }
        )
        gaps = rng.choice(np.arange(1, len(years) - 1), len(years) - plan.broods, replace=False)
        series.append(frame.drop(index=gaps))
        truth.append((name, alpha, beta, seal_effects[index], hatchery_effects[index], sigma, rho))
    columns = ["stock", "alpha", "beta", "seal_effect", "hatchery_effect", "sigma", "rho"]
    table = pd.concat(series, ignore_index=True)
    return SimulatedStocks(table, covariates, pd.DataFrame(truth, columns=columns))


def _covariates(rng: np.random.Generator) -> pd.DataFrame:
    final_density = printed.table("surveys/regions").set_index("region")["density_2008"]
    frames = []
    for real, (region, _, _, halfway, peak_releases) in _REGIONS.items():
        seals = final_density[real] / (1 + np.exp(-0.18 * (_YEARS - halfway)))
        hump = 0.3 + 0.7 * np.exp(-(((_YEARS - rng.uniform(1985, 1995)) / 12) ** 2))
        noise = rng.normal(0, [[0.03], [0.12]], (2, len(_YEARS)))
        frames.append(
            pd.DataFrame(
                {
                    "region": region,
                    "year": _YEARS,
                    "seal_density": (seals * np.exp(noise[0])).round(2),
                    "hatchery_releases": (peak_releases * hump * np.exp(noise[1])).round(-3),
                }
            )
        )
    return pd.concat(frames, ignore_index=True)


def templates() -> dict[str, pd.DataFrame]:
    """Give six simulated stocks and their covariates, under made-up names."""
    simulated = simulate_stocks()
    chosen = simulated.truth["stock"].iloc[[0, 1, 4, 8, 12, 13]]
    stocks = simulated.stocks[simulated.stocks["stock"].isin(chosen)]
    covariates = simulated.covariates[simulated.covariates["region"].isin(stocks["region"])]
    return {
        "stocks_file": stocks.reset_index(drop=True),
        "covariates_file": covariates.reset_index(drop=True),
    }
