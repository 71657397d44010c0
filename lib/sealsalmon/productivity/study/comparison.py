"""The study's printed results beside ours.

Its series are not printed, so no fit can be reproduced. We check what follows from its tables, and
set its main results beside the same models fitted to public series.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon.productivity.equilibrium import per_recruit
from sealsalmon.productivity.model import Model
from sealsalmon.productivity.study.refitted import refitted_rows
from sealsalmon.productivity.yields import proportional_changes
from sealsalmon.scorecard import Row, compare, not_checkable

_follows = partial(compare, study="nelson2020", verdict="consistent", basis="arithmetic")
_unchecked = partial(not_checkable, study="nelson2020", basis="model")

_SERIES = "the study's spawner-recruit series"
_CAUSES = {"seals": "seals", "hatchery": "hatchery releases"}


def scorecard() -> list[Row]:
    """Account for thesis chapter 2 and appendices A.2 to A.4. ``surveys`` scores Table 2.2."""
    return [*refitted_rows(), *_yields(), *_sums(), *_inflation(), *_unprinted()]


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


def _sums() -> Iterator[Row]:
    known = printed.constants("productivity/constants")
    broods = printed.table("productivity/stocks")["broods"]
    models = printed.table("productivity/models").set_index("rank")
    priors = models[["alpha", "seals", "hatchery"]].astype(object).replace({"none": None})
    sizes = [Model(**row).parameter_count(20) for row in priors.to_dict("records")]
    adds_up = (models["mean_deviance"] + models["effective_parameters"] - models["dic"]).abs() <= 1
    above_best = (models["dic"] - models.at[1, "dic"] - models["delta_dic"]).abs() <= 1
    agree = (adds_up & above_best & (models["parameters"] == sizes)).drop(1)
    gap = models.at[37, "delta_dic"] - known["dic_range_with_seals"]
    rounded = partial(_follows, tolerance=1, why="rounding")
    exact = partial(_follows, tolerance=0, why="a count")
    yield exact(
        where="Table 2.3",
        quantity="Models after the first whose parameters, DIC and distance from the best add up",
        printed=len(agree),
        ours=agree.sum(),
    )
    yield rounded(
        where="Table 2.3",
        quantity="Mean deviance of model 1, from its DIC and pD",
        printed=773,
        ours=models.at[1, "dic"] - models.at[1, "effective_parameters"],
        differs="A misprint: the cell repeats the DIC.",
    )
    yield exact(
        where="Section 2.4.3",
        quantity="Parameters of the basic Ricker model",
        printed=60,
        ours=Model(seals=None, hatchery=None).parameter_count(20),
        differs="The text leaves out the 20 autocorrelations. Table 2.3 gives 80.",
    )
    half_weight_km = np.log(2) / known["hatchery_decay"]
    for where, quantity, name, ours, tolerance in (
        ("Section 2.4.3", "DIC gap, worst with seals to best without", "dic_gap_without_seals", gap, 1),
        ("Section 2.4.5", "Distance that halves a weight (km)", "half_weight_distance", half_weight_km, 0.5),
        ("Appendix A.4", "Broods in all, from Table 2.1", "broods", broods.sum(), 0),
        ("Appendix A.4", "Share of broods covered", "coverage", known["broods_covered"] / broods.sum(), 0.0005),
    ):  # fmt: skip
        yield rounded(
            where=where, quantity=quantity, printed=known[name], ours=ours, tolerance=tolerance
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
        basis="model",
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
        ("Figures 2.5, 2.6 and A1 to A3", "Each stock's yields, and the posterior densities"),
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
    known = printed.constants("productivity/constants")
    reach_five = np.prod([1 - known[f"mortality_age_{age}"] for age in (2, 3, 4)])
    reach_five *= (1 - known["maturing_age_3"]) * (1 - known["maturing_age_4"])
    lost = known["mortality_age_5"] * reach_five / per_recruit(np.zeros(1), "age_2")[0].item()
    yield _unchecked(
        where="Appendix A.2",
        quantity="The effect of natural deaths at age 5",
        missing="a place for them in eq. A5, where every fish has spawned or been caught by then",
        note=f"Taken before spawning, they would cost an unfished stock {lost:.1%} of its spawners.",
    )
