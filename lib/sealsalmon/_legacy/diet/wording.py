"""Sentences about a set of scats, which must stay true whatever those scats are."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from sealsalmon._legacy.diet.summaries import side_by_side
from sealsalmon._words import MONTH_NAMES
from sealsalmon.diet import summaries
from sealsalmon.diet.bootstrap import LEVEL
from sealsalmon.diet.composition import Diet
from sealsalmon.diet.consumption import Consumption
from sealsalmon.diet.estimators import ESTIMATORS
from sealsalmon.diet.page import charts
from sealsalmon.diet.scats import Scats
from sealsalmon.diet.summaries import Focus
from sealsalmon.notebook import count, counted, listing, percent, plain

_MOST_NAMED = 5
_MINOR_SHARE = 0.01


def names(items: Iterable[str]) -> str:
    """List a few of the user's names, in italics."""
    return listing((f"*{plain(item)}*" for item in items), most=_MOST_NAMED)


def error(ratio: float) -> str:
    """Write an estimate over the truth as "8.1 times the truth" or "12% too low"."""
    if ratio >= 2:
        return f"{count(ratio, 2)} times the truth"
    if ratio <= 0.5:
        return f"{percent(ratio)} of the truth"
    return f"{percent(abs(ratio - 1), 0)} too {'high' if ratio >= 1 else 'low'}"


def collection(scats: Scats) -> str:
    """Say how much there is."""
    records = scats.records
    years = sorted({*records["date"].dt.year.agg(["min", "max"])})
    return (
        f"{counted(records['scat'].nunique(), 'scat')} with prey, collected on "
        f"{counted(records['date'].nunique(), 'date')} in {'–'.join(map(str, years))}"
    )


def masses(diet: Diet, counted: bool) -> str:
    """Say where the mean masses came from."""
    if diet.estimators == ("ssfo",):
        return "These scats have no masses, so this step is skipped."
    found = diet.masses[diet.composition["scats_with_prey"] > 0]["basis"].value_counts()
    sources = {
        "season": "the season's own measurements",
        "all seasons": "those of all seasons" if "season" in found else "all measurements",
        "literature": "the prey table",
    }
    used = listing(words for basis, words in sources.items() if basis in found)
    text = f"Here the means come from {used}; `tables/masses.csv` gives the source of each."
    if not counted:
        text += (
            " These scats have no counts, so each mean is for a scat's total and not for one prey."
        )
    return text


def apportioning(diet: Diet) -> str:
    """Say how much apportioning there was, and where it rests on least."""
    table = diet.apportioned
    if table.empty:
        return "Nothing is apportioned here. To do so, give a `prey_file` with a `group` column."
    weakest = table.loc[table["identified"].idxmin()]
    same = (table["season"] == weakest["season"]) & (table["group"] == weakest["group"])
    return (
        f"Here we apportion {count(table['number'].sum(), 6)} prey, recorded as "
        f"{names(table['group'].unique())}. The evidence is thinnest in {names([weakest['season']])}, "
        f"with {count(weakest['identified'], 4)} identified and "
        f"{count(table.loc[same, 'number'].sum(), 4)} to share out."
    )


def cut_short(table: pd.DataFrame) -> str:
    """Say what a chart by season and prey leaves out."""
    cuts = [
        f"the {which} {most} of {table[column].nunique():,} {noun}"
        for column, which, most, noun in (
            ("prey", "main", charts.MOST_PREY, "prey"),
            ("season", "first", charts.MOST_SEASONS, "seasons"),
        )
        if table[column].nunique() > most
    ]
    return f" It shows {listing(cuts)}; the saved table has all." if cuts else ""


def main_prey(diet: Diet) -> str:
    """Name the leading prey by the first and last estimators."""
    table = summaries.overall(diet).set_index("prey")
    over = "Averaged over the seasons, the" if len(diet.effort) > 1 else "The"

    def leaders(estimator: str) -> tuple[str, str]:
        top = table[estimator].max()
        tied = table.index[np.isclose(table[estimator], top, rtol=1e-9, atol=0)]
        return names(tied), percent(top) + (" each" if len(tied) > 1 else "")

    frequent, share = leaders("ssfo")
    if diet.estimators == ("ssfo",):
        return f"{over} largest share by split-sample frequency goes to {frequent} ({share})."
    heavy, mass_share = leaders("biomass")
    second = (
        f"Split-sample frequency has the same leader ({share})."
        if frequent == heavy
        else f"By split-sample frequency it goes to {frequent} ({share})."
    )
    return (
        f"{over} largest share by biomass reconstruction goes to {heavy} ({mass_share}). {second}"
    )


def widest_gap(diet: Diet) -> str:
    """Say where frequency and biomass disagree most."""
    if diet.estimators == ("ssfo",):
        return (
            "Without masses, that is the only estimator to be had. It tends to overstate small "
            "prey and understate large ones."
        )
    table = comparable(diet)
    if len(table) < 2:
        return ""
    major = table[table[["biomass", "ssfo"]].max(axis=1) >= _MINOR_SHARE]
    some_minor = 0 < len(major) < len(table)
    table = major if some_minor else table
    worst = table.loc[np.log(table["ratio"]).abs().idxmax()]
    if percent(worst["biomass"]) == percent(worst["ssfo"]):
        return "The two hardly differ over any of the main prey."
    lead = f"Among prey that reach {percent(_MINOR_SHARE, 0)}, the" if some_minor else "The"
    return (
        f"{lead} two differ most over {names([worst['prey']])}, with {percent(worst['biomass'])} "
        f"by biomass and {percent(worst['ssfo'])} by frequency."
    )


def comparable(diet: Diet) -> pd.DataFrame:
    """Keep the prey that have a mean mass, and a share by both biomass and frequency."""
    table = summaries.overall(diet)
    return table[table[["biomass", "ssfo", "mean_mass_g"]].gt(0).all(axis=1)]


def focal_share(diet: Diet, focus: Focus) -> str:
    """Give the focal prey's share in its peak season, with its interval."""
    table = diet.share_of(focus.prey)
    peak = table.loc[table.loc[table["estimator"] == focus.estimator, "proportion"].idxmax()]
    when = f"peaks in {names([peak['season']])}, at" if len(diet.effort) > 1 else "is"
    return (
        f"By {ESTIMATORS[focus.estimator].lower()}, the share of {names(focus.prey)} {when} "
        f"{percent(peak['proportion'])}{_bracket(peak['low'], peak['high'])}."
    )


def eaten(consumption: Consumption, focus: Focus) -> str:
    """Say how much food there is, and how much of it is the focal prey."""
    required = consumption.required
    rows = consumption.eaten[consumption.eaten["prey"].isin(focus.prey)]
    text = (
        f"The seals need {count(required['tonnes'].sum())} tonnes of food in "
        f"{count(required['days'].sum(), 6)} days."
    )
    unit = "fish" if rows["fish"].notna().any() else "tonnes"
    by_season = side_by_side(rows, unit)
    totals = by_season.sum()
    suffix = "" if unit == "fish" else " tonnes"
    amounts = [
        f"{count(totals[name], 2)}{suffix} by {label.lower()}"
        for name, label in ESTIMATORS.items()
        if name in totals
    ]
    what = "number" if unit == "fish" else "mass"
    if amounts:
        when = f" in {names(by_season.index)}" if len(by_season) < len(required) else ""
        text += f" The {what} of {names(focus.prey)} eaten{when} is {listing(amounts)}."
    return text


def handover(months: pd.DataFrame, focus: Focus, yours: bool) -> str:
    """Say what the diet file holds, and what it lacks."""
    text = (
        f"`tables/diet_file.csv` holds the share of {names(focus.prey)} in each month, by "
        f"{ESTIMATORS[focus.estimator].lower()}."
    )
    if not yours:
        return text + " This one comes from simulated scats, so it is only for trying the commands."
    known = [MONTH_NAMES[month - 1] for month in months.dropna(subset="proportion")["month"]]
    if gaps := [name for name in MONTH_NAMES if name not in known]:
        few = len(known) < len(gaps)
        lack = f"covers only {listing(known)}" if few else f"lacks {listing(gaps)}"
        text += f" It {lack}, and the predation chapter counts no fish eaten in a missing month."
    return text


def coverage(held: pd.DataFrame, with_three: pd.DataFrame, noise: float) -> str:
    """Say how often each kind of interval held the truth, and where the bootstrap falls short."""

    def span(shares: pd.Series) -> str:
        return f"{percent(shares.min())} to {percent(shares.max())}"

    short = held[held["bootstrap"] < LEVEL - noise]
    verdict = "With this many repeats, no prey falls clearly short."
    if len(short):
        too_low = short["too_low"].sum() / (1 - short["bootstrap"]).sum()
        verdict = (
            f"It falls clearly short for {names(short['prey'])}, where {percent(too_low)} of its "
            "misses are too low. It cannot draw a rare fish, or a day of plenty, that the sample lacks."
        )
    return (
        f"The bootstrap holds the truth in {span(held['bootstrap'])} of springs, depending on the "
        f"prey. {verdict} With only three occasions, the range is {span(with_three['bootstrap'])}."
        "\n\nThe appendix's variance, taken as 1.96 standard errors each way, holds the truth in "
        f"{span(held['appendix'])} as we read it, and in {span(held['appendix_literal'])} with the "
        "larger factor for dates. Neither kind of interval allows for choosing the wrong estimator."
    )


def choices(table: pd.DataFrame, focus: Focus) -> str:
    """Say how far the estimator, and the other choices, move the focal share."""
    sentences = []
    if table.shape[1] > 1:
        sentences.append(f"The choice of estimator alone puts this share {_span(table.iloc[0])}.")
    if len(table) > 1:
        sentences.append(
            f"With {ESTIMATORS[focus.estimator].lower()}, the other choices put it "
            f"{_span(table[focus.estimator])}."
        )
    return " ".join(sentences) or "These scats leave no other choice to try."


def _bracket(low: float, high: float) -> str:
    return f" (95% interval {percent(low)} to {percent(high)})" if np.isfinite(low) else ""


def _span(shares: pd.Series) -> str:
    low, high = percent(shares.min()), percent(shares.max())
    span = f"at {low} in each case" if low == high else f"between {low} and {high}"
    return span + ", where it can be estimated" * bool(shares.isna().any())
