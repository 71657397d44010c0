"""Policies against assumptions: what each would gain, and how soon that would show."""

import itertools
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from sealsalmon import InputError, control
from sealsalmon.control.wording import label
from sealsalmon.predation.study import SPECIES, Species
from sealsalmon.synthesis import seals
from sealsalmon.synthesis.assumptions import Assumptions, weekly_model
from sealsalmon.synthesis.detection import DESIGNS, Monitoring, detection_power, years_to_detect
from sealsalmon.synthesis.outcomes import central_gains
from sealsalmon.synthesis.survival import survival_and_baseline

_USUAL_EFFORTS = ((0, 0), (2_500, 0), (5_000, 0), (10_000, 0), (0, 5_000), (5_000, 5_000))


def decision_table(
    policies: Mapping[str, control.Policy],
    cases: Mapping[str, Assumptions],
    futures: control.Futures,
) -> pd.DataFrame:
    """Give the outcome of each policy under each set of assumptions, at the central values.

    Parameters
    ----------
    policies : mapping of str to control.Policy
    cases : mapping of str to Assumptions
    futures : control.Futures
        From `control.draw_futures`. All policies meet the same ones.

    Returns
    -------
    DataFrame
        A row for each policy, case and species. seals, survival, baseline_survival and gain are
        means over the years, as in `Outcomes.mean`. killed and treated are the median totals for
        British Columbia.

    Examples
    --------
    >>> from sealsalmon import control
    >>> policies = {"cull": control.Policy(kills=10_000)}
    >>> cases = {"all": Assumptions(), "none": Assumptions(additive_share=0)}
    >>> table = decision_table(policies, cases, control.draw_futures(runs=100))
    >>> table.query("species == 'coho'")["gain"].round(1).tolist()
    [1.1, 0.0]
    """
    if not (policies and cases and isinstance(policies, Mapping) and isinstance(cases, Mapping)):
        raise InputError("Give the policies and the cases as dictionaries, with one or more each.")
    projections = [control.project(policy, futures) for policy in policies.values()]
    removed = np.array([np.median(seals.shortfall(one), axis=0)[1:] for one in projections])
    totals = {
        name: [np.median(getattr(one, name).sum(axis=1)) for one in projections]
        for name in ("killed", "treated")
    }
    frames = []
    for (case, assumptions), species in itertools.product(cases.items(), SPECIES):
        left = seals.seals_left(removed, futures, assumptions.smolt_eater_share)
        model = weekly_model(species, assumptions)
        survival, baseline = survival_and_baseline(species, model, left, assumptions.additive_share)
        columns = {
            "policy": list(policies),
            "case": case,
            "species": species,
            "seals": seals.strait_seals() * left.mean(axis=1),
            "survival": survival.mean(axis=1),
            "baseline_survival": float(baseline),
            "gain": (survival / baseline - 1).mean(axis=1),
        }
        frames.append(pd.DataFrame(columns | totals))
    return pd.concat(frames, ignore_index=True)


def usual_policies(policy: control.Policy) -> dict[str, control.Policy]:
    """Give a spread of efforts with this policy's target, and the policy itself among them."""
    efforts = {*_USUAL_EFFORTS, (policy.kills, policy.sterilizations)}
    policies = [
        replace(policy, kills=kills, sterilizations=treatments)
        for kills, treatments in sorted(efforts, key=lambda effort: effort[::-1])
    ]
    return {label(one): one for one in policies}


def usual_cases(own: Assumptions) -> dict[str, Assumptions]:
    """Give the studies' assumptions, each criticism alone, four together, and `own` if it is new."""
    studies = Assumptions(refit_other_mortality=own.refit_other_mortality)
    cases = {
        "Face value": studies,
        "Half additive": replace(studies, additive_share=0.5),
        "Diet of 2015–19": replace(studies, diet_period="2015-19"),
        "Prey a fifth longer": replace(studies, prey_length_scale=1.2),
        "20% on smolt eaters": replace(studies, smolt_eater_share=0.2),
        "Those four together": replace(
            studies,
            additive_share=0.5,
            diet_period="2015-19",
            prey_length_scale=1.2,
            smolt_eater_share=0.2,
        ),
        "60% on smolt eaters": replace(studies, smolt_eater_share=0.6),
        "Prey a tenth shorter": replace(studies, prey_length_scale=0.9),
        "None additive": replace(studies, additive_share=0),
    }
    if own.refit_other_mortality:
        cases["Diet of 2015–19, no refit"] = Assumptions(
            diet_period="2015-19", refit_other_mortality=False
        )
    return cases if own in cases.values() else cases | {"This run's": own}


def waiting_times(
    projection: control.Projection,
    cases: Mapping[str, Assumptions],
    monitoring: Mapping[Species, Monitoring],
) -> pd.DataFrame:
    """Return the years needed to detect the effect in each case, blank if the policy ends first."""
    rows = []
    for (case, assumptions), species in itertools.product(cases.items(), SPECIES):
        gains = central_gains(species, projection, assumptions)
        power = detection_power(np.log1p(gains), monitoring[species])
        for design in DESIGNS:
            rows.append((case, species, gains.mean(), design, years_to_detect(power, design)))
    table = pd.DataFrame(rows, columns=["case", "species", "gain", "design", "years"])
    return table.astype({"years": "Int64"})
