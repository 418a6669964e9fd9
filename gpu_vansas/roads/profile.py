"""What a road, a barrier or a turn restriction on a map means for trucks: whether they may pass, and how fast."""

import math
import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from gpu_vansas.roads import values
from gpu_vansas.roads.restrictions import FOR_LOCAL_TRAFFIC, Passage, Tags
from gpu_vansas.roads.vehicle import RoadVehicle
from gpu_vansas.roads.working_hours import WorkingHours

_DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
SPEEDS: dict[str, float] = _DATA["speeds"]
SURFACES = {surface: speed for listed, speed in _DATA["surfaces"].items() for surface in listed.split()}
OPEN_BARRIERS = frozenset(_DATA["barriers"]["open"])
OF_THE_LIMIT = 0.8  # the mean speed on a road with a speed limit
TRACK_SETBACK_KM = 0.1  # a farm with a proper road almost as near is served from that road
UNFIT_SETBACK_KM = (
    0.5  # a farm on a road that this truck may not use is cut off, unless another road is as near as this
)
DIRECTIONS = (":forward", ":backward")
AGAINST = {":forward": ("-1", "reverse", "reversible"), ":backward": ("yes", "true", "1", "reversible")}
NO_FRONTAGE = ("ferry", "motorway", "motorway_link")
FOR_WALKERS = ("footway", "cycleway", "path", "pedestrian")


class Way(NamedTuple):
    """A speed of 0 closes a direction."""

    forward: float  # km/h
    backward: float
    setback: float  # km added to its distance from a place: infinite where none can join it
    is_local: bool = False  # for trucks that call on it, and no short cut
    hours: float = 0.0  # of a whole crossing, if a ferry states them
    obstacle: str = ""  # the tag that closes a direction, if one does
    timed_ban: str = ""  # the tag that closes it for part of the working hours


class TurnRule(NamedTuple):
    sign: str  # such as no_left_turn
    is_strict: bool  # if not, a path breaks it where there is no other way


@dataclass(frozen=True)
class Profile:
    vehicle: RoadVehicle
    speeds: Mapping[str, float] = field(default_factory=dict)  # the user's, by class of road
    hours: WorkingHours = field(default_factory=WorkingHours)

    def way(self, tags: Tags) -> Way | None:
        """None if it is no road. One that is closed is kept, to explain what it cuts off."""
        kind = "ferry" if tags.get("route") in ("ferry", "shuttle_train") else tags.get("highway", "")
        if not self.speeds.get(kind, SPEEDS.get(kind)) or tags.get("area") == "yes":
            return None
        is_local = (kind == "track" and kind not in self.speeds) or tags.get("service") in ("driveway", "parking_aisle")
        obstacles, speeds, timed_ban = [], [], ""
        for direction in DIRECTIONS:
            calling = self._calling(tags, direction)
            obstacles.append(_obstacle(kind, calling))
            speeds.append(0.0 if obstacles[-1] else self._speed(kind, calling))
            if not obstacles[-1]:
                timed_ban = timed_ban or _first(_obstacle(kind, one) for one in calling.at_times())
                is_local = is_local or any(_obstacle(kind, one) for one in calling.through())
        setback = _setback(kind, tags)
        if all(obstacles):  # a private drive is no obstacle to its owner's buyer, who joins the road at its end
            is_unfit = calling.limit() or calling.access()[0].startswith("hgv")
            setback += UNFIT_SETBACK_KM if is_unfit else math.inf
        hours = values.hours(tags.get("duration", "")) if kind == "ferry" else None
        return Way(speeds[0], speeds[1], setback, is_local, hours or 0.0, _first(obstacles), timed_ban)

    def barrier(self, tags: Tags) -> Way | None:
        """As a road of no length. None if it lets any traffic through."""
        is_open, calling = tags.get("barrier") in OPEN_BARRIERS, self._calling(tags)
        if tags.get("locked") == "yes":
            return Way(0.0, 0.0, math.inf, obstacle=f"barrier={tags['barrier']}, locked=yes")
        if obstacle := calling.obstacle(is_open):
            return Way(0.0, 0.0, math.inf, obstacle=f"barrier={tags['barrier']}, {obstacle}")
        timed_ban = _first(one.obstacle(is_open) for one in calling.at_times())
        if any(one.obstacle(is_open) for one in calling.through()):
            return Way(SPEEDS["service"], SPEEDS["service"], math.inf, is_local=True, timed_ban=timed_ban)
        return None

    def turn_rules(self, tags: Tags) -> list[TurnRule]:
        """Those that a relation of the type `restriction` lays on the truck."""
        excepted = set(re.split(r"[\s,;]+", tags.get("except", "").lower()))
        only_for = tags.get("type", "").partition(":")[2]  # as in type=restriction:hgv
        calling, modes = self._calling(tags), self.vehicle.modes
        # An exception for cars or vans does not free a heavy truck.
        freed = set(modes) - (set() if self.vehicle.is_light else {"goods", "motorcar"})
        if excepted & freed or only_for not in ("", *modes):
            return []
        is_strict = {through.value("restriction")[1]: False for through in calling.through()}
        if not excepted & FOR_LOCAL_TRAFFIC:
            is_strict[calling.value("restriction")[1]] = True
        return [TurnRule(*rule) for rule in is_strict.items() if rule[0].startswith(("no_", "only_"))]

    def _calling(self, tags: Tags, direction: str = "") -> Passage:
        return Passage(tags, self.vehicle, self.hours, direction, is_local=True)

    def _speed(self, kind: str, passage: Passage) -> float:
        tags = passage.tags
        stated = (passage.value("maxspeed")[1], tags.get(f"maxspeed{passage.direction}", tags.get("maxspeed", "")))
        limit = OF_THE_LIMIT * min(filter(None, map(values.km_an_hour, stated)), default=0)
        if kind in self.speeds or kind in ("track", "ferry"):  # a sign does not make these any quicker
            speed = self.speeds.get(kind) or SPEEDS[kind]
            speed = min(speed, limit or speed)
        else:
            speed = min(limit, SPEEDS["motorway"]) or SPEEDS[kind]
        advised = (values.km_an_hour(tags.get(f"maxspeed:{key}", "")) for key in ("advisory", "practical"))
        return min(speed, *filter(None, advised), SURFACES.get(tags.get("surface", ""), speed))


def _first(obstacles: Iterable[str]) -> str:
    return next(filter(None, obstacles), "")


def _obstacle(kind: str, passage: Passage) -> str:
    tags = passage.tags
    for key, closing in (("smoothness", "impassable"), ("impassable", "yes"), ("service", "emergency_access")):
        if tags.get(key) == closing:
            return f"{key}={closing}"
    if kind == "ferry" and _is_for_walkers(tags) and passage.access()[0] in ("", "access"):
        return "a ferry for walkers and bicycles"
    key, one_way = passage.value("oneway")
    if not key and (kind == "motorway" or tags.get("junction") in ("roundabout", "circular")):
        key, one_way = "oneway", "yes"
    return passage.obstacle() or (f"{key}={one_way}" if one_way in AGAINST[passage.direction] else "")


def _is_for_walkers(ferry: Tags) -> bool:
    if ferry.get("ferry") in SPEEDS:  # the class of road that it stands in for
        return False
    return ferry.get("ferry") in FOR_WALKERS or any(
        ferry.get(key) in ("yes", "designated") for key in ("foot", "bicycle")
    )


def _setback(kind: str, tags: Tags) -> float:
    is_apart = tags.get("bridge", "no") != "no" or tags.get("tunnel", "no") not in ("no", "building_passage")
    if kind in NO_FRONTAGE or is_apart or tags.get("motorroad") == "yes":
        return math.inf
    return TRACK_SETBACK_KM if kind == "track" else 0.0
