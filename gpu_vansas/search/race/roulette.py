"""Black box selection: the paper's eq. 12 and 13, made into probabilities."""

from collections.abc import Sequence

import numpy as np

from gpu_vansas.search.control.settings import Settings

FLOOR = 0.3  # the share of the wheel that is split evenly, so that no box starves


class Roulette:
    def __init__(self, boxes: int, settings: Settings) -> None:
        self._settings = settings
        self.weights = np.ones(boxes)

    def probabilities(self, applies: np.ndarray) -> np.ndarray:
        weights = (self.weights + 1e-9) * applies
        return FLOOR * applies / applies.sum() + (1 - FLOOR) * weights / weights.sum()

    def spin(self, tracks: int, applies: np.ndarray, rng: np.random.Generator) -> list[int]:
        return rng.choice(len(self.weights), tracks, p=self.probabilities(applies)).tolist()

    def reward(self, choices: Sequence[int], costs: Sequence[float]) -> None:
        """P = F N + (1 - F) A + K I (+ M Z), each term a share of its sum over the boxes."""
        boxes, settings = len(self.weights), self._settings
        visits = np.bincount(choices, minlength=boxes)
        used = visits > 0
        mean = np.bincount(choices, costs, boxes) / np.maximum(visits, 1)
        best = np.full(boxes, np.inf)
        np.minimum.at(best, list(choices), costs)
        holds_best = best == best.min()
        self.weights = (
            settings.f * visits / visits.sum()
            + (1 - settings.f) * _cheapness(mean, used)
            + settings.k * holds_best / holds_best.sum()
            + settings.m * settings.weighs_best_cost * _cheapness(best, used)
        )


def _cheapness(costs: np.ndarray, used: np.ndarray) -> np.ndarray:
    """Shares in proportion to 1 / cost. A box that nobody entered counts as the dearest that was."""
    inverse = 1 / (np.where(used, costs, costs[used].max()) + 1)
    return inverse / inverse.sum()
