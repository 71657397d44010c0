"""How many young salmon do seals eat? The weekly model of Nelson et al. (2024).

One year's smolts are followed through their first year at sea in the Strait of Georgia. Start
from `study_assumptions` and `study_abundance`, change what you like, and call
`estimate_predation` for a table with intervals or `run_cohort` for arrays of any shape.
"""

from sealsalmon.predation.assumptions import Assumptions
from sealsalmon.predation.cohort import Cohort, run_cohort, run_years
from sealsalmon.predation.stanzas import stanza_check
from sealsalmon.predation.study import study_abundance, study_assumptions, study_diet
from sealsalmon.predation.trawls import TrawlFit, fit_trawls, simulate_trawls
from sealsalmon.predation.uncertainty import Estimate, draw_assumptions, estimate_predation

__all__ = [
    "Assumptions",
    "Cohort",
    "Estimate",
    "TrawlFit",
    "draw_assumptions",
    "estimate_predation",
    "fit_trawls",
    "run_cohort",
    "run_years",
    "simulate_trawls",
    "stanza_check",
    "study_abundance",
    "study_assumptions",
    "study_diet",
]
