"""Factories and the terms of haulage, from the rows and settings that state them to the arguments of `Instance`."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gpu_vansas.model.feasibility import unreached_factories
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.checking.site_rules import refuse_rule
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.reading import Reading

HAUL_TERMS = ("haul_capacity", "haul_trip_cost", "haul_fuel_factor")
NOT_OF_HAULS = (
    *("windows", "hours", "max_trip_hours", "max_trips", "max_vehicles"),
    *("trucks", "deliver_by", "deliver_to", "accepts"),
)
HOW = "pass --haul-capacity, or set haul_capacity_kg"


def wants_haulage(sources: Sources, terms: Mapping[str, Any]) -> bool:
    return "factories" in sources.given or any(name.startswith("haul_") for name in terms)


def with_factories(
    places: Sequence[Place], sources: Sources, terms: Mapping[str, Any], reading: Reading
) -> list[Place]:
    """A factory is never a farm or a centre, and is never passed over."""
    marked = [place for place in places if place.is_factory]
    if marked and not wants_haulage(sources, terms) and not reading.wants_only_legs:
        reading.faults.append(
            f"{marked[0].where}: {marked[0].id} is a factory, and what a haul to it carries is not given: {HOW}. "
            "If trucks go straight there from the farms, call it a depot"
        )
    return [_as_factory(place, terms, reading) if place.is_factory else place for place in places]


def _as_factory(place: Place, terms: Mapping[str, Any], reading: Reading) -> Place:
    if place.has_work:
        reading.faults.append(f"{place.where}: {place.id} is a factory, so it cannot have a quantity")
    for name in NOT_OF_HAULS:
        if getattr(place, name) not in (None, "", ()):
            refuse_rule(
                place,
                "opening hours" if name in ("windows", "hours") else "products" if name == "accepts" else name,
                "a factory",
                reading,
            )
    if (place.max_truck or math.inf) < terms.get("haul_capacity", 0):
        reading.warn(f"{place.where}: the factory {place.id} is not used, since a haul's truck is too large for it.")
        place = replace(place, is_in_service=False)
    # Hauls have no clock, so the time spent there changes nothing.
    unruled: dict[str, Any] = dict.fromkeys(("unload_minutes", "service_minutes", "max_truck"))
    return replace(place, role="never", is_farm=False, is_depot=False, **unruled)


def haul_arguments(
    sources: Sources, places: Sequence[Place], terms: Mapping[str, Any], reading: Reading
) -> dict[str, Any]:
    if not wants_haulage(sources, terms):
        return {}
    factories = [
        {"id": p.id, "capacity": math.inf if p.capacity is None else p.capacity, "opening_cost": p.opening_cost}
        for p in places
        if p.is_factory and p.is_in_service
    ]
    if not factories and (idle := [place for place in places if place.is_factory]):
        reading.faults.append(f"{idle[0].where}: no factory can take a haul")
    elif not factories:
        reading.faults.append(
            f"{sources.where}: there are settings for hauls, but no factory. List them in a table called factories, "
            "with --factories, or among the sites with the kind factory"
        )
    elif "haul_capacity" not in terms and not reading.wants_only_legs:
        reading.faults.append(f"{sources.where}: what a haul to a factory carries is not given: {HOW}")
    given = {name: terms[name] for name in HAUL_TERMS if name in terms}
    return {"factories": factories} | given if "haul_capacity" in given else {}


def notice_unreached(instance: Instance, reading: Reading) -> None:
    for factory in unreached_factories(instance):
        takes = f", which takes {factory.capacity:,.12g}," if math.isfinite(factory.capacity) else ""
        reading.warn(
            f"The factory {factory.id}{takes} cannot be used: no road that a haul may take joins it to any of the "
            f"{len(instance.sites):,} possible centre(s)."
        )
    instance.notes = tuple(dict.fromkeys([*instance.notes, *reading.notes]))
