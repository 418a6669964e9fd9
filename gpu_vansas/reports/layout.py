"""Where each place goes on a map, and each centre's colour."""

import math
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.fuel import EARTH_RADIUS_KM
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan

LANDMARKS = 60
COLOURS = (
    "#1f77b4",
    "#e8710a",
    "#2a9d3f",
    "#d62728",
    "#8e5bc0",
    "#8c564b",
    "#d6409f",
    "#0fa3b1",
    "#8f8f10",
    "#37474f",
)
SKETCH = "Sketch: positions are laid out from the distances, and north is not known."
STRAIGHT = "Lines join the stops and do not follow the roads."


class Layout(NamedTuple):
    points: np.ndarray  # x to the right and y upward, on one scale
    caption: str
    in_km: bool


def lay_out(instance: Instance) -> Layout:
    if instance.coordinates is None:
        return Layout(sketch(instance.distances), SKETCH, False)
    if not instance.geographic:
        return Layout(np.array(instance.coordinates), STRAIGHT, False)
    offsets = (instance.coordinates - instance.coordinates[0] + 180) % 360 - 180
    shrink = math.cos(math.radians(instance.coordinates[:, 1].mean()))
    return Layout(np.radians(offsets) * EARTH_RADIUS_KM * (shrink, 1), STRAIGHT, True)


def sketch(distances: np.ndarray) -> np.ndarray:
    """Multidimensional scaling from a few landmarks, which keeps it quick at any size."""
    landmarks = np.unique(np.linspace(0, len(distances) - 1, LANDMARKS).astype(int))
    reach = np.minimum(distances[landmarks], distances[:, landmarks].T)
    if np.isinf(reach).any():
        from scipy.sparse.csgraph import dijkstra

        reach = dijkstra(np.where(np.isinf(distances), 0, distances + 1e-9), directed=False, indices=landmarks)
        reach[np.isinf(reach)] = 1.5 * reach[np.isfinite(reach)].max()
    squared = reach**2
    among = squared[:, landmarks]
    values, vectors = np.linalg.eigh(-(among - among.mean(0) - among.mean(1)[:, None] + among.mean()) / 2)
    points = np.zeros((len(distances), 2))
    for axis, (value, vector) in enumerate(zip(values[::-1][:2], vectors.T[::-1], strict=False)):
        if value > 1e-9 * values[-1]:
            points[:, axis] = vector @ (among.mean(1)[:, None] - squared) / (2 * math.sqrt(value))
    return points


def centre_colours(instance: Instance, plan: Plan, points: np.ndarray) -> dict[str, str]:
    """Each centre takes the colour whose nearest use so far is farthest away."""
    placed: dict[str, list[np.ndarray]] = {colour: [] for colour in COLOURS}
    colours = {}
    for centre in plan.centres:
        here = points[instance.index[centre.id]]
        gaps = {c: np.hypot(*(np.array(at) - here).T).min() if at else math.inf for c, at in placed.items()}
        colours[centre.id] = max(gaps, key=gaps.__getitem__)
        placed[colours[centre.id]].append(here)
    return colours


def scale_bar_length(span: float) -> float:
    """A round length of at most a fifth of the span."""
    power = 10.0 ** math.floor(math.log10(span / 5))
    return max(step * power for step in (1, 2, 5) if step * power <= span / 5 * (1 + 1e-9))
