"""The gap between a place and its nearest road, whether on a map or in a router's reply."""

from collections.abc import Sequence

import numpy as np

from gpu_vansas.common.text import first_of
from gpu_vansas.model.fuel import great_circle
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.reading import Reading
from gpu_vansas.roads.profile import SPEEDS

BESIDE_KM = 0.5  # a place this near is on the road: its coordinates may be of a field, or of its village
FARTHEST_KM = 2.0
LANE_SPEED = SPEEDS["track"]
MOST_NAMED = 20


def too_far(places: Sequence[Place], gaps: np.ndarray, source: str, is_outside: np.ndarray | None = None) -> list[str]:
    """A fault for each place that is farther from a road than an unmapped lane would lead."""
    faults = []
    for i in np.flatnonzero(gaps > FARTHEST_KM).tolist():
        cause = "outside the map," if is_outside is not None and is_outside[i] else "far from any road:"
        faults.append(
            f"{places[i].where}: {places[i].id} is {cause} {gaps[i]:,.1f} km from the nearest usable one in {source}. "
            "Correct its coordinates, give those of the point where a truck meets it, or use a map that has its road. "
            "To plan from the nearest road and leave the gap out, add --trust-distances"
        )
    return faults


def lanes_of(places: Sequence[Place], gaps: np.ndarray, is_trusted: bool, reading: Reading) -> np.ndarray:
    """Km that each place adds to its legs."""
    far = np.flatnonzero(gaps > BESIDE_KM).tolist()
    named = first_of([f"{places[i].id} ({gaps[i]:,.1f} km)" for i in far], MOST_NAMED)
    if far and is_trusted:
        reading.warn(f"Planned from the nearest road, with the gap left out as trust_distances says: {named}.")
    elif far and gaps.max() <= FARTHEST_KM:
        reading.warn(f"Off the road, so each leg includes the gap, as a straight track: {named}.")
    return np.where((gaps > BESIDE_KM) & (not is_trusted), gaps, 0)


def add_lanes(lanes: np.ndarray, points: np.ndarray | None, tables: Sequence[tuple[np.ndarray | None, float]]) -> None:
    """Add them to each table of legs, at its own figure for a km. Neighbours off the road share their lane."""
    off_road = np.flatnonzero(lanes)
    for place in off_road.tolist():
        km = lanes[place] + lanes
        if points is not None:
            km[off_road] = np.minimum(km[off_road], great_circle(points[place], points[off_road]))
        km[place] = 0
        for table, for_a_km in tables:
            if table is not None:
                table[place] += for_a_km * km
                table[lanes == 0, place] += for_a_km * lanes[place]
