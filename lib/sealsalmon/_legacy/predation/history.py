"""An earlier guess at the spread behind the printed intervals."""

from sealsalmon.predation.assumptions import Assumptions


def with_trawl_spread(assumptions: Assumptions) -> Assumptions:
    """Give the reference mortality the trawls' CV in place of its printed standard error.

    The study does not say that it did so. We found by trial that this gives its intervals for
    coho, and use it only to show where they may come from.
    """
    spread = assumptions.reference_mortality * assumptions.trawl_cv
    return assumptions.replace(reference_mortality_se=spread)
