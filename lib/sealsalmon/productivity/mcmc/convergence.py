"""Whether a fit's chains can be trusted."""

from dataclasses import dataclass

import numpy as np

HIGHEST_RHAT = 1.01
FEWEST_EFFECTIVE_DRAWS = 400


@dataclass(frozen=True)
class Convergence:
    """The worst diagnostics over all of a fit's parameters.

    Attributes
    ----------
    rhat : float
        The largest rank-normalised split R-hat. It is near 1 when the chains agree.
    effective_draws : float
        The smallest bulk effective sample size.
    rhat_parameter, slowest_parameter : str
        The parameters that have these.
    """

    rhat: float
    effective_draws: float
    rhat_parameter: str
    slowest_parameter: str

    @property
    def converged(self) -> bool:
        """Whether R-hat is at most 1.01 and there are at least 400 effective draws."""
        return self.rhat <= HIGHEST_RHAT and self.effective_draws >= FEWEST_EFFECTIVE_DRAWS

    @property
    def verdict(self) -> str:
        """The outcome in plain words, with a remedy if one is needed."""
        if self.converged:
            return (
                f"The fit converged: R-hat is at most {self.rhat:.3f}, and every parameter has at "
                f"least {int(self.effective_draws):,} effective draws."
            )
        if self.rhat <= HIGHEST_RHAT:
            fault = (
                f"{self.slowest_parameter} has only {self.effective_draws:,.0f} effective draws, "
                f"and we want {FEWEST_EFFECTIVE_DRAWS}"
            )
        else:
            fault = (
                f"the chains disagree about {self.rhat_parameter} "
                f"(R-hat is {self.rhat:.3f}, and the limit is {HIGHEST_RHAT})"
            )
        return (
            f"The fit has not converged: {fault}. Do not quote it. Raise draws; if that does not "
            "help, leave out the shortest series or choose a simpler model."
        )


def diagnose(draws: dict[str, np.ndarray], stocks: list[str]) -> Convergence:
    """Run ArviZ's diagnostics on arrays of (chains, draws) or (chains, draws, stocks)."""
    from arviz_stats.base import array_stats  # slow to import, and only fitting needs it

    labels, series = [], []
    for name, values in draws.items():
        labels += [f"{name} of {stock}" for stock in stocks] if values.ndim == 3 else [name]
        series.append(np.moveaxis(np.atleast_3d(values), -1, 0))
    chains = np.concatenate(series)
    # A parameter that never moved has no diagnostics, and must not pass for a good one.
    with np.errstate(divide="ignore", invalid="ignore"):
        rhat = np.nan_to_num(array_stats.rhat(chains), nan=np.inf, posinf=np.inf)
        size = np.nan_to_num(array_stats.ess(chains))
    return Convergence(
        float(rhat.max()), float(size.min()), labels[rhat.argmax()], labels[size.argmin()]
    )
