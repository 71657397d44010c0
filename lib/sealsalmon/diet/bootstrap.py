"""A bootstrap that follows the collection: years, then occasions, then scats."""

from collections.abc import Iterator

import numpy as np

from sealsalmon import InputError
from sealsalmon._types import Seed
from sealsalmon.diet.estimators import Draw, Estimates, estimate
from sealsalmon.diet.sample import Design, Sample, parents, starts
from sealsalmon.parameters import check_workload

LEVEL = 0.95

_CELLS_AT_ONCE = 100_000  # small enough to stay in the processor's cache
_MOST_DRAWN_SCATS = 2_000_000_000


def resample(sample: Sample, full: Estimates, draws: int, seed: Seed) -> Iterator[Estimates]:
    """Yield batches of bootstrap estimates, each with its own mean masses and apportioning."""
    if draws < 0:
        raise InputError(f"draws cannot be {draws}. Give 0 or more.")
    check_workload(
        draws * sample.count.shape[0], _MOST_DRAWN_SCATS, "draws x scats", "Lower draws."
    )
    generator = np.random.default_rng(seed)
    at_once = max(1, _CELLS_AT_ONCE // max(sample.count.shape))
    for done in range(0, draws, at_once):
        yield estimate(sample, _draw(sample.design, min(at_once, draws - done), generator), full)


def interval(draws: np.ndarray) -> np.ndarray:
    """Give the central 95% of draws along the first axis, passing over NaN."""
    bounds = np.full((2, *draws.shape[1:]), np.nan)
    known = ~np.isnan(draws)
    whole = known.all(axis=0) & known.any(axis=0)
    gappy = known.any(axis=0) & ~whole
    for columns, quantile in ((whole, np.quantile), (gappy, np.nanquantile)):
        if columns.any():
            tails = [(1 - LEVEL) / 2, (1 + LEVEL) / 2]
            bounds[:, columns] = quantile(draws[:, columns], tails, axis=0)
    return bounds


def _draw(design: Design, replicates: int, generator: np.random.Generator) -> Draw:
    year = np.tile(np.arange(len(design.occasions_in_year)), replicates)
    season = design.season_of_year[year]
    other_year = starts(design.years_in_season)[season] + generator.integers(
        design.years_in_season[season]
    )
    year = np.where(_redraws_years(design)[season], other_year, year)
    occasion = _draw_children(year, design.occasions_in_year, generator)
    return Draw(
        replicates,
        _draw_children(occasion, design.scats_in_occasion, generator),
        design.scats_in_occasion[occasion],
        design.occasions_in_year[year],
        parents(np.full(replicates, len(design.occasions_in_year))),
    )


def _redraws_years(design: Design) -> np.ndarray:
    """Say for each season whether its years are drawn afresh.

    As in the study, inference is to the years sampled, so they are fixed unless the season missed
    one. They are also drawn if one has a lone occasion, whose chance shows only between years.
    """
    fewest = np.minimum.reduceat(design.occasions_in_year, starts(design.years_in_season))
    return (design.years_in_season < design.study_years) | (fewest == 1)


def _draw_children(
    drawn: np.ndarray, sizes: np.ndarray, generator: np.random.Generator
) -> np.ndarray:
    """For each drawn parent, draw with replacement as many children as it has."""
    size = sizes[drawn]
    choices = np.repeat(size, size)
    # Scaling uniform numbers is several times quicker than integers() with an array of bounds.
    offsets = (generator.random(len(choices)) * choices).astype(np.intp)
    return np.repeat(starts(sizes)[drawn], size) + offsets
