"""Possible futures of a seal population, drawn once and then shared by every policy."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import signal

from sealsalmon import InputError, population, printed
from sealsalmon.control.policy import Floats
from sealsalmon.parameters import check_workload
from sealsalmon.population import AgeModel, LifeTable, LogisticModel, dynamics

_MOST_RUN_YEARS = 5_000_000


@dataclass(frozen=True, eq=False)
class Futures:
    """Runs of a population that differ in their parameters and their luck.

    Make one with `draw_futures`. Policies projected on the same futures meet the same good and bad
    years, so the difference between them is due to the policies alone.

    Attributes
    ----------
    model : AgeModel or LogisticModel
        With one value of each uncertain parameter for each run.
    life : LifeTable
        The life table, which the logistic model needs for contraception only.
    start : ndarray
        Seals in the first year: ``(runs, 2, ages)``, or ``(runs,)`` for the logistic model.
    deviates : ndarray
        Each year's luck on the log scale, ``(runs, years)``.
    first_year : int
        The calendar year of `start`, and of the first action.
    """

    model: AgeModel | LogisticModel
    life: LifeTable
    start: Floats
    deviates: Floats
    first_year: int

    @property
    def abundance(self) -> Floats:
        """Seals older than pups in the first year of each run."""
        return self.start if self.start.ndim == 1 else dynamics.non_pups(self.start)

    def shortened(self, years: int) -> "Futures":
        """The same futures, ending after this many years of action."""
        return replace(self, deviates=self.deviates[:, :years])


def draw_futures(
    model: str = "base",
    *,
    runs: int = 1_000,
    years: int = 25,
    recruitment_sd: float = 0.075,
    autocorrelation: float = 0.7,
    seed: int | np.random.Generator = 0,
) -> Futures:
    """Draw parameters, a starting population and yearly luck for each run.

    Each run draws its own parameters and is replayed with them from 1973 to 2019. Luck in pup
    numbers then follows ``e[t] = autocorrelation * e[t-1] + u[t]``, with ``u`` normal (Nelson et
    al. 2023). The logistic model has no pups; its luck is independent from year to year, with a
    standard deviation of 0.05, and falls on the whole population (Nelson 2020, eq. C1).

    Parameters
    ----------
    model : {"base", "alternative", "logistic"}
        One of the study's models of British Columbia.
    runs : int
        The number of futures.
    years : int
        Years of action. A projection has one more value than this: the starting year.
    recruitment_sd : float
        Standard deviation of ``u``, in natural logs.
    autocorrelation : float
        From 0 to just below 1.
    seed : int or Generator
        With the same seed, longer futures begin as shorter ones do.

    Returns
    -------
    Futures

    Examples
    --------
    >>> draw_futures("base", runs=200).deviates.shape
    (200, 25)
    """
    if runs < 1 or years < 1 or not 0 <= recruitment_sd <= 1 or not 0 <= autocorrelation < 1:
        raise InputError(
            "Futures need at least one run and one year, a recruitment_sd from 0 to 1, and an "
            "autocorrelation from 0 to just below 1."
        )
    check_workload(runs * years, _MOST_RUN_YEARS, "runs x years", "Lower runs or years.")
    constants = printed.constants("control/constants")
    rng = np.random.default_rng(seed)
    first_year = int(constants["first_year"])
    drawn = population.printed_model(model, runs=runs, seed=rng)
    shocks = rng.standard_normal((years, runs)).T
    if isinstance(drawn, LogisticModel):
        start = population.replay(drawn, first_year)[:, -1]
        deviates = constants["logistic_process_sd"] * shocks
        return Futures(drawn, population.read_life_table(), start, deviates, first_year)
    start = population.replay(drawn, first_year).seals[:, -1].copy()
    deviates = signal.lfilter([recruitment_sd], [1, -autocorrelation], shocks)
    return Futures(drawn, drawn.life, start, deviates, first_year)
