"""Populations of whole animals, written apart from the library and by other conventions.

Births, deaths and kills are counts of animals. Crowding lowers the survival of pups, not births.
The hunt comes after natural deaths, good and bad years fall on every age, and each population has
vital rates of its own, which the fit is not told.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

KINDS = ("growing", "hunted", "century", "collapsing", "barely surveyed")


@dataclass
class World:
    surveys: pd.DataFrame
    removals: pd.DataFrame
    older: pd.Series  # the truth: animals aged one or more, by year
    pups: pd.Series
    level: float  # where it would settle; NaN in a lasting decline


def live(rng, level, start_share, effort, extra_deaths=0.0, pup_effort=None):
    """Give the older animals, pups, all kills and pup kills of each year."""
    survival, maturity = rng.uniform(0.9, 0.95), rng.integers(4, 7)
    births, shape = rng.uniform(0.38, 0.46), rng.uniform(1, 4)
    needed = (1 - survival) / (births * survival ** (maturity - 1))  # pup survival at the level
    uncrowded = min(needed * rng.uniform(2.2, 3.2), 0.95)
    mix = np.r_[survival ** np.arange(maturity - 1), survival ** (maturity - 1) / (1 - survival)]
    herd = rng.multinomial(round(level * start_share), mix / mix.sum())
    extra = np.broadcast_to(extra_deaths, len(effort))
    rows = []
    for year, rate in enumerate(effort):
        older, pups = herd.sum(), rng.binomial(herd[-1], births)
        weather = np.exp(rng.normal(0, 0.01) - extra[year])
        weaning = max(uncrowded - (uncrowded - needed) * (older / level) ** shape, 0)
        pups_shot = rng.binomial(pups, rate if pup_effort is None else pup_effort[year])
        yearlings = rng.binomial(pups - pups_shot, min(weaning * rng.lognormal(0, 0.1), 1))
        herd = rng.binomial(herd, min(survival * weather, 1))
        shot = rng.binomial(herd, rate)
        herd = herd - shot
        herd = np.r_[yearlings, herd[:-2], herd[-2:].sum()]
        rows.append((older, pups, shot.sum() + pups_shot, pups_shot))
    return np.array(rows).T


def simulate(kind, seed):
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    level, error = rng.uniform(2e4, 2e5), rng.uniform(0.05, 0.2)
    deaths = 0.0
    if kind == "growing":
        share, effort = rng.uniform(0.05, 0.3), np.zeros(rng.integers(20, 46))
        seen = np.arange(0, effort.size, 2)
    elif kind == "hunted":
        share, effort = (
            rng.uniform(0.4, 1),
            np.r_[np.full(30, rng.uniform(0.06, 0.12)), np.zeros(40)],
        )
        seen = np.arange(32, 70, 3)
    elif kind == "century":
        share, effort = 1.0, np.r_[np.linspace(0.02, rng.uniform(0.1, 0.14), 90), np.zeros(35)]
        seen = np.arange(104, 125, 4)
    elif kind == "collapsing":
        share, effort = rng.uniform(0.7, 1), np.full(30, 0.01)
        lasts = rng.choice([2, 30])  # an epidemic, or a lasting decline
        deaths = np.roll(np.arange(45) < lasts, rng.integers(10, 22))[:30] * (
            0.5 if lasts == 2 else 0.15
        )
        deaths[:10] = 0
        seen = np.arange(1, 30, 2)
    else:
        share, effort = rng.uniform(0.2, 1), np.full(25, rng.uniform(0, 0.04))
        seen = np.r_[np.sort(rng.choice(22, rng.integers(2, 5), replace=False)), 24]
    older, pups, kills, _ = live(rng, level, share, effort, deaths)
    years = 2020 - effort.size + np.arange(effort.size)
    counts = older[seen] * rng.normal(1, 0.05) * rng.gamma(error**-2, error**2, seen.size)
    removals = pd.DataFrame({"year": years, "removals": kills})
    return World(
        pd.DataFrame({"year": years[seen], "abundance": counts.round()}),
        removals,
        pd.Series(older, years),
        pd.Series(pups, years),
        np.nan if np.ravel(deaths)[-1] else level,
    )
