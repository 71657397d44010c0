"""Figures for the surveys chapter."""

from collections.abc import Mapping
from typing import cast

import altair as alt
import pandas as pd

from sealsalmon import theme
from sealsalmon.surveys.fit import SurveyFit

MOST_PANELS = 12
RERUNS = {"real_percent": lambda percent: {"process_share": percent / 100}}
MOST_DOTS = 300
_ESTIMATE, _COUNT = "Our estimate", "Survey"
_YEAR = theme.year_axis(6, margin_px=8)
_TOOLTIP = [
    alt.Tooltip("series:N", title="Series"),
    theme.YEAR_TIP,
    alt.Tooltip("abundance:Q", title="Seals", format=",.0f"),
]


def counts(table: pd.DataFrame) -> theme.Chart:
    """Show every count as it was given, a panel for each region."""
    points = _thinned(table.dropna(subset="count").assign(panel=table.get("region", "")))
    chart = alt.Chart(points[["panel", "year", "count"]]).mark_circle(size=45, color=theme.OBSERVED)
    tooltip = [_TOOLTIP[1], alt.Tooltip("count:Q", title="Count", format=",.0f")]
    y = alt.Y("count:Q", title="Seals in the survey")
    return _panels(chart.encode(_YEAR, y, tooltip=tooltip), points)


def abundance(fit: SurveyFit) -> theme.Chart:
    """Show each region's estimate and interval, and the regional total that each count implies."""
    rows = pd.concat([_estimates(fit.abundance), _surveys(fit)], ignore_index=True)
    ceiling = 2 * rows.groupby("region")["abundance"].transform("max")
    rows = rows.assign(panel=rows["region"], high=rows["high"].clip(upper=ceiling))
    return _panels(_layers(rows, {}), rows)


def sites(fit: SurveyFit, region: str) -> theme.Chart:
    """Show each site's corrected counts against its share of the region's estimate."""
    counted = fit.counts[fit.counts["region"] == region]
    years = _estimates(fit.abundance[fit.abundance["region"] == region])
    shares = counted.pivot_table("share", "year", "site").reindex(years["year"])
    shares = shares.interpolate(limit_area="inside").stack().dropna().reset_index(name="share")
    curves = years.drop(columns=["low", "high"]).merge(shares, on="year")
    curves["abundance"] *= curves["share"]
    points = counted.assign(series=_COUNT, abundance=counted["corrected"])
    rows = pd.concat([curves, points]).rename(columns={"site": "panel"})
    return _panels(_layers(rows, {}), rows, columns=3)


def against_others(fit: SurveyFit, others: pd.DataFrame) -> theme.Chart:
    """Show our estimates with other series. The band is cut off a little above the lines."""
    first_year = others["region"].map(fit.abundance.groupby("region")["year"].min())
    rows = pd.concat([_estimates(fit.abundance), others[others["year"] >= first_year]])
    ceiling = 1.4 * rows.groupby("region")["abundance"].transform("max")
    rows = rows.assign(panel=rows["region"], high=rows["high"].clip(upper=ceiling.to_numpy()))
    colours = dict(zip(others["series"].unique(), (theme.PRINTED, theme.INK), strict=False))
    return _panels(_layers(rows, colours), rows)


def explorer(curves: pd.DataFrame, fit: SurveyFit, region: str) -> theme.Chart:
    """Let the reader slide between blaming the counts and blaming the population."""
    chosen = theme.slider("real_percent", curves["percent"], 10, "Scatter that is real change (%) ")
    points = _surveys(fit).query("region == @region")
    rows = pd.concat([_estimates(curves).assign(percent=curves["percent"]), points])
    shown = (alt.datum.percent == chosen) | (alt.datum.series == _COUNT)
    top = float(min(rows["high"].max(), 2 * rows["abundance"].max()))
    rows["high"] = rows["high"].clip(upper=top)
    return _layers(rows, {}, top).transform_filter(shown).add_params(chosen)


def _estimates(years: pd.DataFrame) -> pd.DataFrame:
    return years[["region", "year", "abundance", "low", "high"]].assign(series=_ESTIMATE)


def _surveys(fit: SurveyFit) -> pd.DataFrame:
    """Give what was fitted: each count scaled up to its region, or else the yearly totals."""
    summed = fit.estimates.query("fitted_to == 'totals'")["region"]
    totals = fit.surveys[fit.surveys["region"].isin(summed)]
    counted = fit.counts[~fit.counts["region"].isin(summed)]
    points = pd.concat(
        [
            totals[["region", "year"]].assign(abundance=totals["survey_abundance"]),
            counted[["region", "year"]].assign(abundance=counted["expanded"]),
        ]
    )
    return _thinned(points.assign(panel=points["region"], series=_COUNT)).drop(columns="panel")


def _thinned(points: pd.DataFrame) -> pd.DataFrame:
    """Keep pages light: draw a fixed random sample of a panel that has very many counts."""
    shuffled = points.reset_index(drop=True).sample(frac=1, random_state=0)
    return shuffled.groupby("panel").head(MOST_DOTS).sort_index()


def _layers(
    rows: pd.DataFrame, others: Mapping[str, str], top: float | None = None
) -> alt.LayerChart:
    colours = {_ESTIMATE: theme.OURS, **others}
    has_points = (rows["series"] == _COUNT).any()
    if has_points:
        colours[_COUNT] = theme.OBSERVED
    colour = theme.colour_by("series", colours)
    scale = alt.Scale(domain=[0, top], nice=True) if top else alt.Scale()
    y = alt.Y("abundance:Q", title="Seals", scale=scale)
    base = alt.Chart().encode(_YEAR)
    band = base.transform_filter(alt.datum.series == _ESTIMATE).mark_area(
        color=theme.OURS, opacity=0.2
    )
    lines = base.transform_filter(alt.datum.series != _COUNT).mark_line()
    points = base.transform_filter(alt.datum.series == _COUNT).mark_circle(size=28, opacity=0.8)
    kept = ["panel", "percent", "series", "year", "abundance", "low", "high"]
    layers = [
        *([band.encode(alt.Y("low:Q", title="Seals", scale=scale), y2="high:Q")] * ("low" in rows)),
        lines.encode(y, colour, tooltip=_TOOLTIP),
        *([points.encode(y, colour, tooltip=_TOOLTIP)] if has_points else []),
    ]
    return alt.LayerChart(data=rows.filter(kept), layer=layers)


def _panels(chart: alt.Chart | alt.LayerChart, rows: pd.DataFrame, columns: int = 2) -> theme.Chart:
    size = "abundance" if "abundance" in rows else "count"
    names = rows.groupby("panel")[size].max().nlargest(MOST_PANELS).index
    if len(names) == 1:
        return chart
    drawn = cast(pd.DataFrame, chart.data)
    chart.data = drawn[drawn["panel"].isin(names)]
    return (
        chart.properties(width=250 if columns == 2 else 150, height=170 if columns == 2 else 130)
        .facet(alt.Facet("panel:N", title=None), columns=columns)
        .resolve_scale(y="independent")
        .resolve_axis(x="independent")
    )
