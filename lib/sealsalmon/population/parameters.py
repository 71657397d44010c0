"""The parameters of the population chapter."""

from sealsalmon.parameters import ChapterParameters, Source, input_file, parameter
from sealsalmon.population.age_model import StartAges
from sealsalmon.population.assumptions import Assumptions
from sealsalmon.population.dynamics import Accounting
from sealsalmon.population.inputs import AGES, LIFE_TABLE, REMOVALS, SURVEYS


class Parameters(ChapterParameters):
    """What a rerun of the population chapter can change."""

    surveys_file: str | None = input_file(SURVEYS, "Your surveys; at least six.")
    removals_file: str | None = input_file(REMOVALS, "Seals killed each year.")
    ages_file: str | None = input_file(AGES, "Your samples of aged seals.")
    life_table_file: str | None = input_file(LIFE_TABLE, "Your survival and fecundity by age.")
    mortality_scale: float = parameter(
        1.0, "Multiplies the natural mortality of non-pups.", unit="ratio", ge=0.1, le=3
    )
    theta: float | None = parameter(
        None, "How abruptly births fall with crowding. Unset: estimated.", ge=0.1, le=20
    )
    birth_rate_at_capacity: float = parameter(
        0.0, "0 for the study's equation 7, more for equation 8.", unit="proportion", ge=0, le=0.99
    )
    recruitment_sd: float = parameter(
        0.075, "How much births vary from year to year.", unit="log scale", ge=0, le=1
    )
    observability: float = parameter(
        1.0, "Seals that a survey is expected to show per seal alive.", unit="ratio", ge=0.05, le=5
    )
    observability_sd: float = parameter(
        0.05, "Standard deviation of that expectation.", unit="ratio", ge=0.001, le=1
    )
    age_sample_size: float = parameter(
        25.0,
        "The most that an age sample of one year and sex counts as.",
        unit="seals",
        ge=0,
        le=10_000,
    )
    early_vulnerability: float = parameter(
        0.5, "Vulnerability of non-pups to hunting before 1915.", unit="ratio", ge=0, le=1
    )
    late_vulnerability: float = parameter(
        1.0, "Vulnerability of non-pups to hunting from 1915.", unit="ratio", ge=0, le=1
    )
    accounting: Accounting = parameter(
        "published",
        "Whether the harvest rate is kills over non-pups, or over all vulnerable seals.",
    )
    start_ages: StartAges = parameter(
        "stable", "The first year's ages: as its birth rate would sustain, or as with no growth."
    )
    last_year: int | None = parameter(
        None,
        "Estimate up to this year. Unset: 2018, or the last year in your surveys or removals.",
        unit="year",
        ge=1800,
        le=2300,
    )
    max_iterations: int = parameter(100, "Steps that the search may take.", ge=1, le=2_000)
    seed: int = parameter(2023, "Seed of the simulated examples.", ge=0)
    source: Source = parameter("auto", "Whether the second example uses Baltic grey seals.")

    def assumptions(self) -> Assumptions:
        """The parameters that the fit takes as known."""
        shared = self.model_dump(include=set(Assumptions.__dataclass_fields__))
        return Assumptions(deviate_sd=self.recruitment_sd, **shared)
