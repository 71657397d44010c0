"""Integrate out, or draw, every regression coefficient at once.

With the variances fixed, the coefficients are jointly normal. Their precision is mostly one small
block a stock, so we eliminate the coefficients that belong to one stock alone, in all stocks and
chains together. What is left (the Schur complement) couples the stocks: the means of exchangeable
coefficients, and spatial coefficients. Without the latter it has a few rows however many stocks
there are, and the cost is linear in stocks.

Blocks hold sums of products with the response in the last row and column. Their matrix axes come
first, so that NumPy's inner loops run over chains and stocks.
"""

from dataclasses import dataclass

import numpy as np

from sealsalmon.productivity.mcmc.spatial import Neighbourhoods
from sealsalmon.productivity.model import POOLINGS, Model, Priors

# Keeps a stock that has no neighbours and no information from making the matrix singular.
_JITTER = 1e-8


@dataclass(frozen=True)
class Eliminated:
    """Blocks after their leading coefficients are integrated out, and the pivot rows that did it."""

    blocks: np.ndarray
    rows: list[tuple[np.ndarray, np.ndarray]]

    def choose(self, candidate: np.ndarray) -> "Eliminated":
        """Keep one candidate in each chain."""
        chain = np.arange(len(candidate))
        rows = [(pivot[candidate, chain], row[:, candidate, chain]) for pivot, row in self.rows]
        return Eliminated(self.blocks, rows)

    def draw(self, weights: np.ndarray, noise: np.ndarray) -> None:
        """Fill the leading rows of ``weights`` with minus the coefficients, given the later rows."""
        for index, (pivot, row) in reversed(list(enumerate(self.rows))):
            pull = np.einsum("k...,k...->...", row, weights[index + 1 :])
            weights[index] = noise[index] / np.sqrt(pivot) - pull


def eliminate(blocks: np.ndarray, prior_precisions: list[float] | np.ndarray) -> Eliminated:
    """Integrate out one leading coefficient for each precision, given its zero-mean normal prior."""
    rows = []
    for precision in prior_precisions:
        pivot = blocks[0, 0] + precision
        row = blocks[0, 1:] / pivot
        blocks = blocks[1:, 1:] - blocks[1:, :1] * row
        rows.append((pivot, row))
    return Eliminated(blocks, rows)


@dataclass(frozen=True)
class Factored:
    """The pooled coefficients' posterior under each candidate setting of their priors."""

    deviations: Eliminated
    cholesky: np.ndarray
    log_evidence: np.ndarray


class Coefficients:
    """The joint normal distribution of one model's coefficients.

    They are ordered independent, exchangeable, spatial. An exchangeable coefficient is split into
    a mean that the stocks share and each stock's deviation from it.
    """

    def __init__(
        self, model: Model, stocks: int, priors: Priors, neighbourhoods: Neighbourhoods | None
    ) -> None:
        self.independent, self.exchangeable, self.spatial = (
            [name for name, prior in model.terms.items() if prior == kind] for kind in POOLINGS
        )
        self.pooled = self.exchangeable + self.spatial
        self.names = self.independent + self.pooled
        self._stocks = stocks
        self._vague = 1 / priors.coefficient_variance
        self._neighbourhoods = neighbourhoods

        # A mean multiplies the same predictor as its deviations, so its column is a repeat.
        means, fields = len(self.exchangeable), len(self.spatial)
        columns = np.r_[:means, : means + fields + 1]
        self._with_means = np.ix_(columns, columns)

        # Where each stock's block lands in the coupled matrix: means, spatial coefficients, response.
        self._size = means + fields * stocks + 1
        self._shared = np.r_[:means, means + fields]
        self._shared_at = np.r_[:means, self._size - 1]
        self._field_at = means + np.arange(fields * stocks).reshape(fields, stocks)
        self._constant = np.diag(np.r_[[self._vague] * means, [_JITTER] * (fields * stocks), 1.0])
        for at in self._field_at:
            self._constant[np.ix_(at, at)] += self._vague / stocks**2  # the prior on their average

    def without_independent(self, blocks: np.ndarray) -> Eliminated:
        """Integrate out the coefficients that are not pooled."""
        return eliminate(blocks, [self._vague] * len(self.independent))

    def factor(self, own: Eliminated, variance: np.ndarray, cell: np.ndarray) -> Factored:
        """Integrate out the pooled coefficients, for priors of shape (pooled, candidates, chains).

        ``log_evidence`` is the log likelihood of those priors, up to a constant in each chain.
        """
        means = len(self.exchangeable)
        blocks = own.blocks[self._with_means][:, :, None]
        deviations = eliminate(blocks, 1 / variance[:means, :, :, None])
        cholesky = np.linalg.cholesky(self._couple(deviations.blocks, variance, cell))

        diagonal = np.diagonal(cholesky, axis1=-2, axis2=-1)
        twice = -2 * np.log(diagonal[..., :-1]).sum(axis=-1) - diagonal[..., -1] ** 2
        for index, (pivot, _) in enumerate(deviations.rows):
            twice -= np.log(pivot * variance[index, :, :, None]).sum(axis=-1)
        if self._neighbourhoods:
            determinant = self._neighbourhoods.log_determinant[cell[means:]]
            twice += (determinant - (self._stocks - 1) * np.log(variance[means:])).sum(axis=0)
        return Factored(deviations, cholesky, twice / 2)

    def _couple(self, blocks: np.ndarray, variance: np.ndarray, cell: np.ndarray) -> np.ndarray:
        if not self._neighbourhoods:
            return blocks.sum(axis=-1).transpose(2, 3, 0, 1) + self._constant

        means, stocks = len(self.exchangeable), self._stocks
        matrix = np.empty((*variance.shape[1:], self._size, self._size))
        matrix[:] = self._constant
        shared, shared_at = self._shared, self._shared_at
        totals = blocks[shared[:, None], shared].sum(axis=-1)
        matrix[..., shared_at[:, None], shared_at] += totals.transpose(2, 3, 0, 1)
        # Cholesky reads only the lower triangle, so we fill no more than that.
        for field, at in enumerate(self._field_at, start=means):
            span = slice(at[0], at[0] + stocks)
            laplacian = self._neighbourhoods.laplacian[cell[field]]
            matrix[..., span, span] += laplacian / variance[field, :, :, None, None]
            matrix[..., span, :means] = blocks[field, :means].transpose(1, 2, 3, 0)
            matrix[..., -1, span] = blocks[-1, field]
            for other, other_at in enumerate(self._field_at[: field - means + 1], start=means):
                matrix[..., at, other_at] += blocks[field, other]
        return matrix

    def draw_pooled(
        self, factored: Factored, candidate: np.ndarray, rng: np.random.Generator
    ) -> tuple[np.ndarray, np.ndarray]:
        """Draw the pooled coefficients (pooled, chains, stocks) and the means (means, chains)."""
        chains, means = len(candidate), len(self.exchangeable)
        cholesky = factored.cholesky[candidate, np.arange(chains)]
        target = cholesky[:, -1, :-1] + rng.standard_normal((chains, self._size - 1))
        coupled = np.linalg.solve(cholesky[:, :-1, :-1].swapaxes(1, 2), target[..., None])[..., 0]

        weights = np.ones((means + len(self.pooled) + 1, chains, self._stocks))
        weights[means : 2 * means] = -coupled.T[:means, :, None]
        weights[2 * means : -1] = -coupled[:, self._field_at].swapaxes(0, 1)
        noise = rng.standard_normal((means, chains, self._stocks))
        factored.deviations.choose(candidate).draw(weights, noise)
        weights[means : 2 * means] += weights[:means]
        return -weights[means:-1], coupled.T[:means]
