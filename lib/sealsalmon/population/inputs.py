"""The tables that the population models read."""

from sealsalmon.tables import Column, Table

SEXES = ("female", "male")

_YEAR = Column("year", "year", "Calendar year", synonyms=("yr",))

SURVEYS = Table(
    name="surveys",
    description="Estimates of one population's size. Leave out, or blank, years without a survey.",
    key=("year",),
    columns=(
        _YEAR,
        Column(
            "abundance",
            "number",
            "Seals aged one or more, corrected for those in the water",
            unit="seals",
            synonyms=("seals", "estimate", "n"),
            positive=True,
            blank_ok=True,
        ),
    ),
)

REMOVALS = Table(
    name="removals",
    description="Seals killed by people. A year that is left out or blank counts as none.",
    key=("year",),
    columns=(
        _YEAR,
        Column(
            "removals",
            "number",
            "Seals killed, including those shot and lost",
            unit="seals",
            synonyms=("kills", "killed", "harvest", "catch", "total"),
            minimum=0,
            blank_ok=True,
        ),
    ),
)

AGES = Table(
    name="ages",
    description="Samples of aged seals. Pups are left out of the fit.",
    key=("year", "sex", "age"),
    columns=(
        _YEAR,
        Column("sex", "text", "Sex", choices=SEXES),
        Column("age", "integer", "Age in whole years", unit="years", minimum=0, maximum=100),
        Column(
            "count",
            "number",
            "Seals of that sex and age in the sample",
            unit="seals",
            synonyms=("seals", "n"),
            minimum=0,
            blank_ok=True,
        ),
    ),
)

LIFE_TABLE = Table(
    name="life_table",
    description=(
        "Vital rates, one row for each age from 0. The last age with a survival rate stands for "
        "all older seals of that sex."
    ),
    key=("age",),
    columns=(
        Column("age", "integer", "Age; 0 is the pups", unit="years", minimum=0, maximum=100),
        Column("fecundity", "proportion", "Pups per female a year when uncrowded", blank_ok=True),
        Column("female_survival", "proportion", "Females that survive the year", blank_ok=True),
        Column("male_survival", "proportion", "Males that survive the year", blank_ok=True),
        Column(
            "vulnerability",
            "proportion",
            "Share of the harvest rate that falls on this age; 1 if the column is absent",
            required=False,
        ),
        Column(
            "female_maturity",
            "proportion",
            "Females that are mature",
            required=False,
            blank_ok=True,
        ),
        *(
            Column(
                f"{sex}_mass_kg",
                "number",
                f"Body mass of a {sex}",
                unit="kg",
                positive=True,
                required=False,
                blank_ok=True,
            )
            for sex in SEXES
        ),
    ),
)

TABLES = (SURVEYS, REMOVALS, AGES, LIFE_TABLE)
