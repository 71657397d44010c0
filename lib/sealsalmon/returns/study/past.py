"""Run the chain back to the seals of the 1970s, and set it against the tags."""

import numpy as np
import pandas as pd

from sealsalmon import predation, printed
from sealsalmon._types import Seed
from sealsalmon.predation.study import SPECIES
from sealsalmon.predation.uncertainty import INTERVAL
from sealsalmon.returns.study import summaries
from sealsalmon.synthesis import Assumptions, first_year_survival
from sealsalmon.synthesis.assumptions import weekly_model
from sealsalmon.synthesis.survival import survival_and_baseline

VERSIONS = {
    "Face value": Assumptions(),
    "Type I response": Assumptions(saturation=0),
    "Diet of 2015–19": Assumptions(diet_period="2015-19"),
}
_DRAWS = 1000


def hindcast(seed: Seed = 0) -> pd.DataFrame:
    """Return the share of the Strait of Georgia's fall in survival that more seals could explain.

    The fall is in log survival, from 1972-79 to 2004-16. The model's is fully additive and keeps
    today's smolts. There were fewer then, of which each seal would have taken a larger share, so
    both choices favour the seals as the cause.

    Parameters
    ----------
    seed : int or Generator

    Returns
    -------
    DataFrame
        By species and version of the weekly model: modelled_fall, with the 95% interval that the
        study's errors give (``_low``, ``_high``); the tags' fall, and fall_within_stocks, which
        allows for which stocks were tagged; and the model's share of each.

    Examples
    --------
    >>> hindcast().query("version == 'Face value'")["share"].round(2).tolist()
    [0.46, 0.86]
    """
    rng, rows = np.random.default_rng(seed), []
    observed = printed.table("returns/survival_fall").set_index("species")
    for species in SPECIES:
        then = observed["seal_scale"][species]
        for version, assumptions in VERSIONS.items():
            model = weekly_model(species, assumptions)
            central, drawn = (
                np.log(np.divide(*survival_and_baseline(species, inputs, then, 1)))
                for inputs in (model, predation.draw_assumptions(model, _DRAWS, rng))
            )
            rows.append((species, version, float(central), *np.quantile(drawn, INTERVAL)))
    ends = ["modelled_fall", "modelled_fall_low", "modelled_fall_high"]
    table = pd.DataFrame(rows, columns=["species", "version", *ends])
    table = table.join(observed[["fall", "fall_within_stocks"]], on="species")
    return table.assign(
        share=table["modelled_fall"] / table["fall"],
        share_within_stocks=table["modelled_fall"] / table["fall_within_stocks"],
    )


def by_year() -> pd.DataFrame:
    """Return each year's tagged survival, from public data, and the model's with that year's seals."""
    recent = printed.table("returns/survival_fall").set_index("species")["recent_survival"]
    frames = []
    for species in SPECIES:
        logs = summaries.tagged(species).groupby("year")["log_survival"].mean()
        logs = logs.loc[: summaries.RECENT[1]]
        change = first_year_survival(species, summaries.seal_scales()[logs.index])
        modelled = recent[species] * change / first_year_survival(species)
        frames.append(
            pd.DataFrame({"species": species, "tagged": np.exp(logs), "modelled": modelled})
        )
    return pd.concat(frames).reset_index()
