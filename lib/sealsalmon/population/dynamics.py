"""One year in the life of the age- and sex-structured population (Nelson et al. 2023, eqs. 1-8).

A population is an array of seals whose last two axes are sex and age, as in `LifeTable`. Any
leading axes (runs, scenarios) broadcast against the rates passed with it.
"""

import numpy as np
from numpy.typing import ArrayLike

from sealsalmon._types import Floats
from sealsalmon.population.life_table import FEMALE, LifeTable
from sealsalmon.population.parameters import Accounting

LOWEST_HARVEST_RATE = 0.001
HIGHEST_HARVEST_RATE = 0.9


def non_pups(seals: Floats) -> Floats:
    """Seals aged one or more: what the surveys count, and what the study calls abundance."""
    return seals[..., 1:].sum(axis=(-2, -1))


def stable_start(abundance: ArrayLike, life: LifeTable, growth_rate: ArrayLike = 0.0) -> Floats:
    """Spread `abundance` non-pups over sexes and ages as in a steadily growing population.

    With no growth this is eqs. 1-3. Pups are left at zero, for `with_pups` to fill.
    """
    shares = life.per_pup(growth_rate)
    shares[..., 0] = 0
    return shares * (np.asarray(abundance) / non_pups(shares))[..., None, None]


def harvest_rate(
    removals: ArrayLike,
    seals: Floats,
    vulnerability: Floats,
    accounting: Accounting = "published",
    lowest: float = LOWEST_HARVEST_RATE,
) -> Floats:
    """Proportion of fully vulnerable seals killed in a year (eq. 5), from `lowest` to 0.9.

    Published accounting divides by non-pups although pups die too. Exact accounting divides by
    vulnerable seals of every age, so that `removals` is the number that die.
    """
    exposed = (
        non_pups(seals) if accounting == "published" else (seals * vulnerability).sum(axis=(-2, -1))
    )
    return np.clip(np.asarray(removals) / np.maximum(exposed, 1e-100), lowest, HIGHEST_HARVEST_RATE)


def survive(
    seals: Floats, life: LifeTable, harvest: ArrayLike = 0.0, vulnerability: Floats | None = None
) -> Floats:
    """Apply a year's hunting and natural deaths, and age the survivors by a year (eq. 4).

    `harvest` is a proportion. The result has no pups until `with_pups` adds them.
    """
    exposure = life.vulnerability if vulnerability is None else vulnerability
    alive = seals * life.survival * (1 - exposure * np.asarray(harvest)[..., None, None])
    older = np.zeros_like(alive)
    for sex, oldest in enumerate(life.oldest):
        older[..., sex, 1 : oldest + 1] = alive[..., sex, :oldest]
        older[..., sex, oldest] += alive[..., sex, oldest]
    return older


def birth_rate(
    abundance: ArrayLike,
    capacity: ArrayLike,
    theta: ArrayLike,
    deviate: ArrayLike = 0.0,
    at_capacity: float = 0.0,
) -> Floats:
    """Share of uncrowded fecundity that is realised, given last year's non-pups.

    This is eq. 8, with `at_capacity` the birth rate when abundance equals `capacity`. At zero it
    is eq. 7. `deviate` is the year's luck on the log scale. The rate is never negative.
    """
    # Beyond e^50 times the crowding that stops all births, the size of the excess is moot.
    log_ratio = np.log(np.maximum(abundance, 1e-100) / np.asarray(capacity))
    crowding = np.exp(np.minimum(np.asarray(theta) * log_ratio, 50))
    return np.maximum(1 - (1 - at_capacity) * crowding, 0) * np.exp(deviate)


def with_pups(seals: Floats, life: LifeTable, rate: ArrayLike) -> Floats:
    """A copy of `seals` with this year's pups, half of each sex, born at birth `rate` (eq. 6)."""
    pups = np.asarray(rate) * (seals[..., FEMALE, :] @ life.fecundity)
    born = np.array(np.broadcast_to(seals, pups.shape + seals.shape[-2:]))
    born[..., 0] = 0.5 * pups[..., None]
    return born
