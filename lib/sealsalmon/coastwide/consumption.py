"""The result of one run, which can be summed along any of its axes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon.coastwide.coast import MONTHS, Coast

# The einsum letter of each axis. Origin, run and rearing all label the axis of stocks.
_LETTERS = {
    "year": "y",
    "month": "m",
    "predator": "p",
    "area": "j",
    "ocean_age": "a",
    "origin": "k",
    "run": "k",
    "rearing": "k",
}
NO_FISH = 1e-9  # fewer than this in an area is rounding error
_BY_STOCK, _BY_PREDATOR = "amkjy", "ampjy"


class Total(NamedTuple):
    """An amount of salmon, as mass and as a count."""

    tonnes: float
    fish: float


@dataclass(frozen=True, eq=False, repr=False)
class Consumption:
    """What predators ate in one run of :func:`consume`.

    The methods take the names of the axes to keep, and keywords that choose values to include.
    The axes are ``year``, ``month``, ``predator``, ``area`` (where the fish was eaten),
    ``ocean_age`` (0 is a smolt), ``origin``, ``run`` and ``rearing``. The rest are summed.

    Examples
    --------
    >>> from sealsalmon.coastwide import consume, simulated_coast
    >>> eaten = consume(simulated_coast())
    >>> list(eaten.table("predator", "origin", year=2015, ocean_age=[2, 3]))
    ['predator', 'origin', 'tonnes', 'fish']
    """

    coast: Coast
    _fish: np.ndarray
    _tonnes: np.ndarray
    _present: np.ndarray
    _demand_kcal: np.ndarray
    _flows: Mapping[str, np.ndarray]

    def __repr__(self) -> str:
        return f"Consumption({self.coast!r})"

    def table(self, *by: str, **only: Any) -> pd.DataFrame:
        """Return the ``tonnes`` and ``fish`` eaten."""
        return self._frame({"tonnes": self._tonnes, "fish": self._fish}, "kp", by, only)

    def total(self, **only: Any) -> Total:
        """Return the tonnes and fish eaten, as one pair of numbers."""
        chosen = self._choose(only, "kp")
        tonnes, fish = (
            self._sum(values, "kp", "", chosen) for values in (self._tonnes, self._fish)
        )
        return Total(float(tonnes), float(fish))

    def present(self, *by: str, **only: Any) -> pd.DataFrame:
        """Return the ``fish`` that predators met. Fish of age 1 and over count in each month."""
        return self._frame({"fish": self._present}, "k", by, only)

    def demand(self, *by: str, **only: Any) -> pd.DataFrame:
        """Return the ``kcal`` wanted from salmon, and the ``unmet_kcal`` for ages not there."""
        absent = self._present.sum(axis=2, keepdims=True) <= NO_FISH
        arrays = {"kcal": self._demand_kcal, "unmet_kcal": self._demand_kcal * absent}
        return self._frame(arrays, "p", by, only)

    def ledger(self) -> pd.DataFrame:
        """Return each year's balance of fish.

        ``at_sea_before`` and ``entered`` add up to ``removed`` (by predators), ``died`` (of other
        causes), ``escaped`` (to spawn) and ``at_sea``.
        """
        return pd.DataFrame({"year": self.coast.years, **self._flows})

    def _by_year_predator_area(self) -> np.ndarray:
        """Return tonnes and fish as one bare array, for code that runs the model many times."""
        return np.stack(
            [self._sum(values, "kp", "ypj", {}) for values in (self._tonnes, self._fish)]
        )

    @cached_property
    def _predator_share(self) -> np.ndarray:
        """Each predator's share of the take, which is the same for every stock."""
        together = self._demand_kcal.sum(axis=2, keepdims=True)
        return self._demand_kcal / np.where(together > 0, together, 1)

    @cached_property
    def _labels(self) -> dict[str, np.ndarray]:
        coast = self.coast
        return {
            "year": coast.years,
            "month": np.array(MONTHS),
            "predator": coast.predators["predator"].to_numpy(),
            "area": np.array(coast.areas, dtype=object),
            "ocean_age": np.arange(coast.oldest_age + 1),
            **{name: coast.stocks[name].to_numpy() for name in ("origin", "run", "rearing")},
        }

    def _letter(self, name: str, has: str) -> str:
        """Return an axis's letter. `has` says if there are stocks (k), predators (p) or both."""
        axes = [axis for axis, letter in _LETTERS.items() if letter in "amjy" + has]
        if name not in axes:
            raise InputError(f'There is no axis "{name}" here. Use {", ".join(axes)}.')
        return _LETTERS[name]

    def _choose(self, only: Mapping[str, Any], has: str) -> dict[str, np.ndarray]:
        """Turn the keywords into a mask for each axis that they touch."""
        masks: dict[str, np.ndarray] = {}
        for name, wanted in only.items():
            letter, labels = self._letter(name, has), self._labels[name].tolist()
            several = isinstance(wanted, Iterable) and not isinstance(wanted, str)
            values = list(wanted) if several else [wanted]
            for value in values:
                if value not in labels:
                    known = ", ".join(map(str, dict.fromkeys(labels)))
                    raise InputError(f'There is no {name} "{value}". Choose from {known}.')
            masks[letter] = np.array([label in values for label in labels]) & masks.get(
                letter, True
            )
        return masks

    def _sum(
        self, values: np.ndarray, has: str, kept: str, masks: Mapping[str, np.ndarray]
    ) -> np.ndarray:
        def chosen(array: np.ndarray, letters: str) -> np.ndarray:
            for axis, letter in reversed(list(enumerate(letters))):
                if letter in masks:
                    array = array[(slice(None),) * axis + (masks[letter],)]
            return array

        letters = _BY_STOCK if "k" in has else _BY_PREDATOR
        values = chosen(values, letters)
        if has != "kp":
            return np.einsum(f"{letters}->{kept}", values)
        if "k" not in kept:
            values = values.sum(axis=2, keepdims=True)
        share = chosen(self._predator_share, _BY_PREDATOR)
        return np.einsum(f"{_BY_STOCK},{_BY_PREDATOR}->{kept}", values, share)

    def _frame(
        self, arrays: Mapping[str, np.ndarray], has: str, by: Iterable[str], only: Mapping[str, Any]
    ) -> pd.DataFrame:
        names = list(dict.fromkeys(by))
        kept = "".join(dict.fromkeys(self._letter(name, has) for name in names))
        masks = self._choose(only, has)
        sums = {name: self._sum(values, has, kept, masks) for name, values in arrays.items()}
        shape = next(iter(sums.values())).shape
        positions = dict(zip(kept, np.indices(shape), strict=True))
        columns = {}
        for name in names:
            letter = _LETTERS[name]
            labels = self._labels[name][masks.get(letter, slice(None))]
            columns[name] = labels[positions[letter].ravel()]
        frame = pd.DataFrame(columns | {name: values.ravel() for name, values in sums.items()})
        return frame.groupby(names, sort=False, as_index=False).sum() if "k" in kept else frame
