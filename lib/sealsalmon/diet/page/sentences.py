"""The few phrases about a user's scats that must branch."""

from collections.abc import Iterable

import numpy as np

from sealsalmon._words import counted, listing, percent, plain, span
from sealsalmon.diet import summaries
from sealsalmon.diet.amounts import UNLISTED
from sealsalmon.diet.composition import Diet
from sealsalmon.diet.estimators import ESTIMATORS, Estimator
from sealsalmon.diet.inputs import _NO_DATE
from sealsalmon.diet.scats import Scats
from sealsalmon.notebook import markdown


def collection(scats: Scats) -> str:
    """Say how much there is."""
    dates = scats.records["date"]
    found = f"{counted(scats.records['scat'].nunique(), 'scat')} with prey"
    if (dates == _NO_DATE).all():
        return f"{found}, and no dates"
    years = span(dates.min().year, dates.max().year, str)
    return f"{found}, from {counted(dates.nunique(), 'occasion')} in {years}"


def names(prey: Iterable[str]) -> object:
    """List a few of the user's names, in italics."""
    return markdown(listing((f"*{plain(name)}*" for name in prey), most=5))


def method(scats: Scats, estimator: Estimator) -> str:
    """Name an estimator. On DNA, both estimators of mass are one plain mean."""
    if scats.relative and estimator != "ssfo":
        return "the mean of each scat's shares"
    return ESTIMATORS[estimator].lower()


def share(diet: Diet, prey: tuple[str, ...], estimator: Estimator) -> str:
    """Give some prey's share over the seasons, with its interval if it has one."""
    low, high = diet.interval_of(prey, estimator)
    bounds = f" (95% interval {span(low, high, percent)})" if np.isfinite(low) else ""
    return percent(summaries.mean_share(diet, prey)[estimator]) + bounds


def leader(scats: Scats, diet: Diet, estimator: Estimator) -> str:
    """Name the prey with the largest share, or those that tie for it."""
    shares = summaries.overall(diet).set_index("prey")[estimator]
    shares = shares.drop(UNLISTED, errors="ignore")
    tied = tuple(shares.index[np.isclose(shares, shares.max(), rtol=1e-9, atol=0)])
    size = f"{percent(shares.max())} each" if tied[1:] else share(diet, tied, estimator)
    listed = " of a listed prey" * (UNLISTED in set(diet.composition["prey"]))
    return f"By {method(scats, estimator)}, the largest share{listed} goes to {names(tied)}, with {size}."
