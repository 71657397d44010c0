"""The chapter's computed sentences, which must stay true for any user's counts."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon.notebook import count, listing, percent, plain
from sealsalmon.surveys import regions
from sealsalmon.surveys.charts import MOST_PANELS
from sealsalmon.surveys.counts import ONE_REGION
from sealsalmon.surveys.fit import SurveyFit
from sealsalmon.surveys.parameters import Parameters
from sealsalmon.surveys.sensitivity import largest_region
from sealsalmon.surveys.sources import COAST, GEORGIA

_WITH_ARTICLE = {ONE_REGION: "the survey area", GEORGIA: f"the {GEORGIA}", COAST: f"the {COAST}"}
_MOST_NAMED = 4
_RECENT_YEARS = 10


def data(counts: pd.DataFrame, yours: bool) -> str:
    """Say how many counts there are, and how large their gaps."""
    counted = counts.dropna(subset="count")
    years = np.sort(counted["year"].unique())
    span = f"from {years[0]} to {years[-1]}"
    gaps = np.diff(years) - 1
    if not yours:
        return (
            f"Table 1 of {{cite:t}}`nelson2023` gives {len(counted)} estimates for British Columbia "
            f"{span}. They leave out the year's pups. That leaves {gaps.sum()} years without a "
            f"survey, up to {gaps.max()} of them in a row."
        )
    places = [
        _number_of(len(counted[columns].drop_duplicates()), columns[-1])
        for columns in (["region"], [name for name in ("region", "site") if name in counted])
        if columns and columns[-1] in counted
    ]
    where = f", in {listing(dict.fromkeys(places))}" if places else ""
    text = f"Your table has {len(counted):,} counts {span}{where}."
    if gaps.any():
        text += f" It has no count at all in {_number_of(gaps.sum(), 'year')} of that span."
    if blanks := len(counts) - len(counted):
        text += f" We leave out {_number_of(blanks, 'row')} with a blank count."
    return text


def correction(counts: pd.DataFrame, factor: float, yours: bool) -> str:
    """Say which haul-out correction this run applies."""
    if not yours:
        again = f" This run multiplies them by a further {factor:g}." if factor != 1 else ""
        return (
            "The printed surveys are already corrected. The study has also divided them by 1.08, "
            f"its own estimate of how far the surveys run above the truth.{again}"
        )
    if _has_corrections(counts):
        again = f", and then by {factor:g}" if factor != 1 else ""
        return f"We multiply each of your counts by its `correction` (1 if blank){again}."
    if factor != 1:
        return f"We multiply each of your counts by {factor:g}."
    return (
        "We take your counts as they stand. If they are of seals on shore, set `correction`, or "
        "the results will leave out the seals in the water."
    )


def panels_shown(names: Iterable[str]) -> str:
    """Say so if a figure has room for only some of the regions or sites."""
    total = len(set(names))
    return f" Only the largest {MOST_PANELS} of {total} are drawn." if total > MOST_PANELS else ""


def trends(fit: SurveyFit, level: str) -> str:
    """Describe the growth and the precision of the largest few regions."""
    total = len(fit.estimates)
    paragraphs = [f"These are the largest of the {total} regions."] * (total > _MOST_NAMED)
    for region, years in _largest(fit):
        margin = years["high"] / years["abundance"] - 1
        text = _history(region, years)
        if margin.max() - margin.min() > 0.001:
            text += (
                f" The {level} interval is tightest in {years['year'][margin.idxmin()]}, when it "
                f"reaches {percent(margin.min())} above the estimate, and widest in "
                f"{years['year'][margin.idxmax()]}, at {percent(margin.max())}."
            )
        paragraphs.append(text)
    return "\n\n".join(paragraphs)


def study_interval() -> str:
    """Set the study's own interval for the last printed survey beside ours."""
    last = printed.table("population/estimates").iloc[-1]
    return (
        "The band reflects only the scatter among the surveys, and misses any error that they share. "
        "The population model of {cite:t}`nelson2023` also doubts their overall scale. Its 95% "
        f"interval for {last['year']} runs from {count(last['low'])} to {count(last['high'])}."
    )


def fit_notes(fit: SurveyFit) -> str:
    """Explain variances at zero, and a level that lies beyond anything counted."""
    notes = [zero_variances(fit)]
    estimates = fit.estimates.set_index("region")
    highest = fit.counts.groupby("region")["expanded"].max()
    if beyond := list(estimates.index[estimates["level"] > 1.2 * highest]):
        notes.append(
            f"The level for {_names(beyond)} lies well above any survey, so do not read it as the "
            "number that the coast can support. This model can only slow down gradually. The "
            "{doc}`population chapter <population>` fits one that can stop abruptly."
        )
    return "\n\n".join(note for note in notes if note) or (
        "Neither variance is estimated at zero: the fit finds both real change and counting error."
    )


def zero_variances(fit: SurveyFit) -> str:
    """Name the regions in which a variance is estimated at zero, and say what that means."""
    zero = fit.estimates.set_index("region")[["process_sd", "observation_sd"]] == 0
    process, observation = zero["process_sd"], zero["observation_sd"]
    cases = {
        "The observation variance is estimated at zero for {}, so the line passes through every "
        "count.": observation & ~process,
        "The process variance is estimated at zero for {}, so the line is a smooth curve and all "
        "the scatter is put down to counting.": process & ~observation,
    }
    found = [text.format(_names(zero.index[rows])) for text, rows in cases.items() if rows.any()]
    if found:
        found.append(
            "A zero is common with few surveys, and should not be taken at its word. The intervals "
            "still allow for both kinds of noise."
        )
    if (both := process & observation).any():
        found.append(
            f"Both variances are estimated at zero for {_names(zero.index[both])}: the counts lie "
            "exactly on a curve, as real surveys never do, and the interval means nothing."
        )
    return " ".join(found)


def site_fit(fit: SurveyFit, region: str) -> str:
    """Name the site that follows its region least well."""
    counted = fit.counts[fit.counts["region"] == region]
    misses = counted["residual"].abs().groupby(counted["site"]).mean()
    worst = misses.idxmax()
    return (
        "The model assumes that each site keeps a fixed share of the region. That holds least well "
        f"for {plain(worst)}, whose counts miss the curve by {percent(misses[worst])} on average, "
        f"against {percent(misses.drop(worst).mean())} elsewhere. The model books any such drift "
        "as counting error."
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
        f"{_gap(row.gap)} for {_in_a_sentence(region)} ({row.year})"
        for region, row in later.iterrows()
    )
    return f"""
        While our counts last, we are typically within {percent(during["gap"].abs().median())} of
        that series. It is more jagged than ours in Washington because it keeps the corrected count
        in each survey year, where we give the smoothed estimate.

        For 2008 we can only forecast, and we are between {_gap(misses.min())} and
        {_gap(misses.max())}. Our intervals hold {held} of the {len(table)} printed numbers, but they
        are so wide that this is faint praise. The thesis's series bends in 2003 and 2008 in the
        Strait of Georgia and in 2013 in Puget Sound, which suggests surveys that we lack.

        Later surveys test the forecast itself. For Washington we fit the same model to counts that
        Jeff Laake recomputed in 2020, which run to 2019 (2014 on the coast). They differ from the
        older counts even in the same years, so we do not splice the two. For the Strait of Georgia
        we draw the curve that Fisheries and Oceans Canada fitted in 2022. Against these, our
        forecast ends {outcomes}. So this model is for filling gaps between surveys. It is a poor
        guide to the years after the last one.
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


def answer(fit: SurveyFit, level: str, settings: Parameters) -> str:
    """Give the chapter's answer in a few sentences."""
    largest = _largest(fit)
    sentences = []
    for region, years in largest:
        last = years.iloc[-1]
        last_survey = fit.counts.loc[fit.counts["region"] == region, "year"].max()
        verb = "is forecast to have" if last["year"] > last_survey else "had"
        density = last["density_per_km"]
        per_km = f", or {count(density)} per km of shore" if np.isfinite(density) else ""
        sentences.append(
            f"{_subject(region)} {verb} about **{count(last['abundance'])} seals in "
            f"{last['year']}** ({level} interval {count(last['low'])} to {count(last['high'])})"
            f"{per_km}."
        )
    if len(fit.estimates) > len(largest):
        sentences.append(f"These are the largest of {len(fit.estimates)} regions.")
    elif len(largest) == 1:
        sentences.append(_change(largest[0][1]))
    uncorrected = np.allclose(fit.counts["count"], fit.counts["corrected"])
    if settings.counts_file and uncorrected:
        sentences.append(
            "No haul-out correction was applied, so seals in the water are missing from these "
            "numbers unless your counts already allow for them."
        )
    else:
        doubt = (
            f"and the intervals allow for an error of {percent(settings.correction_cv)} in it"
            if settings.correction_cv
            else "which the intervals take as exact"
        )
        sentences.append(
            f"Every figure is in proportion to the correction for seals in the water, {doubt}."
        )
    return " ".join([*sentences, "Beyond the last survey, an estimate soon loses its value."])


def summary(fit: SurveyFit) -> str:
    """Give the answer in one sentence."""
    region = largest_region(fit)
    years = fit.abundance[(fit.abundance["region"] == region) & fit.abundance["surveyed"]]
    first, last = years.iloc[0], years.iloc[-1]
    if len(years) == 1:
        return _history(region, years)
    return (
        f"{_subject(region)} went from about {count(first['abundance'], 2)} seals in "
        f"{first['year']} to {count(last['abundance'], 2)} in {last['year']}."
    )


def _history(region: str, years: pd.DataFrame) -> str:
    first, last = years.iloc[0], years.iloc[-1]
    start = f"about {count(first['abundance'])} seals in {first['year']}"
    if len(years) == 1:
        return f"{_subject(region)} has {start}."
    return f"{_subject(region)} goes from {start} to {count(last['abundance'])} in {last['year']}."


def _change(years: pd.DataFrame) -> str:
    seals = years.set_index("year")["abundance"]
    if len(seals) == 1:
        return "That is the year of the first survey."
    ratio = count(seals.iloc[-1] / seals.iloc[0], 2)
    text = f"That is {'about the same as' if ratio == '1' else f'{ratio} times the number'} in {seals.index[0]}."
    if len(seals) <= 2 * _RECENT_YEARS:
        return text
    yearly = (seals / seals.shift(_RECENT_YEARS)).dropna() ** (1 / _RECENT_YEARS) - 1
    early, recent = (percent(rate, 1).replace("-", "−") for rate in yearly.iloc[[0, -1]])
    return f"{text} Yearly growth was {early} over the first ten years, and {recent} over the last ten."


def _largest(fit: SurveyFit) -> list[tuple[str, pd.DataFrame]]:
    by_region = fit.abundance.groupby("region")
    order = by_region["abundance"].last().nlargest(_MOST_NAMED).index
    return [(region, by_region.get_group(region)) for region in order]


def _has_corrections(counts: pd.DataFrame) -> bool:
    return "correction" in counts and bool(counts["correction"].notna().any())


def _subject(region: str) -> str:
    name = _in_a_sentence(region)
    return "T" + name[1:] if region in _WITH_ARTICLE else name


def _in_a_sentence(region: str) -> str:
    return _WITH_ARTICLE.get(region) or plain(region)


def _names(names: Iterable[str]) -> str:
    shown = [_in_a_sentence(name) for name in names]
    if len(shown) > _MOST_NAMED + 1:
        shown = [*shown[:_MOST_NAMED], f"{len(shown) - _MOST_NAMED} other regions"]
    return listing(shown)


def _number_of(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _gap(gap: float) -> str:
    return f"{percent(abs(gap))} {'too high' if gap > 0 else 'too low'}"
