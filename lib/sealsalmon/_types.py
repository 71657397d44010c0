"""Names for the kinds of argument that every chapter's models take."""

import os
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Seed = int | np.random.Generator | np.random.SeedSequence | None
TableSource: TypeAlias = str | os.PathLike[str] | pd.DataFrame
