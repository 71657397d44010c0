"""Views of a diet for the chapter: over all seasons, for one prey, and under other choices."""

import re
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from sealsalmon._words import significant
from sealsalmon.diet.composition import Diet, estimate_diet
from sealsalmon.diet.consumption import Consumption
from sealsalmon.diet.estimators import ESTIMATORS, Estimator
from sealsalmon.diet.scats import Scats
from sealsalmon.tables import match_names

_SALMON = re.compile(r"salmon|coho|chinook|kisutch|tshawytscha", re.IGNORECASE)
_YOUNG = re.compile(r"\bjuv|smolt|young", re.IGNORECASE)


@dataclass(frozen=True)
class Focus:
    """The prey that a report follows, and the estimator that can be had for it."""

    prey: tuple[str, ...]
    estimator: Estimator
    chosen: bool


def overall(diet: Diet) -> pd.DataFrame:
    """Average shares and mean masses over the seasons that every estimator covers.

    The main prey come first.
    """
    table = diet.composition.merge(diet.masses)
    scats = table.groupby("prey")["scats_with_prey"].sum()
    if "biomass" in diet.estimators:
        table = table[table.groupby("season")["biomass"].transform("count") > 0]
    means = table.groupby("prey")[[*ESTIMATORS, "mean_mass_g"]].mean().join(scats)
    size = means[list(ESTIMATORS)].mean(axis=1).sort_values(ascending=False, kind="stable")
    return means.loc[size.index].assign(ratio=means["ssfo"] / means["biomass"]).reset_index()


def by_size(overall: pd.DataFrame, most: int) -> pd.DataFrame:
    """Keep the main prey, from lightest to heaviest. Those with no mass come last."""
    return overall.head(most).sort_values("mean_mass_g", kind="stable")


def focal_consumption(consumption: Consumption, focus: Focus) -> pd.DataFrame:
    """Give the focal prey's tonnes and numbers, with the appendix's CV where it applies."""
    eaten = consumption.eaten[consumption.eaten["prey"].isin(focus.prey)].dropna(subset="tonnes")
    cv = consumption.variance[["season", "prey", "cv"]].assign(estimator="biomass")
    table = eaten.merge(cv, how="left") if len(cv) else eaten
    return table.assign(estimator=table["estimator"].map(ESTIMATORS)).dropna(axis=1, how="all")


def rounded(table: pd.DataFrame) -> pd.DataFrame:
    """Keep three figures of each number, which is already more than the intervals warrant."""
    return table.map(lambda cell: significant(cell) if isinstance(cell, float) else cell)


def focus(diet: Diet, focal_prey: str | None, estimator: Estimator) -> Focus:
    """Settle which prey to follow: those named, else a young salmon, else the main prey."""
    known = list(overall(diet)["prey"])
    if focal_prey is None:
        names = [max(known, key=_salmon_rank)]
    else:
        known += list(diet.apportioned["group"])
        whole = match_names(pd.Series([focal_prey]), known)
        parts = [part.strip() for part in focal_prey.split(";") if part.strip()] or [focal_prey]
        names = list(whole if whole.isin(known).all() else match_names(pd.Series(parts), known))
    shares = diet.share_of(names)
    members = diet.apportioned.groupby("group")["prey"].unique()
    names = [prey for name in names for prey in members.get(name, [name])]
    possible = shares.loc[shares["estimator"] == estimator, "proportion"].notna().any()
    return Focus(tuple(dict.fromkeys(names)), estimator if possible else "ssfo", bool(focal_prey))


def mean_share(diet: Diet, prey: tuple[str, ...]) -> pd.Series:
    """Average the joint share of some prey over seasons, for each estimator that gives one."""
    return side_by_side(diet.share_of(prey), "proportion").mean()


def side_by_side(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """Total a column by season and estimator, keeping the seasons that all estimators cover."""
    totals = table.groupby(["season", "estimator"])[column].sum(min_count=1).unstack()
    return totals.filter(items=list(ESTIMATORS)).dropna(axis=1, how="all").dropna()


def alternatives(scats: Scats, prey: tuple[str, ...], options: dict[str, Any]) -> pd.DataFrame:
    """Give the mean share of some prey by each estimator, with one choice changed at a time."""
    pooled, own = options["averaging"] == "pooled", options["masses"] == "own"
    cases: dict[str, tuple[Scats, dict[str, Any]]] = {"As set": (scats, {})}
    if scats.records["date"].nunique() > 1:
        label = "Dates averaged" if pooled else "Scats pooled"
        cases[label] = (scats, {"averaging": "occasions" if pooled else "pooled"})
    if scats.records["mass_g"].notna().any():
        label = "Mean masses for all prey" if own else "Measured masses kept"
        cases[label] = (scats, {"masses": "mean" if own else "own"})
        records = scats.records
        heaviest = records.groupby("scat")["mass_g"].sum().idxmax()
        cases["Heaviest scat left out"] = (_only(scats, records["scat"] != heaviest), {})
    holding = scats.records[scats.records["prey"].isin(prey)].groupby("date")["scat"].nunique()
    if len(holding):
        others = scats.records["date"] != holding.idxmax()
        cases["Its best date left out"] = (_only(scats, others), {})
    shares = {}
    for label, (kept, change) in cases.items():
        # A mean over fewer seasons would not be comparable.
        if kept.records["season"].nunique() < scats.records["season"].nunique():
            continue
        if kept.records["prey"].isin(prey).any():
            shares[label] = mean_share(estimate_diet(kept, **options | change, draws=0), prey)
        else:
            shares[label] = 0 * shares["As set"]
    return pd.DataFrame(shares).T.rename_axis(index="choice", columns=None)


def _only(scats: Scats, keep: pd.Series) -> Scats:
    return replace(scats, records=scats.records[keep])


def _salmon_rank(name: str) -> tuple[bool, bool, bool]:
    salmon = bool(_SALMON.search(name))
    return salmon, salmon and bool(_YOUNG.search(name.replace("_", " "))), "coho" in name.lower()
