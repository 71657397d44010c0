"""The three models of British Columbia's seals, with the parameters that the study prints."""

from typing import Any, Literal, get_args, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from sealsalmon import printed
from sealsalmon._errors import check_choice
from sealsalmon._types import Floats, Seed
from sealsalmon.population.age_model import AgeModel, Trajectory
from sealsalmon.population.life_table import read_life_table
from sealsalmon.population.logistic import LogisticModel
from sealsalmon.population.parameters import STUDY_LAST_YEAR, ModelName

MODELS: tuple[ModelName, ...] = get_args(ModelName)
FIRST_YEAR, LAST_YEAR = 1973, STUDY_LAST_YEAR


def printed_parameters(name: str) -> pd.DataFrame:
    """The printed `value` and `sd` of one model's parameters, indexed by parameter."""
    check_choice("The model", name, MODELS)
    return printed.table("population/parameters").set_index(["model", "parameter"]).loc[name]


@overload
def printed_model(
    name: Literal["base", "alternative"] = ..., *, runs: int | None = ..., seed: Seed = ...
) -> AgeModel: ...
@overload
def printed_model(
    name: Literal["logistic"], *, runs: int | None = ..., seed: Seed = ...
) -> LogisticModel: ...
@overload
def printed_model(
    name: str, *, runs: int | None = ..., seed: Seed = ...
) -> AgeModel | LogisticModel: ...
def printed_model(
    name: str = "base", *, runs: int | None = None, seed: Seed = None
) -> AgeModel | LogisticModel:
    """One of the study's fitted models (Nelson et al. 2023, Table 3; Nelson 2020, Table C5).

    Parameters
    ----------
    name : {"base", "alternative", "logistic"}
        The alternative model has a quarter less natural mortality of non-pups than the base.
    runs : int, optional
        Draw this many parameter sets from normal distributions with the printed standard
        deviations. The draws are independent, because no correlations are printed. By default
        the model holds the printed estimates.
    seed : int or Generator, optional
        For the draws.

    Returns
    -------
    AgeModel or LogisticModel

    Examples
    --------
    >>> round(float(printed_model("base").equilibrium), -2)
    98300.0
    """
    table, rng = printed_parameters(name), np.random.default_rng(seed)

    def value(parameter: str) -> Any:
        mean, sd = map(float, table.loc[parameter, ["value", "sd"]])
        # The floor lies more than five standard deviations out; it only keeps a freak draw legal.
        return mean if runs is None else np.maximum(rng.normal(mean, sd, runs), 0.05 * mean)

    if name == "logistic":
        return LogisticModel(value("capacity"), value("theta"), value("growth_rate"))
    life = read_life_table()
    if name == "alternative":
        scale = printed.constants("population/constants")["alternative_mortality_scale"]
        life = life.with_mortality(scale)
    return AgeModel(life, value("capacity"), value("theta"))


@overload
def replay(model: AgeModel, last_year: int = ..., *, deviates: ArrayLike = ...) -> Trajectory: ...
@overload
def replay(model: LogisticModel, last_year: int = ..., *, deviates: ArrayLike = ...) -> Floats: ...
def replay(
    model: AgeModel | LogisticModel, last_year: int = LAST_YEAR, *, deviates: ArrayLike = 0.0
) -> Trajectory | Floats:
    """Run a model, without hunting, from the study's estimate for 1973 (Table 1).

    Parameters
    ----------
    model : AgeModel or LogisticModel
        Usually from `printed_model`. Arrays of parameters give one run each.
    last_year : int
        The study ends in 2018.
    deviates : float or ndarray
        Log-scale deviates, with the year from 1973 as the last axis. The study's are not printed.

    Returns
    -------
    Trajectory or ndarray
        A `Trajectory` for an `AgeModel`; seals by year for a `LogisticModel`.

    Examples
    --------
    >>> round(float(replay(printed_model("base")).abundance[-1]), -2)
    97600.0
    """
    start = printed.table("population/estimates").set_index("year").loc[FIRST_YEAR, "abundance"]
    return model.project(start, FIRST_YEAR, last_year, deviates=deviates)
