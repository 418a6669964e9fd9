"""What a leg costs: from a table, or from the points at its ends."""

import numpy as np

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.tracks.walking import WalkTables

f32, index = np.float32, np.uint64  # an unsigned index spares numba its test for a negative one


@inlined
def length(tables: WalkTables, origin: int, destination: int) -> np.float32:
    """On a sphere, the first terms of the arcsine turn the chord into an arc."""
    points, a, b = tables.points, index(origin), index(destination)
    x, y, z = points[a, 0] - points[b, 0], points[a, 1] - points[b, 1], points[a, 2] - points[b, 2]
    square = x * x + y * y + z * z
    bend = square * tables.curvature
    return np.sqrt(square) * (f32(1) + bend * (f32(1) + bend * f32(2.7)))


@inlined
def leg(tables: WalkTables, origin: int, destination: int) -> int:
    if tables.has_points:
        return int(np.ceil(length(tables, origin, destination) * tables.grains - tables.rounding) * tables.grain)
    return int(tables.cost[index(origin), index(destination)])


@inlined
def round_trip(tables: WalkTables, centre: int, farm: int) -> int:
    outward = leg(tables, centre, farm)
    return outward + (leg(tables, farm, centre) if tables.is_directed else outward)
