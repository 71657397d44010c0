"""Our results against those of Nelson et al. (2024) for coho, and of the thesis for Chinook."""

import functools

from sealsalmon import public
from sealsalmon.predation.study import SPECIES, study_abundance, study_assumptions
from sealsalmon.predation.study.annual_table import annual_rows
from sealsalmon.predation.study.text import text_rows
from sealsalmon.predation.uncertainty import estimate_predation
from sealsalmon.scorecard import Row

_SEED = 2024


def scorecard() -> list[Row]:
    """Account for every printed result, at the study's settings."""
    return list(_rows(public.available("kendall2025")))


@functools.cache
def _rows(with_public_data: bool) -> tuple[Row, ...]:
    rows = []
    for species in SPECIES:
        assumptions, abundance = study_assumptions(species), study_abundance(species)
        annual = estimate_predation(assumptions, abundance, seed=_SEED).annual.set_index("year")
        rows += text_rows(species, annual, _SEED) + annual_rows(species, annual, _SEED)
    return tuple(rows)
