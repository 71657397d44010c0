"""The chapter's parameters."""

from typing import Literal, Self

from pydantic import model_validator

from sealsalmon.parameters import ChapterParameters, Source, input_file, parameter
from sealsalmon.productivity.inputs import COVARIATES, STOCKS

Pooling = Literal["independent", "exchangeable", "spatial"]
Errors = Literal["common", "by_stock", "ar1"]
RecruitAge = Literal["age_2", "adult"]


class Parameters(ChapterParameters):
    """The defaults are the study's best model and its comparison of 48."""

    stocks_file: str | None = input_file(STOCKS, "Your spawners and recruits.")
    covariates_file: str | None = input_file(
        COVARIATES, "Your seal densities, hatchery releases or other covariates, by year."
    )
    covariates: list[str] | None = parameter(
        None, "Further columns of either file to fit, such as an ocean index."
    )
    source: Source = parameter("auto", "Where the stocks come from if you give none.")
    lag_years: int = parameter(
        1, "Time from spawning until the young enter the sea.", unit="years", ge=0, le=10
    )
    first_brood_year: int | None = parameter(
        None, "Leave out earlier broods.", unit="year", ge=1800, le=2300
    )
    last_brood_year: int | None = parameter(
        None, "Leave out later broods.", unit="year", ge=1800, le=2300
    )
    alpha_prior: Pooling = parameter("independent", "How the main model pools productivity.")
    seal_prior: Pooling = parameter("exchangeable", "How the main model pools the seal effect.")
    hatchery_prior: Literal["none", "independent", "exchangeable", "spatial"] = parameter(
        "exchangeable", "How the main model pools the hatchery effect; none leaves it out."
    )
    errors: Errors = parameter(
        "ar1", "One error variance, one for each stock, or one for each stock with autocorrelation."
    )
    models: Literal[4, 48, 144] = parameter(
        48,
        "Models to rank: the main one with and without each covariate, every choice of priors, or "
        "every choice under all three error structures.",
    )
    recruits_at: RecruitAge = parameter(
        "adult",
        "For reference points: whether recruits are adults, or two-year-olds that still face "
        "natural deaths, as the study takes them.",
    )
    lognormal_correction: bool = parameter(
        False, "Whether reference points are for the mean of recruits rather than their median."
    )
    draws: int = parameter(
        500,
        "Draws from each of 8 chains. A fit that has not converged takes up to 8 times as many.",
        ge=20,
        le=20_000,
    )
    simulations: int = parameter(
        100, "Data sets for each rate of decline in the test of false alarms.", ge=10, le=2000
    )
    seed: int = parameter(0, "Seeds every random number.", ge=0)

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        if (self.first_brood_year or 0) > (self.last_brood_year or 9999):
            raise ValueError("first_brood_year is after last_brood_year. Swap them")
        return self
