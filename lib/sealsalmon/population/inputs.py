"""The tables that the population models read."""

import numpy as np
import pandas as pd

from sealsalmon import InputError, printed
from sealsalmon._types import TableSource
from sealsalmon.population.life_table import SEXES, LifeTable
from sealsalmon.tables import Column, Fault, Table, refuse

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


def read_life_table(source: TableSource | None = None) -> LifeTable:
    """Read and check a life table.

    Parameters
    ----------
    source : path or DataFrame, optional
        Columns ``age``, ``fecundity``, ``female_survival`` and ``male_survival``; optionally
        ``vulnerability``, ``female_maturity``, ``female_mass_kg`` and ``male_mass_kg``. The
        default is British Columbia's harbour seals (Nelson 2020, Tables C1 and C2).

    Returns
    -------
    LifeTable

    Examples
    --------
    >>> round(read_life_table().growth_rate, 3)
    0.084
    """
    frame = LIFE_TABLE.read(printed.table("population/life_table") if source is None else source)
    if len(frame) < 2:
        raise InputError("A life table needs at least two rows: pups (age 0) and older seals.")
    refuse(frame, _age_faults(frame) or _rate_faults(frame))
    return LifeTable._from_frame(frame)


def _age_faults(frame: pd.DataFrame) -> list[Fault]:
    skipped = np.flatnonzero(frame["age"] != np.arange(len(frame)))
    return [
        Fault(
            frame.index[age],
            "age",
            frame["age"].iloc[age],
            f"age {age} is missing",
            "Give one row for every age from 0 to the oldest.",
        )
        for age in skipped[:1]
    ]


def _rate_faults(frame: pd.DataFrame) -> list[Fault]:
    faults = []
    needed = {"female": ("fecundity", "female_maturity"), "male": ()}
    for sex in SEXES:
        survival = f"{sex}_survival"
        oldest = max([1, *frame["age"][frame[survival].notna()]])
        lived = frame.iloc[: oldest + 1]
        for column in (survival, f"{sex}_mass_kg", *needed[sex]):
            blanks = lived.index[lived[column].isna()] if column in lived else []
            faults += [
                Fault(row, column, None, f"is blank at an age that {sex}s reach", "Fill it in.")
                for row in blanks
            ]
        faults += [
            Fault(row, survival, 0, "no seal would reach the next age", "End the column here.")
            for row in lived.index[:-1][lived[survival].iloc[:-1] == 0]
        ]
        if lived[survival].iloc[-1] == 1:
            problem = "the oldest seals would never die"
            faults.append(Fault(lived.index[-1], survival, 1, problem, "Use a value below 1."))
    if (fecundity := frame["fecundity"].iloc[0]) > 0:
        remedy = "Set fecundity at age 0 to 0."
        faults.append(Fault(frame.index[0], "fecundity", fecundity, "pups cannot breed", remedy))
    return faults


def examples() -> dict[str, pd.DataFrame]:
    """The simulated records of Tern Sound, and the harbour seal's life table."""
    from sealsalmon.population.simulate import simulate_hunt  # it reads this module's life table

    hunt = simulate_hunt(seed=1)
    return {
        "surveys_file": hunt.surveys,
        "removals_file": hunt.removals,
        "ages_file": hunt.ages,
        "life_table_file": printed.table("population/life_table").assign(vulnerability=1.0),
    }
