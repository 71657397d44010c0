"""The tables that a user can give the predation chapter."""

import pandas as pd

from sealsalmon._types import TableSource
from sealsalmon.tables import Column, Fault, Table, refuse

_YEAR = Column(
    "year", "year", "Year in which the fish go to sea", synonyms=("yr", "ocean_entry_year")
)


def _fish(
    name: str, description: str, *synonyms: str, positive: bool = False, fewest: int = 1000
) -> Column:
    return Column(
        name,
        "number",
        description,
        unit="fish",
        synonyms=synonyms,
        minimum=0,
        maximum=1e12,
        positive=positive,
        plausible_minimum=fewest,
        blank_ok=True,
    )


ABUNDANCE = Table(
    name="abundance",
    description="Seals and young salmon, one row a year. A year with a blank is left out.",
    key=("year",),
    columns=(
        _YEAR,
        Column(
            "seals",
            "number",
            "Seals in the area, those in the water included",
            unit="seals",
            synonyms=("seal_abundance", "n_seals", "harbour_seals", "harbor_seals"),
            minimum=0,
            maximum=1e9,
            blank_ok=True,
        ),
        _fish(
            "hatchery", "Hatchery fish released", "hatchery_releases", "releases", "hatchery_smolts"
        ),
        _fish("wild", "Wild fish reaching the sea", "wild_smolts", "wild_production", "natural"),
    ),
)

DIET = Table(
    name="diet",
    description="Young salmon in the seals' diet. No predation is counted in a month without a value.",
    key=("month",),
    columns=(
        Column("month", "month", "Calendar month"),
        Column(
            "proportion",
            "proportion",
            "Young salmon of the one species as a share of the diet by mass",
            synonyms=("diet_proportion", "share", "diet_share", "fraction", "diet", "percent"),
            blank_ok=True,
        ),
    ),
)

TRAWLS = Table(
    name="trawls",
    description="Trawl estimates of the young salmon alive in September. Years may be missing.",
    key=("year",),
    columns=(
        _YEAR,
        _fish(
            "abundance",
            "Young salmon alive in mid-September",
            "september_abundance",
            "estimate",
            positive=True,
            fewest=100,
        ),
    ),
)

TABLES = (ABUNDANCE, DIET, TRAWLS)


def complete_rows(table: pd.DataFrame) -> pd.DataFrame:
    """Drop the rows of a checked table that have a blank, and refuse it if none is left."""
    complete = table.dropna()
    if complete.empty:
        remedy = f"Fill in {', '.join(table.columns)} in at least one row."
        refuse(table, [Fault(None, None, None, "every row has a blank", remedy)])
    return complete


def read_abundance(source: TableSource) -> pd.DataFrame:
    """Return the complete years of an abundance table, each of which must have some fish."""
    years = complete_rows(ABUNDANCE.read(source))
    remedy = "Give its hatchery or wild fish, or leave the year out."
    fishless = years.index[years["hatchery"] + years["wild"] == 0]
    refuse(years, [Fault(row, "wild", 0, "this year has no fish", remedy) for row in fishless])
    return years


def examples() -> dict[str, pd.DataFrame]:
    """Return the study's coho tables, and trawls simulated from them."""
    # Imported here because the model itself reads the declarations above.
    from sealsalmon.predation import study, trawls

    abundance = study.study_abundance("coho")
    simulated = trawls.simulate_trawls(study.study_assumptions("coho"), abundance, seed=1)
    return {
        "abundance_file": abundance,
        "diet_file": study.study_diet("coho"),
        "trawl_file": simulated.round({"abundance": -3}).astype(int).assign(origin="simulated"),
    }
