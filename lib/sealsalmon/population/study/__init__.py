"""The study's printed models, its public counterpart, and our scorecard against it."""

from sealsalmon.population.parameters import ModelName
from sealsalmon.population.study.printed_models import (
    FIRST_YEAR,
    LAST_YEAR,
    MODELS,
    printed_model,
    printed_parameters,
    replay,
)

__all__ = [
    "FIRST_YEAR",
    "LAST_YEAR",
    "MODELS",
    "ModelName",
    "printed_model",
    "printed_parameters",
    "replay",
]
