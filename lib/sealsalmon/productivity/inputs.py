"""The tables that the chapter reads."""

from sealsalmon.tables import Column, Table

_REGION_NAMES = ("area", "basin", "seal_region")
_STOCK_NAMES = ("stock_name", "stock.name", "population", "pop", "river", "stk", "cu_name", "cu")

STOCKS = Table(
    name="stocks",
    description=(
        "One row for each stock and brood year. Broods with zero or blank spawners or recruits are "
        "listed and left out. Coordinates are needed only for the spatial prior."
    ),
    key=("stock", "brood_year"),
    columns=(
        Column("stock", "name", "The salmon population", synonyms=_STOCK_NAMES),
        Column(
            "brood_year",
            "year",
            "Year in which the parents spawned",
            synonyms=("broodyear", "brood", "brood_yr", "byr", "by", "year", "yr"),
        ),
        Column(
            "spawners",
            "number",
            "Adults that spawned in the brood year",
            unit="fish",
            synonyms=("spawner", "spawn", "spn", "sp", "s", "escapement", "esc"),
            minimum=0,
            maximum=1e12,
            blank_ok=True,
        ),
        Column(
            "recruits",
            "number",
            "Their offspring of all ages, before fishing",
            unit="fish",
            synonyms=("recruit", "recruitment", "recs", "rec", "r"),
            minimum=0,
            maximum=1e12,
            blank_ok=True,
        ),
        Column(
            "region",
            "name",
            "Where the young fish enter the sea, as named in the covariates",
            synonyms=_REGION_NAMES,
            required=False,
        ),
        Column(
            "latitude",
            "number",
            "Where the river meets the sea, in decimal degrees north",
            synonyms=("lat",),
            minimum=-90,
            maximum=90,
            required=False,
            blank_ok=True,
        ),
        Column(
            "longitude",
            "number",
            "The same in decimal degrees east, so negative in the Americas",
            synonyms=("lon", "long", "lng"),
            minimum=-180,
            maximum=360,
            required=False,
            blank_ok=True,
        ),
    ),
)

COVARIATES = Table(
    name="covariates",
    description=(
        "One row for each region and calendar year, with seals, hatchery releases or both. Do not "
        "lag them: the model does. Without a region column they apply to every stock."
    ),
    key=("region", "year"),
    columns=(
        Column(
            "region",
            "name",
            "Region, as named in the stocks",
            synonyms=_REGION_NAMES,
            required=False,
        ),
        Column(
            "year", "year", "Calendar year", synonyms=("yr", "release_year", "ocean_entry_year")
        ),
        Column(
            "seal_density",
            "number",
            "Seals divided by the region's length of shoreline",
            unit="seals per km",
            synonyms=("seals_per_km", "density"),
            minimum=0,
            maximum=1000,
            required=False,
            blank_ok=True,
        ),
        Column(
            "hatchery_releases",
            "number",
            "Young fish released from the region's hatcheries",
            unit="fish",
            synonyms=("releases", "hatchery", "hatch"),
            minimum=0,
            maximum=1e10,
            plausible_minimum=1000,
            required=False,
            blank_ok=True,
        ),
    ),
)

TABLES = (STOCKS, COVARIATES)
