"""A day's rules, from the rows and settings that state them to the arguments of `Instance`."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.fleet import OF_A_VEHICLE, OF_THE_CLOCK, truck_fault, truck_of
from gpu_vansas.model.fuel import DEFAULT_ROAD_TYPE, FUEL_RATES
from gpu_vansas.readers.checking.site_rules import site_rules
from gpu_vansas.readers.checking.windows import span_of
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.times import OPEN, Time, Window, parse_window
from gpu_vansas.readers.parsing.trucks import TruckRow, of_mapping
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.terms import default_type, rates_by_type

# The settings that serve every truck with no figure of its own, and their columns.
FOR_ALL_TRUCKS = {FIELDS[name].option: name for name in OF_A_VEHICLE if FIELDS[name].setting}


def truck_rows(terms: Mapping[str, Any], reading: Reading) -> list[TruckRow]:
    """Settings for vehicles make a table of one type, if there is none."""
    given = terms.get("trucks")
    if given is None and "vehicle_capacity" in terms and not {"shift", *FOR_ALL_TRUCKS}.isdisjoint(terms):
        given = [{"type": "truck", "capacity": terms["vehicle_capacity"]}]
    given = given.to_dict("records") if hasattr(given, "to_dict") else given or ()  # type: ignore[union-attr]
    rows = [row if isinstance(row, TruckRow) else of_mapping(f"truck {n}", row) for n, row in enumerate(given, 1)]
    try:
        start, end = (reading.times.add("the shift", "", t) for t in parse_window("the shift", terms.get("shift", "")))
    except ValueError as error:
        reading.faults.append(f"the shift {error}")
        return rows
    for row in rows:
        row.shift = row.shift[0] or start, row.shift[1] or end
    return rows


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
        self._garages = {place.id: hours for place, hours in zip(places, self._hours, strict=True) if place.is_garage}
        self.sources = tuple(row.where for row in rows)
        self.trucks = [self._truck(row) for row in rows] or None

    @property
    def needs_times(self) -> bool:
        stated = {name for truck in self.trucks or () for name in truck}
        return any(self._reading.times.by_table.values()) or not stated.isdisjoint(OF_THE_CLOCK)

    @property
    def drivers(self) -> dict[str, tuple[str, ...]]:
        return {row.figures["type"]: tuple(row.drivers) for row in self._rows if any(row.drivers)}

    def arguments(self) -> dict[str, Any]:
        places, terms = self._places, self._terms
        has_vehicles = self.needs_times or any(name in truck for truck in self.trucks or () for name in OF_A_VEHICLE)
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
        return {
            **site_rules(places, self._roles, callers, fleet, terms, has_vehicles, self._reading),
            "trucks": self.trucks,
            "vehicle_capacity": None if self.trucks else terms.get("vehicle_capacity"),
            **{
                name: [_minutes(window[end]) for window in windows]
                for windows, names in ((self._windows, ("earliest", "latest")), (self._hours, ("opens", "closes")))
                for end, name in enumerate(names)
            },
            "deliver_by": [_minutes(place.deliver_by) for place in places],
            "unload_minutes": unloading if has_vehicles else None,
            "skip_cost": [place.skip_cost for place in places],
            "deliver_to": [self._listed(place.where, place.deliver_to, sites, "possible centre") for place in places],
            "max_stops": terms.get("max_stops", math.inf),
            "allow_unserved": bool(terms.get("allow_unserved")),
        }

    def _truck(self, row: TruckRow) -> dict[str, Any]:
        terms = self._terms
        if not isinstance(row.figures, Mapping):
            return row.figures  # `Instance` says what is wrong with it
        truck = {column: terms[name] for name, column in FOR_ALL_TRUCKS.items() if name in terms}
        truck |= {name: time.minutes for name, time in zip(("start", "end"), row.shift, strict=True) if time}
        truck |= {name: value for name, value in row.figures.items() if value is not None and value == value}
        if self._find_place and (bases := self._listed(row.where, row.base, self._find_place, "place")):
            truck["base"] = bases[0]
            truck |= _within(truck, self._garages.get(bases[0], OPEN))
            if len(bases) > 1:
                self._reading.faults.append(f"{row.where}: a truck has one base, and {row.base!r} names {len(bases)}")
        if "litres_per_km" in truck:
            if "cost_per_km" in terms:
                self._reading.faults.append(f"{row.where}: its fuel use needs --fuel-price, in place of --cost-per-km")
            truck["litres_per_km"] *= FUEL_RATES[DEFAULT_ROAD_TYPE] / _usual_rate(terms)
        try:
            fault = truck_fault(truck_of(truck, {"trip_cost": 0}))
        except (TypeError, ValueError) as error:
            fault = str(error)
        if fault and not any(said.startswith(row.where) for said in self._reading.faults):
            self._reading.faults.append(f"{row.where}: {fault}")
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


def _windows_of(place: Place, role: str) -> tuple[Window, Window]:
    """For loading, and for unloading. A place that does only one of them may use either's columns."""
    either = place.window if place.window != OPEN else place.hours
    if not place.is_farm or (not place.quantity and role != "never"):
        return OPEN, place.hours if place.hours != OPEN else either
    return (either, OPEN) if role == "never" else (place.window, place.hours)


def _within(truck: Mapping[str, Any], hours: Window) -> dict[str, float]:
    """A truck's shift, cut to the hours of its garage. One that is left no time is not used."""
    (opens, closes), start, end = span_of(hours), truck.get("start", 0.0), truck.get("end", math.inf)
    if hours == OPEN:
        return {}
    start, end = max(start, opens), min(end, closes)
    return {"start": start, "end": end} if start < end else {"count": 0}


def _minutes(time: Time | None) -> float | None:
    return time.minutes if time else None


def _usual_rate(terms: Mapping[str, Any]) -> float:
    """A truck's litres are for road type C, at any rate given for it; or for the default type, if that is new."""
    rates, default = rates_by_type(terms), default_type(terms)
    if default not in FUEL_RATES:
        return rates[default]
    return next(rate for name, rate in rates.items() if name.upper() == DEFAULT_ROAD_TYPE)
