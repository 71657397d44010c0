"""Our projections against Tables C6-C8 of Nelson (2020) and the text of Nelson et al. (2023)."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from sealsalmon import printed
from sealsalmon.control import scenarios
from sealsalmon.control.futures import Futures, draw_futures
from sealsalmon.control.outcomes import compare_policies
from sealsalmon.control.planning import Method, least_effort
from sealsalmon.control.policy import Policy
from sealsalmon.control.projection import project
from sealsalmon.scorecard import Row, compare, not_checkable

_YEARS_WHY = "two years, since the study's starting population and parameter draws are not printed"
_HEADLINES = {("base", 10_000, 0), ("base", 0, 5_000), ("base", 5_000, 2_500), ("base", 5_000, 0)}
_AT_THE_EDGE = (
    "Cause unknown. A quota of 5,000 is close to the most that the population can replace, so a "
    "small difference in its size or growth moves the year a long way"
)
_KNOWN_YEAR_MISSES = {
    ("alternative", 5_000, 0),
    *(("logistic", 5_000, treated) for treated in (2_500, 5_000, 7_500, 10_000)),
}
_UPKEEP_UNKNOWN = (
    "Cause unknown. The value depends on how managers cull once the target is reached, and on how "
    "much the runs differ at the start. The study prints neither"
)
_OVERSHOOT_UNKNOWN = (
    "Cause unknown. The value depends on how managers act once the target is reached, and on the "
    "largest share of females that can be treated. The study prints neither"
)
# For each kind of value in Tables C7 and C8, the printed values' step and half as much again.
_PERCENT_TOLERANCE, _CV_TOLERANCE = 3, 0.015
# For each printed column: its table, its meaning, our column, and the factor between them.
_SPREADS = {
    "lowest_percent": ("Table C7", "Lowest deviation from the target (%)", "lowest_deviation", 100),
    "highest_percent": (
        "Table C7",
        "Highest deviation from the target (%)",
        "highest_deviation",
        100,
    ),
    "cv": ("Table C8", "CV of abundance at the target", "cv", 1),
}


@cache
def against_tables() -> pd.DataFrame:
    """Run the 75 scenarios at the study's settings. Printed columns end in ``_printed``."""
    grid = scenarios.policies(Policy(), scenarios.GRID)
    ours = pd.concat(
        compare_policies(grid, drawn).assign(model=name)
        for name, drawn in scenarios.futures_by_model({}).items()
    )
    keys = ["model", "kills", "sterilizations"]
    theirs = printed.table("control/outcomes").set_index(keys).add_suffix("_printed")
    cells = ours.astype({"kills": int, "sterilizations": int}).join(theirs, on=keys)
    same_blank = cells["years"].isna() & cells["years_printed"].isna()
    cells["years_gap"] = (cells["years"] - cells["years_printed"]).mask(same_blank, 0)
    return cells.reset_index(drop=True)


@cache
def exact_cells_with_other_seeds() -> tuple[int, ...]:
    """Count the base model's cells of Table C6 that we match exactly, with seeds 1 to 3."""
    cells = against_tables().query("model == 'base'")
    theirs = cells["years_printed"].fillna(np.inf).to_numpy()
    grid = scenarios.policies(Policy(), scenarios.GRID)
    return tuple(
        int(([project(policy, futures).years_quantile() for policy in grid] == theirs).sum())
        for futures in (draw_futures("base", seed=seed) for seed in (1, 2, 3))
    )


def spread_rows() -> list[Row]:
    """Compare every value of Tables C7 and C8."""
    cells = against_tables().dropna(subset="years_printed")
    return [_spread_row(cell, column) for column in _SPREADS for cell in cells.itertuples()]


def scorecard() -> list[Row]:
    """Account for every cell of the three tables, and for the results quoted in the text."""
    futures, cells = draw_futures("base"), against_tables()
    return [
        *(_years_row(cell) for cell in cells.itertuples()),
        *_effort_rows(futures),
        *_text_rows(futures, cells),
        *_quoted_years_rows(cells),
        *spread_rows(),
        not_checkable(
            study="nelson2020",
            where="Section 4.4.2",
            quantity="Change in prey requirement under contraception, and under both methods (%)",
            printed="-53.2 and -46.2",
            missing="the efforts behind Figure 4.10, which the text we worked from does not name",
        ),
    ]


def _scenario(cell: Any) -> str:
    return f"{cell.kills:,} kills and {cell.sterilizations:,} treatments, {cell.model} model"


def _years_row(cell: Any) -> Row:
    key = (cell.model, cell.kills, cell.sterilizations)
    shared: dict[str, Any] = {
        "study": "nelson2020",
        "where": "Table C6",
        "verdict": "calibrated",
        "differs": _AT_THE_EDGE if key in _KNOWN_YEAR_MISSES else None,
        "headline": key in _HEADLINES,
    }
    if np.isnan(cell.years_printed):
        return compare(
            quantity=f"Target reached in 25 years (1 if so): {_scenario(cell)}",
            printed=0,
            ours=np.isfinite(cell.years),
            tolerance=0,
            why="none, for a yes or no",
            note=f"It is reached in {cell.chance:.0%} of our runs",
            **shared,
        )
    return compare(
        quantity=f"Years to the target: {_scenario(cell)}",
        printed=cell.years_printed,
        ours=cell.years,
        tolerance=2,
        why=_YEARS_WHY,
        **shared,
    )


def _spread_row(cell: Any, column: str) -> Row:
    where, quantity, ours, scale = _SPREADS[column]
    treats = cell.sterilizations > 0 and cell.model != "logistic"
    return compare(
        study="nelson2020",
        where=where,
        quantity=f"{quantity}: {_scenario(cell)}",
        printed=getattr(cell, f"{column}_printed"),
        ours=scale * getattr(cell, ours),
        tolerance=_PERCENT_TOLERANCE if scale == 100 else _CV_TOLERANCE,
        why="one step of the printed values, and half a step for simulation error",
        verdict="calibrated",
        differs=_OVERSHOOT_UNKNOWN if treats else _UPKEEP_UNKNOWN,
    )


def _effort_rows(futures: Futures) -> list[Row]:
    claims: list[tuple[Method, int, int, int, str]] = [
        ("kills", 10, 9_000, 10_000, "Results"),
        ("kills", 25, 6_000, 7_000, "Discussion"),
        ("sterilizations", 25, 4_000, 5_000, "Results"),
        ("sterilizations", 15, 7_000, 8_000, "Results"),
    ]
    faster = "Our cull works a little faster than the study's. Cause unknown"
    return [
        compare(
            study="nelson2023",
            where=where,
            quantity=f"{'Kills' if method == 'kills' else 'Treatments'} a year that reach the "
            f"target in {deadline} years",
            printed=(low + high) / 2,
            ours=least_effort(
                Policy(), futures, vary=method, deadline=deadline, probability=0.5
            ).amount,
            tolerance=(high - low) / 2,
            why=f"the range {low:,} to {high:,}, whose middle stands for the printed value",
            verdict="calibrated",
            differs=faster if method == "kills" else None,
            headline=(method, deadline) in {("kills", 10), ("sterilizations", 25)},
        )
        for method, deadline, low, high, where in claims
    ]


def _quoted_years_rows(cells: pd.DataFrame) -> list[Row]:
    ours = cells.query("model == 'base'").set_index(["kills", "sterilizations"])["years"]
    quoted = [
        (15_000, 0, 5, "Results"),
        (5_000, 2_500, 15, "Results"),
        (5_000, 5_000, 10, "Results"),
        (0, 10_000, 15, "Discussion"),
    ]
    return [
        compare(
            study="nelson2023",
            where=where,
            quantity=f"Approximate years to the target: {kills:,} kills and {treated:,} treatments",
            printed=years,
            ours=ours[kills, treated],
            tolerance=2,
            why=_YEARS_WHY,
            verdict="calibrated",
        )
        for kills, treated, years, where in quoted
    ]


def _text_rows(futures: Futures, cells: pd.DataFrame) -> list[Row]:
    def paper(quantity: str, printed: float, ours: float, **rest: Any) -> Row:
        rest = {"study": "nelson2023", "where": "Discussion", "verdict": "calibrated"} | rest
        return compare(quantity=quantity, printed=printed, ours=ours, **rest)

    def years(kills: int, treated: int) -> float:
        return project(Policy(kills, treated), futures).years_quantile()

    def held(treated: int) -> bool:
        after_cull = project(Policy(10_000, treated, order="cull_first"), futures)
        return bool(np.median(after_cull.abundance[:, -1]) <= after_cull.policy.target)

    by_model = cells.pivot(
        index=["kills", "sterilizations"], columns="model", values="years_printed"
    )
    gaps = (by_model["base"] - by_model["alternative"]).dropna()
    cull = cells.query("model == 'base' and kills == 10_000 and sterilizations == 0").iloc[0]
    one_year = project(Policy(sterilizations=5_000), futures.shortened(1))
    within_years = {"tolerance": 2, "why": _YEARS_WHY}
    exactly = {"where": "Results", "tolerance": 0, "why": "none, for a count or a yes or no"}
    return [
        paper(
            "Years to the target with 7,500 kills (13 to 15)", 14, years(7_500, 0), **within_years
        ),
        paper(
            "Years to the target with 5,000 treatments (22 to 25)",
            23.5,
            years(0, 5_000),
            differs="Cause unknown. Our contraception works a little faster than the study's",
            **within_years,
        ),
        paper(
            "Largest CV of abundance at the target under a cull alone (0.05 or less)",
            0.05,
            cells.query("sterilizations == 0 and years_printed > 0")["cv"].max(),
            where="Results",
            tolerance=_CV_TOLERANCE,
            why="as for Table C8",
        ),
        paper(
            "Years to the target with 7,500 kills and 1,000 treatments (8 to 9)",
            8.5,
            years(7_500, 1_000),
            differs="Cause unknown. A gain of five or six years from 1,000 treatments is more than "
            "Table C6 suggests, where 2,500 gain two years at 10,000 kills",
            **within_years,
        ),
        *(
            paper(
                f"After a cull, {treated:,} treatments a year hold the target (1 if so)",
                holds,
                held(treated),
                note="We take a cull of 10,000 a year, and judge by the last year",
                **exactly,
            )
            for treated, holds in ((2_500, 0), (5_000, 1))
        ),
        paper(
            "Scenarios in which the base and alternative models differ by one year",
            13,
            (gaps == 1).sum(),
            verdict="consistent",
            differs="We count the cells of the thesis's own Table C6, and get another number",
            **exactly | {"study": "nelson2020", "where": "Section 4.4.2"},
        ),
        paper(
            "Largest difference between the base and alternative models (years)",
            4,
            gaps.max(),
            verdict="consistent",
            note="From the printed Table C6",
            **exactly,
        ),
        paper(
            "Yearly cost of 5,000 treatments (million US dollars)",
            3.75,
            float(np.median(one_year.cost_usd())) / 1e6,
            tolerance=0.005,
            why="rounding",
            verdict="consistent",
        ),
        paper(
            "Change in prey requirement after a cull to the target (%)",
            -47.3,
            100 * cull["prey_change"],
            study="nelson2020",
            where="Section 4.4.2",
            tolerance=3,
            why="3 points, since we use the rations of Laake et al. (2002) and leave out pups",
            verdict="consistent",
            note="We take a cull of 10,000 a year",
        ),
    ]
