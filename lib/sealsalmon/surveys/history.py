"""The outline of each region's series: its start, its peak, its low point and its end."""

import pandas as pd

from sealsalmon.surveys.fit import SurveyFit

_RECENT_YEARS = 10


def outline(fit: SurveyFit) -> pd.DataFrame:
    """Outline each region's estimates, the largest region first.

    Returns
    -------
    pandas.DataFrame
        The last row of ``fit.abundance`` for each region, with ``first``, ``peak`` and ``trough``
        (seals, up to the last survey) and their years, ``fall`` from the peak (proportion), the
        ``last_survey_year``, and ``recent_growth`` (per year, in the ten years to that survey;
        NaN if the surveys span twenty or fewer).
    """
    rows = []
    last_surveys = fit.counts.groupby("region")["year"].max()
    for region, years in fit.abundance.groupby("region"):
        last = years.iloc[-1].to_dict() | {"last_survey_year": last_surveys[region]}
        seals = years.set_index("year")["abundance"].loc[: last_surveys[region]]
        points = {"first": seals.index[0], "peak": seals.idxmax(), "trough": seals.idxmin()}
        for name, year in points.items():
            last |= {name: seals[year], f"{name}_year": year}
        last["fall"] = max(1 - last["abundance"] / last["peak"], 0.0)
        growth = (seals / seals.shift(_RECENT_YEARS)).iloc[-1] ** (1 / _RECENT_YEARS) - 1
        rows.append(last | {"recent_growth": growth if len(seals) > 2 * _RECENT_YEARS else None})
    table = pd.DataFrame(rows).astype({"recent_growth": float})
    return table.sort_values("abundance", ascending=False, kind="stable", ignore_index=True)
