"""The chapter's computed sentences, which must stay true for any policy and population."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sealsalmon.control.outcomes import measure
from sealsalmon.control.planning import Effort, recovery_years
from sealsalmon.control.policy import Policy
from sealsalmon.control.projection import Projection, project
from sealsalmon.notebook import count, listing, percent
from sealsalmon.population.dynamics import HIGHEST_HARVEST_RATE, Accounting


def label(policy: Policy) -> str:
    """Name a policy in a few words."""
    parts = [
        f"{verb} {amount:,.0f}"
        for verb, amount in (("kill", policy.kills), ("treat", policy.sterilizations))
        if amount
    ]
    joint = ", then " if policy.order == "cull_first" else " and "
    return joint.join(parts).capitalize() or "No action"


def seals(number: float) -> str:
    """Write a number of seals, without fractions of one."""
    return count(round(number))


def span(years: float) -> str:
    """Write a number of years."""
    return f"{years:.0f} year{'' if years == 1 else 's'}"


def arrival(result: Projection) -> str:
    """Say whether and when a policy reaches its target."""
    policy, first = result.policy, result.futures.first_year
    path, target = np.median(result.abundance, axis=0), f"{policy.target:,.0f}"
    low, median, high = (result.years_quantile(share) for share in (0.025, 0.5, 0.975))
    ending = f"about {seals(path[-1])} in {result.years[-1]}"
    if median == 1:
        return (
            f"The population starts at about {seals(path[0])} seals, **already at or below the "
            f"target** of {target}. Managers act only above the target, and it is {ending}."
        )
    if np.isinf(median):
        chance = np.isfinite(result.years_to_target).mean()
        return (
            f"With {_doing(policy)}, the population goes from about {seals(path[0])} seals to "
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
            f"In 95% of the simulated futures, that happens between {first + low - 1:.0f} and "
            f"{first + high - 1:.0f}."
        )
    return (
        f"With {_doing(policy)} from {first}, the population falls from about {seals(path[0])} "
        f"seals to **the target of {target} after {span(median - 1)}**, in "
        f"{first + median - 1:.0f} (year {median:.0f} as the study counts). {spread}"
    )


def toll(result: Projection, per_kill: float, per_treatment: float) -> str:
    """Give the seals killed and treated over the whole projection, and the cost."""
    row = measure(result)
    totals = [
        f"{verb} about {seals(row[column])} {noun}"
        for verb, column, noun in (("kills", "killed", "seals"), ("gives", "treated", "treatments"))
        if row[column] >= 0.5
    ]
    if not totals:
        return "In the typical future, no seal is killed or treated."
    cost = count(np.median(result.cost_usd(per_kill, per_treatment)), 2)
    return (
        f"Over {span(len(result.years) - 1)} the policy {listing(totals)}, for roughly "
        f"US\\${cost} at the assumed prices."
    )


def afterwards(result: Projection) -> str:
    """Describe the years after the target is reached, and the change in prey and pups."""
    row, policy = measure(result), result.policy
    sentences = []
    if 1 < row["years"] < len(result.years):
        lowest, highest = row["lowest_deviation"], row["highest_deviation"]
        sentences.append(
            f"From then on the median lies between {_beside(lowest)} and {_beside(highest)} the target."
        )
        if lowest > 0:
            sentences.append(
                "The line itself never touches the target, because each run gets there in a "
                "different year and is then lifted again by its young seals."
            )
        trims = policy.after_target == "trim" and policy.order == "together"
        if trims and policy.kills and row["final_abundance"] > policy.target:
            sentences.append(
                "Managers trim only the excess that they see, so they stay a year behind."
            )
    change = row["prey_change"]
    need = f"{percent(abs(change))} {'less' if change < 0 else 'more'} prey than"
    sentences.append(
        f"By {result.years[-1]} the seals need {need if abs(change) >= 0.02 else 'about as much prey as'} at the start."
    )
    if np.isfinite(row["final_pups"]) and row["killed"] + row["treated"] > 0:
        sentences.append(
            f"They bear about {seals(row['final_pups'])} pups that year, against "
            f"{seals(np.median(result.no_action.pups[:, -1]))} with no action."
        )
    return " ".join(sentences)


def other_accounting(result: Projection, accounting: Accounting) -> str:
    """Say when the other way of counting reaches the target, if that is another year."""
    other: Accounting = "exact" if accounting == "published" else "published"
    years = project(result.policy, result.futures, other).years_quantile()
    if years == result.years_quantile():
        return ""
    opening = {
        "exact": "With exact accounting, in which "
        + ("pups count towards the quota," if result.policy.kills else "treated females age,"),
        "published": "With the study's looser accounting,",
    }[other]
    if np.isinf(years):
        return f"{opening} the target is probably missed."
    return f"{opening} it takes {span(years - 1)} to reach the target."


def spare_treatments(result: Projection) -> str:
    """Say so if treatments are counted when no untreated female is left."""
    exhausted = (result.treated_share > 1 - 1e-9) & (result.treated > 0)
    if exhausted.any(axis=1).mean() < 0.5:
        return ""
    return "Some of those are counted in years when every female has been treated already."


def cautions(result: Projection) -> list[str]:
    """List the ways in which the policy asks for more than the population or the model can give."""
    policy, start = result.policy, float(np.median(result.futures.abundance))
    acts = start > policy.target
    found = {
        f"The target of {policy.target:,.0f} is above the roughly {seals(start)} seals at the "
        "start, so there is little or nothing to do. Set a lower target to compare policies.": (
            not acts
        ),
        f"The quota of {policy.kills:,.0f} is more than 90% of the roughly {seals(start)} seals. "
        "The model kills at most 90% of them in a year, so fewer die than the quota says.": (
            acts and policy.kills > HIGHEST_HARVEST_RATE * start
        ),
        f"{policy.sterilizations:,.0f} treatments a year is more than half of all the seals. The "
        "model treats no more females than there are.": acts and policy.sterilizations > start / 2,
        "The logistic model forgets a treatment after one year, so it understates what "
        "contraception does. The study advises against using it for that.": (
            policy.sterilizations > 0 and result.futures.start.ndim == 1
        ),
        "The population falls below a tenth of its starting size. The model has no chance deaths "
        "and cannot show extinction, so it understates the risk at such numbers.": (
            np.median(result.abundance.min(axis=1)) < start / 10
        ),
    }
    return [text for text, holds in found.items() if holds]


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
    return f"{opening}, or {_roughly(treatments)} treatments a year."


def against_reference(policy: Policy, reference: float, kills_needed: float) -> str:
    """Set the quota, and the least quota, against Potential Biological Removal."""
    text = f"Here it comes to about {count(round(reference), 2)} seals a year."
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
            outcome = f"back within 10% of no action {span(years)} after action stops"
        lines.append(f"- {name} a year: {outcome}.")
    return "In the typical future:\n\n" + "\n".join(lines)


def table_agreement(cells: pd.DataFrame) -> str:
    """Count the cells of Table C6 that we match, and compare the overshoot with Table C7."""
    gap = cells["years_gap"].abs()
    exact = (gap == 0).groupby(cells["model"]).sum()
    further = cells[~(gap <= 2)]
    treated = cells.query("model == 'base' and kills == 0").dropna(subset="years_printed")
    quotas = listing(f"{quota:,}" for quota in further["kills"].unique())
    return f"""
        We match {exact["base"]} of the 25 cells exactly for the base model, {exact["alternative"]}
        for the alternative and {exact["logistic"]} for the logistic. Another seed can move a cell
        or two. Of all 75, {(gap <= 2).sum()} are within two years. The other {len(further)} have a
        quota of {quotas}, which is near the most that the population can replace, so a small
        difference there moves the year a long way. Because we chose conventions to match this
        table, the scorecard calls the agreement *calibrated*.

        We do less well on what happens after the target is reached, which Tables C7 and C8 report.
        We agree that contraception overshoots the target, but ours overshoots more. With
        contraception alone, the base model's median falls as far as
        {percent(-treated["lowest_deviation"].min())} below the target in our runs, and
        {-treated["lowest_percent_printed"].min():.0f}% in the study's. We do not know why. Our runs
        let every female be treated, and the study's may not. Treat the depth of the overshoot as
        uncertain.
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
    return f"{opening} fall to {target} in about {span(years - 1)}."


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
