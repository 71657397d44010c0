"""What is known of the prey apart from the scats: their groups, masses and otolith regressions."""

from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from sealsalmon import InputError
from sealsalmon._types import TableSource
from sealsalmon.diet.inputs import PREY
from sealsalmon.tables import Fault, match_names, refuse

_NEEDED_TERMS = ["length_slope", "mass_coefficient", "mass_exponent"]
_OPTIONAL_TERMS = {"length_intercept_cm": 0.0, "digestion_factor": 1.0}


def mass_from_otolith(
    otolith_mm: ArrayLike,
    *,
    length_slope: ArrayLike,
    mass_coefficient: ArrayLike,
    mass_exponent: ArrayLike,
    length_intercept_cm: ArrayLike = 0.0,
    digestion_factor: ArrayLike = 1.0,
) -> np.ndarray:
    """Predict a fish's mass from a partly digested otolith: the masses averaged in eq. 6.

    The fish's length is ``length_intercept_cm + length_slope * digestion_factor * otolith_mm``,
    and its mass is ``mass_coefficient * length ** mass_exponent``.

    Parameters
    ----------
    otolith_mm
        Length as measured, in mm.
    length_slope, length_intercept_cm
        The regression of fish length in cm on otolith length in mm.
    mass_coefficient, mass_exponent
        The regression of mass in g on fish length in cm.
    digestion_factor
        An otolith's length before digestion over its length after.

    Returns
    -------
    numpy.ndarray
        Mass in g.

    Raises
    ------
    InputError
        If the regression gives a fish no length.

    Examples
    --------
    >>> mass_from_otolith([4.0], length_slope=4, mass_coefficient=0.01, mass_exponent=3,
    ...                   digestion_factor=1.25)
    array([80.])
    """
    undigested_mm = np.multiply(otolith_mm, digestion_factor)
    length_cm = np.add(length_intercept_cm, np.multiply(length_slope, undigested_mm))
    if np.any(length_cm <= 0):
        raise InputError(
            "The regression gives a fish a length of zero or less. Check that otoliths are in mm "
            "and that the intercept is in cm."
        )
    return np.multiply(mass_coefficient, np.power(length_cm, mass_exponent, dtype=float))


@dataclass(frozen=True)
class PreyList:
    """A prey table, with its names spelt as in the scats."""

    group_of: dict[str, str] = field(default_factory=dict)
    literature_g: dict[str, float] = field(default_factory=dict)
    regressions: pd.DataFrame = field(default_factory=pd.DataFrame)

    def members(self, found: Collection[str]) -> dict[str, list[str]]:
        """Give the prey that share each group's remains, with the narrowest groups first.

        A group with nothing identified beneath it stays a prey in its own right.
        """
        above = {name: _groups_above(name, self.group_of) for name in found}
        groups = {group for chain in above.values() for group in chain} & set(found)
        return {
            group: sorted(name for name in found if group in above[name] and name not in groups)
            for group in sorted(groups, key=lambda name: (-len(above[name]), name))
        }

    def otolith_masses(self, records: pd.DataFrame) -> pd.Series:
        """Give the mass in g of one fish for each record that has an otolith and a regression."""
        usable = records[
            records["otolith_mm"].notna() & records["prey"].isin(self.regressions.index)
        ]
        if usable.empty:
            return pd.Series(np.nan, index=records.index)
        terms = self.regressions.loc[usable["prey"]].set_axis(usable.index)
        shortest_mm = (
            -terms["length_intercept_cm"] / terms["length_slope"] / terms["digestion_factor"]
        )
        problem = "the regression gives a fish with this otolith no length"
        remedy = "Check that the otolith is in mm and the intercept in cm."
        too_short = usable.loc[usable["otolith_mm"] <= shortest_mm, "otolith_mm"]
        refuse(records, [Fault(r, "otolith_mm", v, problem, remedy) for r, v in too_short.items()])
        masses = mass_from_otolith(usable["otolith_mm"], **{name: terms[name] for name in terms})
        return pd.Series(masses, index=usable.index).reindex(records.index)


def prey_list(source: TableSource, found: Collection[str]) -> PreyList:
    """Check a prey table, and respell it with the names `found` in the scats."""
    table = PREY.read(source)
    full = table.reindex(columns=[column.name for column in PREY.columns])
    full["prey"] = match_names(full["prey"], found)
    grouped = full.dropna(subset="group")
    groups = match_names(grouped["group"], sorted({*found, *full["prey"]})) if len(grouped) else []
    # A prey that names itself as its group has only been given a heading.
    group_of = {
        name: group for name, group in zip(grouped["prey"], groups, strict=True) if name != group
    }
    given = full[_NEEDED_TERMS].notna()
    faults = [
        Fault(row, "group", group_of[name], "this group lies within itself", "Break the circle.")
        for row, name in grouped["prey"].items()
        if name in _groups_above(name, group_of)
    ] + [
        Fault(row, term, None, "the regression lacks this term", "Give all three terms or none.")
        for term in _NEEDED_TERMS
        for row in full.index[given.any(axis=1) & ~given[term]]
    ]
    refuse(table, faults)
    by_name = full.set_index("prey")
    regressions = by_name[[*_NEEDED_TERMS, *_OPTIONAL_TERMS]].fillna(_OPTIONAL_TERMS).dropna()
    return PreyList(group_of, by_name["mass_g"].dropna().to_dict(), regressions)


def _groups_above(name: str, group_of: dict[str, str]) -> list[str]:
    chain: list[str] = []
    while name in group_of and group_of[name] not in chain:
        name = group_of[name]
        chain.append(name)
    return chain
