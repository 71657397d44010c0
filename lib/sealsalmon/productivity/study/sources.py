"""Public stand-ins for the study's stocks, whose series it does not print."""

from functools import cache
from pathlib import Path
from typing import Literal

import pandas as pd

from sealsalmon import InputError, printed, public
from sealsalmon._errors import check_choice
from sealsalmon.productivity.cohorts import reconstruct_cohorts
from sealsalmon.public import kendall

DATASETS = ("ctc2018", "dfo-spawner-recruit", "kendall2025")
GEORGIA = "Strait of Georgia"

_ADULT_AGES = (3, 4, 5)
_FEWEST_AGES_SEEN = 4  # the committee's mark of a brood whose tags have all had time to return
# Rates from a handful of tagged spawners are wild: one brood's single fish gives 99.3% caught.
# The limit is ours, and was chosen after seeing the data.
FEWEST_TAGS = 10

# The study's stock: its escapement column, and the sheet of the tagged stock that speaks for it.
_REBUILT = {
    "Cowichan": ("Cowichan", "COW"),
    "Nanaimo": ("Nanaimo", "NAN"),
    "Harrison": ("Harrison", "HAR"),
    "Shuswap": ("Shuswap04", "SHU"),
    "Skagit": ("SkagitSF", "SSF"),
    "Snohomish": ("Snohomish", "STL"),
    "Stillaguamish": ("Stillaguamish", "STL"),
    "Green": ("Green", "SPS"),
    "Lake Washington": ("LkWash", "SPS"),
    "Hoko": ("Hoko", "HOK"),
    "Queets": ("QueetsFa", "QUE"),
    "Quillayute": ("QuillFall", "quillayute"),
    "Hoh": ("HohFall", "hoh"),
}
# Each series of the compilation, and the study's stock to which it belongs.
_COMPILED = {
    "Cowichan": "Cowichan",
    "Harrison": "Harrison",
    "Lower Shuswap": "Shuswap",
    "Skokomish": "Skokomish",
    "Upper Skagit": "Skagit",
    "Lower Skagit": "Skagit",
    "Lower Sauk (Skagit)": "Skagit",
    "Snoqualmie (Snohomish)": "Snohomish",
    "North Fork Stillaguamish": "Stillaguamish",
    "South Fork Stillaguamish": "Stillaguamish",
    "Green River": "Green",
    "Cedar": "Lake Washington",
    "Sammamish": "Lake Washington",
    "Nisqually": "Nisqually",
    "Elwha": "Elwha",
}
# Like the study, the releases have three regions. It does not say where Juan de Fuca belongs.
_RELEASE_REGIONS = {
    "Strait of Georgia": "Strait of Georgia",
    "Puget Sound": "Puget Sound",
    "Juan de Fuca": "Puget Sound",
    "Washington coast": "Coast",
}


def public_tables(
    series: Literal["rebuilt", "compiled"] = "rebuilt", *, fewest_tags: int = FEWEST_TAGS
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Assemble stocks and covariates like the study's from the public data sets.

    They need ``sealsalmon data fetch``. The broods span 1972-2008, as the study's do. Recruits are
    adults in both series (spawners plus catch, or their adult equivalents). The
    coordinates of Nanaimo, Lake Washington, Hoko, Queets, Quillayute and Hoh are approximate: a
    language model supplied them. The others are the compilation's.

    Parameters
    ----------
    series
        ``"rebuilt"`` gives 16 of the study's 20 stocks: 13 by its own method from the Pacific
        Salmon Commission's escapements and tags, and 3 from the compilation of Fisheries and Oceans
        Canada. ``"compiled"`` gives that compilation's 15 series for 11 of the stocks.
    fewest_tags
        In the rebuilt series, a brood with fewer tagged spawners is skipped, and a year with fewer
        takes the mean ages. We chose 10 after seeing the data; 1 uses every tag.

    Returns
    -------
    stocks, covariates : pandas.DataFrame
        Ready for :func:`prepare_stocks`.
    """
    check_choice("series", series, ("rebuilt", "compiled"))
    if not fewest_tags >= 1:
        raise InputError(f"fewest_tags is {fewest_tags}. Give 1 or more.")
    design = printed.table("productivity/stocks").set_index("stock")
    stocks = _compilation()
    stocks = stocks.assign(stands_for=stocks["stock"].map(_COMPILED)).dropna(subset="stands_for")
    mouths = stocks.groupby("stands_for")[["latitude", "longitude"]].first()
    # The compilation lacks some, and puts Lake Washington's on the lake. Only spatial priors use them.
    supplied = printed.table("map/places").query("source == 'model-supplied'").set_index("name")
    mouths = supplied[mouths.columns].combine_first(mouths)
    if series == "rebuilt":
        stocks = pd.concat([_rebuilt(fewest_tags), stocks[~stocks["stands_for"].isin(_REBUILT)]])
    stocks = _in_span(stocks)[["stock", "brood_year", "spawners", "recruits", "stands_for"]]
    stocks = stocks.dropna().join(mouths.join(design["region"]), on="stands_for")
    return stocks.drop(columns="stands_for").reset_index(drop=True), _covariates()


def distant_stocks() -> pd.DataFrame:
    """Give the compilation's Alaskan Chinook, as if their young entered the Strait of Georgia.

    They never meet its seals, so any effect of those seals that a model finds here is false.
    """
    stocks = _in_span(_compilation().query("state == 'AK'"))
    return stocks[["stock", "brood_year", "spawners", "recruits"]].assign(region=GEORGIA)


def _in_span(stocks: pd.DataFrame) -> pd.DataFrame:
    design = printed.table("productivity/stocks")
    span = design["first_brood"].min(), design["last_brood"].max()
    return stocks[stocks["brood_year"].between(*span)]


def _covariates() -> pd.DataFrame:
    """Divide the public seal series by the shorelines of thesis Table 2.2, and add releases."""
    shoreline_km = printed.table("surveys/regions").set_index("region")["shoreline_km"]
    seals = kendall.seals().query("not carried_forward")
    releases = kendall.releases("chinook").set_index(["region", "year"])["releases"]
    release_keys = zip(seals["region"].map(_RELEASE_REGIONS), seals["year"], strict=True)
    return (
        seals[["region", "year"]]
        .assign(
            seal_density=seals["seals"] / seals["region"].map(shoreline_km),
            hatchery_releases=releases.reindex(list(release_keys)).to_numpy(),
        )
        .reset_index(drop=True)
    )


def _compilation() -> pd.DataFrame:
    series, places = (
        pd.read_csv(public.path("dfo-spawner-recruit", f"{name}2026-08-10.csv"), encoding="latin-1")
        for name in ("salmon_productivity_compilation", "stock_info")
    )
    table = series[series["stock"].str.endswith("-Chinook")].merge(
        places[["stock.name", "lat", "lon", "state"]], left_on="stock", right_on="stock.name"
    )
    table = table.rename(columns={"broodyear": "brood_year", "lat": "latitude", "lon": "longitude"})
    return table.assign(stock=table["stock"].str.removesuffix("-Chinook"))


def _rebuilt(fewest_tags: int) -> pd.DataFrame:
    counts = public.path("ctc2018", "2018MRE_EscGraphsData.txt")
    escapement = pd.read_csv(counts, sep="\t", quotechar="'", index_col="Year")
    sheets = _tag_sheets(public.path("ctc2018", "2018ERA MRE Calcs 10May2018.xlsx"))
    return pd.concat(
        reconstruct_cohorts(
            escapement[column], *_ages_and_exploitation(sheets[sheet], fewest_tags)
        ).assign(stock=stock, stands_for=stock)
        for stock, (column, sheet) in _REBUILT.items()
    )


@cache
def _tag_sheets(workbook: Path) -> dict[str, pd.DataFrame]:
    names = sorted({sheet for _, sheet in _REBUILT.values()})
    return pd.read_excel(workbook, names, engine="openpyxl")


def _ages_and_exploitation(sheet: pd.DataFrame, fewest_tags: int) -> tuple[pd.DataFrame, pd.Series]:
    tags = sheet.dropna(subset="by").astype({"by": int}).set_index("by")
    escaped = tags[[f"Escap_Age{age}" for age in _ADULT_AGES]].set_axis(_ADULT_AGES, axis=1)
    unfished = tags[[f"PotEscap_Age{age}" for age in _ADULT_AGES]].sum(axis=1)
    known = (tags["by_nages"] >= _FEWEST_AGES_SEEN) & (escaped.sum(axis=1) >= fewest_tags)
    exploitation = (1 - escaped.sum(axis=1) / unfished)[known]
    by_year = pd.DataFrame({age: escaped[age].set_axis(tags.index + age) for age in _ADULT_AGES})
    by_year = by_year[by_year.sum(axis=1, skipna=False) >= fewest_tags]
    return by_year.div(by_year.sum(axis=1), axis=0), exploitation
