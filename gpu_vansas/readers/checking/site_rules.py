"""Rules of centres and garages that the model knows only for farms. They move to the farms, or are refused."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from gpu_vansas.model.fleet import ANYWHERE
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.reading import Reading

OF_A_FARM = ("deliver_by", "deliver_to", "skip_cost")
OF_A_CENTRE = ("capacity", "opening_cost", "max_trips", "max_trip_hours", "accepts")


def site_rules(
    places: Sequence[Place],
    roles: Sequence[str],
    callers: Sequence[list[str] | None],
    fleet: Sequence[Mapping[str, Any]],
    terms: Mapping[str, Any],
    reading: Reading,
) -> dict[str, Any]:
    """The arguments of `Instance` that say which trucks may call, and how many trips and vehicles a centre has."""
    for place in places:
        if place.is_farm or place.is_factory:
            continue
        for name in (*OF_A_FARM, *OF_A_CENTRE) if place.is_garage else OF_A_FARM:
            if getattr(place, name):
                refuse_rule(place, name, "a garage" if place.is_garage else "a site", reading)
        if place.is_garage and len(place.hours or place.windows) > 1:
            refuse_rule(place, "several spans of hours", "a garage", reading)
    return {
        **_access(places, roles, callers, fleet, reading),
        "max_trips": [terms.get("max_trips", math.inf) if p.max_trips is None else p.max_trips for p in places],
        "max_vehicles": [place.max_vehicles for place in places],
    }


def refuse_rule(place: Place, name: str, subject: str, reading: Reading) -> None:
    reading.faults.append(f"{place.where}: we cannot apply {name} to {subject}, as {place.id} is. Clear that cell")


def _access(
    places: Sequence[Place],
    roles: Sequence[str],
    callers: Sequence[list[str] | None],
    fleet: Sequence[Mapping[str, Any]],
    reading: Reading,
) -> dict[str, Any]:
    """A type that no centre admits can serve no farm. One that only some admit has no rule in the model."""

    def barred(i: int) -> set[str]:
        largest, listed = places[i].max_truck, callers[i]
        too_large = {str(truck.get("type")) for truck in fleet if largest is not None and _capacity(truck) > largest}
        return too_large | {str(truck.get("type")) for truck in fleet if listed and truck.get("type") not in listed}

    centres = [i for i, role in enumerate(roles) if role != "never"]
    barring = {i: barred(i) for i in centres if roles[i] == "must" or not places[i].has_work}
    barring = {i: types for i, types in barring.items() if types}
    everywhere = set.intersection(*barring.values()) if len(barring) == len(centres) > 0 else set()
    for i, types in barring.items():
        unbased = [t for t in fleet if t.get("type") in types - everywhere and not _is_based_at_other(t, i, places)]
        if unbased:
            rule = "max_truck" if callers[i] is None else "a list of trucks"
            refuse_rule(places[i], rule, "one centre among several", reading)
    for i, place in enumerate(places):
        if place.is_garage and any(truck.get("base") == place.id and truck.get("type") in barred(i) for truck in fleet):
            reading.faults.append(f"{place.where}: the garage {place.id} does not admit a truck that is based there")
    admitted = [str(truck.get("type")) for truck in fleet if truck.get("type") not in everywhere]
    if everywhere and not admitted:
        reading.faults.append(f"{places[centres[0]].where}: no centre admits any of the trucks")
    elif everywhere:
        callers = [[name for name in listed or admitted if name in admitted] for listed in callers]
    return {"max_truck": [place.max_truck for place in places], "allowed_trucks": callers}


def _capacity(truck: Mapping[str, Any]) -> float:
    return truck.get("capacity", truck.get("capacity_kg", 0))


def _is_based_at_other(truck: Mapping[str, Any], centre: int, places: Sequence[Place]) -> bool:
    """Such a truck never comes to this centre."""
    base = "" if truck.get("base") == ANYWHERE else truck.get("base")
    return bool(base) and base != places[centre].id and not any(p.id == base and p.role == "never" for p in places)
