"""The chapter's tables, with headers and rounding for a reader."""

import numpy as np
import pandas as pd

from sealsalmon._legacy.surveys.phrases import seals
from sealsalmon._words import significant
from sealsalmon.surveys.fit import SurveyFit

ESTIMATE_FORMATS = {"b": ".3f", "u": ".3f", "Real change": ".1%", "Counting error": ".1%"}


def estimates_table(fit: SurveyFit) -> pd.DataFrame:
    """Lay out the fitted parameters for a reader."""
    names = {
        "region": "Region",
        "counts": "Counts",
        "reversion": "b",
        "growth": "u",
        "process_sd": "Real change",
        "observation_sd": "Counting error",
    }
    levels = [seals(level) if np.isfinite(level) else "none" for level in fit.estimates["level"]]
    return fit.estimates[list(names)].rename(columns=names).assign(**{"Level (seals)": levels})


def density_table(fit: SurveyFit, level: str) -> pd.DataFrame:
    """Lay out each region's last year, with its density."""
    last = fit.abundance.dropna(subset="density_per_km").groupby("region").tail(1)
    return pd.DataFrame(
        {
            "Region": last["region"],
            "Year": last["year"],
            "Seals": last["abundance"].map(significant),
            "Shore (km)": last["abundance"] / last["density_per_km"],
            "Seals per km": last["density_per_km"],
            f"{level} interval": [
                f"{low:,.1f} to {high:,.1f}"
                for low, high in zip(last["density_low"], last["density_high"], strict=True)
            ],
        }
    )


def forecast_table(forecasts: pd.DataFrame, level: str) -> pd.DataFrame:
    """Lay out the forecasts with and without mean reversion."""
    models = {True: "Growth can level off", False: "Growth never slows (b = 1)"}
    return pd.DataFrame(
        {
            "Model": forecasts["mean_reversion"].map(models),
            "Year": forecasts["year"],
            "Seals": forecasts["abundance"].map(seals),
            f"{level} interval": forecasts["low"].map(seals)
            + " to "
            + forecasts["high"].map(seals),
            "AICc": forecasts["aicc"],
        }
    )
