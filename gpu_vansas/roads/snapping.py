"""Joining each place to the nearest point of the road beside it."""

import numpy as np
from scipy.spatial import KDTree

from gpu_vansas.model.fuel import EARTH_RADIUS_KM
from gpu_vansas.roads.network import Stretches

LONGEST_PIECE_KM = 0.2
SAME_POINT_KM = 1e-4


def snap(points: np.ndarray, stretches: Stretches, places: np.ndarray) -> tuple[np.ndarray, Stretches, np.ndarray]:
    """Cut the stretches where the places meet them. Also returns each place's node."""
    stretch, share = _nearest(points, stretches, places)
    # A place at a junction is on all its roads, though a one-way, local or closed one may have been chosen.
    nodes = stretches.ends[stretch, share.round().astype(int)]
    between = np.flatnonzero(np.minimum(share, 1 - share) * stretches.km[stretch] > SAME_POINT_KM)
    if not len(between):
        return points, stretches, nodes
    steps = np.rint(share * stretches.km[stretch] / SAME_POINT_KM)
    _, first, same = np.unique(np.column_stack([stretch, steps])[between], True, True, axis=0)
    nodes[between] = len(points) + same.ravel()
    cut, along = stretch[between[first]], share[between[first]]
    start, end = points[stretches.ends[cut, 0]], points[stretches.ends[cut, 1]]
    met = start + along[:, None] * (end - start)
    return np.concatenate([points, met]), _cut(stretches, cut, along, len(points) + np.arange(len(cut))), nodes


def _cut(stretches: Stretches, cut: np.ndarray, along: np.ndarray, node: np.ndarray) -> Stretches:
    """The new nodes are in order of their stretch, and of how far along it they lie."""
    is_first, is_last = np.append(True, cut[1:] != cut[:-1]), np.append(cut[1:] != cut[:-1], True)
    tails = np.concatenate([np.where(is_first, stretches.ends[cut, 0], np.roll(node, 1)), node[is_last]])
    heads = np.concatenate([node, stretches.ends[cut[is_last], 1]])
    shares = np.concatenate([along - np.where(is_first, 0, np.roll(along, 1)), 1 - along[is_last]])
    whole = np.concatenate([cut, cut[is_last]])
    ends, km = np.column_stack([tails, heads]).astype(np.int32), stretches.km[whole] * shares
    pieces = Stretches(ends, km, *(column[whole] for column in stretches[2:]))
    joined = (np.concatenate([np.delete(old, cut, axis=0), new]) for old, new in zip(stretches, pieces, strict=True))
    return Stretches(*joined)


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
