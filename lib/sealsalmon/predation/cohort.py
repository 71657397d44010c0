"""Follow one year's smolts through their first 52 weeks at sea."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from sealsalmon import InputError
from sealsalmon.predation.assumptions import Assumptions, checked
from sealsalmon.predation.inputs import read_abundance
from sealsalmon.predation.mortality import MORTALITY_CEILING, weekly_predation
from sealsalmon.predation.season import WEEKS


@dataclass(frozen=True, eq=False)
class Cohort:
    """What became of the smolts. Every array has the broadcast shape of the inputs.

    Attributes
    ----------
    smolts, eaten : ndarray
        Fish that enter the sea, and fish eaten by seals in the first year.
    seal_mortality, other_mortality : ndarray
        Instantaneous mortality, summed over the year. Seal mortality stops at 10.
    weekly : dict of ndarray
        Empty unless asked for. Then `alive` (at the start of the week), `eaten`,
        `seal_mortality` and `other_mortality`, each with a last axis of 52 weeks from 1 April.
    """

    smolts: NDArray[np.float64]
    eaten: NDArray[np.float64]
    seal_mortality: NDArray[np.float64]
    other_mortality: NDArray[np.float64]
    weekly: dict[str, NDArray[np.float64]]

    @property
    def proportion_eaten(self) -> NDArray[np.float64]:
        """Fish eaten by seals over fish that enter the sea."""
        return self.eaten / self.smolts

    @property
    def survival(self) -> NDArray[np.float64]:
        """The proportion alive after a year, if seal mortality adds in full to the rest."""
        return np.exp(-self.seal_mortality - self.other_mortality)

    @property
    def seal_share(self) -> NDArray[np.float64]:
        """Seal mortality over all mortality, or zero where no fish die."""
        total = self.seal_mortality + self.other_mortality
        return self.seal_mortality / np.where(total > 0, total, 1)

    @property
    def exhausted(self) -> NDArray[np.bool_]:
        """Where seals want more fish than there are, so that their mortality stops at 10."""
        return self.seal_mortality >= MORTALITY_CEILING - 1e-9


def run_cohort(
    assumptions: Assumptions, seals: ArrayLike, smolts: ArrayLike, *, weekly: bool = False
) -> Cohort:
    """Run the weekly model (Nelson et al. 2024, equations 3 to 8).

    Each week seals eat a fixed mass of young salmon, however many are left, and the fish also
    die of other causes at a rate that falls as they grow. Seals never eat more fish than die.

    Parameters
    ----------
    assumptions : Assumptions
        Diet, growth and other mortality. Its arrays broadcast with `seals` and `smolts`.
    seals : float or array
        Number of seals, before `assumptions.seal_scale`.
    smolts : float or array
        Fish that enter the sea; see `Assumptions.smolts`.
    weekly : bool
        Also keep every week's values, which takes 52 times the memory.

    Returns
    -------
    Cohort

    Examples
    --------
    >>> from sealsalmon import predation
    >>> coho = predation.study_assumptions("coho")
    >>> cohort = predation.run_cohort(coho, seals=[40_000, 20_000, 0], smolts=14e6)
    >>> cohort.proportion_eaten.round(2)
    array([0.48, 0.24, 0.  ])
    """
    seals, smolts = checked("seals", seals), checked("smolts", smolts, positive=True)
    shape = _common_shape(assumptions, seals, smolts)
    food_kg = seals * assumptions.seal_scale * assumptions.ration_kg * 7  # equation 8

    entering = alive = np.broadcast_to(smolts, shape).copy()
    eaten, seal_total, other_total = np.zeros(shape), np.zeros(shape), np.zeros(shape)
    names = ("alive", "eaten", "seal_mortality", "other_mortality") if weekly else ()
    weeks = {name: np.zeros((*shape, WEEKS)) for name in names}
    if weekly:
        weeks["alive"][...] = entering[..., None]

    for week in range(assumptions.entry_week, WEEKS):
        length_cm = assumptions.length_cm(week)
        other = assumptions.other_mortality(length_cm)
        share = assumptions.diet_share(week)
        seal = catch = np.zeros(())
        if np.any(share):
            demand = share * food_kg / assumptions.mass_kg(length_cm)  # equation 6
            wanted = demand / np.maximum(alive, 1e-100)
            limit = np.maximum(MORTALITY_CEILING - seal_total, 0)
            seal, taken = weekly_predation(wanted, other, limit, assumptions.accounting)
            catch = taken * alive
            eaten += catch
            seal_total += seal
        for name, value in zip(names, (alive, catch, seal, other), strict=False):
            weeks[name][..., week] = value
        other_total += other
        alive = alive * np.exp(-seal - other)  # equation 3, mended
    return Cohort(entering, eaten, seal_total, other_total, weeks)


def run_years(assumptions: Assumptions, abundance: pd.DataFrame, *, weekly: bool = False) -> Cohort:
    """Run the weekly model for each year of a table.

    Parameters
    ----------
    assumptions : Assumptions
        Its arrays broadcast against the years, so give them a last axis of length 1.
    abundance : DataFrame
        Columns year, seals, hatchery (fish released) and wild (fish reaching the sea). A year
        with a blank is left out.
    weekly : bool
        Also keep every week's values.

    Returns
    -------
    Cohort
        With the years, in rising order, on the last axis.

    Examples
    --------
    >>> from sealsalmon import predation
    >>> coho = predation.study_assumptions("coho", entry_length_cm=[[10], [12]])
    >>> cohorts = predation.run_years(coho, predation.study_abundance("coho"))
    >>> cohorts.proportion_eaten.mean(axis=-1).round(2)
    array([0.52, 0.34])
    """
    return run_checked(assumptions, read_abundance(abundance), weekly=weekly)


def run_checked(assumptions: Assumptions, years: pd.DataFrame, *, weekly: bool = False) -> Cohort:
    """Do as `run_years`, for a table that `read_abundance` has already checked."""
    smolts = assumptions.smolts(years["hatchery"], years["wild"])
    return run_cohort(assumptions, years["seals"], smolts, weekly=weekly)


def _common_shape(assumptions: Assumptions, seals: ArrayLike, smolts: ArrayLike) -> tuple[int, ...]:
    inputs = vars(assumptions) | {
        "diet": assumptions.diet[..., 0],
        "seals": seals,
        "smolts": smolts,
    }
    shapes = {name: np.shape(value) for name, value in inputs.items() if np.ndim(value)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise InputError(
            f"These arrays do not broadcast together: {listed}. "
            "Give each its own axis, for example with values[:, None]."
        ) from None
