"""One year of culling and contraception, for each kind of model and each way of counting."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sealsalmon._types import Floats
from sealsalmon.control.futures import Futures
from sealsalmon.population import (
    AgeModel,
    LogisticModel,
    dynamics,
    sterilized_growth_rate,
)
from sealsalmon.population.life_table import FEMALE

_FEWEST_SEALS = 1e-100


class Census(NamedTuple):
    """The state of each run at the start of a year."""

    abundance: Floats
    pups: Floats
    treated_share: Floats
    prey_kg_per_day: Floats


class PublishedHerd:
    """The age-structured population, with treated females as one number (eqs. 4.13-4.14)."""

    accounting: dynamics.Accounting = "published"

    def __init__(
        self, model: AgeModel, futures: Futures, efficacy: float, max_treated_share: float = 1.0
    ) -> None:
        self.model, self.life = model, futures.life
        self.efficacy, self.max_treated_share = efficacy, max_treated_share
        self.seals = futures.start
        self.rations_kg = futures._rations_kg
        self.treated = np.zeros(len(self.seals))

    def census(self) -> Census:
        """Count the seals as they stand."""
        return Census(
            dynamics.non_pups(self.seals),
            self.seals[..., 0].sum(axis=-1),
            self.treated / self._females(),
            np.tensordot(self.seals, self.rations_kg),
        )

    def advance(
        self, abundance: Floats, quota: Floats, treatments: Floats, deviate: Floats
    ) -> tuple[Floats, Floats]:
        """Treat, cull, age and breed. Give the numbers killed and treated."""
        life = self.life
        harvest = dynamics.harvest_rate(quota, self.seals, life.vulnerability, self.accounting, 0)
        killed = harvest * np.tensordot(self.seals, life.vulnerability)
        newly_treated = self._treat(treatments, harvest)
        self.seals = dynamics.survive(self.seals, life, harvest)
        self.treated = np.minimum(self.treated, self._most_treated())
        fertility = 1 - self.efficacy * self._treated_share_of_mothers()
        births = self.model.birth_rate(abundance, deviate) * fertility
        self.seals = dynamics.with_pups(self.seals, life, births)
        return killed, newly_treated

    def shock(self, factor: Floats) -> None:
        """Multiply the seals of every age, treated or not."""
        self.seals = self.seals * factor[:, None, None]
        self.treated = self.treated * factor

    def _females(self) -> Floats:
        return np.maximum(self.seals[:, FEMALE, 1:].sum(axis=-1), _FEWEST_SEALS)

    def _most_treated(self) -> Floats:
        """The cull spares treated females here, so only this limit keeps their share in bounds."""
        return self.max_treated_share * self._females()

    def _treat(self, treatments: Floats, harvest: Floats) -> Floats:
        """Treat no female twice. As in eq. 4.14, the cull never lowers the number treated."""
        females = self._females()
        survival = self.seals[:, FEMALE, 1:] @ self.life.survival[FEMALE, 1:] / females
        treatments = np.minimum(treatments, self._most_treated() - self.treated)
        self.treated = (self.treated + treatments) * survival
        return treatments

    def _treated_share_of_mothers(self) -> Floats:
        return self.treated / self._females()


class ExactHerd(PublishedHerd):
    """The same population, but the quota is what dies, and treated females age and are culled."""

    accounting: dynamics.Accounting = "exact"

    def __init__(
        self, model: AgeModel, futures: Futures, efficacy: float, max_treated_share: float = 1.0
    ) -> None:
        super().__init__(model, futures, efficacy, max_treated_share)
        self.treated_by_age = np.zeros_like(self.seals)

    def shock(self, factor: Floats) -> None:
        """Multiply the seals of every age, treated or not."""
        super().shock(factor)
        self.treated_by_age *= factor[:, None, None]

    def _most_treated(self) -> Floats:
        return self._females()

    def _treat(self, treatments: Floats, harvest: Floats) -> Floats:
        untreated = np.maximum(self.seals - self.treated_by_age, 0)[:, FEMALE, 1:]
        available = untreated.sum(axis=-1)
        out_of_reach = (1 - self.max_treated_share) * self._females()
        treatments = np.minimum(treatments, np.maximum(available - out_of_reach, 0))
        caught = treatments / np.maximum(available, _FEWEST_SEALS)
        self.treated_by_age[:, FEMALE, 1:] += untreated * caught[:, None]
        self.treated_by_age = dynamics.survive(self.treated_by_age, self.life, harvest)
        self.treated = self.treated_by_age[:, FEMALE].sum(axis=-1)
        return treatments

    def _treated_share_of_mothers(self) -> Floats:
        treated, everyone = (
            seals[:, FEMALE] @ self.life.fecundity for seals in (self.treated_by_age, self.seals)
        )
        return np.minimum(treated / np.maximum(everyone, _FEWEST_SEALS), 1)


class LogisticHerd:
    """The theta-logistic population, in which contraception lowers ``r`` (appendix C.2).

    The model has no stock of treated females: a treatment counts only in the year it is given.
    """

    def __init__(
        self,
        model: LogisticModel,
        futures: Futures,
        efficacy: float,
        max_treated_share: float = 1.0,
    ) -> None:
        self.model, self.efficacy, self.max_treated_share = model, efficacy, max_treated_share
        self.seals = futures.start
        self.treated_share = np.zeros_like(self.seals)
        life = futures.life
        steady = dynamics.stable_start(1.0, life)
        self.ration_kg = np.tensordot(steady, futures._rations_kg)
        # Without any pups a population falls no faster than its seals die.
        self.fastest_decline = np.tensordot(steady, life.survival) - 1
        typical_rate = float(np.mean(model.growth_rate))
        self.sterile_shares = np.linspace(0, 0.99, 100)
        self.rate_changes = (
            sterilized_growth_rate(self.sterile_shares, life, typical_rate) - typical_rate
        )

    def census(self) -> Census:
        """Count the seals as they stand. The model has no pups."""
        pups = np.full_like(self.seals, np.nan)
        return Census(self.seals, pups, self.treated_share, self.seals * self.ration_kg)

    def advance(
        self, abundance: Floats, quota: Floats, treatments: Floats, deviate: Floats
    ) -> tuple[Floats, Floats]:
        """Treat, grow and cull. Give the numbers killed and treated."""
        females = np.maximum(abundance / 2, _FEWEST_SEALS)
        treatments = np.minimum(treatments, self.max_treated_share * females)
        self.treated_share = treatments / females
        change = np.interp(
            self.efficacy * self.treated_share, self.sterile_shares, self.rate_changes
        )
        # Above capacity, a lower r in eq. C1 would mean more seals, so it is left as it is.
        change = np.where(abundance > self.model.capacity, 0, change)
        rate = np.maximum(self.model.growth_rate + change, self.fastest_decline)
        treated = replace(self.model, growth_rate=rate)
        survivors = treated.step(abundance, quota)
        self.seals = survivors * np.exp(deviate)
        return treated.step(abundance) - survivors, treatments
