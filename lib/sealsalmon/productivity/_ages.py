"""Recruits by age in a brood table: their headers, their sum, and the broods that lack an age."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from sealsalmon.tables import Column, Fault
from sealsalmon.tables._body import Body
from sealsalmon.tables._faults import Report, listed, quoted

_RECRUITS = re.compile(r"r|recs?|recruits?|recruitment|ret|returns?")
_FILLER = re.compile(
    r"a|x|n|at|by|of|in|no|numbers?|age[ds]?|ageclass|class|brood|y|yo|yrs?|years?|olds?|fish"
    r"|adults?|total|all|thousands?|millions?"
)
# A total age (4), or two numbers: European (1.3) or Gilbert-Rich (5_2, 52).
_AGE = re.compile(r"(?P<total>0?[1-9])|[0-8] [0-8]|(?!10)[1-8][1-6]")
_OTHER_AGE = re.compile(
    r"jack.*|other.*|older.*|un(known|aged).*|(r|rec\w*|age)[\W_]*\d[^%]*", re.I
)
_BARE_TOTAL = "recruits in all"
# A brood is incomplete if the ages that it lacks usually hold more than this share of the fish.
_MOST_LACKING = 0.05


@dataclass(frozen=True)
class Age:
    """A column of one age. A table may give the same fish in several schemes of ages."""

    column: Column
    header: str
    scheme: tuple[bool, bool]  # whether it is headed as recruits, and whether the age is a total


def name_ages(
    body: Body, spare: list[int], recruits_at: int | None, report: Report
) -> tuple[Body, list[Age]]:
    """Find the columns of ages, and head them so that none can be taken for the whole."""
    ages, totals = {}, {}
    for i in spare:
        header = body.headers[i]
        text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).lower()
        tokens = re.findall(r"[^\W\d_]+|\d+|%|/", re.sub(r"1?,?000s?|sub", " ", text))
        wording = [token for token in tokens if not token.isdecimal()]
        if not all(_RECRUITS.fullmatch(word) or _FILLER.fullmatch(word) for word in wording):
            continue
        named = any(map(_RECRUITS.fullmatch, wording))
        if age := _AGE.fullmatch(" ".join(token for token in tokens if token.isdecimal())):
            column = _column(f"recruits {header}")
            ages[i] = Age(column, header, (named, bool(age["total"])))
        elif tokens == wording and {"total", "all"} & set(wording) and body.holds_numbers(i):
            totals[i] = named
    names = {i: age.column.name for i, age in ages.items()}
    found = list(ages.values())
    if len(found) > 1 and len(totals) == 1:
        # "Total" may be the year's run or catch, so it counts only if the ages add up to it.
        ((at, named),) = totals.items()
        if not named:
            names[at] = _BARE_TOTAL
            found.append(Age(_column(_BARE_TOTAL), body.headers[at], (False, False)))
        elif "age" in body.headers[at].lower() and "recruits" not in report.marks:
            names[at] = "total recruits"
    has_total = recruits_at is not None and recruits_at not in ages
    rest = [
        body.headers[i] for i in spare if i not in names and _OTHER_AGE.fullmatch(body.headers[i])
    ]
    if rest and len(found) > 1 and not has_total:
        report.ask(f"Do {listed(rest)} hold recruits too? They were not added to the other ages.")
    return body.renamed(names), found


def _column(name: str) -> Column:
    return Column(name, "number", unit="fish", minimum=0, maximum=1e12, blank_ok=True)


def refuse_one_age(ages: list[Age], report: Report) -> None:
    """Refuse a table whose only recruits are those of one age."""
    advice = report.naming({"recruits": ages[0].header})
    remedy = f"Add the other ages or their total. If every fish returns at this age, {advice}."
    report.add(Fault(None, ages[0].header, None, "these are the recruits of one age alone", remedy))


def sum_ages(
    frame: pd.DataFrame, ages: list[Age], stock: pd.Series, report: Report
) -> pd.DataFrame:
    """Give recruits to the stocks that have no total, and flag the broods that lack an age."""
    schemes: dict[tuple[bool, bool], list[Age]] = {}
    for age in ages:
        if age.column.name != _BARE_TOTAL and frame[age.column.name].notna().any():
            schemes.setdefault(age.scheme, []).append(age)
    total = frame["recruits"] if "recruits" in frame else pd.Series(np.nan, index=frame.index)
    lacks_total = total.isna().groupby(stock).transform("all")
    summed, incomplete = pd.Series(np.nan, index=frame.index), pd.Series(False, index=frame.index)
    for _, scheme in sorted(schemes.items(), reverse=True):
        fish = frame[[age.column.name for age in scheme]].astype(float)
        sums = fish.sum(axis=1, min_count=1)
        headers = listed([age.header for age in scheme])
        if len(scheme) < 2 or _are_shares(sums):
            report.note(f"Columns {headers} are not the recruits of every age, and were not used.")
            continue
        fresh = sums.notna() & summed.isna().groupby(stock).transform("all")
        if (lacks_total & ~fresh & ~np.isclose(sums, summed, rtol=0.02) & sums.notna()).any():
            report.ask(f"Columns {headers} give other sums than the other ages, and were not used.")
        if (fresh & lacks_total).any():
            report.note(f"Recruits are the sum of {headers}.")
        summed = summed.mask(fresh, sums)
        for _, broods in fish[fresh].groupby(stock):
            incomplete[broods.index] = _lack_an_age(broods)

    if _BARE_TOTAL in frame and lacks_total.any():
        bare = frame[_BARE_TOTAL]
        if _are_shares(bare) or _agree(bare, summed)[summed.notna() & bare.notna()].mean() < 0.8:
            report.ask(
                f"Column {quoted(ages[-1].header)} is not the sum of the ages, and was not used."
            )
        else:
            total = total.mask(lacks_total & summed.isna(), bare)
    if not lacks_total.all():
        report.note("Recruits were read from their total, and the ages beside it were not added.")
    elif summed.isna().all() and total.isna().all():
        problem = "the columns of ages hold no numbers of recruits, and there is no total"
        report.add(
            Fault(None, "recruits", None, problem, "Add the recruits of each brood, in fish.")
        )
        report.raise_faults()
    frame = frame.assign(recruits=total.mask(lacks_total & summed.notna(), summed))

    # A total above the sum already allows for the missing ages, and the file's own flag is final.
    incomplete &= _agree(frame["recruits"], summed)
    flags = frame["usable"].astype(float) if "usable" in frame else np.nan * summed
    incomplete &= flags.isna()
    if incomplete.any():
        years = (stock + " " + frame["brood_year"].astype(str))[incomplete].str.strip()
        report.ask(
            f"These broods lack an age that usually matters, and were left out as incomplete: "
            f"{listed(years.tolist(), 6)}. To keep them, write yes in a column headed usable."
        )
        frame = frame.assign(usable=flags.mask(incomplete, 0))
    return frame


def _agree(total: pd.Series, summed: pd.Series) -> pd.Series:
    return (total - summed).abs() <= 0.01 * total + 3


def _are_shares(sums: pd.Series) -> bool:
    return any(((sums.dropna() / whole - 1).abs() < 0.03).mean() > 0.6 for whole in (1, 100))


def _lack_an_age(fish: pd.DataFrame) -> np.ndarray:
    """Mark the broods of one stock, in order, whose blank ages usually hold many of the fish."""
    usual_share = (fish.mean() / fish.mean().sum()).fillna(0)
    # A formula gives 0 for an age that has yet to return.
    zeros_are_rare = (fish == 0).sum() <= np.maximum(3, 0.1 * len(fish))
    still_to_come = (fish.fillna(0) == 0)[::-1].cummin()[::-1] & (zeros_are_rare & (len(fish) > 6))
    oldest_that_matters = (usual_share > _MOST_LACKING)[::-1].idxmax()
    still_to_come[~still_to_come[oldest_that_matters]] = False
    lacking = ((fish.isna() | still_to_come) @ usual_share).to_numpy(float) > _MOST_LACKING
    at_an_end = np.minimum.accumulate(lacking) | np.minimum.accumulate(lacking[::-1])[::-1]
    # In mid-series a blank may stand for none, unless it is a main age.
    return at_an_end | ((fish.isna() @ usual_share).to_numpy(float) > 0.5)
