"""The variances of the study's appendix, for biomass reconstruction averaged over occasions."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from sealsalmon.diet.estimators import Estimates
from sealsalmon.diet.sample import Sample, parents
from sealsalmon.diet.scats import Scats


@dataclass(frozen=True)
class Variances:
    """Parts of the variance of each share, by season and prey. NaN where the data cannot say.

    `number` replaces `biomass` for numbers eaten. It is the variance of rho (eq. 7) times the
    squared mean mass, so that all four are on the scale of a share.
    """

    year: np.ndarray
    date: np.ndarray
    biomass: np.ndarray
    number: np.ndarray

    @property
    def total(self) -> np.ndarray:
        """The variance of the share. With one year sampled it holds for that year alone."""
        return np.nan_to_num(self.year) + self.date + self.biomass


def appendix_variances(scats: Scats, sample: Sample, full: Estimates) -> Variances:
    """Split the variance of each share between years, dates and the estimation of biomass."""
    design = sample.design
    occasion = parents(design.scats_in_occasion)
    by_occasion = sparse.csr_array((np.ones(len(occasion)), (occasion, np.arange(len(occasion)))))
    own_g, at_mean = ((by_occasion @ matrix).tocsc() for matrix in (sample.own_g, sample.at_mean))
    mean_variance = _variance_of_mean_mass(scats, sample)
    year, season_of_occasion = parents(design.occasions_in_year), design.season_of_occasion
    parts = np.full((4, *sample.shape), np.nan)
    for season in range(len(sample.seasons)):
        rows = np.flatnonzero(season_of_occasion == season)
        columns = slice(season * len(sample.prey), (season + 1) * len(sample.prey))
        own, number = (matrix[:, columns][rows].toarray() for matrix in (own_g, at_mean))
        usable, shares, *estimation = _within_occasions(
            sample, full, season, own, number, mean_variance[season]
        )
        if usable.any():
            sampling = between_occasions(shares, year[rows][usable], design.study_years)
            parts[:, season] = [*sampling, *(part.mean(axis=0) for part in estimation)]
    return Variances(*parts)


def between_occasions(
    shares: np.ndarray, year: np.ndarray, study_years: int
) -> tuple[np.ndarray, np.ndarray]:
    """Give the variances from sampling years and dates, from shares by occasion and prey.

    This is two-stage sampling, in which the date term carries the fraction of years sampled.
    """
    _, year, occasions = np.unique(year, return_inverse=True, return_counts=True)
    years, unknown = len(occasions), np.full(shares.shape[1], np.nan)
    annual = np.zeros((years, shares.shape[1]))
    np.add.at(annual, year, shares / occasions[year, None])
    sampled = min(years / study_years, 1.0)
    if years > 1:
        spread = annual.var(axis=0, ddof=1) / years
        from_years = (1 - sampled) * spread
    else:
        spread, from_years = unknown, np.zeros_like(unknown) if sampled == 1 else unknown
        sampled = 1.0
    if len(shares) == years:
        # With one date a year, the spread of the years is all that shows how dates differ.
        return from_years, sampled * spread
    squares = ((shares - annual[year]) ** 2).sum(axis=0)
    return from_years, sampled * squares / (len(shares) * (len(shares) - years))


def _within_occasions(
    sample: Sample,
    full: Estimates,
    season: int,
    own_g: np.ndarray,
    at_mean: np.ndarray,
    mean_variance: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Apply the delta method to each occasion that has any mass.

    The covariance matrix of the biomasses is never formed. A share's variance needs only its
    diagonal and its row sums, which keeps hundreds of prey cheap.
    """
    unit_g = np.nan_to_num(full.mean_mass_g[0, season])
    diagonal, row_sums = np.zeros_like(own_g), np.zeros_like(own_g)
    for index, (group, members) in enumerate(sample.groups):
        gamma, member_g = full.gammas[index][0, season], unit_g[members]
        group_g = gamma @ member_g
        at_mean[:, members] += at_mean[:, [group]] * gamma
        own_g[:, members] += own_g[:, [group]] * (gamma * member_g / group_g if group_g else gamma)
        unknown = at_mean[:, [group]] + (own_g[:, [group]] / group_g if group_g else 0)
        multinomial = unknown**2 / full.identified[index][0, season] * gamma * member_g
        diagonal[:, members] += multinomial * (1 - gamma) * member_g
        row_sums[:, members] += multinomial * (member_g - group_g)
        at_mean[:, group] = own_g[:, group] = 0
    mass_g = own_g + at_mean * unit_g
    usable = mass_g.sum(axis=1) > 0
    mass_g, at_mean = mass_g[usable], at_mean[usable]
    from_masses = at_mean**2 * mean_variance
    diagonal, row_sums = diagonal[usable] + from_masses, row_sums[usable] + from_masses
    total_g = mass_g.sum(axis=1, keepdims=True)
    shares = mass_g / total_g
    of_share = (
        diagonal - 2 * shares * row_sums + shares**2 * row_sums.sum(axis=1, keepdims=True)
    ) / total_g**2
    # A heavier mean raises the share but lowers the number that the share stands for.
    per_g = np.divide(shares, unit_g, out=np.zeros_like(shares), where=unit_g > 0)
    of_number = of_share + mean_variance * per_g * (per_g - 2 * at_mean * (1 - shares) / total_g)
    return usable, shares, of_share.clip(min=0), of_number.clip(min=0)


def _variance_of_mean_mass(scats: Scats, sample: Sample) -> np.ndarray:
    """Give the squared standard error of each mean mass, by season and prey.

    A row may weigh several prey together, so this is a ratio estimator's variance. With a row
    for each item it is the appendix's: the sample variance over the number measured.
    """
    weighed = scats.records.dropna(subset="mass_g")

    def variance(*keys: str) -> pd.Series:
        by = [weighed[key] for key in keys]
        totals = weighed[["mass_g", "count"]].groupby(by, observed=True).transform("sum")
        residual = weighed["mass_g"] - weighed["count"] * totals["mass_g"] / totals["count"]
        squares = ((residual / totals["count"]) ** 2).groupby(by, observed=False)
        return (squares.sum() * squares.size() / (squares.size() - 1)).where(squares.size() > 1, 0)

    if weighed.empty:
        return np.zeros(sample.shape)
    seasonal = variance("season", "prey").to_numpy().reshape(sample.shape)
    return np.where(sample.pooled, variance("prey").to_numpy(), seasonal)
