"""Sentences and warnings that depend on a run's results."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sealsalmon import control
from sealsalmon.notebook import count, counted, listing, percent, whole
from sealsalmon.predation.study import SPECIES, SPECIES_NAMES, Species, species_rows
from sealsalmon.synthesis.assumptions import Assumptions
from sealsalmon.synthesis.detection import DESIGNS, Monitoring, years_to_detect
from sealsalmon.synthesis.outcomes import Outcomes
from sealsalmon.synthesis.sensitivity import UNKNOWNS, too_noisy

#: A gain smaller than this prints as nothing.
NO_GAIN = 5e-5
_DISPUTED = [*list(UNKNOWNS)[:4], "saturation"]
_HOW_TO_LEARN = {
    "additive_share": "The additive share is the hardest to learn: the predation study holds that "
    "only a real reduction of the seals can reveal it.",
    "diet_period": "The diet can be measured without removing a seal, from spring scats collected "
    "across the Strait over several years, with young salmon told from adults.",
    "prey_length_scale": "Prey length can be measured from more of the ear bones in scats.",
    "smolt_eater_share": "Which seals eat smolts can be studied by tagging them, and where the "
    "removal falls is partly a manager's choice.",
}


def by_species(values: Mapping[str, float] | pd.Series) -> str:
    """Write two proportions as "12% for coho and 9.0% for Chinook"."""
    return listing(f"{percent(values[s])} for {SPECIES_NAMES[s]}" for s in SPECIES)


def policy(chosen: control.Policy) -> str:
    """Describe a policy as a noun phrase."""
    efforts = {"kill": chosen.kills, "contraceptive treatment": chosen.sterilizations}
    amounts = listing(counted(float(amount), what) for what, amount in efforts.items() if amount)
    if not amounts:
        return "no action"
    limit = f" while it has over {chosen.target:,.0f} seals" if chosen.target else ""
    return f"up to {amounts} a year in British Columbia{limit}"


def conditions(assumptions: Assumptions) -> str:
    """State the assumptions as the clauses of an "if"."""
    share = assumptions.additive_share
    clauses = [
        "no other cause of death takes the seals' place"
        if share == 1
        else f"{percent(share)} of predation adds to other deaths",
        f"seals eat as the diet samples of {assumptions.diet_period.replace('-', '–')} suggest",
    ]
    if assumptions.prey_length_scale != 1:
        clauses.append(f"their prey are {assumptions.prey_length_scale:g} times the average length")
    if assumptions.smolt_eater_share is not None:
        clauses.append(
            f"{percent(assumptions.smolt_eater_share)} of the removal falls on smolt eaters"
        )
    return listing(clauses)


def result(outcomes: Outcomes, assumptions: Assumptions, years: int) -> str:
    """Give the mean gains with their intervals and their conditions, or say why there are none."""
    mean = outcomes.mean
    if mean["gain"].abs().max() < NO_GAIN:
        if assumptions.additive_share == 0:
            reason = "this run assumes that every fish spared dies of something else"
        elif mean["seal_scale"].iloc[0] > 1 - NO_GAIN:
            reason = "the number of smolt-eating seals does not change"
        else:
            reason = "the change is too small to matter"
        return f"First-year survival gains **nothing**, because {reason}."
    (_, coho), (_, chinook) = mean.iterrows()
    span = "a year later" if years == 1 else f"on average over {years} years"
    return (
        f"*If* {conditions(assumptions)}, the share of the Strait's young coho that "
        f"survive their first year at sea goes from {percent(coho.baseline_survival)} to "
        f"{percent(coho.survival)} {span}. That is a gain of **{percent(coho.gain)}** (95% interval "
        f"{percent(coho.gain_low)} to {percent(coho.gain_high)}, on those conditions). Chinook gain "
        f"{percent(chinook.gain)} ({percent(chinook.gain_low)} to {percent(chinook.gain_high)})."
    )


def alternatives(by_diet: pd.DataFrame, assumptions: Assumptions) -> str:
    """Say what the other diet and the other end of additivity would give."""
    if by_diet.abs().max(axis=None) < NO_GAIN:
        return "No assumption about diet or additivity changes that."
    share, period = assumptions.additive_share, assumptions.diet_period
    (other,) = by_diet.columns.drop(period)
    if share == 0:
        return (
            f"If instead no other cause took the seals' place, it would be {by_species(by_diet[period])}. "
            "None of the studies measures which is nearer the truth."
        )
    coho, chinook = share * by_diet[other]
    return (
        f"On the same terms, the diet samples of {other.replace('-', '–')} give a gain of "
        f"**{percent(coho)}** for coho and {percent(chinook)} for Chinook. If the fish would have "
        "died anyway the gain is **zero**, and none of the studies measures how many would."
    )


def summary(by_diet: pd.DataFrame, outcomes: Outcomes) -> str:
    """Give the chapter in one sentence, which holds whatever the additive share and the diet."""
    if by_diet.abs().max(axis=None) < NO_GAIN:
        return "This run leaves the seals that eat smolts as they are, so salmon gain nothing."
    return (
        f"With {_change(outcomes)} seals in the Strait of Georgia, our own estimates of the gain "
        f"in the survival of young coho run from nothing to {percent(by_diet.loc['coho'].max())}, "
        "depending on what seals eat and on whether those fish would have died anyway."
    )


def effort(projection: control.Projection) -> str:
    """Give the median totals as "about 160,000 seals killed", or nothing if there are none."""
    totals = {"seals killed": projection.killed, "females treated": projection.treated}
    medians = {what: round(np.median(done.sum(axis=1))) for what, done in totals.items()}
    return listing(f"about {count(total, 2)} {what}" for what, total in medians.items() if total)


def trial(outcomes: Outcomes, projection: control.Projection) -> str:
    """Say what policy was modelled, and what it adds up to."""
    total, years = effort(projection), counted(len(projection.years) - 1, "year")
    modelled = f"We modelled {policy(projection.policy)}."
    if not total:
        return modelled
    return (
        f"{modelled} That comes to {total} in {years}, and leaves the Strait of Georgia with "
        f"{_change(outcomes)} seals on average."
    )


def _change(outcomes: Outcomes) -> str:
    fewer = 1 - outcomes.mean["seal_scale"].iloc[0]
    return f"{percent(abs(fewer))} {'more' if fewer < 0 else 'fewer'}"


def seal_path(outcomes: Outcomes, projection: control.Projection) -> str:
    """Say what happens to the seals."""
    if not effort(projection):
        return "In the median future no seal is killed or treated."
    return (
        f"The policy comes to {effort(projection)} in all of British Columbia, which ends with "
        f"{whole(np.median(projection.abundance[:, -1]))} seals. The Strait of Georgia ends "
        f"with {whole(outcomes.annual['seals'].iloc[-1])} smolt eaters. Over the whole "
        f"period it averages {_change(outcomes)} than with no action."
    )


def ranking(indices: pd.DataFrame) -> str:
    """Say which unknowns lead, and how they could be measured."""
    if indices["total"].max() == 0:
        return "This policy removes no seals, so the result never varies and cannot be split."
    if too_noisy(indices):
        return (
            "The indices are too noisy to rank. Either the policy acts in only a few futures, or "
            "`sobol_samples` is too low."
        )
    sentences, leaders = [], []
    for species, rows in indices.groupby("species", sort=False):
        first, second, _ = top = list(rows.nlargest(3, "total").itertuples())
        leaders += [row.unknown for row in top]
        close = first.total - second.total < 2 * np.hypot(first.total_se, second.total_se)
        named = listing(f"{UNKNOWNS[row.unknown].lower()} ({percent(row.total)})" for row in top)
        sentences.append(
            f"For {SPECIES_NAMES[str(species)]}, the largest total indices are for {named}."
            + (" The first two are too close to rank." if close else "")
        )
    studies = indices[~indices["unknown"].isin(_DISPUTED)].groupby("species")["total"].sum()
    sentences.append(
        f"The four unknowns that our 95% intervals do include add up to {by_species(studies)}."
    )
    advice = [text for unknown, text in _HOW_TO_LEARN.items() if unknown in leaders]
    return f"{' '.join(sentences)}\n\n{' '.join(advice)}"


def noise(monitoring: Mapping[Species, Monitoring], observed_autocorrelation: bool) -> str:
    """Describe the noise of both species."""
    coho, chinook = monitoring.values()
    seen = species_rows("synthesis/survival_noise", "chinook")["autocorrelation"].item()
    floored = (
        f" The last is really {seen:g} in the records, which may well be chance. We set it to 0, "
        "which makes detection a little harder."
    ).replace("-", "−")
    return (
        f"In this run log survival has a standard deviation of {coho.survival_sd:g} for coho and "
        f"{chinook.survival_sd:g} for Chinook. Its correlations with the control are "
        f"{coho.control_correlation:g} and {chinook.control_correlation:g}, and with the year "
        f"before, {coho.autocorrelation:g} and {chinook.autocorrelation:g}."
    ) + (floored if observed_autocorrelation and seen < 0 else "")


def waiting(power: pd.DataFrame, any_gain: bool) -> str:
    """Say how long detection takes."""
    if not any_gain:
        return "This run has no gain to detect, so the test can only raise a false alarm."
    waits = []
    for _, rows in power.groupby("species", sort=False):
        needed = (years_to_detect(rows, design) for design in DESIGNS)
        waits += [
            counted(n, "year") if n else f"more than {counted(len(rows), 'year')}" for n in needed
        ]
    return (
        f"If the gain in coho is as large as in this run, an 80% chance of detecting it takes "
        f"**{waits[0]}** in the Strait alone, and "
        f"**{waits[1]}** with the control. For Chinook it takes {waits[2]} alone and "
        f"{waits[3]} with the control. A smaller gain can take far longer, as the table below shows."
    )
