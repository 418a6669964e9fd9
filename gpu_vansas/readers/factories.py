"""Factories and the terms of haulage, from the rows and settings that state them to the arguments of `Instance`."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from gpu_vansas.model.feasibility import unreached_factories
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.finding.tables import Table, of_frame, of_values
from gpu_vansas.readers.naming.vocabulary import key
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.reading import Reading

HAUL_TERMS = ("haul_capacity", "haul_trip_cost", "haul_fuel_factor")
HOW = "pass --haul-capacity, or set haul_capacity_kg"


def table_of(factories: Any) -> Table:
    """From a DataFrame or mappings."""
    if hasattr(factories, "to_dict"):
        return of_frame("factories", factories, with_index=factories.index.name is not None)
    rows = [row if isinstance(row, Mapping) else {"id": row} for row in factories]
    names = list(dict.fromkeys(name for row in rows for name in row))
    return of_values("factories", [names, *([row.get(name) for name in names] for row in rows)])


def wants_haulage(sources: Sources, terms: Mapping[str, Any]) -> bool:
    return "factories" in sources.given or any(name.startswith("haul_") for name in terms)


def set_aside_factories(sources: Sources, reading: Reading) -> None:
    """With no word of haulage, a table called "factories" lists possible centres, as it may in people's scripts."""
    if (table := sources.tables.pop("factories", None)) is None:
        return
    if key(table.name).startswith("factories") and "sites" not in sources.tables:
        sources.tables["sites"] = table
        reading.warn(f"{table.source} is read as possible centres. To haul on from the centres to factories, {HOW}.")
    else:
        reading.warn(f"{table.source} is not used. To haul on from the centres to factories, {HOW}.")


def as_factories(places: Sequence[Place], is_hauled: bool, reading: Reading) -> list[Place]:
    """With no word of haulage, a row of the kind "factory" stays a site."""
    marked = [place for place in places if place.is_factory]
    if not is_hauled:
        if marked:
            reading.warn(f"{marked[0].where}: a factory is read as a possible centre. To haul on to it, {HOW}.")
        return [replace(place, is_factory=False) if place.is_factory else place for place in places]
    reading.faults += [
        f"{one.where}: {one.id} is a factory, so it cannot have a quantity" for one in marked if one.quantity
    ]
    for place in marked:
        rules = (*place.window, *place.hours, place.max_trip_hours, place.max_trips, place.unload_minutes)
        if any(rule is not None for rule in (*rules, place.service_minutes, place.max_truck)):
            reading.warn(
                f"{place.where}: hauls have no clock and no limit on trips, so only its capacity and cost apply."
            )
    unruled: dict[str, Any] = {"window": (None, None), "hours": (None, None), "is_farm": False, "is_depot": False}
    unruled |= dict.fromkeys(("max_trip_hours", "max_trips", "unload_minutes", "service_minutes", "max_truck"))
    return [replace(place, role="never", **unruled) if place.is_factory else place for place in places]


def haul_arguments(
    sources: Sources, places: Sequence[Place], terms: Mapping[str, Any], reading: Reading
) -> dict[str, Any]:
    if not wants_haulage(sources, terms):
        return {}
    factories = [
        {"id": p.id, "capacity": math.inf if p.capacity is None else p.capacity, "opening_cost": p.opening_cost}
        for p in places
        if p.is_factory
    ]
    if not factories:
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
        takes = f", which takes {factory.capacity:,.12g}," * math.isfinite(factory.capacity)
        reading.warn(
            f"The factory {factory.id}{takes} cannot be used: no road that a haul may take joins it to any of the "
            f"{len(instance.sites):,} possible centre(s)."
        )
    instance.notes = tuple(dict.fromkeys([*instance.notes, *reading.notes]))
