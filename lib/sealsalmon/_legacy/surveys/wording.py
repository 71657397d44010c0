"""The chapter's computed sentences, which must stay true for any user's counts."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon._legacy.surveys.answer import history
from sealsalmon._legacy.surveys.phrases import MOST_NAMED, name, names, seals
from sealsalmon._legacy.surveys.sensitivity import largest_regions
from sealsalmon.notebook import counted, listing, percent, plain
from sealsalmon.surveys.fit import SurveyFit
from sealsalmon.surveys.page.charts import MOST_PANELS
from sealsalmon.surveys.study import regions


def data(counts: pd.DataFrame, yours: bool) -> str:
    """Say how many counts there are, and how large their gaps."""
    rows = counts.dropna(subset="count")
    years = np.sort(rows["year"].unique())
    span = f"from {years[0]} to {years[-1]}"
    gaps = np.diff(years) - 1
    if not yours:
        return (
            f"Table 1 of {{cite:t}}`nelson2023` gives {len(rows)} surveys of British Columbia "
            f"{span}, each an estimate of the seals older than pups. In {gaps.sum()} of those years "
            f"there is no survey, and the longest gap lasts {gaps.max()} years."
        )
    places = [
        counted(len(rows[columns].drop_duplicates()), columns[-1])
        for columns in (["region"], [key for key in ("region", "site") if key in rows])
        if columns and columns[-1] in rows
    ]
    where = f", in {listing(dict.fromkeys(places))}" if places else ""
    text = f"Your table has {len(rows):,} counts {span}{where}."
    if gaps.any():
        text += f" It has no count at all in {counted(gaps.sum(), 'year')} of that span."
    if blanks := len(counts) - len(rows):
        text += f" We leave out {counted(blanks, 'row')} with a blank count."
    return text


def correction(counts: pd.DataFrame, factor: float, yours: bool) -> str:
    """Say which haul-out correction this run applies."""
    if not yours:
        again = f" This run multiplies them by a further {factor:g}." if factor != 1 else ""
        return (
            "The printed surveys are already corrected. Their paper has also divided them by 1.08, "
            f"because its own model finds that the surveys run a little high.{again}"
        )
    if "correction" in counts and counts["correction"].notna().any():
        again = f", and then by {factor:g}" if factor != 1 else ""
        return f"We multiply each of your counts by its `correction` (1 if blank){again}."
    if factor != 1:
        return f"We multiply each of your counts by {factor:g}."
    return (
        "We take your counts as they stand. If they are of seals on shore, set `correction`, or "
        "the results will leave out the seals in the water."
    )


def panels_shown(panels: Iterable[str]) -> str:
    """Say so if a figure has room for only some of the regions or sites."""
    total = len(set(panels))
    return f" Only the largest {MOST_PANELS} of {total} are drawn." if total > MOST_PANELS else ""


def trends(fit: SurveyFit) -> str:
    """Describe the growth of the largest few regions."""
    largest, by_region = largest_regions(fit), fit.abundance.groupby("region")
    ahead = by_region["year"].max().gt(fit.counts.groupby("region")["year"].max())
    sentences = [
        history(region, by_region.get_group(region), forecast=bool(ahead[region]))
        for region in largest[:MOST_NAMED]
    ]
    if len(largest) > MOST_NAMED:
        sentences.append(f"These are the largest of the {len(largest)} regions.")
    return " ".join(sentences)


def study_interval() -> str:
    """Set the study's own interval for the last printed survey beside ours."""
    last = printed.table("population/estimates").iloc[-1]
    return (
        "The band comes from the scatter among the surveys, so it misses any error that they all "
        "share. {cite:t}`nelson2023` allow for such an error, and their 95% interval for "
        f"{last['year']:.0f} runs from {seals(last['low'])} to {seals(last['high'])}."
    )


def fit_notes(fit: SurveyFit) -> str:
    """Explain variances at zero, and a level that lies beyond anything counted."""
    notes = [zero_variances(fit)]
    estimates = fit.estimates.set_index("region")
    highest = fit.counts.groupby("region")["expanded"].max()
    if beyond := list(estimates.index[estimates["level"] > 1.2 * highest]):
        notes.append(
            f"The level for {names(beyond)} lies well above any survey, so do not read it as the "
            "number that the coast can support. This model can only slow down gradually. The "
            "{doc}`population chapter <population>` fits one that can stop abruptly."
        )
    return "\n\n".join(note for note in notes if note) or (
        "Neither variance is estimated at zero: the fit finds both real change and counting error."
    )


def zero_variances(fit: SurveyFit, explain: bool = True) -> str:
    """Name the regions in which a variance is estimated at zero, and say what that means."""
    zero = fit.estimates.set_index("region")[["process_sd", "observation_sd"]] == 0
    process, observation = zero["process_sd"], zero["observation_sd"]
    cases = {
        "For {}, the best fit finds no counting error (the observation variance is estimated at "
        "zero), so the line passes through every count.": observation & ~process,
        "For {}, the best fit puts all the scatter down to counting (the process variance is "
        "estimated at zero), so the line is a smooth curve.": process & ~observation,
    }
    found = [text.format(names(zero.index[rows])) for text, rows in cases.items() if rows.any()]
    if found and explain:
        found.append(
            "A zero is common with few surveys, and should not be taken at its word. The intervals "
            "still allow for both kinds of noise."
        )
    if (both := process & observation).any():
        found.append(
            f"Both variances are estimated at zero for {names(zero.index[both])}: the counts lie "
            "exactly on a curve, as real surveys never do, and the interval means nothing."
        )
    return " ".join(found)


def site_fit(fit: SurveyFit, region: str) -> str:
    """Name the site that follows its region least well."""
    rows = fit.counts[fit.counts["region"] == region]
    misses = rows["residual"].abs().groupby(rows["site"]).mean()
    worst = misses.idxmax()
    return (
        "The model assumes that each site keeps a fixed share of the region. That holds least well "
        f"for {plain(worst)}, whose counts miss the curve by {percent(misses[worst])} on average, "
        f"against {percent(misses.drop(worst).mean())} elsewhere. The model mistakes any such "
        "drift for counting error."
    )


def against_others(fit: SurveyFit, others: pd.DataFrame) -> str:
    """Compare our fit of the four regions with the thesis's series and with later surveys."""
    thesis = regions.gaps_from(fit, others, regions.THESIS_SERIES)
    during = thesis[~thesis["forecast"]]
    table = regions.against_table(fit)
    misses = table["abundance"] / table["abundance_2008"] - 1
    held = table["abundance_2008"].between(table["low"], table["high"]).sum()
    later = regions.gaps_from(fit, others, regions.LATER_SURVEYS).groupby("region").last()
    outcomes = listing(
        f"{_gap(row.gap)} for {name(region)} ({row.year})" for region, row in later.iterrows()
    )
    return f"""
        While our counts last, we are typically within {percent(during["gap"].abs().median())} of
        the thesis's series. That series is more jagged than ours in Washington, because it keeps
        each survey as it was counted.

        Our counts end long before 2008, so for that year we can only forecast. We are between
        {_gap(misses.min())} and {_gap(misses.max())}. Our intervals hold {held} of the {len(table)}
        printed numbers, but they are too wide for that to mean much. The thesis's series seems to
        use later surveys of the inland waters, which we lack.

        Later surveys also test the forecast itself. At their last year, ours is {outcomes}. So this
        model is for filling the gaps between surveys, and is a poor guide after the last one.
    """


def split_effect(curves: pd.DataFrame) -> str:
    """Say how far the split between the two variances moves the estimates."""
    by_year = curves.groupby("year")["abundance"]
    spread = by_year.max() / by_year.min() - 1
    if spread.max() < 0.005:
        return "For these counts, the split makes no difference to the estimates."
    return (
        f"From one end of the slider to the other, the estimate for a typical year moves by "
        f"{percent(spread.median())}. It moves most in {spread.idxmax()}, by {percent(spread.max())}."
    )


def reversion_effect(forecasts: pd.DataFrame) -> str:
    """Say which model the counts favour, and how much the choice matters."""
    if len(forecasts) < 2:
        return "There are too few surveys to fit the model in which growth can level off."
    levelling, steady = forecasts.itertuples()
    advantage = steady.aicc - levelling.aicc
    if np.isnan(advantage):
        verdict = "There are too few surveys to score both models."
    elif abs(advantage) < 2:
        verdict = "The surveys cannot choose between the two models."
    else:
        winner = "can level off" if advantage > 0 else "never slows"
        verdict = (
            f"AICc favours the model in which growth {winner}, by {abs(advantage):.0f} points."
        )
    gap = steady.abundance / levelling.abundance - 1
    if abs(gap) < 0.005:
        return f"{verdict} Both give the same forecast."
    change = "raises" if gap > 0 else "lowers"
    return f"{verdict} Leaving out mean reversion {change} the forecast by {percent(abs(gap))}."


def _gap(gap: float) -> str:
    return f"{percent(abs(gap))} {'too high' if gap > 0 else 'too low'}"
