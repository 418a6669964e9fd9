"""Where each place goes on a map, and each trip's line and colour."""

import math
from collections import defaultdict
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.fuel import EARTH_RADIUS_KM
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.reports import calls
from gpu_vansas.reports.itineraries import trips_and_hauls
from gpu_vansas.reports.periods import Days

LANDMARKS = 60
MOST_STRETCHES = 30_000
MAJOR_SPEED = 35  # km/h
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
HAUL_COLOUR = "#1c2126"
# Where a marker may go, nearest first: its own spot, and then three rings around that.
MOVES = [(0.0, 0.0)] + [
    (0.75 * ring * math.cos(angle), 0.75 * ring * math.sin(angle))
    for ring in (1, 2, 3)
    for angle in np.linspace(0, 2 * math.pi, 8 * ring, endpoint=False)
]
SKETCH = "Sketch: positions are laid out from the distances, and north is not known."
MAP_CREDIT = "© OpenStreetMap contributors"
BY_ROAD = "Lines follow the roads."
STRAIGHT = "Lines join the stops and do not follow the roads."


class Layout(NamedTuple):
    """x runs to the right and y upward, on one scale."""

    points: np.ndarray  # of the places
    lines: list[np.ndarray]  # of the trips, and then of the hauls
    roads: list[list[np.ndarray]]  # lines of minor roads, then of major ones
    caption: str
    in_km: bool
    hauls: int
    frame: tuple[np.ndarray, np.ndarray] | None = None  # the bounds, if several maps share them

    def bounds(self) -> tuple[np.ndarray, np.ndarray]:
        if self.frame:
            return self.frame
        drawn = np.concatenate([self.points, *self.lines])
        return drawn.min(axis=0), drawn.max(axis=0)


def trip_line(instance: Instance, trip: Trip) -> np.ndarray:
    """In the instance's own coordinates."""
    assert instance.coordinates is not None
    path, roads = [instance.index[place] for place in calls.places_of(trip)], calls.roads_of(instance, trip)
    if roads is None:
        return instance.coordinates[path]
    pieces = [instance.coordinates[path[:1]]]
    for origin, destination in pairwise(path):
        pieces += [roads.line(origin, destination), instance.coordinates[[destination]]]
    return np.concatenate(pieces)


def lay_out(instance: Instance, plan: Plan) -> Layout:
    routes = trips_and_hauls(instance, plan)
    if not instance.geographic or instance.coordinates is None:
        points = sketch(instance.distances) if instance.coordinates is None else np.array(instance.coordinates)
        lines = [points[[instance.index[place] for place in calls.places_of(one.trip)]] for one in routes]
        return Layout(points, lines, [], SKETCH if instance.coordinates is None else STRAIGHT, False, len(plan.hauls))
    origin, shrink = instance.coordinates[0], math.cos(math.radians(instance.coordinates[:, 1].mean()))

    def in_km(degrees: np.ndarray) -> np.ndarray:
        return np.radians((degrees - origin + 180) % 360 - 180) * EARTH_RADIUS_KM * (shrink, 1)

    lines = [in_km(trip_line(one.level, one.trip)) for one in routes]
    layout = Layout(in_km(instance.coordinates), lines, [], STRAIGHT, True, len(plan.hauls))
    if instance.roads is None:
        return layout
    ends, speeds = instance.roads.stretches()
    return layout._replace(roads=_thinned(in_km(ends), speeds, *layout.bounds()), caption=BY_ROAD)


def layouts_of(instance: Instance, plan: Plan, days: Days) -> list[Layout]:
    """One for each day. All have the same places, roads and bounds."""
    whole = lay_out(instance, plan)
    hauls, layouts, frame = list(enumerate(map(Period.of, plan.hauls), len(plan.trips))), [], whole.bounds()
    for day in days:
        own = [*day.positions, *(position for position, period in hauls if period == day.period)]
        layouts.append(whole._replace(lines=[whole.lines[at] for at in own], hauls=len(day.plan.hauls), frame=frame))
    return layouts


def _thinned(ends: np.ndarray, speeds: np.ndarray, low: np.ndarray, high: np.ndarray) -> list[list[np.ndarray]]:
    """The roads in view, on a grid so coarse, and if need be so few of the slowest, that a page stays small."""
    span = max(float((high - low).max()), 0.5)
    in_view = ((ends > low - span / 4) & (ends < high + span / 4)).all(axis=2).any(axis=1)
    ends, speeds = ends[in_view], speeds[in_view]
    for cells, slowest in ((2000, 0), (1000, 0), (500, 0), (500, 20), (400, 35), (300, 50), (150, 60)):
        grid = np.rint(ends / span * cells)
        shown = (grid[:, 0] != grid[:, 1]).any(axis=1) & (speeds >= slowest)
        if shown.sum() <= MOST_STRETCHES:
            break
    layers = []
    for layer in (shown & (speeds < MAJOR_SPEED), shown & (speeds >= MAJOR_SPEED)):
        pieces = grid[layer][:MOST_STRETCHES] * span / cells
        breaks = np.flatnonzero((pieces[1:, 0] != pieces[:-1, 1]).any(axis=1)) + 1
        layers.append([np.concatenate([run[:1, 0], run[:, 1]]) for run in np.split(pieces, breaks) if len(run)])
    return layers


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


def trip_colours(layout: Layout) -> list[str]:
    """Each trip takes the colour whose nearest use so far is farthest away, so trips of one centre differ."""
    starts, middles = (
        np.array([pick(line) for line in layout.lines[: len(layout.lines) - layout.hauls]]).reshape(-1, 2)
        for pick in (lambda line: line[0], lambda line: line.mean(axis=0))
    )
    chosen = np.zeros(len(middles), int)
    for i in range(len(middles)):
        gaps = np.hypot(*(middles[:i] - middles[i]).T) * np.where((starts[:i] == starts[i]).all(axis=1), 1e-6, 1)
        nearest = np.full(len(COLOURS), np.inf)
        np.minimum.at(nearest, chosen[:i], gaps)
        chosen[i] = nearest.argmax()
    return [COLOURS[colour] for colour in chosen] + [HAUL_COLOUR] * layout.hauls


def spread(points: np.ndarray, gap: float) -> np.ndarray:
    """Each moves to the nearest spot that is `gap` from all before it. In a crowd with none nearby, it stays."""
    spots = []
    nearby = defaultdict[tuple[int, int], list[tuple[float, float]]](list)  # the spots taken in or beside each cell
    for x, y in (points / gap).tolist():
        for right, up in MOVES:
            spot = x + right, y + up
            column, row = round(spot[0]), round(spot[1])
            if all(math.dist(spot, other) >= 1 for other in nearby[column, row]):
                for cell in product((column - 1, column, column + 1), (row - 1, row, row + 1)):
                    nearby[cell].append(spot)
                break
        else:
            spot = x, y
        spots.append(spot)
    return np.reshape(spots, (-1, 2)) * gap


def place_labels(anchors: np.ndarray, sizes: np.ndarray, bounds: np.ndarray, gap: float) -> list[np.ndarray | None]:
    """Each label's corner with the least x and y, beside its anchor: inside the bounds, and clear of earlier labels.

    If it can be, it is clear of the other anchors too.
    """
    placed, corners = np.empty((0, 2, 2)), list[np.ndarray | None]()
    weights = 1 / np.sqrt(np.arange(1, len(anchors) + 1))  # the first matter most
    for anchor, size in zip(anchors, sizes, strict=True):
        beside = [(x, y) for x in (gap, -gap - size[0]) for y in (0, -size[1])]
        candidates = anchor + np.array([*beside, (-size[0] / 2, gap), (-size[0] / 2, -gap - size[1])])
        low, high = candidates[:, None], candidates[:, None] + size
        fits = ((candidates >= bounds[0]) & (candidates + size <= bounds[1])).all(axis=1)
        fits &= ~((low < placed[:, 1]) & (high > placed[:, 0])).all(axis=2).any(axis=1)
        if not fits.any():
            corners.append(None)
            continue
        covered = ((low < anchors + gap / 2) & (high > anchors - gap / 2)).all(axis=2)
        best = candidates[np.where(fits, covered @ weights, np.inf).argmin()]
        corners.append(best)
        placed = np.concatenate([placed, [[best, best + size]]])
    return corners


def side_of(corner: np.ndarray, size: np.ndarray, anchor: np.ndarray) -> int:
    """Which of a label's left (0), middle (1) or right (2) is nearest its anchor. Its width is only a guess."""
    return 0 if corner[0] > anchor[0] else 2 if corner[0] + size[0] < anchor[0] else 1


def scale_bar_length(span: float) -> float:
    """A round length of at most a fifth of the span."""
    power = 10.0 ** math.floor(math.log10(span / 5))
    return max(step * power for step in (1, 2, 5) if step * power <= span / 5 * (1 + 1e-9))
