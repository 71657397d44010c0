"""Fit one model, and read its posterior."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon.parameters import check_workload
from sealsalmon.productivity.mcmc.convergence import Convergence, diagnose
from sealsalmon.productivity.mcmc.regression import Regression, log_likelihood_given_others
from sealsalmon.productivity.mcmc.sampler import Sampler
from sealsalmon.productivity.mcmc.spatial import Neighbourhoods
from sealsalmon.productivity.model import COVARIATES, Model, Priors
from sealsalmon.productivity.stocks import StockData

if TYPE_CHECKING:
    import xarray as xr

EFFECTS = {"seals": "seal_effect", "hatchery": "hatchery_effect", "trend": "trend_effect"}

_FEWEST_LINKS = 3  # with fewer pairs of successive broods, rho is little but its prior
_MOST_VALUES = 6_000_000  # chains x draws x stocks: about 1 GB at the peak
_GROWTH = (1, 2, 4, 8)  # multiples of the draws asked for at which we check convergence


class Estimate(NamedTuple):
    """A posterior mean, its 95% credible interval and the probability of a value below zero."""

    mean: float
    low: float
    high: float
    probability_negative: float

    @classmethod
    def of(cls, draws: np.ndarray) -> "Estimate":
        """Summarise draws."""
        low, high = np.quantile(draws, [0.025, 0.975])
        return cls(float(draws.mean()), float(low), float(high), float((draws < 0).mean()))


@dataclass(frozen=True, repr=False)
class Fit:
    """A fitted model, as :func:`fit_ricker` returns it.

    Attributes
    ----------
    data, model, priors
        What was fitted.
    draws : dict of numpy.ndarray
        ``alpha``, ``beta`` (per fish), ``sigma``, and as the model has them ``seals`` (q),
        ``hatchery`` (h), ``trend``, further covariates under their own names and ``rho``, each of
        shape (chains, draws, stocks). A pooled coefficient adds ``NAME_spread`` (the square root of
        its variance) and either ``NAME_mean`` or ``NAME_decay`` (omega, per km). These, and a
        common ``sigma``, are (chains, draws).
    convergence : Convergence
        R-hat, effective draws and a verdict.
    """

    data: StockData
    model: Model
    priors: Priors
    draws: dict[str, np.ndarray]
    convergence: Convergence

    def __repr__(self) -> str:
        return f"Fit({self.model.label}, {self.data!r}). {self.convergence.verdict}"

    def stock_draws(self, name: str) -> np.ndarray:
        """Give a parameter as (draws of all chains, stocks). What the model lacks is zero."""
        if name not in (*COVARIATES, *self.model.terms, "sigma", "rho"):
            raise InputError(
                f"Stocks have no parameter {name!r}. Choose alpha, beta, seals, hatchery, trend, "
                "sigma or rho."
            )
        chains, draws, stocks = self.draws["alpha"].shape
        values = self.draws.get(name, np.zeros((chains, draws)))
        return np.broadcast_to(values.reshape(chains * draws, -1), (chains * draws, stocks))

    def mean_effect(self, name: str = "seals") -> Estimate:
        """Estimate a coefficient's mean over stocks: the common mean, if it is exchangeable."""
        if name not in self.model.terms:
            raise InputError(
                f"The model {self.model.label} has no term {name!r}. "
                f"Choose one of {', '.join(self.model.terms)}."
            )
        return Estimate.of(overall(self.draws, name))

    def summary(self) -> pd.DataFrame:
        """Give each stock's posterior means, with 95% intervals for alpha, beta and the effects.

        Effects are changes in log recruits per spawner: for 10 seals per km, for 10 million hatchery
        fish, for a decade, and for one unit of a further covariate (``NAME_effect``). The seal
        columns are blank if the model has no seals, and ``rho`` if too few broods follow another.
        """
        table = self.data.by_stock[["stock", "region", "broods"]].copy()
        labels = {"alpha": "alpha", "beta": "beta", **EFFECTS}
        for name, label in (labels | {c: f"{c}_effect" for c in self.model.covariates}).items():
            columns = [label + end for end in ("", "_low", "_high", "_probability_negative")]
            if name in self.model.terms:
                table[columns] = [Estimate.of(values) for values in self.stock_draws(name).T]
            elif name == "seals":
                table[columns] = np.nan
        table = table.assign(**{n: self.stock_draws(n).mean(axis=0) for n in ("sigma", "rho")})
        if self.model.errors == "ar1":
            regression = self.regression()
            links = regression.sum_by_stock(regression.follows.astype(int))
            table.loc[links < _FEWEST_LINKS, "rho"] = np.nan
        return table.drop(columns=["alpha_probability_negative", "beta_probability_negative"])

    def regression(self) -> Regression:
        """Give the regression that was fitted."""
        return self.data.regression(self.model)

    def thinned(self, most: int) -> dict[str, np.ndarray]:
        """Give evenly spaced draws (draws, stocks), scaled as in the regression."""
        total = len(self.stock_draws("alpha"))
        keep = np.linspace(0, total - 1, min(most, total)).astype(int)
        draws = {n: self.stock_draws(n)[keep] for n in (*self.model.terms, "sigma", "rho")}
        return {name: values * self.data.scales.get(name, 1) for name, values in draws.items()}

    def to_arviz(self) -> "xr.DataTree":
        """Export the draws, the data and the leave-one-out log likelihood of each brood."""
        from arviz_base import from_dict  # slow to import

        chains, draws, _ = self.draws["alpha"].shape
        pointwise = log_likelihood_given_others(self.regression(), self.thinned(chains * draws))
        dims = {name: ["stock"] for name, values in self.draws.items() if values.ndim == 3}
        return from_dict(
            {
                "posterior": self.draws,
                "log_likelihood": {"log_ratio": pointwise.reshape(chains, draws, -1)},
                "observed_data": {"log_ratio": self.data.broods["log_ratio"].to_numpy()},
            },
            coords={"stock": self.data.names},
            dims=dims | {"log_ratio": ["brood"]},
        )


def overall(draws: dict[str, np.ndarray], name: str) -> np.ndarray:
    """Give draws of a coefficient's common mean, or else of its average over the stocks."""
    return draws[f"{name}_mean"] if f"{name}_mean" in draws else draws[name].mean(axis=-1)


def start_chains(
    data: StockData,
    regression: Regression,
    model: Model,
    priors: Priors,
    chains: int,
    seed: int | np.random.Generator,
) -> Sampler:
    """Make a sampler and warm it up."""
    neighbourhoods = None
    if "spatial" in model.terms.values() and data.distances_km is not None:
        neighbourhoods = Neighbourhoods.between(data.distances_km, priors.decay_limit_per_km)
    sampler = Sampler(
        regression, model, priors, neighbourhoods, chains, np.random.default_rng(seed)
    )
    sampler.warm_up()
    return sampler


def fit_ricker(
    data: StockData,
    model: Model | None = None,
    *,
    draws: int = 500,
    chains: int = 8,
    extend: bool = True,
    priors: Priors | None = None,
    seed: int | np.random.Generator = 0,
) -> Fit:
    """Sample the posterior of a Ricker model with covariates (thesis eqs. 2.4 to 2.7).

    Parameters
    ----------
    data
        From :func:`prepare_stocks`.
    model
        By default the study's Model 1, or as much of it as the data support, with their further
        covariates.
    draws
        Draws kept from each chain, after warm-up.
    chains
        The number of chains. They run side by side, so a few more cost little.
    extend
        Whether chains that have not converged carry on, to at most 8 times `draws`.
    priors
        By default the study's.
    seed
        A seed or a generator.

    Returns
    -------
    Fit
        Read ``convergence.verdict`` before anything else.

    Examples
    --------
    >>> from sealsalmon.productivity import prepare_stocks, simulate_stocks
    >>> simulated = simulate_stocks(seal_effect=-1.0)
    >>> fit = fit_ricker(prepare_stocks(simulated.stocks, simulated.covariates))
    >>> effect = fit.mean_effect("seals")
    >>> fit.convergence.converged, effect.low < -1.0 < effect.high
    (True, True)
    """
    if not isinstance(data, StockData):
        raise InputError(
            "fit_ricker needs prepared data. Pass your tables to prepare_stocks first."
        )
    if draws != int(draws) or chains != int(chains) or draws < 20 or chains < 2:
        raise InputError(
            f"Got draws={draws} and chains={chains}. Give whole numbers, at least 20 and 2."
        )
    draws, chains = int(draws), int(chains)
    values = chains * draws * len(data.names)
    check_workload(values, _MOST_VALUES, "chains x draws x stocks", "Lower draws.")
    model, priors = (
        model or data.nearest(Model(covariates=data.covariate_names)),
        priors or Priors(),
    )
    sampler = start_chains(data, data.regression(model), model, priors, chains, seed)

    def sample(count: int) -> dict[str, np.ndarray]:
        # Rescale before diagnosing: rounding can split a tie in R-hat's ranks, and so move it.
        drawn = sampler.sample(count)
        for name, scale in data.scales.items():
            for key in drawn.keys() & {name, f"{name}_mean", f"{name}_spread"}:
                drawn[key] = drawn[key] / scale
        return drawn

    kept = sample(draws)
    convergence = diagnose(kept, data.names)
    for multiple in _GROWTH[1:] if extend else ():
        if convergence.converged or multiple * values > _MOST_VALUES:
            break
        more = sample(multiple * draws - kept["alpha"].shape[1])
        kept = {name: np.concatenate([kept[name], more[name]], axis=1) for name in kept}
        convergence = diagnose(kept, data.names)
    return Fit(data, model, priors, kept, convergence)
