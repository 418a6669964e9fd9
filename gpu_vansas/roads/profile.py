"""What OpenStreetMap's tags mean for a truck."""

import math
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

PROFILE = Path(__file__).with_suffix(".toml")
_DATA = tomllib.loads(PROFILE.read_text(encoding="utf-8"))
SPEEDS: dict[str, float] = _DATA["speeds"]
SURFACES = {surface: speed for listed, speed in _DATA["surfaces"].items() for surface in listed.split()}
ACCESS = _DATA["access"]
OF_THE_LIMIT = 0.8  # the mean speed on a road with a speed limit
LIGHT_TRUCK_KG = 3500  # signs for heavy goods vehicles do not apply up to this
TRACK_SETBACK_KM = 0.1  # a farm with a proper road almost as near is served from that road
KG = {"": 1000, "t": 1000, "kg": 1, "st": 907.185, "lbs": 0.453592}
QUANTITY = re.compile(r"\s*(\d+(?:[.,]\d+)?)\s*([a-z/]*)")

Tags = Mapping[str, str]


class Way(NamedTuple):
    """A speed of 0 closes a direction."""

    forward: float  # km/h
    backward: float
    setback: float  # km added to its distance from a place: infinite for a motorway, a tunnel or a ferry
    hours: float = 0.0  # of a whole crossing, if a ferry states them


@dataclass(frozen=True)
class Profile:
    gross_weight: float | None = None  # kg
    speeds: Mapping[str, float] = field(default_factory=dict)  # the user's, by class of road

    def way(self, tags: Tags) -> Way | None:
        """None if a truck may not use it."""
        kind = "ferry" if tags.get("route") == "ferry" else tags.get("highway", "")
        if not self.speeds.get(kind, SPEEDS.get(kind)) or tags.get("area") == "yes" or not self._admits(tags, True):
            return None
        if tags.get("smoothness") == "impassable" or tags.get("service") == "emergency_access":
            return None
        if kind == "ferry" and tags.get("foot") in ("yes", "designated") and not self._admits(tags, False):
            return None
        is_implied = kind == "motorway" or tags.get("junction") in ("roundabout", "circular")
        listed = (tags.get(key) for key in ("oneway:hgv", "oneway:motor_vehicle", "oneway"))
        one_way = next(filter(None, listed), "yes" if is_implied else "no")
        forward = one_way not in ("-1", "reverse", "reversible") and self._fits(tags, ":forward")
        backward = one_way not in ("yes", "true", "1", "reversible") and self._fits(tags, ":backward")
        has_frontage = kind not in ("ferry", "motorway", "motorway_link") and tags.get("tunnel") != "yes"
        setback = TRACK_SETBACK_KM * (kind == "track") if has_frontage else math.inf
        speeds = self._speed(kind, tags, "forward") * forward, self._speed(kind, tags, "backward") * backward
        return (
            Way(*speeds, setback, _hours(tags.get("duration", "")) if kind == "ferry" else 0.0) if any(speeds) else None
        )

    def passes(self, barrier: Tags) -> bool:
        is_open = barrier.get("barrier") in ACCESS["open_barriers"] and barrier.get("locked") != "yes"
        return self._admits(barrier, is_open)

    def _admits(self, tags: Tags, by_default: bool) -> bool:
        is_light = self.gross_weight is not None and self.gross_weight <= LIGHT_TRUCK_KG
        access = next((tags[key] for key in ACCESS["tags"] if key in tags and not (is_light and key == "hgv")), None)
        is_allowed = by_default if access is None else not {*access.split(";")} <= {*ACCESS["denied"]}
        return is_allowed and self._fits(tags, "")

    def _fits(self, tags: Tags, direction: str) -> bool:
        if self.gross_weight is None:
            return True
        limits = (
            QUANTITY.match(tags.get(key + direction, ""))
            for key in ("maxweight", "maxweight:hgv", "maxweightrating", "maxweightrating:hgv")
        )
        return all(self.gross_weight <= _figure(limit) * KG.get(limit[2], 1000) for limit in limits if limit)

    def _speed(self, kind: str, tags: Tags, direction: str) -> float:
        keys = ("maxspeed:hgv", f"maxspeed:{direction}", "maxspeed")
        stated = next(filter(None, (QUANTITY.match(tags.get(key, "")) for key in keys)), None)
        limit = OF_THE_LIMIT * _figure(stated) * (1.609344 if stated[2] == "mph" else 1) if stated else 0
        if kind in self.speeds or kind in ("track", "ferry"):  # a sign does not make these any quicker
            speed = self.speeds.get(kind) or SPEEDS[kind]
            speed = min(speed, limit or speed)
        else:
            speed = min(limit, SPEEDS["motorway"]) or SPEEDS[kind]
        return min(speed, SURFACES.get(tags.get("surface", ""), speed))


def _figure(quantity: re.Match[str]) -> float:
    return float(quantity[1].replace(",", "."))


def _hours(duration: str) -> float:
    """From mm, hh:mm or hh:mm:ss; 0 if it is none of those."""
    if not re.fullmatch(r"\d+(:\d+){0,2}", duration):
        return 0.0
    parts = list(map(int, duration.split(":")))
    return parts[0] / 60 if len(parts) == 1 else sum(part / 60**i for i, part in enumerate(parts))
