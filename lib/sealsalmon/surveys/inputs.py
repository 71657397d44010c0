"""The table of survey counts that a user can supply."""

import pandas as pd

from sealsalmon.surveys.simulate import example_counts
from sealsalmon.tables import Column, Table

COUNTS = Table(
    name="counts",
    description="Seals counted, one row for each site and year. Leave out the years with no survey.",
    key=("region", "site", "year"),
    columns=(
        Column("year", "year", "Year of the survey", synonyms=("yr", "survey year")),
        Column(
            "count",
            "number",
            "Seals counted; blank if there was no survey",
            unit="seals",
            synonyms=("counts", "seals", "abundance"),
            minimum=0,
            maximum=1e8,
            blank_ok=True,
        ),
        Column(
            "region", "name", "A population, fitted on its own", synonyms=("area",), required=False
        ),
        Column(
            "site",
            "name",
            "A part of the region that is counted separately",
            synonyms=("location", "haul out", "haul out site"),
            required=False,
        ),
        Column(
            "correction",
            "number",
            "Seals alive for each one in this count; blank means 1",
            unit="ratio",
            synonyms=("correction factor", "haul out correction"),
            required=False,
            blank_ok=True,
            minimum=1,
            maximum=20,
        ),
        Column(
            "shoreline_km",
            "number",
            "Length of the whole region's shore; needed on one of its rows only",
            unit="km",
            synonyms=("shoreline", "shoreline length"),
            required=False,
            blank_ok=True,
            positive=True,
        ),
    ),
)

TABLES = (COUNTS,)


def examples() -> dict[str, pd.DataFrame]:
    """Give a simulated table with two made-up regions, several sites and gaps."""
    return {"counts_file": example_counts()[0]}
