"""Reading the roads around some places from an OpenStreetMap extract."""

import math
import tempfile
from array import array
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import osmium

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB
from gpu_vansas.model.fuel import great_circle
from gpu_vansas.roads.network import Stretches
from gpu_vansas.roads.profile import Profile

UNITS = 10_000_000  # of osmium's coordinates, in a degree
UNKNOWN = 2**31 - 1  # the coordinate of a node that the extract lacks
KM_A_DEGREE = 111.2
LEAST_MARGIN_KM, MOST_MARGIN_KM = 25.0, 100.0  # round the places, for paths that leave their area
LARGEST_IN_MEMORY = 100 * MB  # the positions of a larger file's nodes wait on disk
SHORT_WAY = 50  # nodes; its ends tell whether it is near

Area = tuple[float, float, float, float]  # west, south, east, north, in UNITS


def area_around(points: np.ndarray) -> Area:
    low, high = points.min(axis=0), points.max(axis=0)
    degrees = float(np.clip(great_circle(low, high) / 2, LEAST_MARGIN_KM, MOST_MARGIN_KM)) / KM_A_DEGREE
    margin = np.array([degrees / max(math.cos(math.radians(np.abs(points[:, 1]).max())), 0.1), degrees])
    (west, south), (east, north) = (low - margin) * UNITS, (high + margin) * UNITS
    return west, south, east, north


def read_extract(path: Path, area: Area, profile: Profile, tick: Callable[[], object]) -> tuple[np.ndarray, Stretches]:
    """Each node's longitude and latitude, and the stretches that a truck may use. `tick` is called for each road."""
    nodes, ways, sizes, roads = array("q"), [], [], 0
    way_of = lru_cache(maxsize=1 << 14)(lambda tags: profile.way(dict(tags)))
    try:
        barriers = [
            node.id for node in _objects(path, osmium.osm.NODE, "barrier") if not profile.passes(dict(node.tags))
        ]
        for way, located in _located_roads(path):
            tick()
            roads += 1
            if len(way.nodes) > 1 and _may_cross(way.nodes, area) and (usable := way_of(tuple(way.tags))):
                for node in way.nodes:
                    ref, at = node.ref, node.location
                    nodes.extend((ref, at.x, at.y) if ref >= 0 else (ref, *located(ref)))
                ways.append(usable)
                sizes.append(len(way.nodes))
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        raise InputError(
            f"{path}: this is not a whole OpenStreetMap extract ({error}). Was its download cut off?"
        ) from None
    if not roads:
        raise InputError(f"{path}: the map holds no roads")
    if not ways:
        raise InputError(
            f"{path}: every place is outside the map, or far from any road that a truck may use. "
            "Is it the right region, and are latitude and longitude the right way round?"
        )
    return _stretches(np.frombuffer(nodes, np.int64).reshape(-1, 3), np.array(ways), np.array(sizes), barriers)


def _opened(path: Path) -> Any:
    """By its content, since downloads lose their extensions."""
    with path.open("rb") as file:
        start = file.read(32)
    kind = (
        "pbf"
        if b"OSMHeader" in start
        else "osm.gz"
        if start[:2] == b"\x1f\x8b"
        else "osm.bz2"
        if start[:2] == b"BZ"
        else "osm"
    )
    return osmium.io.File(str(path), kind)


def _objects(path: Path, kind: Any, *keys: str) -> Any:
    objects = osmium.FileProcessor(_opened(path), kind)
    return objects.with_filter(osmium.filter.KeyFilter(*keys)) if keys else objects


def _located_roads(path: Path) -> Iterator[tuple[Any, Callable[[int], tuple[int, int]]]]:
    """Nodes are read first, wherever they stand in the file. Negative ids, from an editor, need the lookup."""

    @lru_cache(maxsize=1)
    def drawn() -> dict[int, tuple[int, int]]:
        return {node.id: (node.location.x, node.location.y) for node in _objects(path, osmium.osm.NODE) if node.id < 0}

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        on_disk = path.stat().st_size > LARGEST_IN_MEMORY
        store = osmium.index.create_map(
            f"sparse_file_array,{Path(scratch) / 'nodes'}" if on_disk else "sparse_mem_array"
        )
        locations = osmium.NodeLocationsForWays(store)
        locations.ignore_errors()
        with osmium.io.Reader(_opened(path), osmium.osm.NODE) as reader:
            osmium.apply(reader, locations)
        for way in _objects(path, osmium.osm.WAY, "highway", "route").with_filter(locations):
            yield way, lambda node: drawn().get(node, (UNKNOWN, UNKNOWN))


def _may_cross(nodes: Any, area: Area) -> bool:
    """Judged from a few nodes, since most of a country's roads are far away."""
    last = len(nodes) - 1
    some = [nodes[i] for i in (*range(0, last, SHORT_WAY), last)]
    xs, ys = [node.x for node in some], [node.y for node in some]
    if UNKNOWN in xs:
        return True
    return min(xs) <= area[2] and max(xs) >= area[0] and min(ys) <= area[3] and max(ys) >= area[1]


def _stretches(
    nodes: np.ndarray, ways: np.ndarray, sizes: np.ndarray, barriers: list[int]
) -> tuple[np.ndarray, Stretches]:
    """`nodes` holds id, x and y for the ways end to end, and `ways` the fields of `Way`."""
    way = np.repeat(np.arange(len(ways)), sizes)
    is_known = nodes[:, 1] != UNKNOWN
    first = np.flatnonzero((way[:-1] == way[1:]) & is_known[:-1] & is_known[1:] & (nodes[:-1, 0] != nodes[1:, 0]))
    rows = np.column_stack([first, first + 1]).ravel()
    ids = nodes[rows, 0]
    is_barrier = np.isin(ids, barriers)  # each stretch ends at a barrier of its own, and so none leads through
    ids[is_barrier] = ids.max(initial=0) + 1 + np.arange(is_barrier.sum())
    _, one_of_each, ends = np.unique(ids, return_index=True, return_inverse=True)
    points, ends, way = nodes[rows[one_of_each], 1:] / UNITS, ends.reshape(-1, 2).astype(np.int32), way[first]
    km, speeds, hours = great_circle(points[ends[:, 0]], points[ends[:, 1]]), ways[way, :2], ways[way, 3]
    timed = hours > 0
    speeds[timed] = (speeds[timed] > 0) * (np.bincount(way, km, len(ways))[way[timed]] / hours[timed])[:, None]
    return points, Stretches(ends, km, speeds, ways[way, 2])
