"""Put collection dates into seasons, and seasons into years."""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd

from sealsalmon import InputError

# Spelt out because the standard library's month names follow the user's locale.
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August"),
    *("September", "October", "November", "December"),
)

_NAMED = {
    # The study collected nothing from 16 October to February, so the winter is ours.
    "study": "spring: 1 Mar; summer: 15 May; fall: 16 Jul; winter: 16 Oct",
    "months": "; ".join(f"{month}: 1 {month}" for month in MONTHS),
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


def order_labelled_seasons(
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
    return (dates.dt.dayofyear + ((dates.dt.month > 2) & ~dates.dt.is_leap_year)).to_numpy()


def _parse_start(part: str) -> tuple[int, str]:
    if match := _START.fullmatch(part):
        for number, month in enumerate(MONTHS, 1):
            if month.lower().startswith(match["month"].lower()):
                try:
                    first = date(_LEAP_YEAR, number, int(match["day"]))
                except ValueError:
                    break
                return first.timetuple().tm_yday, match["name"]
    raise InputError(
        f"'{part}' is not a season and its first day. {_FORM}, or give study, months or year."
    )
