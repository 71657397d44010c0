"""The chapter's tables, laid out for reading."""

from collections.abc import Callable

import pandas as pd

from sealsalmon._words import percent, span, whole
from sealsalmon.productivity.assessment import Assessment
from sealsalmon.productivity.fit import Fit
from sealsalmon.productivity.page.wording import number, within
from sealsalmon.productivity.stocks import StockData

_Columns = dict[str, tuple[str, Callable[[float], str]]]


def as_read(data: StockData) -> pd.DataFrame:
    """Give each stock's number of broods, and the ranges of its years and fish."""
    by_stock = data.broods.groupby("stock", sort=False)

    def ranges(column: str, write: Callable[[float], str]) -> pd.Series:
        return by_stock[column].agg(lambda values: span(values.min(), values.max(), write))

    columns = {"Broods": by_stock.size(), "Brood years": ranges("brood_year", str)}
    columns |= {name.title(): ranges(name, whole) for name in ("spawners", "recruits")}
    return pd.DataFrame(columns).rename_axis("Stock")


def left_out(data: StockData) -> pd.DataFrame:
    """List the brood years left out, by stock and reason."""
    years = data.left_out.groupby(["stock", "reason"], sort=False)["brood_year"]
    listed = years.agg(lambda broods: ", ".join(map(str, broods))).reset_index()
    return listed.set_axis(["Stock", "Reason", "Brood years"], axis=1)


def coefficients(fit: Fit) -> pd.DataFrame:
    """Give each stock's Ricker parameters and the effects of its covariates, bar seals."""
    summary = fit.summary()
    summary[["beta", "beta_low", "beta_high"]] *= 1000
    columns: _Columns = {"alpha": ("α", number), "beta": ("β per 1,000 spawners", "{:.3g}".format)}
    for name in [term for term in fit.model.drivers if term != "seals"]:
        columns[f"{name}_effect"] = (f"Effect of {name}", "{:.2g}".format)
    table = _with_intervals(summary, columns)
    return table.join(summary[["sigma", "rho"]].round(2).set_axis(["σ", "ρ"], axis=1))


def reference_points(assessment: Assessment) -> pd.DataFrame:
    """Give the reference points of the stocks that have them."""
    names: _Columns = {"msy": ("MSY", whole), "smsy": ("SMSY", whole), "sgen": ("Sgen", whole)}
    table = _with_intervals(assessment.given, {"umsy": ("UMSY", percent), **names})
    unbroken_dash = "–\N{WORD JOINER}"
    return table.replace(dict.fromkeys(table.columns[1:], " to "), unbroken_dash, regex=True)


def _with_intervals(stocks: pd.DataFrame, columns: _Columns) -> pd.DataFrame:
    cells = {
        header: [within(row, name, write) for _, row in stocks.iterrows()]
        for name, (header, write) in columns.items()
    }
    return pd.DataFrame({"Stock": stocks["stock"].to_list(), **cells})
