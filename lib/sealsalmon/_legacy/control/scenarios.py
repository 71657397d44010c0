"""The study's own method of fitting, which the released notebook applies to users' surveys."""

from typing import Any

from sealsalmon import population, printed
from sealsalmon._types import TableSource
from sealsalmon.population.observations import gather
from sealsalmon.population.study import MODELS


def fit_models(
    surveys: TableSource | None, removals: TableSource | None, life: population.LifeTable
) -> dict[str, population.Fit]:
    """Fit the three models, each carried on to the year after the last survey or kill."""
    surveys = printed.table("surveys/british_columbia") if surveys is None else surveys
    next_year = int(gather(surveys, removals).years[-1]) + 1
    scale = printed.constants("population/constants")["alternative_mortality_scale"]
    settings: dict[str, dict[str, Any]] = {
        "base": {"life": life},
        "alternative": {"life": life.with_mortality(scale)},
        # With yearly luck as well, this model can thread every survey and hide their error.
        "logistic": {"assumptions": population.Assumptions(structure="logistic", deviate_sd=0)},
    }
    return {
        name: population.fit(surveys, removals, last_year=next_year, **settings[name])
        for name in MODELS
    }
