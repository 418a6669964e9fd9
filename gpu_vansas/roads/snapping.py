"""Joining each place to the nearest point of the road beside it."""

import numpy as np
from scipy.spatial import KDTree

from gpu_vansas.model.fuel import EARTH_RADIUS_KM, great_circle
from gpu_vansas.roads.network import Stretches

LONGEST_PIECE_KM = 0.2


def snap(points: np.ndarray, stretches: Stretches, places: np.ndarray) -> tuple[np.ndarray, Stretches, np.ndarray]:
    """Cut the stretches where the places meet them. The places' nodes come last. Also returns each gap in km."""
    stretch, share = _nearest(points, stretches, places)
    start, end = points[stretches.ends[stretch, 0]], points[stretches.ends[stretch, 1]]
    met = start + share[:, None] * (end - start)

    order = np.lexsort((share, stretch))
    node, cut, along = len(points) + order, stretch[order], share[order]
    is_first, is_last = np.append(True, cut[1:] != cut[:-1]), np.append(cut[1:] != cut[:-1], True)
    tails = np.concatenate([np.where(is_first, stretches.ends[cut, 0], np.roll(node, 1)), node[is_last]])
    heads = np.concatenate([node, stretches.ends[cut[is_last], 1]])
    shares = np.concatenate([along - np.where(is_first, 0, np.roll(along, 1)), 1 - along[is_last]])
    whole = np.concatenate([cut, cut[is_last]])
    speeds, km = stretches.speeds[whole], stretches.km[whole] * shares
    # A place at a junction is on all its roads, though a one-way, local or closed one may have been chosen.
    speeds[km < 1e-6] = np.maximum(speeds[km < 1e-6].max(axis=1, keepdims=True), 1)
    pieces = Stretches(
        np.column_stack([tails, heads]).astype(np.int32), km, speeds, *(column[whole] for column in stretches[3:])
    )
    pieces.is_local[km < 1e-6] = False
    joined = (np.concatenate([np.delete(old, cut, axis=0), new]) for old, new in zip(stretches, pieces, strict=True))
    return np.concatenate([points, met]), Stretches(*joined), great_circle(places, met)


def _nearest(points: np.ndarray, stretches: Stretches, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each place's stretch, and how far along it. Long stretches are listed in pieces, for the tree to find."""
    nodes, targets = _in_space(points), _in_space(places)
    pieces = np.ceil(stretches.km / LONGEST_PIECE_KM + 1e-9).astype(int) * np.isfinite(stretches.setback)
    listed = np.repeat(np.arange(len(pieces)), pieces)
    along = ((np.arange(len(listed)) - (np.cumsum(pieces) - pieces)[listed] + 0.5) / pieces[listed])[:, None]
    tree = KDTree(
        nodes[stretches.ends[listed, 0]] * (1 - along) + nodes[stretches.ends[listed, 1]] * along, balanced_tree=False
    )
    chosen, shares = np.empty(len(places), int), np.empty(len(places))
    gaps, nearest = tree.query(targets)
    for i, near in enumerate(
        tree.query_ball_point(targets, gaps + stretches.setback[listed[nearest]] + LONGEST_PIECE_KM)
    ):
        candidates = np.unique(listed[near])
        start = nodes[stretches.ends[candidates, 0]]
        span = nodes[stretches.ends[candidates, 1]] - start
        share = np.clip(((targets[i] - start) * span).sum(axis=1) / np.maximum((span**2).sum(axis=1), 1e-18), 0, 1)
        best = (
            np.linalg.norm(start + share[:, None] * span - targets[i], axis=1) + stretches.setback[candidates]
        ).argmin()
        chosen[i], shares[i] = candidates[best], share[best]
    return chosen, shares


def _in_space(points: np.ndarray) -> np.ndarray:
    """Kilometres from the Earth's centre, where near things are near at any latitude."""
    longitude, latitude = np.radians(points).T
    across = np.cos(latitude)
    return EARTH_RADIUS_KM * np.column_stack([across * np.cos(longitude), across * np.sin(longitude), np.sin(latitude)])
