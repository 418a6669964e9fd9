"""Which of a road's tags bind a truck: by its kind, its direction, its size, and whether it has business there.

The order is that of the OpenStreetMap wiki's page on conditional restrictions. A tag for a narrower kind of vehicle
comes first, then one for a direction, then one with a condition.
"""

import operator
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from gpu_vansas.roads import values

LIGHT_TRUCK_KG = 3500  # signs for heavy goods vehicles do not apply up to this
USUAL_SIZES = ((LIGHT_TRUCK_KG, 2.2, 1.9), (7500, 3.0, 2.2), (18_000, 3.5, 2.5), (float("inf"), 3.8, 2.55))  # kg, m, m
DENIED = {"no", "private", "forestry", "military", "emergency", "psv", "bus", "permit", "restricted", "hov"}
PURPOSES = {"destination", "delivery", "loading", "customers", "agricultural"}
FOR_LOCAL_TRAFFIC = PURPOSES | {"discouraged", "unsuitable", "local"}
LIMITS = {
    "weight": ("maxweight", "maxweightrating", "maxgcweight", "maxgcweightrating"),
    "height": ("maxheight", "maxheight:physical"),
    "width": ("maxwidth", "maxwidth:physical"),
}
PARSERS = {"weight": values.kilograms, "height": values.metres, "width": values.metres}
COMPARISONS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le, "=": operator.eq}
COMPARISON = re.compile(r"(?:max)?(weight|height|width)(?:rating)?\s*(>=|<=|[<>=])(.*)")
CONDITIONAL = re.compile(r"([^@;]+)@\s*(\((?:[^()]|\([^()]*\))*\)[^;]*|[^;]*)")

Tags = Mapping[str, str]


class Vehicle(NamedTuple):
    weight: float  # kg; 0 if nothing is known
    height: float  # metres
    width: float
    is_light: bool

    @classmethod
    def of(cls, gross_weight: float | None, load: float, height: float | None, width: float | None) -> "Vehicle":
        """With no gross weight, it weighs at least its load, and is as large as a truck that weighs twice that."""
        weight = max(gross_weight or 0, load)
        _, usual_height, usual_width = next(
            row for row in USUAL_SIZES if max(weight, gross_weight or 2 * load) <= row[0]
        )
        return cls(
            weight, height or usual_height, width or usual_width, bool(gross_weight) and weight <= LIGHT_TRUCK_KG
        )


@dataclass(frozen=True)
class Passage:
    """One truck's way past a set of tags."""

    tags: Tags
    vehicle: Vehicle
    direction: str = ""  # ":forward" or ":backward" along a road
    is_local: bool = False  # it calls somewhere on this road

    def obstacle(self, is_open: bool = True) -> str:
        """The tag that stops it, or nothing. Unless `is_open`, a tag must let it through."""
        key, access = self.access()
        words = {word.strip() for word in access.split(";")}
        if words <= (DENIED if self.is_local else DENIED | FOR_LOCAL_TRAFFIC) or not (is_open or key):
            return f"{key}={self.tags[key]}" if key else "no access"
        return self.limit()

    def access(self) -> tuple[str, str]:
        """The key that decides, and its value. A sign for vans can keep a heavy truck out, but not let it in."""
        for mode in (*self._modes(), "access"):
            for stem in (mode, f"access:{mode}"):
                key, value = self._find(stem)
                if key and (mode != "goods" or self.vehicle.is_light or value in DENIED):
                    return key, value
        return "", "yes"

    def limit(self) -> str:
        """The tag whose limit it exceeds, or nothing."""
        for size, stems in LIMITS.items():
            for stem in stems:
                if self.is_local and any(self.tags.get(f"{stem}:{purpose}") == "none" for purpose in PURPOSES):
                    continue
                key, value = self.value(stem)
                if (most := PARSERS[size](value)) and getattr(self.vehicle, size) > most:
                    return f"{key}={self.tags[key]}"
        return ""

    def value(self, stem: str) -> tuple[str, str]:
        """The key that decides a matter such as `oneway`, and its value."""
        if not any(key.startswith(stem) for key in self.tags):
            return "", ""
        found = (self._find(key) for key in (*(f"{stem}:{mode}" for mode in self._modes()), stem))
        return next((pair for pair in found if pair[0]), ("", ""))

    def _modes(self) -> tuple[str, ...]:
        """From the narrowest."""
        return ("hgv", "goods", "motorcar", "motor_vehicle", "vehicle")[self.vehicle.is_light :]

    def _find(self, stem: str) -> tuple[str, str]:
        for key in (stem + self.direction, stem):
            if (conditional := self.tags.get(f"{key}:conditional")) and (met := list(self._met(conditional))):
                return f"{key}:conditional", met[-1]
            if key in self.tags:
                return key, self.tags[key].strip().lower()
        return "", ""

    def _met(self, conditional: str) -> Iterator[str]:
        for value, condition in CONDITIONAL.findall(conditional.lower()):
            if all(self._holds(term.strip("() ")) for term in re.split(r"\band\b", condition)):
                yield value.strip()

    def _holds(self, term: str) -> bool:
        """Never, for a time or a season."""
        if compared := COMPARISON.fullmatch(term):
            size, sign, figure = compared[1], compared[2], PARSERS[compared[1]](compared[3])
            return figure is not None and COMPARISONS[sign](getattr(self.vehicle, size), figure)
        return self.is_local and bool(PURPOSES & set(re.split(r"[\s,;]+", term)))
