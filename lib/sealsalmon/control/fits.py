"""The fits from which to project your own population, and the reasons not to."""

import re

import numpy as np

from sealsalmon import population, printed
from sealsalmon._types import TableSource
from sealsalmon._words import counted, percent, whole
from sealsalmon.control.projection import Projection
from sealsalmon.population import Fitted, LifeTable, LogisticModel, OwnFit
from sealsalmon.population.parameters import BORROWED_GROWTH_SD, OWN_GROWTH_SD

_BEYOND_SEEN = 1.1  # times the largest fitted number
_ADVICE = re.compile(r" [^.]*\b[Ss]et \w+ to [^.]*\.")


def fit_three(
    surveys: TableSource | None, removals: TableSource | None, life: LifeTable | None
) -> dict[str, Fitted]:
    """Fit the three models, each carried on to the year after the last survey or kill.

    Without `surveys` they are British Columbia's, and without `life` it is the harbour seal's.
    """
    surveys = printed.table("surveys/british_columbia") if surveys is None else surveys
    scale = printed.constants("population/constants")["alternative_mortality_scale"]
    longer_lived = (life or population.read_life_table()).with_mortality(scale)
    growth_sd = BORROWED_GROWTH_SD if life is None else OWN_GROWTH_SD
    return {
        "base": population.fit_own(surveys, removals, life=life, last_year="next"),
        "alternative": population.fit_own(
            surveys, removals, life=longer_lived, growth_sd=growth_sd, last_year="next"
        ),
        "logistic": population.fit_own(
            surveys, removals, model="logistic", life=life, last_year="next"
        ),
    }


def of_run(folder: str) -> dict[str, Fitted]:
    """Give the fit of a rerun of the population chapter, under the name of the model like it."""
    fit = population.load_fit(folder, last_year="next")
    return {"logistic" if isinstance(fit.model, LogisticModel) else "base": fit}


def refusal(fit: Fitted, result: Projection | None = None) -> str | None:
    """Say why a fit cannot be projected, or why this projection of it is no answer; else None.

    A fit that cannot fix the capacity still says how the population grows at the sizes that it has
    had. It can therefore answer for a policy that keeps it to those sizes, but for no other.
    """
    if fit.refusal:
        return _own_advice(fit.refusal)
    largest = fit.abundance["abundance"].max()
    if result and not fit.capacity_identified and outgrows(fit, result):
        return (
            f"With this policy the population grows past the {whole(largest)} seals that are the "
            "most it has had, and its carrying capacity is not identified. So the surveys cannot "
            "say where it goes. They can answer for a larger effort, which would hold it down."
        )
    return None


def outgrows(fit: Fitted, result: Projection) -> bool:
    """Tell whether the typical future passes every size of the fitted past."""
    most = np.median(result.abundance, axis=0).max()
    return bool(most > _BEYOND_SEEN * fit.abundance["abundance"].max())


def cautions(fits: dict[str, Fitted], model: str, target: float) -> list[str]:
    """List the doubts about the chosen model's fit, and name the others that failed."""
    fit = fits[model]
    if refusal(fit):
        works = [name for name in fits if not refusal(fits[name])]
        return [f"The {name} model does fit. To use it, set model to {name}." for name in works]
    found = [_own_advice(warning) for warning in fit.warnings]
    if isinstance(fit, OwnFit) and fit.falling:
        found += _steady_fall(fit, target)
    if not fit.capacity_identified:
        found.append(
            "Wherever a projection is above or below every survey, as with no action, it rests on "
            "the model's form and priors more than on your data."
        )
    failed = [name for name in fits if refusal(fits[name])]
    return found + [f"The {name} model could not be fitted, and is left out." for name in failed]


def _steady_fall(fit: Fitted, target: float) -> list[str]:
    """The model expects any fall to ease, so say what would happen if it did not."""
    surveys = fit.residuals.reset_index(drop=True)
    since_peak = surveys.loc[surveys["survey"].idxmax() :]
    now = fit.abundance["abundance"].iloc[-1]
    if since_peak["year"].nunique() < 2 or not 0 < target < now:
        return []
    slope = np.polyfit(since_peak["year"], np.log(since_peak["survey"]), 1)[0]
    if slope >= 0:
        return []
    return [
        f"The surveys have fallen by {percent(-np.expm1(slope))} a year since their peak, and the "
        "model expects that to ease. If it does not, the population reaches the target by itself in "
        f"about {counted(np.ceil(np.log(target / now) / slope), 'year')}."
    ]


def _own_advice(text: str) -> str:
    """A fit's advice names settings of the population chapter, which this one lacks."""
    return _ADVICE.sub(" The population chapter has a setting for this: see population_run.", text)
