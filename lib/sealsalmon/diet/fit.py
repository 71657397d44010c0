"""The arrays of an estimated diet, and the tables and warnings that they give."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sealsalmon._words import significant
from sealsalmon.diet.bootstrap import interval
from sealsalmon.diet.estimators import ESTIMATORS, Estimates, Estimator
from sealsalmon.diet.messages import some_of
from sealsalmon.diet.sample import Sample
from sealsalmon.diet.scats import Scats
from sealsalmon.diet.variance import Variances

_FEW_OCCASIONS = 5
#: A season counts in full once it has this many scats.
FULL_SEASON_SCATS = 30


@dataclass(frozen=True)
class Fit:
    """The arrays behind a :class:`Diet`. Draws are by replicate, season and prey."""

    sample: Sample
    full: Estimates
    share_draws: dict[Estimator, np.ndarray]
    mass_draws_g: np.ndarray
    variances: Variances | None

    def shares(self, estimator: Estimator) -> np.ndarray:
        """Give shares by season and prey, with NaN for a prey that could not be weighed."""
        shares = self.full.shares[estimator][0]
        unweighed = np.isnan(self.full.mean_mass_g[0]) & (shares == 0) & (estimator != "ssfo")
        return np.where(unweighed, np.nan, shares)

    def table(self, **columns: np.ndarray) -> pd.DataFrame:
        """Lay arrays by season and prey out as a tidy table."""
        sample, kept = self.sample, self.sample.reported
        return pd.DataFrame(
            {
                "season": [season for season in sample.seasons for _ in kept],
                "prey": [sample.prey[index] for index in kept] * len(sample.seasons),
            }
            | {name: values[:, kept].ravel() for name, values in columns.items()}
        )


def composition_table(fit: Fit) -> pd.DataFrame:
    """Give the shares and their intervals."""
    shares = {name: fit.shares(name) for name in ESTIMATORS}
    bounds = {
        f"{name}_{end}": np.where(np.isnan(shares[name]), np.nan, bound)
        for name in ESTIMATORS
        for end, bound in zip(("low", "high"), interval(fit.share_draws[name]), strict=True)
    }
    scats = fit.sample.total(fit.sample.count > 0)
    return fit.table(**shares, **bounds, scats_with_prey=scats)


def masses_table(fit: Fit) -> pd.DataFrame:
    """Give each mean mass and what it rests on."""
    sample, mean_g = fit.sample, fit.full.mean_mass_g[0]
    measured = sample.total(sample.measured)
    anywhere = np.broadcast_to(measured.sum(axis=0), measured.shape)
    basis = np.select(
        [~sample.pooled, anywhere > 0, np.isfinite(mean_g)],
        ["season", "all seasons", "literature"],
        "none",
    )
    return fit.table(
        mean_mass_g=mean_g, measured=np.where(sample.pooled, anywhere, measured), basis=basis
    )


def apportioned_table(fit: Fit) -> pd.DataFrame:
    """Give what each group hands to its members."""
    sample, count = fit.sample, fit.sample.total(fit.sample.count)
    rows = [
        (
            season,
            sample.prey[group],
            sample.prey[member],
            share,
            share * count[j, group],
            basis[0, j],
        )
        for (group, members), gamma, basis in zip(
            sample.groups, fit.full.gammas, fit.full.identified, strict=True
        )
        for j, season in enumerate(sample.seasons)
        for member, share in zip(members, gamma[0, j], strict=True)
        if count[j, group]
    ]
    return pd.DataFrame(
        rows, columns=["season", "group", "prey", "proportion", "number", "identified"]
    )


def variance_table(fit: Fit) -> pd.DataFrame:
    """Give the appendix's variance of each share beside the bootstrap's."""
    parts = fit.variances or Variances(*np.full((4, *fit.sample.shape), np.nan))
    draws = fit.share_draws["biomass"].reshape(-1, fit.sample.count.shape[1])
    table = fit.table(
        biomass=fit.shares("biomass"),
        from_year=parts.year,
        from_date=parts.date,
        from_biomass=parts.biomass,
        standard_error=np.sqrt(parts.total),
        bootstrap_error=pd.DataFrame(draws).std().to_numpy(float).reshape(fit.sample.shape),
    )
    return table[table["biomass"].notna() & (fit.variances is not None)].reset_index(drop=True)


def effort_table(sample: Sample) -> pd.DataFrame:
    """Count the years, occasions and scats of each season."""
    design = sample.design
    return pd.DataFrame(
        {
            "season": sample.seasons,
            "years": design.years_in_season,
            "occasions": np.bincount(design.season_of_occasion),
            "scats": np.bincount(design.season_of_occasion, design.scats_in_occasion).astype(int),
        }
    )


def season_weights(effort: pd.DataFrame) -> pd.Series:
    """Weigh seasons alike, unless one has few scats and under a third as many as another.

    Each then counts by its scats, up to `FULL_SEASON_SCATS`.
    """
    scats = effort.set_index("season")["scats"]
    thin = scats.min() < min(FULL_SEASON_SCATS, scats.max() / 3)
    return scats.clip(upper=FULL_SEASON_SCATS if thin else 1)


def weight_warnings(sample: Sample, effort: pd.DataFrame) -> list[str]:
    """Say where a few scats would otherwise speak for many."""
    warnings, weights, design = [], season_weights(effort), sample.design
    if len(thin := weights[weights < weights.max()]):
        warnings.append(
            f"These seasons have few scats: {some_of(f'{s} ({n})' for s, n in thin.items())}. So "
            f"means over seasons weigh each by its scats, up to {FULL_SEASON_SCATS}. Such a season's "
            "own shares, and any tonnes eaten in it, say little. A season column or the setting "
            "'seasons' can join it to another."
        )
    occasions = design.years_in_season[design.season_of_year] * design.occasions_in_year
    squares = np.repeat(occasions, design.occasions_in_year) ** -2.0 / design.scats_in_occasion
    worth = 1 / np.bincount(design.season_of_occasion, squares)  # Kish's effective sample size
    uneven = effort.assign(worth=worth).query("worth < scats / 2")
    if sample.averaging == "occasions" and len(uneven):
        cases = (f"{s.season} ({s.scats:,} are worth {s.worth:,.0f})" for s in uneven.itertuples())
        warnings.append(
            "A date or year with few scats counts as much as a full one, which wastes scats in "
            f"{some_of(cases)}. Set 'averaging' to pooled to count every scat alike."
        )
    return warnings


def mass_warnings(fit: Fit, scats: Scats, masses: pd.DataFrame, has_mass: bool) -> list[str]:
    """Say which estimates a lack of masses rules out or distorts."""
    if not has_mass:
        need = (
            f"a mass_g column, or {'' if scats.counted else 'counts and '}a prey table with masses"
        )
        return [
            "No prey has a mass, so only split-sample frequency, which needs presence alone, can "
            f"be estimated. The two biomass estimators need {need}."
        ]
    warnings = []
    if len(unweighed := masses.loc[masses["basis"] == "none", "prey"].unique()):
        frequency = fit.table(ssfo=fit.shares("ssfo"))
        most = frequency[frequency["prey"].isin(unweighed)].groupby("season")["ssfo"].sum().max()
        warnings.append(
            f"These prey have no mass: {some_of(unweighed)}. They count in split-sample frequency, "
            f"where they make up as much as {significant(100 * most, 2):g}% of a season's diet. "
            "The two biomass estimators leave them out, and so overstate the other prey. "
            "Give masses to bring them in."
        )
    massless = np.isnan(fit.full.shares["biomass"][0]).all(axis=1)
    if massless.any():
        warnings.append(
            f"Nothing found has a mass in {some_of(np.array(fit.sample.seasons)[massless])}. "
            "Where the estimators are compared over seasons, all three leave that out."
        )
    return warnings


def effort_warnings(effort: pd.DataFrame) -> list[str]:
    """Say where there is too little sampling to trust an interval."""
    scats, occasions = effort["scats"], effort["occasions"]
    cases = {
        "A single scat gives no interval": scats == 1,
        "With a single occasion, intervals show only how that day's scats differ. They say nothing "
        "of other days, and the appendix's variance cannot be estimated": (occasions == 1)
        & (scats > 1),
        f"With fewer than {_FEW_OCCASIONS} occasions, intervals are likely to be too narrow": (
            occasions.between(2, _FEW_OCCASIONS - 1)
        ),
    }
    return [
        f"{case}. This applies to: {some_of(effort.loc[seasons, 'season'])}."
        for case, seasons in cases.items()
        if seasons.any()
    ]
