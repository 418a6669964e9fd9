"""What a leg costs: from a table, or from the points at its ends."""

import numpy as np

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.tracks.walking import WalkTables

f32 = np.float32


@inlined
def length(tables: WalkTables, origin: int, destination: int) -> np.float32:
    """On a sphere, the first terms of the arcsine turn the chord into an arc."""
    a, b = tables.points[origin], tables.points[destination]
    x, y = a[0] - b[0], a[1] - b[1]
    if tables.curvature == 0:
        return np.sqrt(x * x + y * y)
    z = a[2] - b[2]
    square = x * x + y * y + z * z
    bend = square * tables.curvature
    return np.sqrt(square) * (f32(1) + bend * (f32(1) + bend * f32(2.7)))


@inlined
def leg(tables: WalkTables, origin: int, destination: int) -> int:
    if tables.has_points:
        return int(np.ceil(length(tables, origin, destination) * tables.grains - tables.rounding) * tables.grain)
    return int(tables.cost[origin, destination])


@inlined
def round_trip(tables: WalkTables, centre: int, farm: int) -> int:
    outward = leg(tables, centre, farm)
    return outward + (leg(tables, farm, centre) if tables.is_directed else outward)
