"""What Nelson (2020) says of the number of seals, against earlier and later surveys."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd

from sealsalmon import printed, public
from sealsalmon._words import signed, span, whole
from sealsalmon.scorecard import Claim
from sealsalmon.surveys.study import regions
from sealsalmon.surveys.study.sources import COAST, GEORGIA, PUGET, later_georgia_curve

_LEVELS = "Growth levels off"
_CHANGES: dict[str, tuple[str, dict[str, Any]]] = {
    _LEVELS: ("with steady growth", {"mean_reversion": False}),
    "The sites share one trend": ("with a trend for each", {"site_trends": "separate"}),
}
_NO_DATA = "Needs the public surveys, which 'sealsalmon data fetch' downloads."
_STEADY_PER_YEAR = 0.01


def claims() -> list[Claim]:
    """Give three of the numbers for 2008, and the claim that growth had stopped."""
    table = printed.table("surveys/regions").set_index("region")["abundance_2008"]
    names = {GEORGIA: f"The {GEORGIA}", PUGET: PUGET, COAST: f"The {COAST}"}
    sizes = [_size(region, name, float(table[region])) for region, name in names.items()]
    return [sizes[0], _levelling(), *sizes[1:]]


def _size(region: str, name: str, seals: float) -> Claim:
    def in_2008(years: pd.DataFrame) -> float:
        return float(years["abundance"][regions.TABLE_YEAR])

    def test(ours: float, later: pd.DataFrame) -> tuple[str, bool, str]:
        then = later.loc[regions.TABLE_YEAR]
        found = f"{whole(then.abundance)} (95% interval {span(then.low, then.high, whole)})"
        verdict = "reproduced" if round(ours) == seals else "differs"
        return (
            verdict,
            bool(then.low <= seals <= then.high),
            f"Later surveys, which also revise the earlier years, give {found}.",
        )

    claim = f"{name} held about {whole(seals, 2)} seals in 2008."
    return _claim("Table 2.2", claim, seals, "seals", region, in_2008, test)


def _levelling() -> Claim:
    def growth(years: pd.DataFrame) -> float:
        return float((years["abundance"][2008] / years["abundance"][2000]) ** (1 / 8) - 1)

    def test(ours: float, later: pd.DataFrame) -> tuple[str, bool, str]:
        verdict = "consistent" if ours < _STEADY_PER_YEAR else "differs"
        found = f"Later surveys give {signed(growth(later), 1)} a year; under 1% counts as none."
        return verdict, growth(later) < _STEADY_PER_YEAR, found

    claim = "Seals in the Strait of Georgia had stopped increasing (yearly growth, 2000 to 2008)."
    return _claim("Section 2.2", claim, "no growth", "proportion", GEORGIA, growth, test)


def _claim(
    where: str,
    claim: str,
    value: float | str,
    unit: str,
    region: str,
    measure: Callable[[pd.DataFrame], float],
    test: Callable[[float, pd.DataFrame], tuple[str, bool, str]],
) -> Claim:
    def of(abundance: pd.DataFrame) -> pd.DataFrame:
        return abundance[abundance["region"] == region].set_index("year")

    said = partial(Claim, study="nelson2020", where=where, claim=claim, printed=value, unit=unit)
    if not public.available("seal-surveys"):
        untried: dict[str, Any] = {"ours": None, "holds": None, "moved_to": None, "how": ""}
        return said(verdict="not checkable", other_data=_NO_DATA, assumption=_LEVELS, **untried)
    ours = measure(of(regions.study_fit().abundance))
    later = later_georgia_curve() if region == GEORGIA else regions.study_fit(later=True).abundance
    verdict, holds, found = test(ours, of(later))
    moved = {
        assumption: measure(of(regions.study_fit(**settings).abundance))
        for assumption, (_, settings) in _CHANGES.items()
    }
    most = max(moved, key=lambda assumption: abs(moved[assumption] - ours))
    return said(
        ours=ours,
        verdict=verdict,
        holds=holds,
        other_data=f"{found} Ours is a forecast, from older counts that end by 2000.",
        assumption=most,
        moved_to=moved[most],
        how=_CHANGES[most][0],
    )
