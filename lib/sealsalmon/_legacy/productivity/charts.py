"""Charts that the chapter no longer shows."""

import altair as alt
import numpy as np
import pandas as pd

from sealsalmon import theme
from sealsalmon.productivity.page.charts.effects import _zero
from sealsalmon.productivity.page.charts.series import by_stock
from sealsalmon.productivity.page.charts.yields import _share

_POSTERIOR_TITLES = {
    "seals": "Mean seal effect",
    "hatchery": "Mean hatchery effect",
    "hatchery_decay": "ω for hatchery effects (per km)",
}
_AXES = {"seals": "Seal density, share of highest", "hatchery": "Releases, share of highest"}
_MEASURES = {"umsy": "Harvest rate at MSY", "relative_msy": "MSY, share of largest"}


def posteriors(draws: dict[str, np.ndarray]) -> alt.TopLevelMixin:
    """Draw histograms of the parameters that all stocks share, as thesis Figure A2 does."""
    panels = []
    for name, values in draws.items():
        # Omega takes set values, which alias in fine bins.
        bins = 8 if name.endswith("decay") else 16
        counts, edges = np.histogram(values, bins, range=tuple(np.quantile(values, [0.001, 0.999])))
        bars = pd.DataFrame({"from": edges[:-1], "to": edges[1:], "share": counts / values.size})
        histogram = (
            alt.Chart(bars)
            .mark_rect(color=theme.SEAL if name == "seals" else theme.MUTED)
            .encode(
                x=alt.X("from:Q", title=_POSTERIOR_TITLES[name]).axis(tickCount=4),
                x2="to:Q",
                y=alt.Y("share:Q", title="Share of draws").axis(format=".0%", tickCount=3),
                y2=alt.datum(0),
            )
        )
        panels.append((histogram + _zero()).properties(width=450 // max(len(draws), 2), height=130))
    return alt.concat(*panels, columns=3)


def discrepancies(draws: pd.DataFrame) -> alt.TopLevelMixin:
    """Plot simulated against observed misfit, as thesis Figure A1 does."""
    shown = draws.iloc[:: max(1, len(draws) // 600)].round(1)
    ends = [shown.min().min(), shown.max().max()]
    scale = alt.Scale(domain=ends, nice=False)
    position = {
        "x": alt.X(
            "observed:Q", title="Misfit of the observed data (chi-squared)", scale=scale
        ).axis(tickCount=6),
        "y": alt.Y("simulated:Q", title="Misfit of simulated data", scale=scale),
    }
    equal = alt.Chart(pd.DataFrame({"observed": ends, "simulated": ends}))
    return alt.layer(
        alt.Chart(shown).mark_circle(size=18, opacity=0.45).encode(**position),
        equal.mark_line(color=theme.INK, strokeDash=[4, 4], strokeWidth=1).encode(**position),
    ).properties(height=220)


def yield_curves(curves: dict[str, pd.DataFrame]) -> alt.TopLevelMixin:
    """Draw every stock's UMSY and MSY along each covariate, as thesis Figure 2.6 does."""
    panels = []
    for covariate, rows in curves.items():
        colour = theme.SEAL if covariate == "seals" else theme.CHINOOK
        for measure, title in _MEASURES.items():
            base = alt.Chart(rows[["stock", "share", *_MEASURES]].round(3)).encode(
                x=_share(alt.X("share:Q", title=_AXES[covariate]))
            )
            stocks = base.mark_line(color=theme.MUTED, strokeWidth=1, opacity=0.6).encode(
                y=_share(alt.Y(f"{measure}:Q", title=title)), detail="stock:N", tooltip="stock:N"
            )
            mean = base.mark_line(color=colour, strokeWidth=3).encode(
                y=alt.Y(f"mean({measure}):Q", title=title)
            )
            panels.append((stocks + mean).properties(width=255, height=190))
    return alt.concat(*panels, columns=2)


def harvest_surfaces(surfaces: pd.DataFrame) -> alt.TopLevelMixin:
    """Map each stock's MSY or UMSY over seals and releases, after thesis Figures 2.5 and A3."""
    half = 0.5 / surfaces["seals"].nunique()
    rows = surfaces.assign(order=pd.factorize(surfaces["stock"])[0]).round(3)
    edges = {
        f"{axis}_{end}": alt.datum[axis] + shift
        for axis in ("seals", "hatchery")
        for end, shift in (("from", -half), ("to", half))
    }
    menu = alt.binding_select(
        options=list(_MEASURES), labels=list(_MEASURES.values()), name="Colour shows "
    )
    measure = alt.param(name="chosen_measure", value="relative_msy", bind=menu)
    cells = (
        alt.Chart()
        .transform_calculate(**edges, shown=f"datum[{measure.name}]")
        .mark_rect()
        .encode(
            x=_share(alt.X("seals_from:Q", title="Seals")),
            x2="seals_to:Q",
            y=_share(alt.Y("hatchery_from:Q", title="Releases")),
            y2="hatchery_to:Q",
            color=alt.Color("shown:Q", title=None)
            .scale(scheme=theme.SEQUENTIAL, domain=[0, 1])
            .legend(format=".0%"),
            tooltip=[
                "stock:N",
                *(alt.Tooltip(f"{k}:Q", title=v, format=".0%") for k, v in _MEASURES.items()),
            ],
        )
    )
    return by_stock(alt.layer(cells, data=rows), width=135, height=70).add_params(measure)
