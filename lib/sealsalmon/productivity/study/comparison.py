"""The study's printed results beside ours.

Its series are not printed, so no fit can be reproduced. We check what follows from its tables, and
set its main results beside the same models fitted to public series.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon.productivity.model import Model, candidate_models
from sealsalmon.productivity.ranking import model_in
from sealsalmon.productivity.study.refitted import refitted_rows
from sealsalmon.productivity.yields import proportional_changes
from sealsalmon.scorecard import Row, compare, not_checkable

_compare = partial(compare, study="nelson2020")
_follows = partial(_compare, verdict="consistent")
_unchecked = partial(not_checkable, study="nelson2020")

_SERIES = "the study's spawner-recruit series"
_CAUSES = {"seals": "seals", "hatchery": "hatchery releases"}


def scorecard() -> list[Row]:
    """Account for thesis chapter 2 and appendices A.2 to A.4. ``surveys`` scores Table 2.2."""
    return [*refitted_rows(), *_yields(), *_design(), *_ranking(), *_inflation(), *_unprinted()]


def implied_productivity_losses() -> pd.Series:
    """Recover from Table 2.5 how far seals lower each stock's log recruits per spawner.

    The changes in MSY and in UMSY are two equations in its productivity at the two dates. Rounding
    leaves a single stock's answer rough.
    """
    changes = printed.table("productivity/yield_changes").set_index("stock") / 100
    then, now = np.meshgrid(*[np.arange(1.0, 7.0, 0.02)] * 2, indexing="ij")
    grid = proportional_changes(then, now)
    losses = {}
    for stock, row in changes.iterrows():
        misfit = (grid["msy"] - row["msy_seals"]) ** 2 + (grid["umsy"] - row["umsy_seals"]) ** 2
        losses[stock] = (then - now).flat[np.nanargmin(misfit)]
    return pd.Series(losses)


def _design() -> Iterator[Row]:
    known = printed.constants("productivity/constants")
    broods = printed.table("productivity/stocks")["broods"]
    both = sum(bool(model.seals and model.hatchery) for model in candidate_models())
    basic = Model(seals=None, hatchery=None).parameter_count(len(broods))
    exact = partial(_compare, tolerance=0, why="a count")
    yield exact(
        where="Section 2.3.4",
        quantity="Candidate models",
        printed=144,
        ours=len(candidate_models("all")),
        verdict="consistent",
        note="The three error structures are our reading.",
    )
    yield exact(
        where="Section 2.4.3", quantity="Models with both covariates", printed=27, ours=both
    )
    yield exact(
        where="Section 2.4.3",
        quantity="Parameters of the basic Ricker model",
        printed=60,
        ours=basic,
        differs="The text leaves out the 20 autocorrelations. Table 2.3 gives 80.",
    )
    half_weight_km = np.log(2) / known["hatchery_decay"]
    gap = _models().at[37, "delta_dic"] - known["dic_range_with_seals"]
    for where, quantity, value, ours, tolerance in (
        ("Appendix A.4", "Broods in all", known["broods"], broods.sum(), 0),
        ("Table A1", "Mean broods a stock", 26.25, broods.mean(), 0.005),
        ("Table A1", "SD of broods a stock", 6.19, broods.std(), 0.005),
        ("Appendix A.4", "Share of broods covered", known["coverage"], known["broods_covered"] / broods.sum(), 0.0005),
        ("Section 2.4.5", "Distance that halves a weight (km)", known["half_weight_distance"], half_weight_km, 0.5),
        ("Section 2.4.3", "DIC gap, worst with seals to best without", known["dic_gap_without_seals"], gap, 1),
    ):  # fmt: skip
        yield _follows(
            where=where,
            quantity=quantity,
            printed=value,
            ours=ours,
            tolerance=tolerance,
            why="rounding",
        )


def _models() -> pd.DataFrame:
    return printed.table("productivity/models").set_index("rank")


def _ranking() -> Iterator[Row]:
    models = _models().assign(errors="ar1", trend="none")
    for rank, row in models.iterrows():
        model = model_in(row)
        yield _compare(
            where="Table 2.3",
            quantity=f"Parameters of model {rank}, {model.label}",
            printed=row["parameters"],
            ours=model.parameter_count(stocks=20),
            tolerance=0,
            why="a count",
        )
        if rank != 1:
            yield _follows(
                where="Table 2.3",
                quantity=f"DIC of model {rank}, from its mean deviance and pD",
                printed=row["dic"],
                ours=row["mean_deviance"] + row["effective_parameters"],
                tolerance=1,
                why="rounding",
            )
            yield _follows(
                where="Table 2.3",
                quantity=f"DIC of model {rank} above the best, from the two DICs",
                printed=row["delta_dic"],
                ours=row["dic"] - models.at[1, "dic"],
                tolerance=1,
                why="rounding",
            )
    yield _follows(
        where="Table 2.3",
        quantity="Mean deviance of model 1, from its DIC and pD",
        printed=773,
        ours=models.at[1, "dic"] - models.at[1, "effective_parameters"],
        tolerance=1,
        why="rounding",
        differs="A misprint: the cell repeats the DIC.",
    )


def _summaries(table: str) -> pd.DataFrame:
    rows = printed.table("productivity/summaries")
    return rows[rows["table"] == table]


def _yields() -> Iterator[Row]:
    changes = printed.table("productivity/yield_changes")
    for _, column, statistic, value in _summaries("yield_changes").itertuples(index=False):
        measure, cause = column.split("_")
        side = {"mean": 0, "low": -1, "high": 1}[statistic]
        yield _follows(
            where="Table 2.5",
            quantity=f"Mean change in {measure.upper()} from {_CAUSES[cause]} (%)"
            + (f", {statistic} end" if side else ""),
            printed=value,
            ours=changes[column].mean() + side * 1.96 * changes[column].sem(),
            tolerance=0.75,
            why="rounding of the result and of its 20 inputs",
            headline=(column, statistic) == ("msy_seals", "mean"),
            note="From the table's own rows, with 1.96 standard errors for the ends.",
        )
    stocks = printed.table("productivity/stocks")
    georgia = stocks.loc[stocks["region"] == "Strait of Georgia", "stock"]
    yield _follows(
        where="Chapter 3, discussion",
        quantity="Seal mortality rate that the effects imply, Strait of Georgia",
        printed=printed.constants("productivity/constants")["georgia_seal_mortality"],
        ours=implied_productivity_losses()[georgia].mean(),
        relative=0.2,
        why="rounding in Table 2.5, and ours leaves out the few seals of 1970",
        differs="Ours is the loss of productivity that Table 2.5 implies. The printed rate seems to "
        "omit the study's division of seal density by 10.",
        headline=True,
    )


def _inflation() -> Iterator[Row]:
    factors = printed.table("productivity/variance_inflation")

    def statistic_of(column: str, statistic: str) -> float:
        if statistic == "weighted mean":
            return float(np.average(factors[column], weights=factors["broods"]))
        return float(factors[column].agg(statistic.replace("sd", "std")))

    rounded = partial(_follows, tolerance=0.0075, why="rounding of the result and of its 20 inputs")
    for _, column, statistic, value in _summaries("variance_inflation").itertuples(index=False):
        yield rounded(
            where="Table A1",
            quantity=f"Variance inflation for {column}, {statistic.replace('sd', 'SD')}",
            printed=value,
            ours=statistic_of(column, statistic),
        )
    for column, value in (("hatchery", 1.27), ("spawners", 1.86)):
        yield rounded(
            where="Section 2.4.2",
            quantity=f"Variance inflation for {column}, weighted mean",
            printed=value,
            ours=statistic_of(column, "weighted mean"),
            differs="The text and Table A1 have hatchery and spawners the other way round.",
        )


def _unprinted() -> Iterator[Row]:
    for where, quantity in (
        ("Table 2.3", "Each model's rank, mean deviance, pD and R-squared"),
        ("Section 2.4.3", "The ranking of the three error structures"),
        (
            "Sections 2.4.4 and 2.4.5",
            "Intervals of the mean effects, and all probabilities of a negative effect",
        ),
        ("Table 2.5", "Each stock's changes in MSY and UMSY"),
        ("Section 2.4.6", "Observed harvest rates, and how they compare with UMSY"),
        ("Table A1", "Each stock's variance inflation factors"),
        ("Table A2", "Each stock's posterior correlations"),
        ("Appendices A.3 and A.4", "R-hat, and each stock's share of broods covered"),
    ):
        yield _unchecked(where=where, quantity=quantity, missing=_SERIES)
    yield _unchecked(
        where="Table 2.4",
        quantity="Each stock's effects, and the mortality rate of 1.79 that chapter 3 takes from their intervals",
        missing=f"{_SERIES}; the text we worked from also lacks this table",
    )
