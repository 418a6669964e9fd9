"""A map with places on it: their legs, what cuts any of them off, and what a report needs to draw them."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import NamedTuple

import numpy as np
from tqdm import tqdm

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.fuel import great_circle
from gpu_vansas.roads import cache
from gpu_vansas.roads.map_file import kind_of
from gpu_vansas.roads.network import PATHS, WEIGHT, arcs_of, rates_at, unwrapped, weighted
from gpu_vansas.roads.paths import Router
from gpu_vansas.roads.profile import Profile

log = logging.getLogger("gpu_vansas")

GapCheck = Callable[[np.ndarray, np.ndarray], object]  # given each place's gap, and whether it is outside the map


class NoRoadsError(InputError):
    """The map has none that this truck may use."""


class Choices(NamedTuple):
    profile: Profile
    rates: Mapping[str, float]
    paths: str
    joins_longest_part: bool = False  # every place, however far away it is


@dataclass
class RoadMap:
    """See `model.instance.Roads`. Longitudes run on past the antimeridian, so that near things stay near."""

    router: Router
    table: np.ndarray  # [KM | LITRES | MINUTES | WEIGHT, from, to]
    points: np.ndarray  # of the nodes
    nodes: np.ndarray  # [place]
    ends: np.ndarray
    speeds: np.ndarray
    gaps: np.ndarray  # km from each place to its road
    is_outside: np.ndarray  # [place]: of all the roads that were read
    parts: np.ndarray  # [place]: from 0 for the one with the most places
    cuts: np.ndarray  # [part]: in words, what lies between it and part 0
    timed_bans: np.ndarray  # [place]: in words, a ban for some hours that no path to it can keep clear of

    def __post_init__(self) -> None:
        self._lines: dict[tuple[int, int], np.ndarray] = {}

    def line(self, origin: int, destination: int) -> np.ndarray:
        if (origin, destination) not in self._lines:
            nodes = self.router.path(origin, destination, self.table[WEIGHT, origin, destination])
            line = self.points[[self.nodes[origin], *nodes]]
            self._lines[origin, destination] = unwrapped(line, 0)
        return self._lines[origin, destination]

    def stretches(self) -> tuple[np.ndarray, np.ndarray]:
        return unwrapped(self.points, 0)[self.ends], self.speeds


STORED = [one.name for one in fields(RoadMap)[1:]]
ROUTER = [one.name for one in fields(Router)]


def road_map(path: Path, places: np.ndarray, choices: Choices, check_gaps: GapCheck = lambda *_: None) -> RoadMap:
    """`check_gaps` may refuse the places before their paths are sought."""
    kind_of(path)
    file = cache.cache_file(path, places, choices)
    if file and (stored := cache.load(file)):
        check_gaps(stored["gaps"], stored["is_outside"])
        return RoadMap(Router(*(stored[f"router_{name}"] for name in ROUTER)), *(stored[name] for name in STORED))
    made = _build(path, unwrapped(places, places[0, 0]), choices, check_gaps)
    if file:
        router = {f"router_{name}": getattr(made.router, name) for name in ROUTER}
        cache.store(file, router | {name: getattr(made, name) for name in STORED})
    return made


def _build(path: Path, places: np.ndarray, choices: Choices, check_gaps: GapCheck) -> RoadMap:
    from gpu_vansas.roads.extract import read_extract
    from gpu_vansas.roads.parts import cuts_between, timed_bans_on_the_way, with_scraps_set_back
    from gpu_vansas.roads.snapping import snap
    from gpu_vansas.roads.turn_bans import bans_of
    from gpu_vansas.roads.turns import with_turns

    log.info("Reading the roads in %s. Later runs on the same places skip this.", path)
    with tqdm(desc="Reading", unit=" roads", unit_scale=True, leave=False, disable=None) as bar:
        points, stretches, obstacles, restrictions = read_extract(path, places, choices.profile, bar.update)
    if len(points):
        stretches = with_scraps_set_back(len(points), stretches, choices.joins_longest_part)
    if not np.isfinite(stretches.setback).any():
        raise NoRoadsError(f"{path}: near the places, the map has no roads on which a truck can get there and back")
    is_outside = ((places < points.min(axis=0)) | (places > points.max(axis=0))).any(axis=1)
    points, stretches, nodes = snap(points, stretches, places)
    gaps = great_circle(places, points[nodes])
    check_gaps(gaps, is_outside)
    speeds = stretches.speeds.max(axis=1).astype(np.float32)
    log.info(
        "Finding the paths between %s places, on %s km of road.",
        f"{len(places):,}",
        f"{stretches.km[speeds > 0].sum():,.0f}",
    )
    arcs = weighted(
        arcs_of(stretches, rates_at(stretches.speeds, dict(choices.rates))), stretches, PATHS[choices.paths]
    )
    bans = bans_of(restrictions, points, stretches)
    arcs, stands_for, destinations = with_turns(arcs, len(points), bans, nodes)
    router = Router.of(arcs, len(stands_for), nodes, destinations, WEIGHT)
    with tqdm(desc="Paths", total=len(places), unit=" places", leave=False, disable=None) as bar:
        table = router.table(bar.update)
    parts, is_open = router.place_parts(), speeds > 0
    return RoadMap(
        router=router,
        table=table,
        points=points[stands_for],
        nodes=nodes,
        ends=stretches.ends[is_open],
        speeds=speeds[is_open],
        gaps=gaps,
        is_outside=is_outside,
        parts=parts,
        cuts=cuts_between(points, stretches, obstacles, nodes[np.unique(parts, return_index=True)[1]], bans.nodes),
        timed_bans=timed_bans_on_the_way(points, stretches, obstacles, nodes, parts),
    )
