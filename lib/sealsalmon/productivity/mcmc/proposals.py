"""Proposals for a pooled coefficient's variance and spatial decay, learnt during warm-up."""

import numpy as np
from scipy.ndimage import gaussian_filter

_LOWEST, _STEP, _BINS = -10.0, 0.125, 176  # bins of log variance


class Proposal:
    """A table of probabilities over cells of omega and bins of log variance.

    It starts flat. An exchangeable coefficient has no omega, and so a single cell.
    """

    def __init__(self, cells: int) -> None:
        self._set(np.ones((cells, _BINS)))

    def _set(self, table: np.ndarray) -> None:
        table = table / table.sum()
        self._cumulative = np.cumsum(table)[:-1]
        # Off the table nothing is proposed, so a chain there stays until a Gibbs step moves it.
        self._log_table = np.pad(np.log(table), ((0, 0), (1, 1)), constant_values=-1e6)

    def learn(self, variance: np.ndarray, cell: np.ndarray) -> None:
        """Follow a smoothed histogram of these draws, with wide tails so that no chain sticks."""
        bins = (self._column(variance) - 1).clip(0, _BINS - 1)
        counts = np.zeros((len(self._log_table), _BINS))
        np.add.at(counts, (cell, bins), 1 / cell.size)
        spread = np.array([cell.std(), bins.std()]) + 1
        close, wide = (gaussian_filter(counts, share * spread) for share in (0.2, 1.0))
        self._set(0.8 * close + 0.19 * wide + 0.01 / counts.size)

    def draw(
        self, shape: tuple[int, ...], rng: np.random.Generator
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return variances and cells."""
        where, within = rng.random((2, *shape))
        cell, bins = np.divmod(self._cumulative.searchsorted(where), _BINS)
        return np.exp(_LOWEST + _STEP * (bins + within)), cell

    def log_density(self, variance: np.ndarray, cell: np.ndarray) -> np.ndarray:
        """Return the log density of log variance and cell, up to a constant."""
        return self._log_table[cell, self._column(variance)]

    @staticmethod
    def _column(variance: np.ndarray) -> np.ndarray:
        position = (np.log(variance) - _LOWEST) / _STEP + 1
        return np.minimum(np.maximum(position, 0), _BINS + 1).astype(int)
