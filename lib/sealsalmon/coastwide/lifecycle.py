"""The salmon's months at sea, and what predators take from them (equations 2 to 6).

Predators choose salmon by age, so fish of different ages never affect each other. That lets us
step through ages and months while every year moves at once, along the last axis of each array.
"""

import numpy as np

from sealsalmon.coastwide import energetics
from sealsalmon.coastwide.coast import UNCHANGED, Coast, Factors
from sealsalmon.coastwide.consumption import NO_FISH, Consumption
from sealsalmon.coastwide.corrections import Corrections, Variant

MOST_TAKEN = 0.95  # of the fish in one area in one month, equation 4
_IMMATURE, _MATURING = 0, 1
_JANUARY, _DECEMBER = 0, 11


def consume(
    coast: Coast, variant: Variant | Corrections = "published", factors: Factors = UNCHANGED
) -> Consumption:
    """Run the model: turn the predators' demand for energy into salmon eaten.

    Each month, fish die of other causes, spread over the areas, meet the predators, and leave to
    spawn. Smolts meet predators only in the month and area in which they enter the sea. The sea
    is stocked beforehand by repeating the first year for one salmon lifetime.

    Parameters
    ----------
    coast
        The inputs, from :func:`read_coast`, :func:`study_coast` or :func:`simulated_coast`.
    variant
        ``"published"``, ``"corrected"`` or your own :class:`Corrections`. Only those that act in
        the engine matter here: give the same variant to :func:`study_coast` for the rest.
    factors
        Multipliers of the inputs.

    Returns
    -------
    Consumption
        Fish and tonnes by year, month, predator, area, stock and ocean age.

    Examples
    --------
    >>> from sealsalmon.coastwide import Factors, simulated_coast
    >>> eaten = consume(simulated_coast(), "corrected", Factors(seals=0))
    >>> eaten.total(predator="seals", year=2015)
    Total(tonnes=0.0, fish=0.0)
    """
    sea = _Sea(coast, Corrections.of(variant), factors)
    immature = sea.first_year()
    for age in range(1, coast.oldest_age + 1):
        immature = sea.later_year(age, immature)
    return sea.result()


class _Sea:
    """One run of the model, and its records."""

    def __init__(self, coast: Coast, corrections: Corrections, factors: Factors) -> None:
        self.coast, self.corrections = coast, corrections
        self.lead_in = coast.oldest_age
        # Positions in the coast's years, led by repeats of the first to stock the sea.
        year = np.arange(-self.lead_in, len(coast.years)).clip(min=0)
        self.demand_kcal = energetics.demand_kcal(coast, factors)
        self.wanted_kcal = self.demand_kcal.sum(axis=2)[..., year]
        self.smolts = coast.smolts[:, year] * factors.smolts

        length_mm = coast.length_mm.copy()
        length_mm[0] *= factors.smolt_length
        exponent = energetics.mass_exponent(corrections)
        self.energy_kcal = energetics.fish_energy_kcal(length_mm) * factors.energy_content
        self.mass_tonnes = energetics.fish_mass_kg(length_mm, exponent) / 1000

        shape = (coast.oldest_age + 1, 12, len(coast.stocks), len(coast.areas), len(year))
        self.present, self.fish, self.tonnes = np.empty(shape), np.empty(shape), np.empty(shape)
        self.flows = {
            name: np.zeros(len(year)) for name in ("removed", "died", "escaped", "at_sea")
        }

    def first_year(self) -> np.ndarray:
        """Let the smolts enter, and return those alive at the year's end, by stock and year."""
        coast = self.coast
        at_home = coast.stocks["origin"].to_numpy()[:, np.newaxis] == np.array(coast.areas, object)
        offshore = np.zeros_like(self.smolts)
        for month in range(12):
            entering = self.smolts * coast.entry[:, month, np.newaxis]
            uneaten = self._meet_predators(0, month, entering[np.newaxis], at_home)[0]
            # Other causes start the month after entry, except that December has its own.
            late = month == _DECEMBER
            offshore = self._die(offshore + uneaten * late, 0, month) + uneaten * (not late)
        self.flows["at_sea"] += offshore.sum(axis=0)
        return offshore

    def later_year(self, age: int, younger: np.ndarray) -> np.ndarray:
        """Take last year's immature fish through this age, and return those still immature."""
        coast = self.coast
        cohort = np.zeros_like(younger)
        cohort[:, 1:] = younger[:, :-1]
        maturing = coast.maturation[:, age, np.newaxis]
        fish = np.stack([cohort * (1 - maturing), cohort * maturing])
        for month in range(12):
            if month == _JANUARY and not self.corrections.january_mortality:
                fish[_MATURING] = self._die(fish[_MATURING], age, month)
            else:
                fish = self._die(fish, age, month)
            fish = self._meet_predators(age, month, fish, coast.distribution[month])
            leaving = 1.0 if month == _DECEMBER else coast.escapement[:, month, np.newaxis]
            escaped = fish[_MATURING] * leaving
            fish[_MATURING] -= escaped
            self.flows["escaped"] += escaped.sum(axis=0)
        self.flows["at_sea"] += fish[_IMMATURE].sum(axis=0)
        return fish[_IMMATURE]

    def _die(self, fish: np.ndarray, age: int, month: int) -> np.ndarray:
        dead = fish * self.coast.mortality[age, month]
        self.flows["died"] += dead.reshape(-1, dead.shape[-1]).sum(axis=0)
        return fish - dead

    def _meet_predators(
        self, age: int, month: int, fish: np.ndarray, distribution: np.ndarray
    ) -> np.ndarray:
        """Spread fish (state, stock, year) over the areas, record the take, return the rest."""
        states = slice(len(fish))
        present = fish[:, :, np.newaxis] * distribution[:, :, np.newaxis]
        in_area = present.sum(axis=0, out=self.present[age, month]).sum(axis=0)
        # Equation 6 shares out the demand by head count; equation 5 turns it into fish.
        kcal_per_fish = np.divide(
            self.wanted_kcal[age, month],
            in_area,
            out=np.zeros_like(in_area),
            where=in_area > NO_FISH,
        )
        wanted = kcal_per_fish / self.energy_kcal[age, month, states, :, np.newaxis, np.newaxis]
        removed = present * np.minimum(wanted, MOST_TAKEN)
        eaten = removed if self.corrections.cap_consumption else present * wanted
        eaten.sum(axis=0, out=self.fish[age, month])
        np.einsum(
            "skjy,sk->kjy", eaten, self.mass_tonnes[age, month, states], out=self.tonnes[age, month]
        )
        lost = removed.sum(axis=2)
        self.flows["removed"] += lost.sum(axis=(0, 1))
        return fish - lost

    def result(self) -> Consumption:
        """Drop the lead-in years and hand over the records."""
        kept = slice(self.lead_in, None)
        flows = {
            "at_sea_before": self.flows["at_sea"][self.lead_in - 1 : -1],
            "entered": self.smolts[:, kept].sum(axis=0),
            **{name: values[kept] for name, values in self.flows.items()},
        }
        return Consumption(
            coast=self.coast,
            _fish=self.fish[..., kept],
            _tonnes=self.tonnes[..., kept],
            _present=self.present[..., kept],
            _demand_kcal=self.demand_kcal,
            _flows=flows,
        )
