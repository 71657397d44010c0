"""Follow a policy through to the salmon, year by year and with intervals."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from sealsalmon import control, predation
from sealsalmon._errors import check_choice
from sealsalmon._types import Floats, Seed
from sealsalmon.parameters import check_workload
from sealsalmon.predation.study import SPECIES, Species
from sealsalmon.predation.uncertainty import INTERVAL
from sealsalmon.synthesis import seals
from sealsalmon.synthesis.assumptions import Assumptions, weekly_model
from sealsalmon.synthesis.parameters import MOST_RUN_YEARS
from sealsalmon.synthesis.survival import survival_and_baseline


@dataclass(frozen=True, eq=False)
class Outcomes:
    """What a policy does to first-year survival in the Strait of Georgia.

    Each quantity is at the central values, with ``_low`` and ``_high`` holding 95% of the runs.

    Attributes
    ----------
    annual : DataFrame
        A row for each year and species: seals (the Strait's smolt eaters, not the province's
        seals), seal_scale (the same over their number with no action), survival, baseline_survival
        (with no action), and gain (survival over baseline, less 1). The first year is before any action.
    mean : DataFrame
        The same by species, averaged over the years after the first.
    """

    annual: pd.DataFrame
    mean: pd.DataFrame

    def effect(self, species: Species) -> Floats:
        """Return the rise in log survival in each year after the first, for `detection_power`."""
        check_choice("species", species, Species)
        gains = self.annual.pivot(index="year", columns="species", values="gain")
        return np.log1p(gains[species].to_numpy()[1:])


def project_salmon(
    projection: control.Projection, assumptions: Assumptions | None = None, seed: Seed = 0
) -> Outcomes:
    """Turn a projection of British Columbia's seals into coho and Chinook survival.

    The Strait of Georgia keeps its seals and smolts of 2004-2016, less its part of the seals that
    the policy removes. Each run of the projection is paired with one of the predation study's
    draws of the seal count, the ration and other mortality, which it keeps with and without the
    policy. The intervals hold those errors alone, and take the `assumptions` as true.

    Parameters
    ----------
    projection : control.Projection
        From `control.project`. Runs times years may not exceed 250,000.
    assumptions : Assumptions, optional
        By default the studies' own.
    seed : int or Generator

    Returns
    -------
    Outcomes

    Examples
    --------
    >>> from sealsalmon import control
    >>> cull = control.project(control.Policy(kills=10_000), control.draw_futures(runs=100))
    >>> project_salmon(cull).mean["gain"].round(1).to_dict()
    {'coho': 1.1, 'chinook': 1.1}
    """
    assumptions = assumptions or Assumptions()
    removed = seals.shortfall(projection)
    check_workload(removed[:, 1:].size, MOST_RUN_YEARS, "runs x years", "Lower runs or years.")
    central_left = seals.central_seals_left(projection, assumptions.smolt_eater_share)
    drawn_left = seals.seals_left(removed, projection.futures, assumptions.smolt_eater_share)
    # Both species meet the same seals, and share no random numbers with futures of the same seed.
    stream = int(np.random.default_rng(seed).integers(2**63))

    annual, mean = [], {}
    for species in SPECIES:
        model = weekly_model(species, assumptions)
        drawn_model = predation.draw_assumptions(model, (len(removed), 1), stream)
        central = _quantities(species, model, central_left, assumptions.additive_share)
        drawn = _quantities(species, drawn_model, drawn_left, assumptions.additive_share)
        rows = {"year": projection.years, "species": species} | _with_intervals(central, drawn)
        annual.append(pd.DataFrame(rows))
        mean[species] = _with_intervals(_averaged(central), _averaged(drawn))
    return Outcomes(
        pd.concat(annual, ignore_index=True),
        pd.DataFrame.from_dict(mean, orient="index").rename_axis("species"),
    )


def central_gains(
    species: Species, projection: control.Projection, assumptions: Assumptions
) -> Floats:
    """Return the gain in each year after the first, at the central values."""
    left = seals.central_seals_left(projection, assumptions.smolt_eater_share)[1:]
    model = weekly_model(species, assumptions)
    return np.divide(*survival_and_baseline(species, model, left, assumptions.additive_share)) - 1


def _quantities(
    species: Species, model: predation.Assumptions, left: Floats, additive_share: float
) -> dict[str, Floats]:
    survival, baseline = survival_and_baseline(species, model, left, additive_share)
    return {
        "seals": seals.strait_seals() * model.seal_scale * left,
        "survival": survival,
        "baseline_survival": np.broadcast_to(baseline, left.shape),
        "gain": survival / baseline - 1,
        "seal_scale": left,
    }


def _averaged(quantities: dict[str, Floats]) -> dict[str, Floats]:
    return {name: values[..., 1:].mean(axis=-1) for name, values in quantities.items()}


def _with_intervals(central: dict[str, Floats], drawn: dict[str, Floats]) -> dict[str, Floats]:
    columns = dict(central)
    for name, values in drawn.items():
        columns[f"{name}_low"], columns[f"{name}_high"] = np.quantile(values, INTERVAL, axis=0)
    return columns
