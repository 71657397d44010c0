"""Find masses that dwarf the rest, as a lost decimal point would make them."""

import pandas as pd

from sealsalmon.diet.messages import some_of

_OUTLIER_RATIO = 100
_FEWEST_FOR_MEDIAN = 3


def find_outliers(records: pd.DataFrame, counted: bool) -> pd.DataFrame:
    """Find masses far above the median of their prey or, for a rare prey, above all the rest."""
    weighed = records.dropna(subset="mass_g")
    each_g = weighed["mass_g"] / weighed["count"]
    by_prey = each_g.groupby(weighed["prey"])
    common = by_prey.transform("size") >= _FEWEST_FOR_MEDIAN
    usual_g = by_prey.transform("median")
    # A rare prey may truly be huge, so it is set against the heaviest of the common ones.
    usual_g = usual_g.where(common, each_g[common & (each_g <= _OUTLIER_RATIO * usual_g)].max())
    usual_g = usual_g.fillna(each_g.nlargest(2).min())
    times = each_g / usual_g
    flagged = times > _OUTLIER_RATIO
    if not counted:
        # A scat's total may be a hundred small fish, so it must also stand out among all totals.
        flagged &= each_g > each_g[~flagged].max()
    table = weighed.loc[flagged, ["row", "label", "date", "prey", "mass_g"]]
    return (
        table.rename(columns={"label": "scat"})
        .assign(times_usual=times[flagged])
        .sort_values("row")
    )


def describe_outliers(outliers: pd.DataFrame, dropped: bool) -> str:
    """Name the flagged rows, and say what became of them."""
    cases = some_of(
        f"row {case.row} (scat {case.scat}, {case.prey}, {case.mass_g:,.0f} g)"
        for case in outliers.itertuples()
    )
    treatment = (
        "Each is treated as not measured."
        if dropped
        else "Each is kept and may swamp the estimates from mass: correct it, or set drop_outliers."
    )
    return f"A mass is over {_OUTLIER_RATIO} times the usual one in {cases}. {treatment}"
