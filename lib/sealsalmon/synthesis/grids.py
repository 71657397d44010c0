"""Small grids of central results, for the figures and the explorer."""

import itertools
from dataclasses import replace

import numpy as np
import pandas as pd

from sealsalmon import control
from sealsalmon.predation.study import SPECIES
from sealsalmon.synthesis.assumptions import DIET_PERIODS, Assumptions, weekly_model
from sealsalmon.synthesis.outcomes import central_gains
from sealsalmon.synthesis.survival import first_year_survival, survival_and_baseline

EXPLORER_KILLS = range(0, 20_001, 2_500)
EXPLORER_TREATMENTS = range(0, 10_001, 2_500)
EXPLORER_LENGTH_PERCENTS = range(90, 131, 10)
SEAL_SCALES = np.linspace(0, 1, 21)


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
