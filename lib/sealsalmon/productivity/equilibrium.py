"""Sustainable yield of a Ricker stock (thesis appendix A.2).

The study iterates eqs. A3 to A7 until spawners settle. They settle where each spawner replaces
itself, which has a closed form: with ``s`` spawners and ``c`` fish caught per recruit at harvest
rate U, beta x spawners is ``productivity + ln(s)`` and yield is ``spawners x c / s``.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import lambertw

from sealsalmon import printed
from sealsalmon._errors import check_choice
from sealsalmon.productivity.parameters import RecruitAge


class ReferencePoints(NamedTuple):
    """The best harvest rate (a proportion) and the yield that it gives (fish a year)."""

    umsy: np.ndarray
    msy: np.ndarray


def reference_points(
    productivity: ArrayLike, beta: ArrayLike = 1.0, *, recruits_at: RecruitAge = "age_2"
) -> ReferencePoints:
    """Find the maximum sustainable yield (MSY) and the harvest rate that gives it (UMSY).

    Parameters
    ----------
    productivity
        Log recruits per spawner at low abundance: alpha plus the covariates' effects.
    beta
        Density dependence, per fish. The default gives MSY x beta.
    recruits_at
        ``"age_2"`` follows the study: recruits then die and mature as in eqs. A5 to A7, and UMSY
        is a rate for each year of fishing. ``"adult"`` takes recruits as mature fish that are
        fished once.

    Returns
    -------
    ReferencePoints
        Both are zero for a stock that cannot replace itself. MSY is infinite if beta is not above
        zero, since nothing then limits the stock.

    Examples
    --------
    >>> umsy, msy = reference_points(2.0)
    >>> round(float(umsy), 3), round(float(msy), 3)
    (0.288, 0.566)
    """
    productivity, beta = np.asarray(productivity, float), np.asarray(beta, float)
    umsy = np.interp(productivity, *_best_rates(recruits_at))
    return ReferencePoints(umsy, _in_fish(scaled_yield(productivity, umsy, recruits_at), beta))


def spawner_targets(
    productivity: ArrayLike, beta: ArrayLike, recruits_at: RecruitAge
) -> tuple[np.ndarray, np.ndarray]:
    """Find SMSY, the spawners that give MSY, and Sgen, those that rebuild to it in a generation.

    Both are in fish, and Sgen assumes no fishing. Arguments and limits are those of
    :func:`reference_points`.

    Examples
    --------
    >>> [round(float(fish)) for fish in spawner_targets(1.6, 5e-5, "adult")]
    [12468, 2912]
    """
    productivity = np.asarray(productivity, float)
    umsy = reference_points(productivity, recruits_at=recruits_at).umsy
    fished, unfished = (np.log(per_recruit(rate, recruits_at)[0]) for rate in (umsy, 0 * umsy))
    smsy = np.maximum(productivity + fished, 0)
    # Sgen solves S exp(productivity + unfished - S) = SMSY, in units of 1 / beta.
    sgen = -lambertw(-smsy * np.exp(-np.maximum(productivity + unfished, 0))).real
    return _in_fish(smsy, beta), _in_fish(sgen, beta)


def _in_fish(scaled: np.ndarray, beta: ArrayLike) -> np.ndarray:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(scaled == 0, 0.0, scaled / np.maximum(beta, 0))


def scaled_yield(productivity: ArrayLike, rate: ArrayLike, recruits_at: RecruitAge) -> np.ndarray:
    """Return yield x beta at equilibrium under a harvest rate below 1."""
    spawners, catch = per_recruit(np.asarray(rate, float), recruits_at)
    return np.maximum(np.asarray(productivity) + np.log(spawners), 0) * catch / spawners


def per_recruit(rate: np.ndarray, recruits_at: RecruitAge) -> tuple[np.ndarray, np.ndarray]:
    """Follow one recruit through eqs. A5 to A7, and return the spawners and catch that it makes."""
    alive, spawners, catch = np.ones_like(rate), np.zeros_like(rate), np.zeros_like(rate)
    for mortality, maturing in _schedule(recruits_at):
        alive = alive * (1 - mortality)
        catch = catch + alive * rate
        spawners = spawners + alive * (1 - rate) * maturing
        alive = alive * (1 - rate) * (1 - maturing)
    return spawners, catch


def _schedule(recruits_at: RecruitAge) -> list[tuple[float, float]]:
    check_choice("recruits_at", recruits_at, RecruitAge)
    if recruits_at == "adult":
        return [(0.0, 1.0)]
    return _printed_schedule()


@cache
def _printed_schedule() -> list[tuple[float, float]]:
    rates = printed.constants("productivity/constants")
    return [(rates[f"mortality_age_{age - 1}"], rates[f"maturing_age_{age}"]) for age in (3, 4, 5)]


@cache
def _best_rates(recruits_at: RecruitAge) -> tuple[np.ndarray, np.ndarray]:
    # Setting the slope of yield to zero gives the productivity for which each rate is the best.
    rate = 1 - np.exp(np.linspace(0, -20, 20_001))
    spawners, catch = per_recruit(rate, recruits_at)
    ratio = catch / spawners
    slopes = np.gradient(np.log(spawners), edge_order=2) / np.gradient(ratio, edge_order=2)
    return -np.log(spawners) - ratio * slopes, rate
