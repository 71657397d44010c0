"""Possible futures of a seal population, drawn once and then shared by every policy."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import signal

from sealsalmon import InputError, population, printed
from sealsalmon._types import Floats
from sealsalmon.parameters import check_workload
from sealsalmon.population import AgeModel, Fit, LifeTable, LogisticModel, Trajectory, dynamics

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
    model: str | Fit = "base",
    *,
    runs: int = 1_000,
    years: int = 25,
    recruitment_sd: float = 0.075,
    autocorrelation: float = 0.7,
    life: LifeTable | None = None,
    seed: int | np.random.Generator = 0,
) -> Futures:
    """Draw parameters, a starting population and yearly luck for each run.

    With one of the study's models, each run draws its own parameters and is replayed with them
    from 1973 to 2019. Luck in pup numbers then follows ``e[t] = autocorrelation * e[t-1] + u[t]``,
    with ``u`` normal (Nelson et al. 2023). The logistic model has no pups; its luck is independent
    from year to year, with a standard deviation of 0.05, and falls on the whole population (Nelson
    2020, eq. C1).

    Parameters
    ----------
    model : {"base", "alternative", "logistic"} or population.Fit
        One of the study's models of British Columbia, or your own fit. A fit's runs follow its
        covariance and start in its last year.
    runs : int
        The number of futures.
    years : int
        Years of action. A projection has one more value than this: the starting year.
    recruitment_sd : float
        Standard deviation of ``u``, in natural logs.
    autocorrelation : float
        From 0 to just below 1.
    life : LifeTable, optional
        Sets the effect of contraception in a logistic model; by default the harbour seal's. The
        other models carry their own.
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
    if isinstance(model, str):
        first_year = int(constants["first_year"])
        drawn = population.printed_model(model, runs=runs, seed=rng)
        history = population.replay(drawn, first_year)
        start = (history.seals if isinstance(history, Trajectory) else history)[:, -1].copy()
    else:
        first_year = int(model.abundance["year"].iloc[-1])
        drawn, start = model.draw(runs, rng)

    shocks = rng.standard_normal((years, runs)).T
    if isinstance(drawn, LogisticModel):
        deviates = constants["logistic_process_sd"] * shocks
        return Futures(drawn, life or population.read_life_table(), start, deviates, first_year)
    deviates = signal.lfilter([recruitment_sd], [1, -autocorrelation], shocks)
    return Futures(drawn, drawn.life, start, deviates, first_year)
