"""Policies against assumptions: the decision table, and the grids behind the figures."""

import itertools
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from sealsalmon import InputError, control
from sealsalmon.predation.study import Species
from sealsalmon.synthesis import seals
from sealsalmon.synthesis.assumptions import DIET_PERIODS, SPECIES, Assumptions, weekly_model
from sealsalmon.synthesis.detection import DESIGNS, Monitoring, detection_power, years_to_detect
from sealsalmon.synthesis.survival import Floats, first_year_survival, survival_and_baseline

EXPLORER_KILLS = range(0, 20_001, 2_500)
EXPLORER_TREATMENTS = range(0, 10_001, 2_500)
EXPLORER_LENGTH_PERCENTS = range(90, 131, 10)
SEAL_SCALES = np.linspace(0, 1, 21)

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


def policy_label(policy: control.Policy) -> str:
    """Name a policy by its yearly effort, as in "Kill 5,000, treat 2,500"."""
    efforts = {"kill": policy.kills, "treat": policy.sterilizations}
    parts = [f"{verb} {amount:,.0f}" for verb, amount in efforts.items() if amount]
    return ", ".join(parts).capitalize() or "No action"


def usual_policies(policy: control.Policy) -> dict[str, control.Policy]:
    """Give a spread of efforts with this policy's target, and the policy itself among them."""
    efforts = {*_USUAL_EFFORTS, (policy.kills, policy.sterilizations)}
    policies = [
        replace(policy, kills=kills, sterilizations=treatments)
        for kills, treatments in sorted(efforts, key=lambda effort: effort[::-1])
    ]
    return {policy_label(one): one for one in policies}


def usual_cases(own: Assumptions) -> dict[str, Assumptions]:
    """Give the studies' assumptions, each criticism alone, four together, and `own` if it is new."""
    studies = Assumptions(refit_other_mortality=own.refit_other_mortality)
    cases = {
        "As the studies assume": studies,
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
        "None additive": replace(studies, additive_share=0),
    }
    return cases if own in cases.values() else cases | {"This run's": own}


def central_gains(
    species: Species, projection: control.Projection, assumptions: Assumptions
) -> Floats:
    """Return the gain in each year after the first, at the central values."""
    left = seals.central_seals_left(projection, assumptions.smolt_eater_share)[1:]
    model = weekly_model(species, assumptions)
    return np.divide(*survival_and_baseline(species, model, left, assumptions.additive_share)) - 1


def gain_by_diet(projection: control.Projection, assumptions: Assumptions) -> pd.DataFrame:
    """Return the mean gain under full additivity, by species (rows) and diet period (columns)."""
    gains = {}
    for period in DIET_PERIODS:
        case = replace(assumptions, diet_period=period, additive_share=1)
        gains[period] = [central_gains(species, projection, case).mean() for species in SPECIES]
    return pd.DataFrame(gains, index=pd.Index(SPECIES, name="species"))


def survival_curves(assumptions: Assumptions) -> pd.DataFrame:
    """Return survival against the seals left, for both species and both diets."""
    frames = []
    for species, period in itertools.product(SPECIES, DIET_PERIODS):
        case = replace(assumptions, diet_period=period)
        survival = first_year_survival(species, SEAL_SCALES, case)
        columns = {"species": species, "diet_period": period, "seal_scale": SEAL_SCALES}
        frames.append(pd.DataFrame(columns | {"survival": survival}))
    return pd.concat(frames, ignore_index=True)


def waiting_times(
    projection: control.Projection,
    cases: Mapping[str, Assumptions],
    monitoring: Mapping[Species, Monitoring],
) -> pd.DataFrame:
    """Return the years needed to detect the effect in each case, blank if the policy ends first."""
    rows = []
    for (case, assumptions), species in itertools.product(cases.items(), SPECIES):
        effect = np.log1p(central_gains(species, projection, assumptions))
        power = detection_power(effect, monitoring[species])
        rows += [(case, species, design, years_to_detect(power, design)) for design in DESIGNS]
    table = pd.DataFrame(rows, columns=["case", "species", "design", "years"])
    return table.astype({"years": "Int64"})


def explorer_paths(policy: control.Policy, futures: control.Futures) -> pd.DataFrame:
    """Return the median proportion of seals removed, as a list by year, for a grid of efforts."""
    no_action = control.project(control.Policy(), futures).abundance
    rows = []
    for kills, treatments in itertools.product(EXPLORER_KILLS, EXPLORER_TREATMENTS):
        effort = replace(policy, kills=kills, sterilizations=treatments)
        removed = 1 - np.median(control.project(effort, futures).abundance / no_action, axis=0)
        years = futures.first_year + np.arange(len(removed))
        rows.append((kills, treatments, years.tolist(), removed.round(3).tolist()))
    return pd.DataFrame(rows, columns=["kills", "sterilizations", "year", "removed"])


def explorer_gains(refit: bool = True) -> pd.DataFrame:
    """Return the fully additive gain, as a list by `SEAL_SCALES`, for a grid of cases."""
    rows = []
    for species, period, length in itertools.product(
        SPECIES, DIET_PERIODS, EXPLORER_LENGTH_PERCENTS
    ):
        case = Assumptions(
            diet_period=period, prey_length_scale=length / 100, refit_other_mortality=refit
        )
        model = weekly_model(species, case)
        survival, baseline = survival_and_baseline(species, model, SEAL_SCALES, 1)
        rows.append((species, period, length, (survival / baseline - 1).round(4).tolist()))
    return pd.DataFrame(rows, columns=["species", "diet_period", "length_percent", "gains"])
