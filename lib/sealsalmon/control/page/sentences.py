"""The sentences that must branch, because a target may be met already, reached or missed."""

import numpy as np
import pandas as pd

from sealsalmon._words import count, counted, listing, percent, span, whole
from sealsalmon.control.planning import recovery_years
from sealsalmon.control.projection import Projection


def outcome(result: Projection) -> str:
    """Say what a policy does, in one sentence."""
    policy, path = result.policy, np.median(result.abundance, axis=0)
    efforts = [f"{policy.kills:,.0f} kills"] * bool(policy.kills)
    efforts += [f"{policy.sterilizations:,.0f} treatments"] * bool(policy.sterilizations)
    doing = f"{listing(efforts, 'and then' if policy.order == 'cull_first' else 'and')} a year"
    opening = f"With {doing if efforts else 'no action'}, about {whole(path[0])} seals in {result.years[0]}"
    years, target = result.years_quantile(), f"the target of {policy.target:,.0f}"
    if years == 1:
        return f"{opening} are **already at or below {target}**."
    if np.isfinite(years):
        return f"{opening} fall to **{target} after {counted(years - 1, 'year')}**."
    return (
        f"{opening} become {whole(path[-1])} in {result.years[-1]}, and **probably do not reach "
        f"{target}**."
    )


def spread(result: Projection) -> str:
    """Say how far the futures differ."""
    low, high = (result.years_quantile(share) - 1 for share in (0.025, 0.975))
    if 0 < high < np.inf:
        unit = "year" if high == 1 else "years"
        return f"In 95% of the simulated futures it takes {span(low, high)} {unit}."
    ends = np.quantile(result.abundance[:, -1], [0.025, 0.975])
    return (
        f"By {result.years[-1]}, {percent(np.isfinite(result.years_to_target).mean())} of the "
        f"simulated futures have met the target, and 95% have {span(ends[0], ends[1], whole)} seals."
    )


def no_action(result: Projection, unbounded: bool = False) -> str:
    """Say what the same futures do when left alone. `unbounded` growth has no known end."""
    idle = result.no_action
    years, seals = idle.years_quantile(), whole(np.median(idle.abundance[:, -1]))
    if 1 < years < np.inf:
        return f"With no action, it takes {counted(years - 1, 'year')} to reach the target."
    if unbounded:
        return "With no action the population grows, and the surveys cannot say how far."
    return f"With no action, there are about {seals} seals in {idle.years[-1]}."


def hangs_on(others: pd.DataFrame, years: int) -> str:
    """Name the row of `scenarios.other_assumptions` that is furthest from the first."""
    time = others["years"].fillna(years + 2)
    gaps = pd.DataFrame({"time": time, "seals": others["final_abundance"]})
    gaps = (gaps - gaps.iloc[0]).abs().sort_values(["time", "seals"])
    row, (time_gap, seals_gap) = others.loc[gaps.index[-1]], gaps.iloc[-1]
    if not time_gap and seals_gap < 0.01 * others["final_abundance"].iloc[0]:
        return ""
    if not time_gap:
        effect = f"about {whole(row['final_abundance'])} seals are left at the end"
    elif np.isnan(row["years"]):
        effect = "the target is probably missed"
    else:
        effect = f"it takes {counted(row['years'] - 1, 'year')}"
    meaning = ""
    if row["assumption"] == "exact accounting":
        pups, ages = "counts pups towards the quota", "follows treated females by age"
        meaning = f", which {pups if row['kills'] else ages}"
    return f"Of the choices that we vary, this one matters most: with {row['assumption']}{meaning}, {effect}."


def effort(amount: float, noun: str) -> str:
    """Write a least yearly effort, which may not exist."""
    if np.isinf(amount):
        return f"more {noun} than are possible"
    return f"about {count(np.ceil(amount), 2)} {noun} a year" if amount else f"no {noun}"


def recovery(result: Projection) -> str:
    """Say how long a policy's effect outlasts it, in the typical future."""
    years = np.quantile(recovery_years(result), 0.5, method="inverted_cdf")
    return f"only after {result.years[-1]}" if np.isinf(years) else f"in {counted(years, 'year')}"
