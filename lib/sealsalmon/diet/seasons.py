"""Put collection dates into seasons, and seasons into years."""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon._words import MONTH_NAMES
from sealsalmon.diet.messages import some_of
from sealsalmon.tables import Fault, refuse

_NAMED = {
    # The study collected nothing from 16 October to February, so the winter is ours.
    "study": "spring: 1 Mar; summer: 15 May; fall: 16 Jul; winter: 16 Oct",
    "months": "; ".join(f"{month}: 1 {month}" for month in MONTH_NAMES),
    "year": "all year: 1 Jan",
}
_START = re.compile(r"(?P<name>.+?)\s*[:=]\s*(?P<day>\d{1,2})\s*(?P<month>[A-Za-z]{3,})\.?")
_FORM = "Write each season's first day, as in 'wet: 1 Oct; dry: 15 Apr'"
_LEAP_YEAR = 2000
_SHORTEST_BREAK_DAYS = 90


@dataclass(frozen=True)
class Seasons:
    """Seasons that each run from their first day until the next one begins."""

    names: tuple[str, ...]
    first_days: tuple[int, ...]

    def assign(self, dates: pd.Series) -> tuple[pd.Categorical, np.ndarray]:
        """Give each date's season, and the year in which that season began."""
        index = np.searchsorted(self.first_days, _day_of_year(dates), side="right") - 1
        season = pd.Categorical.from_codes(index % len(self.names), self.names)
        return season.remove_unused_categories(), dates.dt.year.to_numpy() - (index < 0)


def parse_seasons(text: str) -> Seasons:
    """Read ``study``, ``months``, ``year`` or a list such as ``wet: 1 Oct; dry: 15 Apr``."""
    text = _NAMED.get(text.strip().lower(), text)
    starts = sorted(_parse_start(part.strip()) for part in re.split("[;,]", text) if part.strip())
    days, names = tuple(day for day, _ in starts), tuple(name for _, name in starts)
    if not starts:
        raise InputError(f"No season is given. {_FORM}.")
    if min(len(set(days)), len({name.casefold() for name in names})) < len(starts):
        raise InputError("Two seasons share a name or a first day. Give each its own.")
    return Seasons(names, days)


def assign_seasons(records: pd.DataFrame, seasons: str, warnings: list[str]) -> str:
    """Fill in each record's season and year, add any warning, and say where seasons came from."""
    labelled = records["season"].notna().any()
    auto = seasons.strip().lower() == "auto"
    if not (auto and labelled):
        rule = parse_seasons("study" if auto else seasons)
        records["season"], records["year"] = rule.assign(records["date"])
        if auto:
            return (
                "No seasons are given, so they are the study's: spring from 1 March, summer from "
                "15 May and fall from 16 July, with a winter added from 16 October."
            )
        return "Seasons follow the setting 'seasons'" + (", not the column." if labelled else ".")
    labels = _commonest_season(records, ["date", "scat"])
    labels = labels.where(labels.notna(), _commonest_season(records, ["date"]).to_numpy())
    problem, remedy = (
        "no scat of this date has a season",
        "Fill it in, or give dates in the setting 'seasons'.",
    )
    blank = records.index[labels.isna().to_numpy()].unique()
    refuse(records, [Fault(row, "season", None, problem, remedy) for row in blank])
    if (changed := (labels != records["season"]).to_numpy()).any():
        warnings.append(
            "A season that is blank, or differs from the rest of its scat, is replaced by the "
            f"scat's or date's commonest one in rows: {some_of(records.index[changed].unique())}."
        )
    records["season"], records["year"] = _order_labelled_seasons(
        labels.reset_index(drop=True), records["date"].reset_index(drop=True)
    )
    return "Seasons are those of the season column."


def _commonest_season(records: pd.DataFrame, keys: list[str]) -> pd.Series:
    votes = records.groupby([*keys, "season"]).size().sort_values(ascending=False, kind="stable")
    winners = votes.reset_index().drop_duplicates(keys)[[*keys, "season"]]
    return records[keys].merge(winners, on=keys, how="left")["season"].set_axis(records.index)


def _order_labelled_seasons(
    labels: pd.Series, dates: pd.Series
) -> tuple[pd.Categorical, np.ndarray]:
    """Put the user's own seasons in calendar order, and give the year in which each began.

    A season begins after the longest break in its dates, so that a winter's December and
    January share a year. One with no long break follows the calendar year.
    """
    days = pd.Series(_day_of_year(dates), index=labels.index)
    first_days = days.groupby(labels).agg(_first_day).sort_values(kind="stable")
    year = dates.dt.year - (days < labels.map(first_days))
    return pd.Categorical(labels, categories=first_days.index), year.to_numpy()


def _first_day(days: pd.Series) -> int:
    distinct = np.unique(days)
    breaks = np.diff(distinct, prepend=distinct[-1] - 366)
    return int(distinct[breaks.argmax() if breaks.max() >= _SHORTEST_BREAK_DAYS else 0])


def _day_of_year(dates: pd.Series) -> np.ndarray:
    """Count days as in a leap year, so that a date has one number in every year."""
    return (dates.dt.day_of_year + ((dates.dt.month > 2) & ~dates.dt.is_leap_year)).to_numpy()


def _parse_start(part: str) -> tuple[int, str]:
    if match := _START.fullmatch(part):
        for number, month in enumerate(MONTH_NAMES, 1):
            if month.lower().startswith(match["month"].lower()):
                try:
                    first = date(_LEAP_YEAR, number, int(match["day"]))
                except ValueError:
                    break
                return first.timetuple().tm_yday, match["name"]
    raise InputError(
        f"'{part}' is not a season and its first day. {_FORM}, or give study, months or year."
    )
