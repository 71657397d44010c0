"""The diet chapter's parameters."""

from typing import Any, Literal

from pydantic import field_validator

from sealsalmon.diet.inputs import PREY, SEALS
from sealsalmon.diet.layouts import Cells, Rows, read_finds
from sealsalmon.diet.seasons import parse_seasons
from sealsalmon.parameters import ChapterParameters, Source, input_file, parameter

Estimator = Literal["biomass", "per_scat", "ssfo"]
Averaging = Literal["occasions", "pooled"]
Masses = Literal["own", "mean"]


class Parameters(ChapterParameters):
    """Everything that a rerun of the chapter may change."""

    scats_file: str | None = input_file(
        None,
        "Your scats: scat, date and prey, with optional count, mass_g, otolith_mm, reads and season; "
        "or else scat, date and one column for each prey.",
    )
    prey_file: str | None = input_file(
        PREY, "Your prey's groups, literature masses and otolith regressions."
    )
    seals_file: str | None = input_file(
        SEALS, "Your seal counts by season, which turn shares into tonnes and fish."
    )
    rows: Rows = parameter(
        "auto",
        "Whether a row with no count is all of one prey in a scat, or a single item. auto takes "
        "items if a scat lists a prey twice or otoliths are measured.",
    )
    cells: Cells = parameter(
        "mass",
        "What the amounts are: grams, counts, presence, DNA reads, or each prey's proportion of "
        "the scat (0 to 1, or percent).",
    )
    seasons: str = parameter(
        "auto",
        "Each season's first day, as in 'wet: 1 Oct; dry: 15 Apr', or study, months or year. "
        "auto takes the season column, or else the study's seasons.",
    )
    parts_per_prey: int = parameter(
        1, "Counted parts that make one prey: 2 if you list otoliths.", unit="parts", ge=1, le=1000
    )
    drop_outliers: bool = parameter(
        False, "Treat a mass over 100 times the usual one for its prey as not measured."
    )
    masses: Masses = parameter(
        "own", "Whether a measured prey keeps its own mass, or takes the mean as in the study."
    )
    pool_up_to: int = parameter(
        10,
        "With this many of a prey measured in a season or fewer, use the mean mass of all seasons.",
        unit="prey",
        ge=0,
        le=1_000_000_000,
    )
    averaging: Averaging = parameter(
        "occasions", "Average over dates and then years (eq. 8), or pool a season's scats."
    )
    focal_prey: str | None = parameter(
        None,
        "The prey to follow, and to write to diet_file.csv. Join several with semicolons. "
        "By default it is a young salmon if a name suggests one, or else the main prey.",
    )
    estimator: Estimator = parameter(
        "biomass", "The estimator behind diet_file.csv. Prey without masses fall back on ssfo."
    )
    ration_kg: float = parameter(
        2.3688, "Food for one seal; the study's average.", unit="kg a day", gt=0, le=500
    )
    haul_out_correction: float = parameter(
        1.64, "Seals in all for each one counted ashore.", unit="ratio", ge=1, le=100
    )
    correction_cv: float = parameter(
        0.067, "Standard error of that correction over its value.", unit="ratio", ge=0, le=2
    )
    draws: int = parameter(2000, "Bootstrap samples.", unit="samples", ge=100, le=100_000)
    simulated_scats: int = parameter(
        1385, "Scats to simulate when you give none.", unit="scats", ge=31, le=200_000
    )
    large_prey_scats: float = parameter(
        3.0,
        "Scats that hold remains of one large fish, in the experiment on bias.",
        unit="scats",
        ge=0.1,
        le=20,
    )
    target_cv: float = parameter(
        0.2, "The precision to plan for: standard error over estimate.", unit="ratio", ge=0.01, le=1
    )
    repeats: int = parameter(
        200, "Simulated springs in each experiment.", unit="springs", ge=20, le=2000
    )
    seed: int = parameter(0, "Seed of the simulations and the bootstrap.", ge=0)
    source: Source = parameter(
        "auto",
        "Whether to show the public scats: auto if they are present and you give none of your "
        "own, public always, simulated never.",
    )

    def _input_checks(self) -> list[tuple[Any, ...]]:
        scats = [(read_finds, self.scats_file, self.rows, self.cells)] if self.scats_file else []
        return [*super()._input_checks(), *scats]

    @field_validator("seasons")
    @classmethod
    def _readable(cls, text: str) -> str:
        if text.strip().lower() != "auto":
            parse_seasons(text)
        return text
