"""What the public scats say about the study's diet, and about the size of the fish eaten."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sealsalmon import printed
from sealsalmon._types import Seed
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_checked
from sealsalmon.predation.scenarios import mean_eaten
from sealsalmon.predation.study import Species, study_diet
from sealsalmon.predation.uncertainty import INTERVAL

_DIET_DRAWS = 4000


_SCAT_SETS = {
    ("2012-14", "all"): "2012–14, all ages",
    ("2015-19", "all"): "2015–19, all ages",
    ("2015-19", "estuary"): "2015–19, estuaries",
    ("2015-19", "other"): "2015–19, elsewhere",
}


def by_scat_set(
    assumptions: Assumptions, years: pd.DataFrame, species: Species, seed: Seed = None
) -> pd.DataFrame:
    """Return the mean proportion eaten with the diet taken from each set of scats.

    `low` and `high` bound 95% of the results that sampling error in the monthly means gives. They
    are blank for the study's diet, whose errors are not printed.
    """
    study_scats = printed.table("predation/diet")["scats"]
    diets = {"2012–14, juveniles": study_diet(species).assign(scats=study_scats)}
    names = {species: "proportion", f"{species}_se": "error"}
    means = printed.table("predation/scat_means").rename(columns=names)
    for (period, sites), label in _SCAT_SETS.items():
        diets[label] = means[(means["period"] == period) & (means["sites"] == sites)]

    rng, rows = np.random.default_rng(seed), []
    for label, diet in diets.items():
        spring = diet[diet["month"].between(4, 7)]
        central = assumptions.replace(diet=diet[["month", "proportion"]])
        row = {
            "samples": label,
            "april_to_july_share": np.average(spring["proportion"], weights=spring["scats"]),
            "proportion_eaten": mean_eaten(central, years),
        }
        if "error" in diet:
            drawn = run_checked(assumptions.replace(diet=_draw_diets(diet, rng)), years)
            row["low"], row["high"] = np.quantile(drawn.proportion_eaten.mean(axis=-1), INTERVAL)
        rows.append(row)
    return pd.DataFrame(rows)


def _draw_diets(diet: pd.DataFrame, rng: np.random.Generator) -> NDArray[np.float64]:
    # Most scats hold no salmon and a few hold little else, so a mean's error is skewed like a gamma.
    shares = np.zeros((_DIET_DRAWS, 1, 12))
    for month in diet[diet["proportion"] > 0].itertuples():
        scale = month.error**2 / month.proportion
        shares[:, 0, month.month - 1] = rng.gamma(month.proportion / scale, scale, _DIET_DRAWS)
    return shares
