"""Yield over a grid of seals and hatchery releases."""

import numpy as np
import pandas as pd

from sealsalmon.productivity.covariates import COLUMNS
from sealsalmon.productivity.equilibrium import reference_points
from sealsalmon.productivity.fit import Fit
from sealsalmon.productivity.parameters import RecruitAge
from sealsalmon.productivity.yields import _highest, _with_relative_msy, productivity_draws


def harvest_surfaces(fit: Fit, recruits_at: RecruitAge, steps: int = 8) -> pd.DataFrame:
    """Give ``umsy`` and ``relative_msy`` on a grid of ``seals`` and ``hatchery``.

    Each covariate is a share of the most that a stock met, and MSY of its largest on the grid.
    """
    shares = (np.arange(steps) + 0.5) / steps
    cells = pd.MultiIndex.from_product(
        [fit.data.names, shares, shares], names=["stock", "seals", "hatchery"]
    ).to_frame(index=False)
    base = productivity_draws(fit, seals=0, hatchery=0).mean(axis=0)
    productivity = base.repeat(steps**2)
    for name in COLUMNS:
        levels = dict.fromkeys(COLUMNS, 0) | {name: _highest(fit, name)}
        full_effect = productivity_draws(fit, **levels).mean(axis=0) - base
        productivity += full_effect.repeat(steps**2) * cells[name].to_numpy()
    umsy, msy = reference_points(productivity, recruits_at=recruits_at)
    return _with_relative_msy(cells.assign(umsy=umsy, msy=msy))
