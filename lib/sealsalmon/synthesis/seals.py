"""From a policy for all of British Columbia to the seals that eat the Strait's smolts."""

import numpy as np

from sealsalmon import InputError, control
from sealsalmon._types import Floats
from sealsalmon.predation.assumptions import Values
from sealsalmon.synthesis.assumptions import study_years


def strait_seals() -> float:
    """Return the mean number of seals in the Strait of Georgia in 2004-2016."""
    return float(study_years("coho")["seals"].mean())


def proportional_share(futures: control.Futures) -> float:
    """Return the Strait's share of the province's seals at the start."""
    return strait_seals() / float(np.median(futures.abundance))


def shortfall(projection: control.Projection) -> Floats:
    """Return the proportion of the province's seals that the policy has removed, by run and year."""
    if not isinstance(projection, control.Projection):
        raise InputError(
            "This needs a projection of the seals. Make one with control.project(policy, futures)."
        )
    return 1 - projection.abundance / projection.no_action.abundance


def seals_left(removed: Floats, futures: control.Futures, share: Values | None) -> Floats:
    """Return the smolt eaters as a multiple of today's, when `share` of the removal is theirs."""
    focus = 1.0 if share is None else share / proportional_share(futures)
    return np.maximum(1 - focus * removed, 0)


def central_seals_left(projection: control.Projection, share: float | None) -> Floats:
    """Return `seals_left` for the median run of each year."""
    return seals_left(np.median(shortfall(projection), axis=0), projection.futures, share)
