"""The chapter's parameters."""

from typing import Any, Literal

from sealsalmon import _chapters
from sealsalmon.parameters import ChapterParameters, Source, input_folder, parameter

Variant = Literal["published", "corrected"]
Spread = Literal["program", "paper"]
_Correction = Literal[
    "cap_consumption",
    "one_length_exponent",
    "january_mortality",
    "alpha_by_age",
    "match_lengths",
    "rescale_whale_ages",
    "whale_diet_by_location",
    "whale_efficiency",
    "one_mass_formula",
]


class Parameters(ChapterParameters):
    """What a rerun of the coastwide chapter can change."""

    variant: Variant = parameter(
        "published", "The model that gives the study's numbers, or one with every correction."
    )
    corrections: list[_Correction] = parameter(
        [],
        "Single corrections to add to the published variant. All but the first three concern the "
        "authors' files, and do nothing to other inputs.",
    )
    seal_scale: float = parameter(
        1.0, "Multiplies the seals of every area and year.", unit="ratio", ge=0, le=100
    )
    diet_scale: float = parameter(
        1.0,
        "Multiplies Chinook salmon's share of every diet, up to the whole diet.",
        unit="ratio",
        ge=0,
        le=100,
    )
    smolt_length_scale: float = parameter(
        1.0, "Multiplies the length of the smolts eaten.", unit="ratio", ge=0.25, le=4
    )
    conversion_scale: float = parameter(
        1.0,
        "Multiplies the factors that turn the frequency of salmon in scats into a share of the "
        "diet: 0.25 for smolts and 0.16 for older fish. It acts only on the authors' inputs.",
        unit="ratio",
        ge=0,
        le=4,
    )
    first_year: int = parameter(
        1975,
        "The first year to report, if the inputs reach back so far. Earlier years stock the sea.",
        unit="year",
        ge=1800,
        le=2300,
    )
    draws: int = parameter(
        300, "Monte Carlo runs for the intervals.", unit="runs", ge=10, le=10_000
    )
    spread: Spread = parameter(
        "program",
        "The inputs' uncertainty: as in the authors' program, or as the study's methods state it.",
    )
    seed: int = parameter(2017, "Seeds the Monte Carlo runs.", ge=0)
    inputs_dir: str | None = input_folder("A folder of tables that describe your own coast.")
    source: Source = parameter(
        "auto", "Without inputs_dir: the authors' inputs (public), or a made-up coast (simulated)."
    )

    def _input_checks(self) -> list[tuple[Any, ...]]:
        # The model imports this module, so its check of the tables is looked up and not imported.
        read_coast = _chapters.module("coastwide", "folders").read_coast
        return [(read_coast, self.inputs_dir)] if self.inputs_dir else []
