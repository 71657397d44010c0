"""One week's account: from the fish that seals want to a mortality rate and a catch."""

import numpy as np
from numpy.typing import NDArray

from sealsalmon.predation.assumptions import Values
from sealsalmon.predation.parameters import Accounting

#: A year's seal mortality stops here, where one fish in 22,000 escapes. It stands for "all eaten",
#: whose true rate is infinite and would spoil every mean, quantile and chart downstream.
MORTALITY_CEILING = 10.0

_TINY = 1e-12


def dying_per_unit_rate(total: Values) -> NDArray[np.float64]:
    """Return (1 - exp(-Z)) / Z, which is 1 at Z = 0."""
    total = np.maximum(total, _TINY)
    return -np.expm1(-total) / total


def baranov_catch(seal: Values, other: Values) -> NDArray[np.float64]:
    """Return the proportion of fish that seals kill when both rates act together."""
    return seal * dying_per_unit_rate(seal + other)


def weekly_predation(
    wanted: NDArray[np.float64], other: Values, limit: Values, accounting: Accounting
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Return the week's seal mortality, at most `limit`, and the proportion of the fish eaten.

    `wanted` is the seals' demand over the fish alive, E / N, and may exceed 1.
    """
    if accounting == "shortcut":
        seal = np.minimum(wanted, limit)
    else:
        seal = np.minimum(wanted / dying_per_unit_rate(wanted + other), limit)  # equation 5
    if accounting == "exact":
        seal = _solve_baranov(wanted, other, limit, start=seal)
        return seal, baranov_catch(seal, other)
    # The study reports the demand as eaten. So do we, unless fewer fish than that die.
    dying = -np.expm1(-seal - other)
    return seal, np.where(seal > 0, np.minimum(wanted, dying), 0.0)


def type_two_rate(fixed: Values, linear: Values, saturation: Values) -> NDArray[np.float64]:
    """Blend the rates of a fixed ration and of a Type I response as Holling's disc equation does.

    Time spent handling and time spent searching add up, so the reciprocals of the rates do.
    """
    weighted = saturation * linear + (1 - saturation) * fixed
    return np.where(weighted > 0, fixed * linear / np.maximum(weighted, 1e-300), saturation * fixed)


def _solve_baranov(
    wanted: NDArray[np.float64], other: Values, limit: Values, start: NDArray[np.float64]
) -> NDArray[np.float64]:
    # The catch is rising and concave in the rate, and equation 5 falls short of the root whenever
    # there is one, so Newton's method climbs to it without overshooting.
    seal = start
    for _ in range(50):
        total = np.maximum(seal + other, _TINY)
        share, dying = seal / total, dying_per_unit_rate(total)
        slope = (1 - share) * dying + share * np.exp(-total)
        previous, seal = seal, np.minimum(seal + (wanted - seal * dying) / slope, limit)
        if np.all(np.abs(seal - previous) < 1e-10):
            break
    return seal
