"""Which of a road's tags bind a truck: by its kind, direction, size and hours, and by whether it has business there.

The order is that of the OpenStreetMap wiki's page on conditional restrictions. A tag for a narrower kind of vehicle
comes first, then one for a direction, then one with a condition.
"""

import operator
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from gpu_vansas.roads import values
from gpu_vansas.roads.vehicle import RoadVehicle
from gpu_vansas.roads.working_hours import Holds, WorkingHours, when

DENIED = {"no", "private", "forestry", "military", "emergency", "psv", "bus", "permit", "restricted", "hov"}
PURPOSES = {"destination", "delivery", "loading", "customers", "agricultural"}
FOR_LOCAL_TRAFFIC = PURPOSES | {"discouraged", "unsuitable", "local"}
# Each figure of a `RoadVehicle`: how its value is read, and its names in a condition. With "max", they are its limits.
FIGURES = {
    "weight": (values.kilograms, ("weight", "actualweight", "gcweight")),
    "rating": (values.kilograms, ("weightrating", "gcweightrating")),
    "empty_weight": (values.kilograms, ("unladenweight", "emptyweight")),
    "axle_load": (values.kilograms, ("axleload", "axleweight", "axle_load")),
    "bogie_load": (values.kilograms, ("bogieweight",)),
    "axles": (values.count, ("axles",)),
    "height": (values.metres, ("height", "height:physical", "height:legal")),
    "width": (values.metres, ("width", "width:physical", "width:legal")),
    "length": (values.metres, ("length", "length:physical", "length:legal")),
}
BY_NAME = {name: (figure, parse) for figure, (parse, names) in FIGURES.items() for name in names}
COMPARISONS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le, "=": operator.eq}
COMPARISON = re.compile(rf"(?:max)?({'|'.join(BY_NAME)})\s*(>=|<=|[<>=])(.*)")
CONDITIONAL = re.compile(r"([^@;]+)@\s*(\((?:[^()]|\([^()]*\))*\)[^;]*|[^;]*)")

Tags = Mapping[str, str]


@dataclass(frozen=True)
class Passage:
    """One truck's way past a set of tags."""

    tags: Tags
    vehicle: RoadVehicle
    hours: WorkingHours
    direction: str = ""  # ":forward" or ":backward" along a road
    is_local: bool = False  # it calls somewhere on this road
    in_force: str = ""  # a condition that holds for part of the working hours, and holds now

    def at_times(self) -> Iterator["Passage"]:
        """Under each condition in turn, if it can hold in working hours."""
        for key, conditional in self.tags.items():
            if key.endswith(":conditional"):
                yield from (replace(self, in_force=pair[1]) for pair in CONDITIONAL.findall(conditional.lower()))

    def through(self) -> list["Passage"]:
        """With no business on the road: as things usually are, and at other times."""
        usual = replace(self, is_local=False)
        return [usual, *usual.at_times()]

    def obstacle(self, is_open: bool = True) -> str:
        """The tag that stops it, or nothing. Unless `is_open`, a tag must let it through."""
        key, access = self.access()
        words = {word.strip() for word in access.split(";")}
        if words <= (DENIED if self.is_local else DENIED | FOR_LOCAL_TRAFFIC) or not (is_open or key):
            return f"{key}={self.tags[key]}" if key else "no access"
        return self.limit()

    def access(self) -> tuple[str, str]:
        """The key that decides, and its value. A sign for vans can keep a heavy truck out, but not let it in."""
        for mode in (*self.vehicle.modes, "access"):
            for stem in (mode, f"access:{mode}"):
                key, value = self._find(stem)
                if key and (mode != "goods" or self.vehicle.is_light or value in DENIED):
                    return key, value
        return "", "yes"

    def limit(self) -> str:
        """The tag whose limit it exceeds, or nothing."""
        stated = " ".join(self.tags)
        for name, (figure, parse) in BY_NAME.items():
            if (stem := f"max{name}") not in stated:
                continue
            if self.is_local and any(self.tags.get(f"{stem}:{purpose}") == "none" for purpose in PURPOSES):
                continue
            key, value = self.value(stem)
            if (most := parse(value)) and getattr(self.vehicle, figure) > most:
                return f"{key}={self.tags[key]}"
        return ""

    def value(self, stem: str) -> tuple[str, str]:
        """The key that decides a matter such as `oneway`, and its value."""
        if not any(key.startswith(stem) for key in self.tags):
            return "", ""
        found = (self._find(key) for key in (*(f"{stem}:{mode}" for mode in self.vehicle.modes), stem))
        return next((pair for pair in found if pair[0]), ("", ""))

    def _find(self, stem: str) -> tuple[str, str]:
        for key in (stem + self.direction, stem):
            if (conditional := self.tags.get(f"{key}:conditional")) and (met := list(self._met(conditional))):
                return f"{key}:conditional", met[-1]
            if key in self.tags:
                return key, self.tags[key].strip().lower()
        return "", ""

    def _met(self, conditional: str) -> Iterator[str]:
        for value, condition in CONDITIONAL.findall(conditional.lower()):
            terms = (term.strip("() ") for term in re.split(r"\band\b", condition))
            if all(self._holds(term, condition == self.in_force) for term in terms):
                yield value.strip()

    def _holds(self, term: str, is_in_force: bool) -> bool:
        if compared := COMPARISON.fullmatch(term):
            figure, parse = BY_NAME[compared[1]]
            bound = parse(compared[3])
            return bound is not None and COMPARISONS[compared[2]](getattr(self.vehicle, figure), bound)
        words = set(re.split(r"[\s,;]+", term))
        if words & PURPOSES:
            return self.is_local
        if words & {"hgv", "hgv_articulated"}:
            return not words.isdisjoint(self.vehicle.modes)
        holds = when(term, self.hours)
        return holds is Holds.ALWAYS or (holds is Holds.SOMETIMES and is_in_force)
