"""A day's rules, from the rows and settings that state them to the arguments of `Instance`."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from gpu_vansas.model.clock import Span
from gpu_vansas.model.day import MOST_SPANS, SPANS
from gpu_vansas.model.fleet import ANYWHERE, OF_A_VEHICLE, OF_THE_CLOCK
from gpu_vansas.readers.checking.site_rules import site_rules
from gpu_vansas.readers.checking.windows import span_of
from gpu_vansas.readers.fleet import truck_from
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.times import Window
from gpu_vansas.readers.parsing.trucks import TruckRow
from gpu_vansas.readers.reading import Reading

LIMITS_OF_A_DAY = ("end", "shift", "max_hours", "max_km", "trips_each")

Windows = tuple[Window, ...]


class DayReader:
    def __init__(
        self,
        places: Sequence[Place],
        roles: Sequence[str],
        rows: Sequence[TruckRow],
        terms: Mapping[str, Any],
        reading: Reading,
    ) -> None:
        self._places, self._roles, self._rows, self._terms, self._reading = places, roles, rows, terms, reading
        both = list(map(_windows_of, places, roles))
        self._windows, self._hours = [pair[0] for pair in both], [pair[1] for pair in both]
        self._find_place = self._names_of(None) if any(row.base for row in rows) else None
        self._garages = {p.id: hours[0] for p, hours in zip(places, self._hours, strict=True) if p.is_garage and hours}
        self.sources = tuple(row.where for row in rows)
        self.trucks = [self._truck(row) for row in rows] or None

    @property
    def needs_times(self) -> bool:
        stated = {name for truck in self.trucks or () for name in truck}
        has_clock = self._terms.get("balance") or not stated.isdisjoint((*OF_THE_CLOCK, "shift", "break"))
        return bool(has_clock) or any(self._reading.times.by_table.values())

    @property
    def drivers(self) -> dict[str, tuple[str, ...]]:
        return {row.figures["type"]: tuple(row.drivers) for row in self._rows if any(row.drivers)}

    def arguments(self) -> dict[str, Any]:
        places, terms = self._places, self._terms
        has_vehicles = self.needs_times or any(name in truck for truck in self.trucks or () for name in OF_A_VEHICLE)
        has_vehicles |= any(place.max_vehicles is not None for place in places)
        # A depot's service time can only be for unloading.
        unloading = [
            p.service_minutes if p.unload_minutes is None and not p.is_farm else p.unload_minutes for p in places
        ]
        unloading = [terms.get("unload_minutes") if own is None else own for own in unloading]
        is_stated = "unload_minutes" in terms or any(
            p.unload_minutes for p in places if not p.is_farm or p.role != "never"
        )
        if any(unloading) and is_stated and not has_vehicles:
            self._reading.warn("The time to unload changes nothing, since there are no vehicles, shifts or windows.")
        trucks, sites = self._names_of_trucks(), self._names_of([role != "never" for role in self._roles])
        callers = [self._listed(place.where, place.trucks, trucks, "truck") for place in places]
        fleet = [truck for truck in self.trucks or () if isinstance(truck, Mapping)]
        fleet = fleet or [{"type": "", "capacity": terms.get("vehicle_capacity", 0)}]
        self._notice_endless_days(fleet)
        return {
            **site_rules(places, self._roles, callers, fleet, terms, self._reading),
            "trucks": self.trucks,
            "vehicle_capacity": None if self.trucks else terms.get("vehicle_capacity"),
            **self.of_calls(places),
            **self._spans("centre_hours", self._hours),
            "unload_minutes": unloading if has_vehicles else None,
            "deliver_to": [self._listed(place.where, place.deliver_to, sites, "possible centre") for place in places],
            "max_stops": terms.get("max_stops", math.inf),
            "allow_unserved": bool(terms.get("allow_unserved")),
            "balance": terms.get("balance", 0.0),
        }

    def of_calls(self, places: Sequence[Place]) -> dict[str, Any]:
        """The arguments that may differ by date, for the places as they are on one."""
        pairs, usual = list(zip(places, self._roles, strict=True)), self._terms.get("service_minutes", 0.0)
        loading = self._spans("windows", [_windows_of(*pair)[0] for pair in pairs])
        for i, place in enumerate(places):
            if place.is_only_a_delivery and place.deliver_by:
                loading["latest"][i] = min(loading["latest"][i], place.deliver_by.minutes)
        service = [usual if own is None else own for own in (_stop_minutes(*pair) for pair in pairs)]
        return {**loading, "service_minutes": service, "skip_cost": [place.skip_cost for place in places]}

    def _spans(self, name: str, windows: Sequence[Windows]) -> dict[str, Any]:
        """A place with one span states its two ends, and one with more states a list."""
        several: list[list[Span] | None] = [list(map(span_of, own)) if len(own) > 1 else None for own in windows]
        for place, spans in zip(self._places, several, strict=True):
            if len(spans or ()) > MOST_SPANS:
                self._reading.faults.append(f"{place.where}: {place.id} may have at most {MOST_SPANS} spans of time")
        ends = [span_of(own[0]) if len(own) == 1 else (0.0, math.inf) for own in windows]
        return {name: several, **{end: [span[i] for span in ends] for i, end in enumerate(SPANS[name])}}

    def _notice_endless_days(self, fleet: Sequence[Mapping[str, Any]]) -> None:
        limited = next((place for place in self._places if place.max_vehicles), None)
        has_ends = any(last for windows in (*self._windows, *self._hours) for _, last in windows)
        if not limited or has_ends or any(place.deadlines for place in self._places):
            return
        if any(truck.keys().isdisjoint(LIMITS_OF_A_DAY) for truck in fleet):
            self._reading.warn(
                f"{limited.where}: max_vehicles counts the vehicles stationed there. Nothing limits a vehicle's day, "
                "so one could make every trip. To limit the trips, call the column max_trips."
            )

    def _truck(self, row: TruckRow) -> dict[str, Any]:
        base = ""
        if self._find_place and key(row.base) in WORDS["anywhere"] and not self._find_place(row.base):
            base = ANYWHERE
        elif self._find_place and (bases := self._listed(row.where, row.base, self._find_place, "place")):
            base = bases[0]
            if len(bases) > 1:
                self._reading.faults.append(f"{row.where}: a truck has one base, and {row.base!r} names {len(bases)}")
        truck = truck_from(row, base, self._garages.get(base), self._terms, self._reading)
        if isinstance(truck, Mapping) and truck.get("returns") is False and truck.get("base") != ANYWHERE:
            roles = {place.id: role for place, role in zip(self._places, self._roles, strict=True)}
            if roles.get(truck.get("base", "")) != "never":
                self._reading.warn(
                    f"{row.where}: it has no garage, so its day ends at its centre whether it returns or not."
                )
        return truck

    def _names_of_trucks(self) -> Callable[[str], list[str]]:
        names: dict[str, list[str]] = {}
        for row in self._rows:
            for name in set(map(loosely, row.names)):
                names.setdefault(name, []).append(row.names[0])
        return lambda label: names.get(loosely(label), [])

    def _names_of(self, wanted: Sequence[bool] | None) -> Callable[[str], list[str]]:
        """By id, by the number that a site had in its own table, or by name. A site comes before a farm."""
        names: dict[str, list[str]] = {}
        places = [place for i, place in enumerate(self._places) if wanted is None or wanted[i]]
        for label in ("own_id", "id", "name"):
            for place in sorted(places, key=lambda place: place.is_farm):
                names.setdefault(loosely(getattr(place, label)), [place.id])
        return lambda label: names.get(loosely(label), []) if label else []

    def _listed(self, where: str, cell: str, find: Callable[[str], list[str]], what: str) -> list[str] | None:
        """One name, or several between commas or the like."""
        if found := find(cell):
            return found
        if not key(cell) or key(cell) in WORDS["all"]:
            return None
        labels = [label.strip(" '\"") for label in re.split(r"[,;|/+&\n]|\s(?:or|and|หรือ)\s", cell.strip("[]{}()"))]
        labels = [word for label in labels for word in ([label] if find(label) else label.split())]
        if unknown := [label for label in labels if not find(label)]:
            self._reading.faults.append(f"{where}: {unknown[0][:40]!r} is not the name of a {what}")
        return [name for label in labels for name in find(label)]


def _stop_minutes(place: Place, role: str) -> float | None:
    """Where nothing is unloaded as at a centre, a time to unload can only be that of the stop."""
    is_only_a_stop = place.is_farm and role == "never"
    return place.unload_minutes if place.service_minutes is None and is_only_a_stop else place.service_minutes


def _windows_of(place: Place, role: str) -> tuple[Windows, Windows]:
    """For loading, and for unloading. A place that does only one of them may use either's columns."""
    if not place.is_farm or (not place.has_work and role != "never"):
        return (), place.hours or place.windows
    return (place.windows or place.hours, ()) if role == "never" else (place.windows, place.hours)
