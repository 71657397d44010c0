"""The chapter's computed sentences, which must stay true for any policy and population."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from sealsalmon._words import count, counted, listing, percent, whole
from sealsalmon.control import draw_futures, scenarios
from sealsalmon.control.outcomes import measure
from sealsalmon.control.planning import Effort, recovery_years
from sealsalmon.control.policy import Policy
from sealsalmon.control.projection import Projection, project
from sealsalmon.control.study import comparison
from sealsalmon.population.dynamics import Accounting


def label(policy: Policy) -> str:
    """Name a policy in a few words."""
    return policy.label


def arrival(result: Projection) -> str:
    """Say whether and when a policy reaches its target."""
    policy, first = result.policy, result.futures.first_year
    path, target = np.median(result.abundance, axis=0), f"{policy.target:,.0f}"
    low, median, high = (result.years_quantile(share) for share in (0.025, 0.5, 0.975))
    ending = f"about {whole(path[-1])} in {result.years[-1]}"
    if median == 1:
        start = np.quantile(result.futures.abundance, 0.5, method="inverted_cdf")
        return (
            f"The population starts at about {whole(start)} seals, **already at or below the "
            f"target** of {target}. Managers act only above the target, and it is {ending}."
        )
    if np.isinf(median):
        chance = np.isfinite(result.years_to_target).mean()
        return (
            f"With {_doing(policy)}, the population goes from about {whole(path[0])} seals to "
            f"{ending}. It **{'probably ' if chance else ''}does not reach the target** of "
            f"{target}: {percent(chance) if chance else 'none'} of the simulated futures do."
        )
    if np.isinf(high):
        chance = np.isfinite(result.years_to_target).mean()
        spread = f"In {percent(1 - chance)} of the simulated futures it is not reached by {result.years[-1]}."
    elif low == high:
        spread = "At least 95% of the simulated futures agree on that year."
    else:
        spread = (
            f"In 95% of the simulated futures it gets there between {first + low - 1:.0f} and "
            f"{first + high - 1:.0f}."
        )
    return (
        f"With {_doing(policy)} from {first}, the population falls from about {whole(path[0])} "
        f"seals to **the target of {target} after {counted(median - 1, 'year')}**, in "
        f"{first + median - 1:.0f}. {spread}"
    )


def toll(result: Projection, prices: tuple[float, float] | None = None) -> str:
    """Give the seals killed and treated in all, and the cost at these prices of each."""
    row = measure(result)
    totals = [
        f"{verb} about {whole(row[column])} {noun}"
        for verb, column, noun in (("kills", "killed", "seals"), ("treats", "treated", "females"))
        if row[column] >= 0.5
    ]
    if not totals:
        return "In the typical future, no seal is killed or treated."
    text = f"Over {counted(len(result.years) - 1, 'year')} the policy {listing(totals)}"
    if prices is None:
        return f"{text}."
    cost = count(np.median(result.cost_usd(*prices)), 2)
    return f"{text}, for roughly US\\${cost} at the assumed prices."


def afterwards(result: Projection) -> str:
    """Describe the years after the target is reached, and the change in prey and pups."""
    row, policy = measure(result), result.policy
    sentences = []
    if 1 < row["years"] < len(result.years):
        lowest, highest = row["lowest_deviation"], row["highest_deviation"]
        sentences.append(
            f"Once the target is reached, the median stays between {_beside(lowest)} and "
            f"{_beside(highest)} it."
        )
        if lowest > 0:
            sentences.append(
                "The line never quite touches the target, since each future does so in a "
                "different year and then rises a little."
            )
        trims = policy.after_target == "trim" and policy.order == "together"
        if trims and policy.kills and row["final_abundance"] > policy.target:
            sentences.append(
                "Managers remove only the excess that they see, and by the next count new young "
                "seals have replaced it."
            )
    change = row["prey_change"]
    need = f"{percent(abs(change))} {'less' if change < 0 else 'more'} prey than"
    sentences.append(
        f"By {result.years[-1]} the seals need {need if abs(change) >= 0.02 else 'about as much prey as'} at the start."
    )
    if np.isfinite(row["final_pups"]) and row["killed"] + row["treated"] > 0:
        sentences.append(
            f"They bear about {whole(row['final_pups'])} pups that year, against "
            f"{whole(np.median(result.no_action.pups[:, -1]))} with no action."
        )
    return " ".join(sentences)


def other_accounting(result: Projection, accounting: Accounting) -> str:
    """Say when the other way of counting reaches the target, if that is another year."""
    other: Accounting = "exact" if accounting == "published" else "published"
    years = project(result.policy, result.futures, other).years_quantile()
    if years == result.years_quantile():
        return ""
    if other == "published":
        opening = "By our reading of the study's own accounting,"
    elif result.policy.kills:
        opening = "These figures let pups be killed on top of the quota. If they count towards it,"
    else:
        opening = "If we follow the treated females by age,"
    if np.isinf(years):
        return f"{opening} the target is probably missed."
    return f"{opening} reaching the target takes {counted(years - 1, 'year')}."


def least(efforts: Mapping[str, Effort], year: int, probability: float) -> str:
    """Say what each method alone needs to reach the target in time."""
    kills, treatments = (effort.amount for effort in efforts.values())
    goal = f"the target by {year} in {percent(probability)} of futures"
    if kills == 0:
        return f"No action is needed to be at {goal}."
    if np.isinf(kills):
        return f"Neither method reaches {goal}, at any effort."
    opening = f"Reaching {goal} takes about {_roughly(kills)} kills a year"
    if np.isinf(treatments):
        return f"{opening}; contraception alone cannot do it."
    return f"{opening}, or contraception for {_roughly(treatments)} females a year."


def against_reference(policy: Policy, reference: float, kills_needed: float) -> str:
    """Set the quota, and the least quota, against Potential Biological Removal."""
    text = f"Here it comes to about {whole(reference, 2)} seals a year."
    if policy.kills:
        text += f" This run's quota is {count(float(policy.kills) / reference, 2)} times that."
    if 0 < kills_needed < np.inf:
        text += f" The least quota that meets the deadline is {count(kills_needed / reference, 2)} times it."
    return text


def recoveries(projections: Mapping[str, Projection]) -> str:
    """Say how long each policy's effect outlasts it."""
    lines = []
    for name, result in projections.items():
        years = np.quantile(recovery_years(result), 0.5, method="inverted_cdf")
        if np.isinf(years):
            outcome = f"still more than 10% down in {result.years[-1]}"
        elif years == 0:
            outcome = "no more than 10% down once action has stopped"
        else:
            outcome = f"back within 10% of no action {counted(years, 'year')} after action stops"
        lines.append(f"- {name} a year: {outcome}.")
    return "In the typical future:\n\n" + "\n".join(lines)


@cache
def exact_cells_with_other_seeds() -> tuple[int, ...]:
    """Count the base model's cells of Table C6 that we match exactly, with seeds 1 to 3."""
    cells = comparison.against_tables().query("model == 'base'")
    theirs = cells["years_printed"].fillna(np.inf).to_numpy()
    grid = scenarios.policies(Policy(), scenarios.GRID)
    return tuple(
        int(([project(policy, futures).years_quantile() for policy in grid] == theirs).sum())
        for futures in (draw_futures("base", seed=seed) for seed in (1, 2, 3))
    )


def agreement_on_years() -> str:
    """Count the cells of Table C6 that we match."""
    cells = comparison.against_tables()
    gap = cells["years_gap"].abs()
    exact = (gap == 0).groupby(cells["model"]).sum()
    further = cells[~(gap <= 2)]
    quotas = listing(f"{quota:,}" for quota in further["kills"].unique())
    return f"""
        We match {exact["base"]} of the 25 cells exactly for the base model, {exact["alternative"]}
        for the alternative and {exact["logistic"]} for the logistic. That count is partly luck: three
        other random seeds give {listing(exact_cells_with_other_seeds())} for the base
        model. Of all 75 cells, {(gap <= 2).sum()} are within two years. The other {len(further)}
        have a quota of {quotas}. That is near the most that the population can replace, so a small
        difference there moves the year a long way. Because we chose conventions to match this
        table, the scorecard calls the agreement *calibrated*.
    """


def agreement_after_target() -> str:
    """Say how far we are from Tables C7 and C8."""
    rows = comparison.spread_rows()
    base = comparison.against_tables().query("model == 'base' and years_printed > 0")
    treated, culled = base.query("kills == 0"), base.query("sterilizations == 0")
    return f"""
        We do less well on what happens after the target is reached. Of the {len(rows)} values in
        Tables C7 and C8 of the thesis, {sum(row.verdict == "differs" for row in rows)} differ from
        ours. With contraception alone, our base model falls as far as
        {percent(-treated["lowest_deviation"].min())} below the target, and the study's
        {-treated["lowest_percent_printed"].min():.0f}%. With a cull alone, ours rises as far as
        {percent(culled["highest_deviation"].max(), 0)} above it, and the study's
        {culled["highest_percent_printed"].max():.0f}%. We do not know why. The study does not say how
        managers act at the target, and no rule that we tried closes the gap. So both agree that
        contraception overshoots, but how far is uncertain.
    """


def summary(result: Projection) -> str:
    """Give the answer in one sentence."""
    years, target = result.years_quantile(), f"{result.policy.target:,.0f}"
    start = count(np.median(result.futures.abundance), 2)
    if years == 1:
        return f"At about {start} seals, the population already meets the target of {target}."
    opening = f"With {_doing(result.policy)}, about {start} seals would"
    if np.isinf(years):
        return f"{opening} probably not fall to {target} by {result.years[-1]}."
    return f"{opening} fall to {target} in about {counted(years - 1, 'year')}."


def _doing(policy: Policy) -> str:
    kills, treatments = f"{policy.kills:,.0f} kills", f"{policy.sterilizations:,.0f} treatments"
    if policy.order == "cull_first" and policy.sterilizations:
        cull = f"a quota of {kills} a year" if policy.kills else "no cull"
        return f"{cull} (and {treatments} a year once the target is reached)"
    parts = [kills] * bool(policy.kills) + [treatments] * bool(policy.sterilizations)
    return f"a quota of {listing(parts)} a year" if parts else "no action"


def _roughly(effort: float) -> str:
    return count(np.ceil(effort), 2)


def _beside(deviation: float) -> str:
    return f"{percent(abs(deviation))} {'below' if deviation < 0 else 'above'}"
