"""What `Region` now answers for any region."""

import numpy as np
import pandas as pd

from sealsalmon import control
from sealsalmon._types import Floats
from sealsalmon.synthesis.region import STRAIT
from sealsalmon.synthesis.seals import seals_left, shortfall


def strait_seals() -> float:
    """Return the mean number of seals in the Strait of Georgia in 2004-2016."""
    return STRAIT.seals


def proportional_share(futures: control.Futures) -> float:
    """Return the Strait's share of the province's seals at the start."""
    return STRAIT.share(futures)


def central_seals_left(projection: control.Projection, share: float | None) -> Floats:
    """Return `seals_left` for the median run of each year."""
    return seals_left(np.median(shortfall(projection), axis=0), projection.futures, share)


def examples() -> dict[str, pd.DataFrame]:
    """Give no example tables."""
    return {}
