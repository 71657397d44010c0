"""Refit the same data under other models and other assumptions."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon.population import fitting
from sealsalmon.population.age_model import AgeModel
from sealsalmon.population.fit_result import Fit
from sealsalmon.population.life_table import LifeTable
from sealsalmon.population.observations import FEWEST_SURVEYS
from sealsalmon.population.parameters import Assumptions

AS_GIVEN = "Ages, life table as given"
THETA_LOGISTIC = "Theta-logistic"
RIVALS = {  # the name in a table, and the name in a sentence
    "Ages, less mortality": "a version with a quarter less natural mortality",
    "Ages, more mortality": "a version with a quarter more natural mortality",
    "Ages, θ = 1": "a version with θ fixed at 1",
    THETA_LOGISTIC: "the simpler theta-logistic model",
    "Logistic": "the ordinary logistic model",
}


@dataclass(frozen=True, eq=False)
class Case:
    """The arguments of one fit, kept together so that they can be varied."""

    surveys: pd.DataFrame
    removals: pd.DataFrame | None
    ages: pd.DataFrame | None
    life: LifeTable
    assumptions: Assumptions = Assumptions()  # noqa: RUF009 (frozen, so safe to share)
    last_year: int | None = None
    max_iterations: int = 100

    def fit(self) -> Fit:
        """Fit the model to the case."""
        return fitting.fit(**vars(self))

    def assuming(self, **changes: Any) -> "Case":
        """The case with some of its assumptions changed."""
        return replace(self, assumptions=replace(self.assumptions, **changes))

    def with_mortality(self, scale: float) -> "Case":
        """The case with the natural mortality of non-pups multiplied by `scale`."""
        return replace(self, life=self.life.with_mortality(scale))


def rival_models(case: Case) -> dict[str, Fit]:
    """Fit the study's rival models without deviates or ages, so that AICc can compare them."""
    plain = replace(case, ages=None).assuming(deviate_sd=0.0, theta=None)
    return _fit_viable(
        {
            AS_GIVEN: plain,
            "Ages, less mortality": plain.with_mortality(0.75),
            "Ages, more mortality": plain.with_mortality(1.25),
            "Ages, θ = 1": plain.assuming(theta=1.0),
            THETA_LOGISTIC: plain.assuming(structure="logistic"),
            "Logistic": plain.assuming(structure="logistic", theta=1.0),
        }
    )


def vulnerability_grid(case: Case) -> pd.DataFrame:
    """Rank the nine pairs of vulnerabilities in Table C3 of Nelson (2020) on a case."""
    pairs = printed.table("population/model_selection").query("table == 'C3'")
    pairs = pairs[["early_vulnerability", "late_vulnerability"]]
    fits = {
        str(row): case.assuming(**settings).fit()
        for row, settings in pairs.to_dict("index").items()
    }
    ranked = fitting.rank(fits)
    ranked["start"] = [fits[name].estimates.loc["start", "estimate"] for name in ranked["model"]]
    return pairs.loc[ranked.pop("model").astype(int)].reset_index(drop=True).join(ranked)


def later_breeding(life: LifeTable) -> LifeTable:
    """The life table with every fecundity reached a year later."""
    return replace(life, fecundity=np.r_[0.0, life.fecundity[:-1]])


def sensitivity(case: Case, main: Fit) -> pd.DataFrame:
    """The last year's abundance and the capacity, changing one assumption at a time."""
    case = replace(case, last_year=int(main.abundance["year"].iloc[-1]))
    settings, counted = case.assumptions, case.surveys.dropna(subset="abundance")
    other_start = "stationary" if settings.start_ages == "stable" else "stable"
    variants = {
        "Surveys find a tenth fewer of the seals": case.assuming(
            observability=max(0.9 * settings.observability, 0.05)
        ),
        "Three times the doubt about q": case.assuming(
            observability_sd=min(3 * settings.observability_sd, 1)
        ),
        "A quarter less mortality": case.with_mortality(0.75),
        "Females breed a year later": replace(case, life=later_breeding(case.life)),
        f"{other_start.capitalize()} ages at the start": case.assuming(start_ages=other_start),
    }
    if settings.yearly_sd > 0:
        variants["No recruitment deviates"] = case.assuming(deviate_sd=0.0)
    if len(counted) > FEWEST_SURVEYS:
        variants["Without the last survey"] = replace(case, surveys=counted.iloc[:-1])
    if case.removals is not None and main.removals["removals"].any():
        other = "exact" if settings.accounting == "published" else "published"
        variants[f"{other.capitalize()} accounting of kills"] = case.assuming(accounting=other)
        more = case.removals.assign(removals=1.25 * case.removals["removals"])
        variants["A quarter more kills"] = replace(case, removals=more)
    return pd.DataFrame(
        {
            "change": name,
            **result.abundance.iloc[-1].drop("year"),
            **result.estimates.loc[["equilibrium", "capacity"], "estimate"],
            "survey_error": result.survey_error,
            "converged": result.converged,
        }
        for name, result in ({"None": main} | _fit_viable(variants)).items()
    )


def explorer_curves(case: Case, main: Fit) -> pd.DataFrame:
    """Runs from the first survey to the fitted equilibrium, over a grid of mortality and theta."""
    first = main.residuals.iloc[0]
    kills = main.removals[main.removals["year"] >= first["year"]]
    years, thetas = kills["year"].to_numpy(), np.arange(1, 7)
    shown = np.unique(np.linspace(0, years.size - 1, 46).round().astype(int))
    curves = []
    for percent in range(50, 130, 5):
        life = case.life.with_mortality(percent / 100)
        if not life.can_grow:
            continue
        unit = AgeModel(life, 1.0, thetas.astype(float))
        history = replace(unit, capacity=main.model.equilibrium / unit.equilibrium).project(
            first["survey_over_q"],
            years[0],
            years[-1],
            removals=kills["removals"],
            non_pup_vulnerability=case.assumptions.non_pup_vulnerability(years),
            accounting=case.assumptions.accounting,
        )
        curves += [
            {"mortality": percent, "theta": theta, "year": years[shown], "abundance": seals[shown]}
            for theta, seals in zip(thetas, history.abundance, strict=True)
        ]
    return pd.DataFrame(curves)


def _fit_viable(cases: dict[str, Case]) -> dict[str, Fit]:
    return {name: case.fit() for name, case in cases.items() if case.life.can_grow}
