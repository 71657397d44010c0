"""Distances between stocks, and the neighbourhoods of the spatial prior (eqs. 2.6 and 2.7)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

EARTH_RADIUS_KM = 6371.0

# Omega takes this many values, about 9% apart, so its determinants are worked out only once.
DECAY_CELLS = 128


def great_circle_km(latitude: ArrayLike, longitude: ArrayLike) -> np.ndarray:
    """Return the distance between every pair of points, which are given in decimal degrees."""
    north, east = np.radians(latitude), np.radians(longitude)
    haversine = (
        np.sin((north[:, None] - north) / 2) ** 2
        + np.outer(np.cos(north), np.cos(north)) * np.sin((east[:, None] - east) / 2) ** 2
    )
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(haversine.clip(0, 1)))


@dataclass(frozen=True)
class Neighbourhoods:
    """The spatial prior at each value of omega; the first axis of every array is that value.

    The conditional distributions of eq. 2.6 belong to a joint normal distribution whose precision
    is ``laplacian / variance``. It says nothing about the common level, so it has one dimension
    fewer than there are stocks, and ``log_determinant`` leaves that dimension out.
    """

    decay_per_km: np.ndarray
    log_prior: np.ndarray
    pair_weights: np.ndarray
    laplacian: np.ndarray
    log_determinant: np.ndarray
    pairs: tuple[np.ndarray, np.ndarray]

    @classmethod
    def between(cls, distances_km: np.ndarray, decay_limit_per_km: float) -> "Neighbourhoods":
        """Cut the uniform prior on omega into cells, narrowest near zero where weights change most."""
        nearly_flat = min(0.01 / max(distances_km.max(), 1.0), decay_limit_per_km / 100)
        edges = np.append(0, np.geomspace(nearly_flat, decay_limit_per_km, DECAY_CELLS))
        decay = (edges[1:] + edges[:-1]) / 2
        identity = np.eye(len(distances_km))
        weights = np.exp(-decay[:, None, None] * distances_km) * (1 - identity)
        weights[weights < 1e-150] = 0  # products of smaller numbers are subnormal, and slow
        first, second = np.triu_indices(len(distances_km), 1)
        return cls(
            decay_per_km=decay,
            log_prior=np.log(np.diff(edges) / decay_limit_per_km),
            pair_weights=weights[:, first, second],
            laplacian=weights.sum(axis=2, keepdims=True) * identity - weights,
            log_determinant=_log_determinant(weights),
            pairs=(first, second),
        )

    def roughness(self, values: np.ndarray) -> np.ndarray:
        """Sum the weighted squared differences between stocks: (chains, stocks) to (chains, cells)."""
        first, second = self.pairs
        return (values[:, first] - values[:, second]) ** 2 @ self.pair_weights.T


def _log_determinant(weights: np.ndarray) -> np.ndarray:
    # Weights span hundreds of orders of magnitude, and eigenvalues would lose the small ones to
    # rounding. Removing one stock at a time and passing its links on needs no subtraction.
    total = np.zeros(len(weights))
    while weights.shape[1] > 1:
        links = weights[:, 0, 1:]
        pivot = np.maximum(links.sum(axis=1), 1e-300)
        total += np.log(pivot)
        weights = weights[:, 1:, 1:] + links[:, :, None] * (links / pivot[:, None])[:, None, :]
    return total
