"""Our results against those of Nelson et al. (2024) for coho, and of the thesis for Chinook."""

from sealsalmon.predation.study import SPECIES, study_abundance, study_assumptions
from sealsalmon.predation.study.annual_table import annual_rows
from sealsalmon.predation.study.text import text_rows
from sealsalmon.predation.uncertainty import estimate_predation
from sealsalmon.scorecard import Row

_SEED = 2024


def scorecard() -> list[Row]:
    """Account for every printed result, at the study's settings."""
    rows = []
    for species in SPECIES:
        assumptions, abundance = study_assumptions(species), study_abundance(species)
        annual = estimate_predation(assumptions, abundance, seed=_SEED).annual.set_index("year")
        rows += text_rows(species, annual, _SEED) + annual_rows(species, annual, _SEED)
    return rows
