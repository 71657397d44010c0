"""The predation chapter's tables."""

import pandas as pd

from sealsalmon._words import percent, significant, span


def by_year(annual: pd.DataFrame) -> pd.DataFrame:
    """Lay out `Estimate.annual` for reading."""
    return pd.DataFrame(
        {
            "Year": str(row.year),
            "Smolts": f"{significant(row.smolts):,.0f}",
            "Eaten": f"{significant(row.eaten):,.0f}",
            "Share eaten": percent(row.proportion_eaten),
            "Seal mortality": _rate(row.seal_mortality),
            "Its 95% interval": span(row.seal_mortality_low, row.seal_mortality_high, _rate),
            "Draws that run out": percent(row.share_exhausted, 1),
        }
        for row in annual.itertuples()
    )


def prey_sizes(small: pd.Series) -> pd.DataFrame:
    """Lay out `scats.prey_sizes` for reading."""
    labels = ["The model, by number", "The model, by mass", "Public scats of spring and summer"]
    return pd.DataFrame({"Young salmon eaten": labels, "Under 15 cm": map(percent, small)})


def _rate(mortality: float) -> str:
    return f"{mortality:.2f}" if mortality >= 0.1 else f"{mortality:.2g}"
