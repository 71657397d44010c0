"""Check a table of counts against what the model needs, and put it in one standard form."""

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon.parameters import check_workload
from sealsalmon.surveys.inputs import COUNTS
from sealsalmon.tables import Fault, refuse

ONE_REGION = "Survey area"
ONE_SITE = "Whole region"
_MOST_REGIONS, _MOST_SITES = 200, 150


def prepare(counts: pd.DataFrame, fewest_years: int, shoreline_km: float | None) -> pd.DataFrame:
    """Give the counts with every optional column filled in and the blank counts left out."""
    table = COUNTS.read(counts)
    defaults = {"region": ONE_REGION, "site": ONE_SITE, "correction": 1.0, "shoreline_km": np.nan}
    full = table.assign(**{name: value for name, value in defaults.items() if name not in table})
    check_workload(
        full["region"].nunique(),
        _MOST_REGIONS,
        "the number of regions",
        "Split the table, or rename the column to site if these are parts of one population.",
    )
    faults = [
        Fault(
            row,
            "count",
            0,
            "the model works with logarithms, and zero has none",
            "Leave the cell blank if there was no survey. If no seals were there, add this site's "
            "counts to a neighbour's in every year.",
        )
        for row in full.index[full["count"] == 0]
    ]
    for region, rows in full.groupby("region"):
        faults += _region_faults(str(region), rows, fewest_years)
    refuse(table, faults)

    if shoreline_km is None:
        lengths = full.groupby("region")["shoreline_km"].transform("first")
    elif full["region"].nunique() > 1 or full["shoreline_km"].notna().any():
        raise InputError(
            "shoreline_km gives one length, but the counts have several regions or a length of "
            "their own. Leave it unset, and give each region's length in a shoreline_km column."
        )
    else:
        lengths = shoreline_km
    full = full.assign(shoreline_km=lengths, correction=full["correction"].fillna(1.0))
    return full.dropna(subset="count").reset_index(drop=True)


def doubtful_sites(counts: pd.DataFrame) -> list[str]:
    """Point out sites that may be another's misspelling or new name, and so inflate the total."""
    found = []
    for region, rows in counts.groupby("region"):
        spans = rows.groupby("site")["year"].agg(["min", "max", "size"])
        once = spans.index[spans["size"] == 1]
        spans = spans.drop(once)
        risk = "If that is one site under two names, its seals are counted twice: use one name."
        if len(once):
            more = f" (as were {len(once) - 1} more)" if len(once) > 1 else ""
            found.append(
                f"{region}: site {once[0]!r} was counted only once{more}, and adds to the total in "
                f"every year. Check it against the other sites' names. {risk}"
            )
        if spans["max"].min() < spans["min"].max():
            found.append(
                f"{region}: the counts of {spans['max'].idxmin()!r} end before those of "
                f"{spans['min'].idxmax()!r} begin, and both add to the total in every year. {risk}"
            )
    return found


def _region_faults(region: str, rows: pd.DataFrame, fewest_years: int) -> list[Fault]:
    lengths = rows["shoreline_km"].dropna()
    faults = [
        Fault(
            row,
            "shoreline_km",
            length,
            f"another row gives {lengths.iloc[0]:g} km for this region",
            "Give the length of the whole region's shore, not of each site.",
        )
        for row, length in lengths.drop_duplicates().iloc[1:].items()
    ]
    counted = rows.dropna(subset="count")
    years, sites = counted["year"].nunique(), counted["site"].nunique()
    name = "the table" if region == ONE_REGION else f"region {region!r}"
    counts_per_site = counted.groupby("site")["year"].transform("size")
    if years < fewest_years:
        problem = f"{name} has too few surveys: the model needs {fewest_years} years, not {years}"
        remedy = (
            "Add surveys or leave this region out. With mean_reversion false, one year fewer is "
            "enough."
        )
    elif sites > _MOST_SITES:
        problem = f"{name} has {sites} sites, and the limit is {_MOST_SITES}"
        remedy = "Add neighbouring sites together, or split the region."
    elif len(counted) - (sites - 1) < fewest_years:
        problem = f"{name} has too few surveys: {len(counted)} counts for {sites} sites"
        remedy = "Each site needs the same name in every year. Check the site column, or remove it."
    elif counts_per_site[counted["year"] == counted["year"].min()].max() == 1:
        problem = f"no site counted in {counted['year'].min()} in {name} was ever counted again"
        remedy = "That year cannot be linked to the rest. Check its site names, or leave it out."
    else:
        return faults
    return [*faults, Fault(None, None, None, problem, remedy)]
