"""The answer that opens the chapter, and its one sentence for the book's introduction."""

import numpy as np
import pandas as pd

from sealsalmon._legacy.surveys.phrases import MOST_NAMED, seals, subject
from sealsalmon._legacy.surveys.sensitivity import largest_regions
from sealsalmon.notebook import count, percent
from sealsalmon.surveys.fit import SurveyFit
from sealsalmon.surveys.parameters import Parameters

_DECADE = 10


def in_full(fit: SurveyFit, level: str, settings: Parameters) -> str:
    """Say how many seals there are, how that has changed, and what the number hangs on."""
    regions = largest_regions(fit)
    last_surveys = fit.counts.groupby("region")["year"].max()
    sentences, any_forecast = [], False
    for region in regions[:MOST_NAMED]:
        last = _years(fit, region).iloc[-1]
        forecast = last["year"] > last_surveys[region]
        any_forecast |= forecast
        density = last["density_per_km"]
        per_km = f", or {count(density)} per km of shore" if np.isfinite(density) else ""
        sentences.append(
            f"{subject(region)} {'is forecast to have' if forecast else 'had'} about "
            f"**{seals(last['abundance'])} seals in {last['year']}** ({level} interval "
            f"{seals(last['low'])} to {seals(last['high'])}){per_km}."
        )
    if len(regions) > MOST_NAMED:
        sentences.append(f"These are the largest of {len(regions)} regions.")
    elif len(regions) == 1:
        sentences.append(_change(_years(fit, regions[0])))
    if any_forecast:
        sentences.append("This model is a poor guide to the years after the last survey.")
    return " ".join([*sentences, _correction_doubt(fit, settings)])


def in_a_sentence(fit: SurveyFit) -> str:
    """Give the largest region's numbers at its first and last surveys."""
    region = largest_regions(fit)[0]
    return history(region, _years(fit, region).query("surveyed"), figures=2)


def history(region: str, years: pd.DataFrame, figures: int = 3, forecast: bool = False) -> str:
    """Give a region's numbers in the first and last of these years."""
    first, last = years.iloc[0], years.iloc[-1]
    start = f"about {seals(first['abundance'], figures)} seals in {first['year']}"
    if len(years) == 1:
        return f"{subject(region)} had {start}."
    end = f"{seals(last['abundance'], figures)} in {last['year']}"
    return f"{subject(region)} went from {start} to {'a forecast ' * forecast}{end}."


def _years(fit: SurveyFit, region: str) -> pd.DataFrame:
    return fit.abundance[fit.abundance["region"] == region]


def _change(years: pd.DataFrame) -> str:
    numbers = years.set_index("year")["abundance"]
    if len(numbers) == 1:
        return "That is the year of the first survey."
    ratio = numbers.iloc[-1] / numbers.iloc[0]
    if abs(ratio - 1) < 0.05:
        comparison = "about the same as"
    elif ratio < 1:
        comparison = f"{percent(ratio)} of the number"
    else:
        comparison = f"{count(ratio, 2)} times the number"
    text = f"That is {comparison} in {numbers.index[0]}."
    if len(numbers) <= 2 * _DECADE:
        return text
    yearly = (numbers / numbers.shift(_DECADE)).dropna() ** (1 / _DECADE) - 1
    early, recent = (_growth(rate) for rate in yearly.iloc[[0, -1]])
    return f"{text} Numbers {early} in the first ten years, and {recent} in the last ten."


def _growth(rate: float) -> str:
    if abs(rate) < 0.001:
        return "held steady"
    return f"{'grew' if rate > 0 else 'fell'} by {percent(abs(rate), 1)} a year"


def _correction_doubt(fit: SurveyFit, settings: Parameters) -> str:
    if settings.correction_cv:
        return (
            f"The interval allows for an error of {percent(settings.correction_cv)} in the "
            "scaling up of counts for seals in the water."
        )
    if settings.counts_file and np.allclose(fit.counts["count"], fit.counts["corrected"]):
        return (
            "No haul-out correction was applied, so seals in the water are missing from these "
            "numbers unless your counts already allow for them."
        )
    return (
        "The real doubt is wider than the interval: counts are scaled up for the seals that were "
        "in the water, and we take that scaling as exact."
    )
