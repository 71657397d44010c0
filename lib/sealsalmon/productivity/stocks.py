"""Join spawners and recruits to their covariates, and account for every brood left out."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon._types import TableSource
from sealsalmon._words import listing
from sealsalmon.productivity.inputs import COVARIATES, STOCKS
from sealsalmon.productivity.mcmc.regression import Regression
from sealsalmon.productivity.mcmc.spatial import great_circle_km
from sealsalmon.productivity.model import FEWEST_STOCKS_TO_POOL, Model
from sealsalmon.tables import Fault, match_names, refuse

# The study's scaling (section 2.3.4): q is per 10 seals per km, and h per 10 million fish.
SEALS_PER_UNIT = 10.0
RELEASES_PER_UNIT = 1e7
COLUMNS = {"seals": "seal_density", "hatchery": "hatchery_releases"}

# The study's shortest series has 7 broods. Below 6 a stock can have more unknowns than data.
FEWEST_BROODS = 6
MOST_SPATIAL_STOCKS = 100


@dataclass(frozen=True, repr=False)
class StockData:
    """Stocks that are ready to fit, as :func:`prepare_stocks` returns them.

    Attributes
    ----------
    broods : pandas.DataFrame
        The usable rows: ``stock``, ``region``, ``brood_year``, ``spawners``, ``recruits``,
        ``log_ratio`` (log recruits per spawner) and the lagged covariates in their own units.
    left_out : pandas.DataFrame
        ``stock``, ``brood_year`` and ``reason`` for every other row.
    covariates : pandas.DataFrame
        The covariates of the stocks' regions, by calendar year.
    distances_km : numpy.ndarray or None
        Between the stocks, in the order of ``names``.
    notes : tuple of str
        Columns that could not be used, and why.
    """

    broods: pd.DataFrame
    left_out: pd.DataFrame
    covariates: pd.DataFrame
    distances_km: np.ndarray | None
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"StockData({len(self.names)} stocks, {len(self.broods)} broods)"

    @cached_property
    def names(self) -> list[str]:
        """The stocks, in the order of every array."""
        return list(self.broods["stock"].unique())

    @cached_property
    def by_stock(self) -> pd.DataFrame:
        """Each stock's region, number and span of broods, and mean spawners."""
        return self.broods.groupby("stock", sort=False, as_index=False).agg(
            region=("region", "first"),
            broods=("brood_year", "size"),
            first_brood=("brood_year", "min"),
            last_brood=("brood_year", "max"),
            mean_spawners=("spawners", "mean"),
        )

    def has(self, covariate: str) -> bool:
        """Say whether ``"seals"``, ``"hatchery"`` or ``"trend"`` can go into a model."""
        return covariate == "trend" or COLUMNS[covariate] in self.broods

    def obstacle(self, model: Model) -> str:
        """Say why these data cannot support a model, or return an empty string if they can."""
        for covariate, column in COLUMNS.items():
            if covariate in model.terms and not self.has(covariate):
                return f"It needs covariates with a {column} column that changes over time."
        priors = set(model.terms.values())
        if priors != {"independent"} and len(self.names) < FEWEST_STOCKS_TO_POOL:
            return f"Pooling needs at least {FEWEST_STOCKS_TO_POOL} stocks."
        if "spatial" in priors and self.distances_km is None:
            return "A spatial prior needs a latitude and a longitude for every stock."
        if "spatial" in priors and len(self.names) > MOST_SPATIAL_STOCKS:
            return f"A spatial prior can take at most {MOST_SPATIAL_STOCKS} stocks."
        return ""

    def nearest(self, model: Model) -> Model:
        """Simplify a model until these data support it, and no further."""
        priors = {}
        for name in ("alpha", "seals", "hatchery", "trend"):
            prior = getattr(model, name) if name == "alpha" or self.has(name) else None
            if prior == "spatial" and self.obstacle(Model("spatial", None, None)):
                prior = "exchangeable"
            if prior and len(self.names) < FEWEST_STOCKS_TO_POOL:
                prior = "independent"
            priors[name] = prior
        return Model(errors=model.errors, **priors)  # type: ignore[arg-type]

    def regression(self, model: Model) -> Regression:
        """Lay out eq. 2.5 for a model. Spawners are divided by their stock's mean."""
        if obstacle := self.obstacle(model):
            raise InputError(f"The model {model.label} cannot be fitted. {obstacle}")
        stock = pd.factorize(self.broods["stock"])[0]
        year = self.broods["brood_year"].to_numpy(float)
        mean_spawners = self.by_stock["mean_spawners"].to_numpy()[stock]
        predictors = {
            "alpha": np.ones(len(stock)),
            "beta": -self.broods["spawners"].to_numpy() / mean_spawners,
            "trend": (year - year.mean()) / 10,
        }
        for name, unit in (("seals", SEALS_PER_UNIT), ("hatchery", RELEASES_PER_UNIT)):
            if self.has(name):
                predictors[name] = self.broods[COLUMNS[name]].to_numpy() / unit
        return Regression(
            predictors={name: predictors[name] for name in model.terms},
            response=self.broods["log_ratio"].to_numpy()[None],
            stock=stock,
            follows=np.append(False, (np.diff(year) == 1) & (np.diff(stock) == 0)),
        )


def prepare_stocks(
    stocks: TableSource,
    covariates: TableSource | None = None,
    *,
    lag_years: int = 1,
    first_brood_year: int | None = None,
    last_brood_year: int | None = None,
    distances_km: pd.DataFrame | None = None,
) -> StockData:
    """Check spawner-recruit series, and give each brood the covariates of its first year at sea.

    Nothing is filled in. A brood whose spawners or recruits are zero or blank has no logarithm, so
    it goes to ``left_out`` with its reason. So do broods without covariates, which keeps all
    models on the same data, and stocks with fewer than 6 usable broods.

    Parameters
    ----------
    stocks
        A table or its file: ``stock``, ``brood_year``, ``spawners`` and ``recruits`` in fish, and
        optionally ``region``, ``latitude`` and ``longitude``.
    covariates
        A table or its file: ``year``, optionally ``region``, and ``seal_density`` (seals per km of
        shoreline) or ``hatchery_releases`` (fish) or both.
    lag_years
        Years from spawning to entering the sea: 1 for the study's ocean-type Chinook (eq. 2.5).
    first_brood_year, last_brood_year
        Use only these broods and those between.
    distances_km
        Distances between stocks, with their names as index and columns. Without it we take
        great-circle distances from the coordinates, if there are any.

    Returns
    -------
    StockData

    Examples
    --------
    >>> from sealsalmon.productivity import simulate_stocks
    >>> simulated = simulate_stocks()
    >>> prepare_stocks(simulated.stocks, simulated.covariates)
    StockData(20 stocks, 525 broods)
    """
    if lag_years not in range(11):
        raise InputError(f"lag_years is {lag_years!r}. Give a whole number from 0 to 10.")
    rows = STOCKS.read(stocks)
    _refuse_moving_stocks(rows)
    yearly, notes = pd.DataFrame({"region": [], "year": []}), []
    if covariates is not None:
        rows, yearly = _join(rows, COVARIATES.read(covariates), int(lag_years))
    elif "region" not in rows:
        rows = rows.assign(region="All stocks")

    chosen = rows["brood_year"].between(first_brood_year or -np.inf, last_brood_year or np.inf)
    rows = rows[chosen].sort_values(["region", "stock", "brood_year"], ignore_index=True)
    for column in COLUMNS.values():
        if column in rows and rows[column].notna().any() and not _varies(rows, column, lag_years):
            notes.append(f"No model uses {column}, because it never changes within a stock.")
            rows = rows.drop(columns=column)
    reason = _reasons(rows, lag_years)
    left_out = rows.assign(reason=reason).loc[reason != "", ["stock", "brood_year", "reason"]]
    usable = rows[reason == ""].reset_index(drop=True)
    if usable.empty:
        causes = "; ".join(f"{why} ({n})" for why, n in reason.value_counts().head(4).items())
        raise InputError(
            f"No stock has {FEWEST_BROODS} usable brood years. "
            + (f"Broods left out: {causes}. " if causes else "No brood lies in the chosen years. ")
            + "Give longer series, and covariates for the years in which their young went to sea."
        )

    distances = _distances(rows[rows["stock"].isin(usable["stock"])], distances_km, notes)
    usable["log_ratio"] = np.log(usable["recruits"]) - np.log(usable["spawners"])
    yearly = yearly[yearly["region"].isin(usable["region"])].reset_index(drop=True)
    usable.attrs = left_out.attrs = yearly.attrs = {}
    return StockData(usable, left_out.reset_index(drop=True), yearly, distances, tuple(notes))


def _varies(rows: pd.DataFrame, column: str, lag: int) -> bool:
    # A change among broods that are left out is no use to a model.
    usable = rows[_reasons(rows, lag) == ""]
    return bool(((usable if len(usable) else rows).groupby("stock")[column].nunique() > 1).any())


def _refuse_moving_stocks(rows: pd.DataFrame) -> None:
    faults = []
    for column in rows.columns.intersection(["region", "latitude", "longitude"]):
        first = rows.groupby("stock")[column].transform("first")
        moved = rows[rows[column].notna() & (rows[column] != first)].drop_duplicates("stock")
        faults += [
            Fault(
                row,
                column,
                moved.at[row, column],
                f'an earlier brood of "{moved.at[row, "stock"]}" has {first[row]}',
                f"Give a stock one {column}, or give different stocks different names.",
            )
            for row in moved.index
        ]
    refuse(rows, faults)


def _join(rows: pd.DataFrame, yearly: pd.DataFrame, lag: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    given = [c for c in COLUMNS.values() if c in yearly and yearly[c].notna().any()]
    if not given:
        problem = "there are no values of seal_density or hatchery_releases"
        refuse(yearly, [Fault(None, None, None, problem, "Add either column, or both.")])
    if "region" not in yearly:
        rows = rows if "region" in rows else rows.assign(region="All stocks")
        yearly = yearly.merge(rows[["region"]].drop_duplicates(), how="cross")

    regions = list(yearly["region"].unique())
    listed = listing((f'"{name}"' for name in regions), most=8)
    if "region" not in rows:
        # One region can only mean all stocks, and a region named after a stock only that stock.
        region = regions[0] if len(regions) == 1 else match_names(rows["stock"], regions)
        rows = rows.assign(region=region)
        if not rows["region"].isin(regions).all():
            problem = f"the covariates have several regions ({listed}), but the stocks have none"
            refuse(rows, [Fault(None, "region", None, problem, "Add a region to each stock.")])
    rows = rows.assign(region=match_names(rows["region"], regions))
    unknown = rows.loc[~rows["region"].isin(regions), "region"].drop_duplicates()
    remedy = f"Add it there, or use one of {listed}."
    problem = "the covariates have no such region"
    refuse(rows, [Fault(row, "region", name, problem, remedy) for row, name in unknown.items()])

    yearly = yearly[["region", "year", *given]]
    lagged = yearly.assign(brood_year=yearly["year"] - lag).drop(columns="year")
    return rows.merge(lagged, on=["region", "brood_year"], how="left"), yearly


def _reasons(rows: pd.DataFrame, lag: int) -> pd.Series:
    tests = {}
    for column in ("spawners", "recruits"):
        tests[f"{column} missing"] = rows[column].isna()
        tests[f"zero {column}"] = rows[column] == 0
    for column in rows.columns.intersection(list(COLUMNS.values())):
        tests[f"no {column} for brood year + {lag}"] = rows[column].isna()
    reason = pd.Series(np.select(list(tests.values()), list(tests), ""), index=rows.index)
    short = (reason == "").groupby(rows["stock"]).transform("sum") < FEWEST_BROODS
    return reason.mask(short & (reason == ""), f"fewer than {FEWEST_BROODS} usable broods")


def _distances(
    rows: pd.DataFrame, given: pd.DataFrame | None, notes: list[str]
) -> np.ndarray | None:
    names = rows["stock"].unique()
    if given is not None:
        try:
            matrix = given.loc[names, names].to_numpy(float)
        except (AttributeError, KeyError, ValueError):
            matrix = np.full(1, np.nan)
        square = matrix.shape == (len(names), len(names)) and np.isfinite(matrix).all()
        if not (square and (matrix >= 0).all() and np.allclose(matrix, matrix.T)):
            raise InputError(
                "distances_km must be a symmetric table of distances, none negative or blank, with "
                "every stock's name once in its index and once in its columns."
            )
        return matrix
    if rows.columns.intersection(["latitude", "longitude"]).empty:
        return None
    places = rows.groupby("stock", sort=False).first().reindex(columns=["latitude", "longitude"])
    if (lost := places.index[places.isna().any(axis=1)]).size:
        names = listing((f'"{name}"' for name in lost), most=1)
        notes.append(f"No model is spatial, because there is no latitude or longitude for {names}.")
        return None
    return great_circle_km(places["latitude"].to_numpy(), places["longitude"].to_numpy())
