"""The weekly predation model, at its usual size and at ten times that."""

import numpy as np

from sealsalmon import predation


def _estimate(draws, **changes):
    coho, years = predation.study_assumptions(**changes), predation.study_abundance()

    def estimate():
        mean = predation.estimate_predation(coho, years, draws, seed=1).mean
        return f"{mean.proportion_eaten:.0%} eaten"

    return estimate


def _fit(years):
    coho = predation.study_assumptions()
    abundance = predation.study_abundance().iloc[np.arange(years) % 13]
    abundance = abundance.assign(year=np.arange(1900, 1900 + years)).reset_index(drop=True)
    trawls = predation.simulate_trawls(coho, abundance, seed=1)

    def fit():
        fitted = predation.fit_trawls(coho, abundance, trawls).reference_mortality
        return f"planted 0.47, fitted {fitted:.2f}"

    return fit


def bench_estimate():
    """13 years x 10,000 draws"""
    return _estimate(10_000)


def bench_estimate_tenfold():
    """13 years x 100,000 draws"""
    return _estimate(100_000)


def bench_estimate_exact():
    """13 years x 10,000 draws, exact Baranov accounting"""
    return _estimate(10_000, accounting="exact")


def bench_fit():
    """Fit to 13 simulated trawls"""
    return _fit(13)


def bench_fit_tenfold():
    """Fit to 130 simulated trawls"""
    return _fit(130)
