"""What the public scats say about the study's diet, and about the size of the fish eaten."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sealsalmon import printed
from sealsalmon._types import Seed
from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import run_checked, run_cohort
from sealsalmon.predation.scenarios import mean_eaten, part_by_month
from sealsalmon.predation.season import WEEKS
from sealsalmon.predation.study import Species, study_diet
from sealsalmon.predation.uncertainty import INTERVAL

#: The smallest class of salmon in the public hard parts ends here.
SMALL_CM = 15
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


def figures() -> dict[str, float]:
    """Return our counts of April's scats and of the sizes of bones; see their card."""
    return printed.constants("predation/scat_figures")


def behind_each_month(assumptions: Assumptions, species: Species) -> pd.DataFrame:
    """Return each month's part of the fish eaten, its scats of 2012-14, and those with the species."""
    means = printed.table("predation/scat_means").query("period == '2012-14'").set_index("month")
    months = means[["scats"]].assign(holding=means[f"{species}_scats"])
    return months.assign(part=part_by_month(assumptions))


def without_richest_four(assumptions: Assumptions, species: Species) -> Assumptions:
    """Lower April's share as far as leaving out the four scats richest in the species does."""
    kept = np.where(np.arange(1, 13) == 4, figures()[f"{species}_without_four"], 1)
    return assumptions.replace(diet=assumptions.diet * kept)


def prey_sizes(assumptions: Assumptions) -> pd.Series:
    """Return the part of the young salmon eaten that is under `SMALL_CM`, by three measures.

    `number` and `mass` are the model's. `bones` is of the scats of spring and summer 2016-19 that
    hold salmon under 30 cm, counting a scat once for each of the two sizes.
    """
    one_seal = assumptions.replace(seal_scale=1, saturation=1)
    weeks = np.arange(assumptions.entry_week, WEEKS)
    eaten = run_cohort(one_seal, seals=1, smolts=1e12, weekly=True).weekly["eaten"][weeks]
    length_cm = assumptions.length_cm(weeks)
    amounts = {"number": eaten, "mass": eaten * assumptions.mass_kg(length_cm)}
    small = {k: v[length_cm < SMALL_CM].sum() / (v.sum() or 1) for k, v in amounts.items()}
    under, over = (figures()[f"scats_{size}_cm"] for size in ("under_15", "16_to_29"))
    return pd.Series(small | {"bones": under / (under + over)})
