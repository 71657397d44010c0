"""Energy: what a predator needs, and what a salmon holds."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sealsalmon.coastwide.coast import UNCHANGED, Coast, Factors
from sealsalmon.coastwide.corrections import Corrections

DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
KLEIBER_EXPONENT = 0.75
CONDITION_KCAL = 0.000011
ENERGY_EXPONENT = 3.122
MASS_EXPONENT = 3.12
MASS_INTERCEPT = 7.54
MASS_SLOPE = 0.94


def daily_need_kcal(mass_kg: ArrayLike, alpha: ArrayLike, efficiency: ArrayLike) -> Any:
    """Return the energy that one predator must eat in a day: the last term of equation 1.

    Parameters
    ----------
    mass_kg
        The predator's mass.
    alpha
        Its metabolic multiplier, in kcal a day for each kg to the power 0.75.
    efficiency
        The share of the energy in its food that it digests.

    Returns
    -------
    float or numpy.ndarray
        ``alpha * mass_kg ** 0.75 / efficiency``, in kcal a day.

    Examples
    --------
    >>> round(daily_need_kcal(mass_kg=81, alpha=100, efficiency=0.9))
    3000
    """
    return np.multiply(alpha, np.power(mass_kg, KLEIBER_EXPONENT)) / np.asarray(efficiency)


def fish_energy_kcal(length_mm: ArrayLike) -> Any:
    """Return the energy in one Chinook salmon, EC in equation 5.

    Parameters
    ----------
    length_mm
        The fish's length.

    Returns
    -------
    float or numpy.ndarray
        ``0.000011 * length_mm ** 3.122``, in kcal.

    Examples
    --------
    >>> round(fish_energy_kcal(120)), round(fish_energy_kcal(800))
    (34, 12730)
    """
    return CONDITION_KCAL * np.power(length_mm, ENERGY_EXPONENT)


def fish_mass_kg(
    length_mm: ArrayLike, exponent: float = MASS_EXPONENT, intercept: float = MASS_INTERCEPT
) -> Any:
    """Return the mass of one Chinook salmon, by way of its energy.

    Parameters
    ----------
    length_mm
        The fish's length.
    exponent
        The power of length that gives energy.
    intercept
        The logarithm of the kcal in a fish of 1 kg.

    Returns
    -------
    float or numpy.ndarray
        The mass in kg that solves ``log(energy) = intercept + 0.94 * log(mass)``.

    Examples
    --------
    >>> print(f"{fish_mass_kg(800):.1f} kg")
    7.5 kg
    """
    log_energy = np.log(CONDITION_KCAL * np.power(length_mm, exponent))
    return np.exp((log_energy - intercept) / MASS_SLOPE)


def mass_exponent(corrections: Corrections) -> float:
    """Return the power of length that a variant uses for mass."""
    return ENERGY_EXPONENT if corrections.one_length_exponent else MASS_EXPONENT


def demand_kcal(coast: Coast, factors: Factors = UNCHANGED) -> np.ndarray:
    """Return the energy wanted from Chinook (equation 1) by age, month, predator, area and year."""
    kind = coast.predators["kind"].to_numpy()
    pinniped = (kind == "seal") | (kind == "sea lion")
    scale = np.where(kind == "seal", factors.seals, 1) * np.where(pinniped, factors.pinnipeds, 1)

    chinook = np.minimum(coast.diet * factors.diet, 1) * coast.presence[:, np.newaxis]
    daily = np.stack(
        [
            np.tensordot(chinook[groups], coast.need_kcal_per_day[groups], axes=(0, 0))
            for groups in coast.group_predator == np.arange(len(kind))[:, np.newaxis]
        ]
    )
    selectivity = coast.selectivity.copy()
    selectivity[pinniped] = _shift_to_smolts(selectivity[pinniped], factors.smolt_share)
    weight = np.einsum("p,m,pamj->pamj", scale * factors.alpha, DAYS, selectivity)
    return np.moveaxis(daily * weight[..., np.newaxis], 0, 2)


def _shift_to_smolts(selectivity: np.ndarray, factor: float) -> np.ndarray:
    """Scale the smolts' share, and fit the older ages into what is left."""
    smolts, older = selectivity[:, :1], selectivity[:, 1:]
    older_total = older.sum(axis=1, keepdims=True)
    # A diet of nothing but smolts has no older fish to give to or take from.
    movable = older_total > 0
    moved = np.where(movable, np.minimum(smolts * (factor - 1), older_total), 0)
    kept = 1 - moved / np.where(movable, older_total, 1)
    return np.concatenate([smolts + moved, older * kept], axis=1)
