"""Find the point at which an objective is lowest.

After a century of hunting, a start that is a little too low ends in extinction and one a little
too high in a full population. The fits worth having lie along a narrow, curved valley, down which
SciPy's general methods creep. We take damped Gauss-Newton steps instead, and after each one return
to the valley floor by trying a grid of starting sizes, which costs little more than trying one.
"""

from dataclasses import dataclass

import numpy as np

from sealsalmon._types import Floats
from sealsalmon.population import likelihood
from sealsalmon.population.objective import EQUILIBRIUM, START, Objective, linearise

# In log-likelihood units. What is left to gain at 0.01 is a seventh of a standard error.
_STOP_GAIN, _CONVERGED_GAIN = 1e-6, 0.01
_LONGEST_STEP = 4.0
_DAMPINGS = np.array([0, 0, 0, 3, 30, 1e3, 1e5, 1e8])
_STRETCHES = np.array([1, 0.4, 2.5, 1, 1, 1, 1, 1])


@dataclass(frozen=True, eq=False)
class Optimum:
    """Where a search ended, with the predictions and their slopes there."""

    point: Floats
    value: float
    predicted: Floats
    slopes: Floats
    gradient: Floats
    curvature: Floats

    @property
    def gain_left(self) -> float:
        """How much lower one more Newton step expects to get."""
        return float(0.5 * self.gradient @ np.linalg.lstsq(self.curvature, self.gradient)[0])

    @property
    def converged(self) -> bool:
        """Whether nothing worth having is left to gain."""
        return self.gain_left < _CONVERGED_GAIN


def _best_along(
    objective: Objective, candidates: Floats, reach: Floats, rounds: int
) -> tuple[Floats, float]:
    """The best candidate and its value, once each has slid along its vector in `reach`.

    Each round looks on a finer grid than the last.
    """
    offsets = np.linspace(-1, 1, 13)[:, None] * reach[..., None, :]
    for _ in range(rounds):
        grid = candidates[:, None] + offsets
        values = objective.value(grid)
        candidates = grid[np.arange(len(grid)), values.argmin(axis=1)]
        offsets = offsets / 6
    return candidates[values.min(axis=1).argmin()], float(values.min())


def first_guess(objective: Objective, centre: Floats, multiples: tuple[float, ...]) -> Floats:
    """A point to descend from: `centre` with the best of some `multiples` of its equilibrium."""
    candidates = np.tile(centre, (len(multiples), 1))
    candidates[:, EQUILIBRIUM] += np.log(multiples)
    reach = 4.0 * np.eye(centre.size)[START]
    return _best_along(objective, candidates, reach, 7 if objective.data.removals.any() else 2)[0]


def descend(
    objective: Objective, point: Floats, max_iterations: int, hold_equilibrium: bool = False
) -> Optimum:
    """Step downhill from `point` until nothing is left to gain, or no step gains anything."""
    free = slice(EQUILIBRIUM + 1 if hold_equilibrium else 0, None)
    here = _measure(objective, point, free)
    for _ in range(max_iterations):
        if here.gain_left < _STOP_GAIN:
            break
        steps = np.zeros((_DAMPINGS.size, point.size))
        steps[:, free] = _trial_steps(here)
        reach = np.zeros_like(steps)
        reach[:, START] = np.abs(steps[:, : len(objective.names)]).max(axis=1)
        # Refine the grid until its spacing is well inside the valley's width.
        widths = reach.max() * np.sqrt(here.curvature[START - free.start, START - free.start])
        rounds = int(np.clip(np.ceil(np.log(1 + widths) / np.log(6)), 1, 12))
        point, value = _best_along(objective, here.point + steps, reach, rounds)
        if not value < here.value:
            break
        here = _measure(objective, point, free)
    return here


def _trial_steps(here: Optimum) -> Floats:
    strengths, axes = np.linalg.eigh(here.curvature)
    damped = np.maximum(strengths, 1e-3) + _DAMPINGS[:, None]
    steps = -_STRETCHES[:, None] * (here.gradient @ axes / damped) @ axes.T
    return steps * np.minimum(1, _LONGEST_STEP / np.linalg.norm(steps, axis=1, keepdims=True))


def _measure(objective: Objective, point: Floats, free: slice) -> Optimum:
    predicted, slopes = linearise(objective.predict, point)
    ratios = objective.log_ratios(predicted)
    survey_sd = float(likelihood.survey_error(ratios))
    scale_sd = objective.assumptions.observability_sd / float(likelihood.observability(ratios))
    return Optimum(
        point,
        float(objective.value(point, predicted)),
        predicted,
        slopes,
        objective.gradient(point, predicted, slopes)[free],
        objective.information(predicted, slopes, survey_sd, scale_sd)[free, free],
    )
