"""The tables that a diet laboratory supplies: its scats, its prey list and its seal counts."""

import pandas as pd

from sealsalmon import printed
from sealsalmon.tables import Column, Table

_SCAT = Column(
    "scat",
    "name",
    "The scat's label. One label on two dates is two scats",
    synonyms=("scat id", "scat no", "scat number", "sample", "sample id", "sample no"),
)
_DATE = Column(
    "date",
    "date",
    "The day of collection. Each date is one occasion",
    synonyms=("collection date", "date collected", "sample date"),
)
_SEASON = Column(
    "season", "name", "The season, or any other stratum", required=False, blank_ok=True
)


def _optional(name: str, description: str, unit: str, *synonyms: str, **limits: float) -> Column:
    return Column(
        name,
        "number",
        description,
        unit=unit,
        synonyms=synonyms,
        required=False,
        blank_ok=True,
        minimum=limits.get("minimum"),
        positive=not limits,
    )


SCATS = Table(
    name="scats",
    description="What each scat held: a row for each scat and prey, or a row for each item.",
    columns=(
        _SCAT,
        _DATE,
        Column(
            "prey",
            "name",
            "The prey, or a group of prey. Blank for an empty scat",
            synonyms=("prey species", "prey name", "prey item", "prey type", "taxon"),
            blank_ok=True,
        ),
        _optional("count", "How many were in the scat", "prey", "mni", "number", "n", minimum=0),
        _optional(
            "mass_g",
            "Total mass of the prey in this row. Blank if not measured",
            "g",
            "mass",
            "biomass",
            "biomass_g",
            "weight",
            "weight_g",
            minimum=0,
        ),
        _optional(
            "otolith_mm",
            "Otolith length, which the prey table turns into a mass where mass_g is blank",
            "mm",
            "otolith length",
            "otolith_length_mm",
        ),
        _SEASON,
    ),
)

SCATS_BY_COLUMN = Table(
    name="scats_by_column",
    description="The same with a row for each scat and a column for each prey.",
    columns=(_SCAT, _DATE, _SEASON),
    key=("date", "scat"),
    others=Column(
        "prey",
        "number",
        "That prey's mass in grams, unless `cells` says otherwise. Blank or 0 if absent",
        minimum=0,
        blank_ok=True,
    ),
)

PREY = Table(
    name="prey",
    description="What the scats cannot say: groups, masses from the literature and regressions.",
    key=("prey",),
    columns=(
        Column("prey", "name", "The prey, named as in the scats", synonyms=("prey species",)),
        Column(
            "group",
            "name",
            "The name that its remains get when they cannot be identified so finely. "
            "A group may belong to a wider one",
            required=False,
            blank_ok=True,
        ),
        _optional("mass_g", "Mass of one, used if none was measured", "g", "mean_mass_g", "mass"),
        _optional("digestion_factor", "Multiplies otolith length; 1 if blank", "ratio", minimum=1),
        _optional(
            "length_intercept_cm", "Fish length at no otolith; 0 if blank", "cm", minimum=-1000
        ),
        _optional("length_slope", "Fish length gained with otolith length", "cm per mm"),
        _optional("mass_coefficient", "Mass of a fish 1 cm long, in the length-mass rule", "g"),
        _optional("mass_exponent", "The power of length in that rule, near 3", ""),
    ),
)

SEALS = Table(
    name="seals",
    description="Seals counted ashore in each season.",
    key=("season",),
    columns=(
        Column("season", "name", "The season, named as for the scats"),
        Column(
            "count",
            "number",
            "Mean count of seals hauled out, without pups",
            unit="seals",
            synonyms=("mean count",),
            minimum=0,
        ),
        Column("days", "number", "Length of the season", unit="days", positive=True, maximum=366),
        Column(
            "count_cv",
            "number",
            "Standard error of the mean count over that mean; 0 if blank",
            unit="ratio",
            synonyms=("cv",),
            required=False,
            blank_ok=True,
            minimum=0,
            maximum=2,
        ),
    ),
)

TABLES = (SCATS, SCATS_BY_COLUMN, PREY, SEALS)


def columbia_seals() -> pd.DataFrame:
    """Give the counts of the study's Table 2 as a seals table."""
    return printed.table("diet/seasons")[["season", "count", "days", "count_cv"]]


def examples() -> dict[str, pd.DataFrame]:
    """Give simulated scats of made-up prey, their prey table and the study's seal counts."""
    from sealsalmon.diet.simulate import simulate_scats

    study = simulate_scats(scats=310, seed=1)
    return {"scats_file": study.scats, "prey_file": study.prey, "seals_file": columbia_seals()}
