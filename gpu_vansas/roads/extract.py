"""Reading the roads around some places from an OpenStreetMap extract."""

import math
import tempfile
from array import array
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import osmium

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import MB
from gpu_vansas.model.fuel import great_circle
from gpu_vansas.roads.map_file import HOW_TO_EXPORT, MapFile, not_whole, osmium_can_open
from gpu_vansas.roads.network import Stretches, unwrapped
from gpu_vansas.roads.profile import Profile, Way
from gpu_vansas.roads.turn_bans import Restriction

UNITS = 10_000_000  # of osmium's coordinates, in a degree
UNKNOWN = 2**31 - 1  # the coordinate of a node that the extract lacks
KM_A_DEGREE = 111.2
LEAST_MARGIN_KM, MOST_MARGIN_KM = 25.0, 100.0  # round the places, for paths that leave their area
LARGEST_IN_MEMORY = 100 * MB  # the positions of a larger file's nodes wait on disk
SHORT_WAY = 50  # nodes; its ends tell whether it is near

Area = tuple[float, float, float, float]  # west, south, east, north, in UNITS; it may reach past the antimeridian


class Extract(NamedTuple):
    points: np.ndarray  # each node's longitude and latitude
    stretches: Stretches
    obstacles: list[str]  # that the stretches refer to; the first is none
    restrictions: list[Restriction]


def area_around(points: np.ndarray) -> Area:
    low, high = points.min(axis=0), points.max(axis=0)
    degrees = float(np.clip(great_circle(low, high) / 2, LEAST_MARGIN_KM, MOST_MARGIN_KM)) / KM_A_DEGREE
    margin = np.array([degrees / max(math.cos(math.radians(np.abs(points[:, 1]).max())), 0.1), degrees])
    (west, south), (east, north) = (low - margin) * UNITS, (high + margin) * UNITS
    return west, south, east, north


def read_extract(path: Path, places: np.ndarray, profile: Profile, tick: Callable[[], object]) -> Extract:
    """`tick` is called for each road."""
    area, file = area_around(places), MapFile.open(path)
    nodes, ways, way_ids, sizes, roads = array("q"), [], [], [], 0
    way_of = lru_cache(maxsize=1 << 14)(lambda tags: profile.way(dict(tags)))
    try:
        barriers, restrictions = _barriers_and_restrictions(file, profile)
        for way, located in _located_roads(path, file):
            tick()
            roads += 1
            size = len(points := way.nodes)
            if size > 1 and _may_cross(points, size - 1, area) and (road := way_of(_bearing(way.tags))):
                for node in map(points.__getitem__, range(size)):
                    ref, at = node.ref, node.location
                    nodes.extend((ref, at.x, at.y) if ref >= 0 or at.x != UNKNOWN else (ref, *located(ref)))
                ways.append(road)
                way_ids.append(way.id)
                sizes.append(size)
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        raise not_whole(path, error) from None
    rows = np.frombuffer(nodes, np.int64).reshape(-1, 3)
    if not roads:
        raise InputError(f"{path}: the map holds no roads")
    if ways and (rows[:, 1] == UNKNOWN).all():
        raise not_whole(path, "its roads have no points", HOW_TO_EXPORT)
    if not ways:
        raise InputError(
            f"{path}: every place is outside the map, or far from any road that a truck may use. "
            f"Is it the right region, and are latitude and longitude the right way round? {HOW_TO_EXPORT}"
        )
    node_ids, points, stretches, obstacles = _joined(rows, ways, np.array(way_ids), np.array(sizes), barriers)
    return Extract(unwrapped(points, places[0, 0]), stretches, obstacles, _renumbered(restrictions, node_ids))


def _barriers_and_restrictions(file: MapFile, profile: Profile) -> tuple[dict[int, Way], list[Restriction]]:
    """In one pass, since each unpacks the whole file."""
    barrier_of = lru_cache(maxsize=1 << 12)(lambda tags: profile.barrier(dict(tags)))
    rules_of = lru_cache(maxsize=1 << 12)(lambda tags: profile.turn_rules(dict(tags)))
    modes = {f":{mode}" for mode in profile.vehicle.modes}
    keys = [f"restriction{mode}{condition}" for mode in ("", *modes) for condition in ("", ":conditional")]
    barriers, restrictions = {}, []
    for found in _objects(file, osmium.osm.NODE | osmium.osm.RELATION, "barrier", *keys):
        if found.is_relation():
            members = [(member.role, member.type, member.ref) for member in islice(found.members, len(found.members))]
            restrictions += [Restriction.of(rule, members) for rule in rules_of(_bearing(found.tags))]
        elif "barrier" in found.tags and (barrier := barrier_of(_bearing(found.tags))):
            barriers[found.id] = barrier
    return barriers, restrictions


def _renumbered(restrictions: list[Restriction], node_ids: np.ndarray) -> list[Restriction]:
    """With our numbers for their nodes. One at a node that was not read is left out."""
    wanted = np.array([one.via_node for one in restrictions if one.via_node is not None], np.int64)
    found, _, numbers = np.intersect1d(wanted, node_ids, return_indices=True)
    number_of = {None: None, **dict(zip(found.tolist(), numbers.tolist(), strict=True))}
    return [one._replace(via_node=number_of[one.via_node]) for one in restrictions if one.via_node in number_of]


def _bearing(tags: Any) -> tuple[tuple[str, str], ...]:
    """Without the names that would make each road's tags unlike any other's."""
    listed = islice(tags, len(tags))  # osmium's own end is a C++ exception, which takes longer than the tags
    return tuple(tag for tag in listed if not tag.k.startswith(("name", "ref", "source", "tiger", "note")))


def _objects(file: MapFile, kind: Any, *keys: str) -> Any:
    objects = osmium.FileProcessor(file.source, kind)
    return objects.with_filter(osmium.filter.KeyFilter(*keys)) if keys else objects


def _located_roads(path: Path, file: MapFile) -> Iterator[tuple[Any, Callable[[int], tuple[int, int]]]]:
    """Nodes are read first, wherever they stand in the file. Negative ids, from an editor, need the lookup."""

    @lru_cache(maxsize=1)
    def drawn() -> dict[int, tuple[int, int]]:
        return {node.id: (node.location.x, node.location.y) for node in _objects(file, osmium.osm.NODE) if node.id < 0}

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        roads, store_file = _objects(file, osmium.osm.WAY, "highway", "route"), Path(scratch) / "nodes"
        if not file.ways_have_points:
            on_disk = path.stat().st_size > LARGEST_IN_MEMORY and osmium_can_open(store_file)
            store = osmium.index.create_map(f"sparse_file_array,{store_file}" if on_disk else "sparse_mem_array")
            locations = osmium.NodeLocationsForWays(store)
            locations.ignore_errors()
            with osmium.io.Reader(file.source, osmium.osm.NODE) as reader:
                osmium.apply(reader, locations)
            roads = roads.with_filter(locations)
        for way in roads:
            yield way, lambda node: drawn().get(node, (UNKNOWN, UNKNOWN))


def _may_cross(nodes: Any, last: int, area: Area) -> bool:
    """Judged from a few nodes, since most of a country's roads are far away."""
    first = nodes[0].location
    if area[0] <= first.x <= area[2] and area[1] <= first.y <= area[3]:
        return True
    some = [first, *(nodes[i].location for i in (*range(SHORT_WAY, last, SHORT_WAY), last))]
    xs, ys = [node.x for node in some], [node.y for node in some]
    if UNKNOWN in xs:
        return True
    turns = (0, 360 * UNITS, -360 * UNITS)
    return (
        min(ys) <= area[3]
        and max(ys) >= area[1]
        and any(min(xs) + t <= area[2] and max(xs) + t >= area[0] for t in turns)
    )


def _joined(
    nodes: np.ndarray, ways: list[Way], way_ids: np.ndarray, sizes: np.ndarray, barriers: Mapping[int, Way]
) -> tuple[np.ndarray, np.ndarray, Stretches, list[str]]:
    """`nodes` holds id, x and y for the ways end to end. Returns the nodes' ids and points, stretches and obstacles."""
    way = np.repeat(np.arange(len(ways)), sizes)
    is_known = nodes[:, 1] != UNKNOWN
    first = np.flatnonzero((way[:-1] == way[1:]) & is_known[:-1] & is_known[1:] & (nodes[:-1, 0] != nodes[1:, 0]))
    ends = _mended_at_the_antimeridian(nodes[np.column_stack([first, first + 1]).ravel()])
    # Each stretch stops short of a barrier, and reaches it by a stretch of no length that has the barrier's rules.
    at_barrier = np.flatnonzero(np.isin(ends[:, 0], list(barriers)))
    gates = ends[at_barrier]
    ends[at_barrier, 0] = ends[:, 0].max(initial=0) + 1 + np.arange(len(at_barrier))
    ends = np.concatenate([ends, np.stack([ends[at_barrier], gates], axis=1).reshape(-1, 3)])
    way_id = way_ids[way[np.append(first, first[at_barrier // 2])]]
    way = np.append(way[first], len(ways) + np.arange(len(gates)))
    ways = ways + [barriers[node] for node in gates[:, 0].tolist()]

    node_ids, one_of_each, pairs = np.unique(ends[:, 0], return_index=True, return_inverse=True)
    points, pairs = ends[one_of_each, 1:] / UNITS, pairs.reshape(-1, 2).astype(np.int32)
    names = {"", *(name for road in set(ways) for name in (road.obstacle, road.timed_ban))}
    obstacles = {name: i for i, name in enumerate(sorted(names))}
    figures = np.array([(*road[:-2], obstacles[road.obstacle], obstacles[road.timed_ban]) for road in ways])[way]
    km, speeds, (setback, is_local, hours) = great_circle(*points[pairs.T]), figures[:, :2], figures[:, 2:5].T
    obstacle, timed_ban = figures[:, 5:].T.astype(np.int32)
    timed = hours > 0
    speeds[timed] = (speeds[timed] > 0) * (np.bincount(way, km, len(ways))[way[timed]] / hours[timed])[:, None]
    stretches = Stretches(pairs, km, speeds, setback, is_local > 0, obstacle, timed_ban, way_id)
    return node_ids, points, stretches, list(obstacles)


def _mended_at_the_antimeridian(nodes: np.ndarray) -> np.ndarray:
    """A road is cut there, with a node of its own on each side."""
    on_line = np.flatnonzero(np.abs(nodes[:, 1]) >= 180 * UNITS - 1)
    _, first, same = np.unique(nodes[on_line, 2], return_index=True, return_inverse=True)
    nodes[on_line] = nodes[on_line[first][same]]
    return nodes
