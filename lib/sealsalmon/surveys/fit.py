"""Estimate abundance in every year from survey counts (Nelson 2020, appendix A.1)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from sealsalmon import InputError
from sealsalmon._statistics import aicc, log_sd
from sealsalmon.surveys.counts import doubtful_sites, prepare
from sealsalmon.surveys.likelihood import SMALLEST_VARIANCE, Design, Profile
from sealsalmon.surveys.search import solve

_LONGEST_FORECAST_YEARS = 50
# A level that takes longer than this to approach is set by extrapolation, not by the counts.
_SLOWEST_USEFUL_REVERSION = 0.995


@dataclass(frozen=True)
class SurveyFit:
    """The result of `fit_surveys`.

    Attributes
    ----------
    abundance
        A row for each region and year: ``abundance`` with its interval ``low`` to ``high``
        (seals), ``filtered`` (the estimate before later surveys are used), ``surveyed``, and
        ``density_per_km``, ``density_low`` and ``density_high`` (NaN without a shoreline).
    estimates
        A row for each region: ``reversion`` (b), ``growth`` (u), ``process_sd`` and
        ``observation_sd`` (natural logs), ``level`` (seals at which growth ends; NaN if the counts
        show none), ``counts``, ``sites``, ``log_likelihood`` and ``aicc``.
    counts
        A row for each count: ``corrected`` (seals at that site), ``share`` (the site's part of
        its region), ``expanded`` (the regional total that it implies) and ``residual`` (logs).
    cautions
        Sentences about anything that limits the fit, such as a variance estimated at zero.
    """

    abundance: pd.DataFrame
    estimates: pd.DataFrame
    counts: pd.DataFrame
    cautions: tuple[str, ...]


def fit_surveys(
    counts: pd.DataFrame,
    *,
    correction: float = 1.0,
    correction_cv: float = 0.0,
    mean_reversion: bool = True,
    process_share: float | None = None,
    shoreline_km: float | None = None,
    last_year: int | None = None,
    interval: float = 0.95,
) -> SurveyFit:
    """Fit the state-space model of Nelson (2020) to each region by maximum likelihood.

    The log of abundance follows ``x[t] = b x[t-1] + u + w[t]`` (eq. A1), and the log of the count
    at site ``i`` is ``x[t] + a[i] + v[i, t]`` (eq. A2), with normal errors ``w`` and ``v``. The
    offsets ``a`` are scaled so that ``x`` is the total over the region's sites.

    Parameters
    ----------
    counts
        Columns ``year`` and ``count`` (seals), and optionally ``region``, ``site``,
        ``correction`` and ``shoreline_km``. Any site may be missing in any year. A region needs
        counts in six different years, or five without mean reversion.
    correction
        Seals alive for each one counted, on top of any ``correction`` column. The thesis uses 1.53
        for seals counted on shore in Washington.
    correction_cv
        The correction's coefficient of variation. It widens the interval in every year.
    mean_reversion
        Estimate ``b`` between 0 and 1, so that growth can level off. Otherwise ``b`` is 1.
    process_share
        Hold the process variance at this share (0 to 1) of the two variances' sum. By default it
        is estimated.
    shoreline_km
        Length of shore, for a table of one region without a ``shoreline_km`` column.
    last_year
        Give estimates up to this year. By default each region ends at its last survey.
    interval
        The probability that an interval is meant to cover. Intervals allow for the error in every
        estimated parameter.

    Returns
    -------
    SurveyFit

    Examples
    --------
    >>> from sealsalmon.surveys import british_columbia
    >>> fit = fit_surveys(british_columbia())
    >>> round(float(fit.abundance.set_index("year").loc[2005, "abundance"]), -3)
    94000.0
    """
    _check_settings(correction, correction_cv, process_share, shoreline_km, interval)
    table = prepare(counts, 5 + mean_reversion, shoreline_km)
    table["corrected"] = table["count"] * table["correction"] * correction
    correction_margin = stats.norm.ppf(0.5 + interval / 2) * log_sd(correction_cv)

    abundances, estimates, residuals = [], [], []
    for region, rows in table.groupby("region"):
        years = _years(str(region), rows["year"], last_year)
        year_index = rows["year"].to_numpy() - years[0]
        site_index = pd.factorize(rows["site"])[0]
        logs = np.log(rows["corrected"].to_numpy())
        # Centring the logs keeps the sums of squares accurate.
        centre = logs.mean()
        design = Design.build(year_index, site_index, logs - centre, len(years))
        if process_share == 1 and design.repeats:
            raise InputError(
                f"process_share of 1 leaves no counting error, so it cannot explain why the sites "
                f"of {region!r} disagree within a year. Use a share below 1."
            )
        solution = solve(design, mean_reversion, process_share, interval)
        best = solution.best

        total = np.exp(solution.log_total + centre)
        margin = np.exp(np.hypot(solution.log_margin, correction_margin))
        shore = rows["shoreline_km"].iloc[0]
        abundances.append(
            pd.DataFrame(
                {
                    "region": region,
                    "year": years,
                    "abundance": total,
                    "low": total / margin,
                    "high": total * margin,
                    "filtered": np.exp(best.log_total(best.filtered.mean)[:, 0] + centre),
                    "surveyed": design.counts_per_year > 0,
                    "density_per_km": total / shore,
                    "density_low": total / margin / shore,
                    "density_high": total * margin / shore,
                }
            )
        )
        estimated = design.coefficients + 1 + mean_reversion + (process_share is None)
        estimates.append({"region": region} | _describe(best, centre, estimated))
        share = np.exp(np.append(0, best.coefficients[0, 2:]) - best.log_site_sum)[site_index]
        expanded = rows["corrected"] / share
        residuals.append(
            rows[["region", "site", "year", "count", "corrected"]].assign(
                share=share, expanded=expanded, residual=np.log(expanded / total[year_index])
            )
        )

    abundance = pd.concat(abundances, ignore_index=True)
    if last_year is not None:
        abundance = abundance[abundance["year"] <= last_year].reset_index(drop=True)
    summary = pd.DataFrame(estimates)
    cautions = (*doubtful_sites(table), *_cautions(summary, mean_reversion, process_share is None))
    return SurveyFit(abundance, summary, pd.concat(residuals, ignore_index=True), cautions)


def _check_settings(
    correction: float,
    correction_cv: float,
    process_share: float | None,
    shoreline_km: float | None,
    interval: float,
) -> None:
    rules = {
        "correction must be a number above 0": 0 < correction < np.inf,
        "correction_cv must be between 0 and 1": 0 <= correction_cv <= 1,
        "process_share must be between 0 and 1": process_share is None or 0 <= process_share <= 1,
        "shoreline_km must be above 0": shoreline_km is None or 0 < shoreline_km < np.inf,
        "interval must be a proportion between 0 and 1, such as 0.95": 0 < interval < 1,
    }
    if broken := [rule for rule, kept in rules.items() if not kept]:
        raise InputError("; ".join(broken) + ".")


def _years(region: str, surveyed: pd.Series, last_year: int | None) -> np.ndarray:
    first, last = int(surveyed.min()), int(surveyed.max())
    if last_year is not None and not first <= last_year <= last + _LONGEST_FORECAST_YEARS:
        raise InputError(
            f"last_year is {last_year}, but the surveys of {region!r} run from {first} to {last}. "
            f"Choose a year from {first} to {last + _LONGEST_FORECAST_YEARS}."
        )
    return np.arange(first, max(last, last_year or last) + 1)


def _describe(best: Profile, centre: float, estimated: int) -> dict[str, float]:
    reversion, share = float(best.reversion[0]), float(best.process_share[0])
    variance = float(best.variance[0]) if best.variance[0] > SMALLEST_VARIANCE else 0.0
    growth = float(best.coefficients[0, 1] + (1 - reversion) * (centre + best.log_site_sum[0]))
    levels_off = reversion < _SLOWEST_USEFUL_REVERSION
    counts, log_likelihood = best.design.counts, float(best.log_likelihood[0])
    return {
        "reversion": reversion,
        "growth": growth,
        "process_sd": np.sqrt(variance * share),
        "observation_sd": np.sqrt(variance * (1 - share)),
        "level": np.exp(growth / (1 - reversion)) if levels_off else np.nan,
        "counts": counts,
        "sites": best.design.coefficients - 1,
        "log_likelihood": log_likelihood,
        "aicc": aicc(-log_likelihood, estimated, counts) if counts > estimated + 1 else np.nan,
    }


def _cautions(
    estimates: pd.DataFrame, mean_reversion: bool, share_estimated: bool
) -> tuple[str, ...]:
    found = []
    for fit in estimates.itertuples():
        if fit.process_sd == fit.observation_sd == 0:
            found.append(
                f"{fit.region}: both variances are estimated at zero, because the counts lie "
                "exactly on the model's curve. They look like a model's output, not like surveys."
            )
        elif share_estimated and fit.process_sd == 0:
            found.append(
                f"{fit.region}: the process variance is estimated at zero, so the best fit is a "
                "smooth curve and all scatter is put down to counting. The interval still allows "
                "for real ups and downs."
            )
        elif share_estimated and fit.observation_sd == 0:
            found.append(
                f"{fit.region}: the observation variance is estimated at zero, so the best fit "
                "passes through every count. The interval still allows for counting error."
            )
        if mean_reversion and np.isnan(fit.level):
            found.append(
                f"{fit.region}: the fit finds no pull towards a level (b is 1, or nearly), so the "
                "counts cannot tell at what number the population would settle."
            )
    return tuple(found)
