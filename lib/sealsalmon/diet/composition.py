"""Estimate a diet from scats, and lay the results out as tables."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon._errors import suggestion
from sealsalmon.diet.bootstrap import Seed, interval, resample
from sealsalmon.diet.estimators import ESTIMATORS, Estimates, Estimator, estimate
from sealsalmon.diet.layouts import TableSource, check_choice
from sealsalmon.diet.sample import Averaging, Masses, Sample, build_sample
from sealsalmon.diet.scats import Scats, read_scats, some_of
from sealsalmon.diet.seasons import MONTHS
from sealsalmon.diet.variance import Variances, appendix_variances
from sealsalmon.parameters import check_workload
from sealsalmon.tables import match_names

_MOST_KEPT_SHARES = 25_000_000
_FEW_OCCASIONS = 5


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


@dataclass(frozen=True)
class Diet:
    """A diet, as :func:`estimate_diet` gives it.

    Attributes
    ----------
    composition : pandas.DataFrame
        By ``season`` and ``prey``: the proportions ``biomass`` (eq. 1), ``per_scat`` (eq. 2) and
        ``ssfo`` (eq. 3); their 95% bootstrap intervals, as ``biomass_low`` and so on; and
        ``scats_with_prey``. A prey with no mass is NaN in the first two.
    masses : pandas.DataFrame
        By season and prey: ``mean_mass_g``, the number ``measured``, and the mean's ``basis``
        (season, all seasons, literature or none). Without counts it is the mean for a scat.
    apportioned : pandas.DataFrame
        By ``season``, ``group`` and ``prey``: the ``proportion`` of eq. 5, the ``number`` that it
        hands to the prey, and how many ``identified`` prey it rests on.
    variance : pandas.DataFrame
        By season and prey: the appendix's variance of ``biomass`` in three parts, ``from_year``,
        ``from_date`` and ``from_biomass``, their ``standard_error``, and the ``bootstrap_error``.
        It has no rows if scats are pooled or have no mass.
    effort : pandas.DataFrame
        By season: ``years``, ``occasions`` and ``scats``.
    estimators : tuple of str
        Those that the data allow.
    warnings : tuple of str
        What limits these estimates, beyond the scats' own warnings.
    """

    composition: pd.DataFrame
    masses: pd.DataFrame
    apportioned: pd.DataFrame
    variance: pd.DataFrame
    effort: pd.DataFrame
    estimators: tuple[Estimator, ...]
    warnings: tuple[str, ...]
    _fit: Fit = field(repr=False)
    _counted: bool = field(repr=False)

    def share_of(self, prey: str | Iterable[str]) -> pd.DataFrame:
        """Give the joint share of one or more prey.

        Returns
        -------
        pandas.DataFrame
            ``season``, ``estimator``, ``proportion``, and its interval ``low`` to ``high``.
        """
        fit, columns = self._fit, _columns(self._fit.sample, prey)
        tables = [
            _joint_share(
                fit.sample,
                fit.shares(name)[:, columns],
                fit.share_draws[name][..., columns].sum(axis=-1),
            ).assign(estimator=name)
            for name in self.estimators
        ]
        return pd.concat(tables, ignore_index=True)[
            ["season", "estimator", "proportion", "low", "high"]
        ]


def estimate_diet(
    scats: Scats | TableSource,
    *,
    averaging: Averaging = "occasions",
    masses: Masses = "own",
    pool_up_to: int = 10,
    draws: int = 2000,
    seed: Seed = 0,
) -> Diet:
    """Estimate each prey's share of the diet in each season, three ways (eqs. 1-6 and 8).

    Parameters
    ----------
    scats
        What :func:`read_scats` gave, or a table for it to read with its defaults.
    averaging
        ``"occasions"`` averages the diets of dates and then of years (eq. 8). ``"pooled"`` treats
        a season's scats as one collection.
    masses
        ``"own"`` keeps measured masses, and gives the mean to the rest. ``"mean"`` gives the mean
        to every prey, as the study does (eq. 6).
    pool_up_to
        With this many measured in a season or fewer, a prey's mean mass is that of all seasons.
    draws
        Bootstrap samples. With 0 the intervals are NaN.
    seed
        A seed or a generator for the bootstrap.

    Returns
    -------
    Diet

    Examples
    --------
    The study's two scats:

    >>> table = pd.DataFrame({"scat": [1, 2, 2], "date": "2024-04-10",
    ...                       "prey": ["salmon", "anchovy", "herring"], "mass_g": [2000, 100, 400]})
    >>> estimate_diet(table).composition[["prey", "biomass", "per_scat", "ssfo"]]
          prey  biomass  per_scat  ssfo
    0  anchovy     0.04       0.1  0.25
    1  herring     0.16       0.4  0.25
    2   salmon     0.80       0.5  0.50
    """
    scats = scats if isinstance(scats, Scats) else read_scats(scats)
    sample = build_sample(scats, averaging, masses, pool_up_to)
    full = estimate(sample)
    has_mass = bool(np.isfinite(full.shares["biomass"]).any())
    variances = appendix_variances(scats, sample, full) if averaging == "occasions" else None
    fit = Fit(sample, full, *_keep_draws(sample, full, draws, seed), variances)
    effort, mean_masses = _effort(sample), _masses(fit)
    return Diet(
        _composition(fit),
        mean_masses,
        _apportioned(fit),
        _variance(fit) if has_mass else _variance(fit).iloc[:0],
        effort,
        tuple(ESTIMATORS) if has_mass else ("ssfo",),
        tuple(_mass_warnings(fit, scats, mean_masses, has_mass) + _effort_warnings(effort)),
        fit,
        scats.counted,
    )


def monthly_share(
    scats: Scats,
    prey: str | Iterable[str],
    *,
    estimator: Estimator = "biomass",
    averaging: Averaging = "occasions",
    masses: Masses = "own",
    pool_up_to: int = 10,
    draws: int = 2000,
    seed: Seed = 0,
) -> pd.DataFrame:
    """Estimate the joint share of one or more prey in each calendar month that has scats.

    Each month is treated as a season, and the options are those of :func:`estimate_diet`.

    Returns
    -------
    pandas.DataFrame
        ``month`` (1-12), ``proportion``, its 95% interval ``low`` to ``high``, and the numbers of
        ``occasions`` and ``scats``. The first two are the ``predation`` chapter's ``diet_file``.
        The proportion is NaN if the estimator needs a mass that is unknown.
    """
    check_choice("estimator", estimator, Estimator)
    sample = build_sample(scats.in_seasons("months"), averaging, masses, pool_up_to)
    columns, full = _columns(sample, prey), estimate(sample)
    batches = resample(sample, full, draws, seed)
    joint = [batch.shares[estimator][..., columns].sum(axis=-1) for batch in batches]
    shares = Fit(sample, full, {}, np.empty(0), None).shares(estimator)[:, columns]
    table = _joint_share(sample, shares, np.concatenate([np.empty((0, len(shares))), *joint]))
    table.insert(0, "month", [MONTHS.index(name) + 1 for name in table.pop("season")])
    return table.join(_effort(sample)[["occasions", "scats"]])


def _keep_draws(
    sample: Sample, full: Estimates, draws: int, seed: Seed
) -> tuple[dict[Estimator, np.ndarray], np.ndarray]:
    remedy = "Lower draws, or use fewer seasons."
    cells = sample.count.shape[1]
    check_workload(draws * cells, _MOST_KEPT_SHARES, "draws x seasons x prey", remedy)
    kept = np.empty((len(ESTIMATORS) + 1, max(draws, 0), *sample.shape), dtype=np.float32)
    done = 0
    for batch in resample(sample, full, draws, seed):
        size = len(batch.mean_mass_g)
        kept[:, done : done + size] = [*batch.shares.values(), batch.mean_mass_g]
        done += size
    kept[:, :, _effort(sample)["scats"].to_numpy() == 1] = np.nan
    return dict(zip(ESTIMATORS, kept[:-1], strict=True)), kept[-1]


def _columns(sample: Sample, prey: str | Iterable[str]) -> list[int]:
    """Find the columns of named prey. A group stands for all of its members."""
    names = match_names(pd.Series([prey] if isinstance(prey, str) else list(prey)), sample.prey)
    members, columns = dict(sample.groups), set()
    for name in names:
        if name not in sample.prey:
            raise InputError(
                f"No scat holds a prey named '{name}'. {suggestion(name, sample.prey)}"
            )
        column = sample.prey.index(name)
        columns.update(members.get(column, [column]))
    return sorted(columns)


def _joint_share(sample: Sample, shares: np.ndarray, draws: np.ndarray) -> pd.DataFrame:
    proportion = pd.DataFrame(shares).sum(axis=1, min_count=1).clip(upper=1)
    known = proportion.notna() & (_effort(sample)["scats"] > 1)
    low, high = np.where(known, interval(draws).clip(max=1), np.nan)
    return pd.DataFrame(
        {"season": sample.seasons, "proportion": proportion, "low": low, "high": high}
    )


def _composition(fit: Fit) -> pd.DataFrame:
    shares = {name: fit.shares(name) for name in ESTIMATORS}
    bounds = {
        f"{name}_{end}": np.where(np.isnan(shares[name]), np.nan, bound)
        for name in ESTIMATORS
        for end, bound in zip(("low", "high"), interval(fit.share_draws[name]), strict=True)
    }
    scats = fit.sample.total(fit.sample.count > 0)
    return fit.table(**shares, **bounds, scats_with_prey=scats)


def _masses(fit: Fit) -> pd.DataFrame:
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


def _apportioned(fit: Fit) -> pd.DataFrame:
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


def _variance(fit: Fit) -> pd.DataFrame:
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


def _effort(sample: Sample) -> pd.DataFrame:
    design = sample.design
    return pd.DataFrame(
        {
            "season": sample.seasons,
            "years": design.years_in_season,
            "occasions": np.bincount(design.season_of_occasion),
            "scats": np.bincount(design.season_of_occasion, design.scats_in_occasion).astype(int),
        }
    )


def _mass_warnings(fit: Fit, scats: Scats, masses: pd.DataFrame, has_mass: bool) -> list[str]:
    if not has_mass:
        need = "a mass_g column" + (", or a prey table with masses" if scats.counted else "")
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
            f"where they make up to {100 * most:.3g}% of a season's diet. The two biomass estimators "
            "leave them out, and so overstate the other prey. Give masses to bring them in."
        )
    return warnings


def _effort_warnings(effort: pd.DataFrame) -> list[str]:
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
