"""Repeat a simulated spring to measure bias, the coverage of intervals and precision."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.special import ndtri

from sealsalmon._types import Seed
from sealsalmon.diet.bootstrap import LEVEL, interval, resample
from sealsalmon.diet.estimators import ESTIMATORS, estimate
from sealsalmon.diet.examples import MENU, repeated_springs
from sealsalmon.diet.sample import Averaging, build_sample
from sealsalmon.diet.variance import appendix_variances

OCCASIONS = 12
SCATS_EACH = 45

_TRUTH = MENU["spring"].to_numpy()
_MENU_COLUMNS = np.s_[..., : len(MENU)]
_ALONE = 0  # pool no masses: the other "seasons" are other repeats


def bias(
    springs: int,
    *,
    large_prey_scats: float = 1.0,
    scats_each: int = SCATS_EACH,
    averaging: Averaging = "occasions",
    seed: Seed = 0,
) -> pd.DataFrame:
    """Give each estimator's mean over many springs, as a ``ratio`` to the true share."""
    scats = repeated_springs(springs, OCCASIONS, scats_each, large_prey_scats, seed)
    shares = estimate(build_sample(scats, averaging, pool_up_to=_ALONE)).shares
    ratios = {name: shares[name][0][_MENU_COLUMNS].mean(axis=0) / _TRUTH for name in ESTIMATORS}
    return _by_prey(**ratios).melt(["prey", "mass_g"], var_name="estimator", value_name="ratio")


def coverage(
    springs: int,
    *,
    draws: int = 200,
    occasions: int = OCCASIONS,
    scats_each: int = SCATS_EACH,
    seed: Seed = 0,
) -> pd.DataFrame:
    """Give the proportion of springs in which each 95% interval holds the true share.

    The intervals are those of biomass reconstruction, in a world where its assumptions hold:
    ``bootstrap``, and ``appendix`` (1.96 standard errors each way). ``appendix_literal`` multiplies
    the variance of dates by the number of years sampled, as our copy of the study does, and not by
    their fraction. ``too_low`` is the proportion of bootstrap intervals wholly under the truth.
    """
    generator = np.random.default_rng(seed)
    scats = repeated_springs(springs, occasions, scats_each, 1.0, generator)
    sample = build_sample(scats, pool_up_to=_ALONE)
    full = estimate(sample)
    batches = [batch.shares["biomass"] for batch in resample(sample, full, draws, generator)]
    low, high = interval(np.concatenate(batches))[_MENU_COLUMNS]
    parts = appendix_variances(scats, sample, full)
    miss = np.abs(full.shares["biomass"][0][_MENU_COLUMNS] - _TRUTH)

    def held(variance: np.ndarray) -> np.ndarray:
        return (miss <= ndtri((1 + LEVEL) / 2) * np.sqrt(variance[_MENU_COLUMNS])).mean(axis=0)

    return _by_prey(
        bootstrap=((low <= _TRUTH) & (high >= _TRUTH)).mean(axis=0),
        appendix=held(parts.total),
        appendix_literal=held(parts.total + (sample.design.study_years - 1) * parts.date),
        too_low=(high < _TRUTH).mean(axis=0),
    )


def precision(springs: int, designs: Sequence[tuple[int, int]], *, seed: Seed = 0) -> pd.DataFrame:
    """Give the ``cv`` of biomass reconstruction for designs of (occasions, scats on each)."""
    generator = np.random.default_rng(seed)
    tables = []
    for occasions, scats_each in designs:
        scats = repeated_springs(springs, occasions, scats_each, 1.0, generator)
        full = estimate(build_sample(scats, pool_up_to=_ALONE))
        shares = full.shares["biomass"][0][_MENU_COLUMNS]
        table = _by_prey(cv=shares.std(axis=0, ddof=1) / shares.mean(axis=0))
        tables.append(
            table.assign(occasions=occasions, scats_each=scats_each, scats=occasions * scats_each)
        )
    return pd.concat(tables, ignore_index=True)


def scats_needed(table: pd.DataFrame, target_cv: float) -> pd.Series:
    """Give the scats that bring each prey to a CV, when each occasion gives the usual number.

    Occasions are independent, so the squared CV falls in proportion to their number.
    """
    usual = table[table["scats_each"] == SCATS_EACH]
    return (usual["cv"] ** 2 * usual["scats"]).groupby(usual["prey"]).mean() / target_cv**2


def _by_prey(**columns: np.ndarray) -> pd.DataFrame:
    return MENU[["mass_g"]].assign(**columns).reset_index()
