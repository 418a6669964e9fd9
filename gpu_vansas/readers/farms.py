"""Putting a farm instance together from its tables."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.fuel import DEFAULT_DETOUR, DEFAULT_ROAD_TYPE, FUEL_RATES, great_circle_table
from gpu_vansas.model.instance import Instance, check_size
from gpu_vansas.readers import legs
from gpu_vansas.readers.osrm import read_osrm
from gpu_vansas.readers.places import Directory, Place, check_places, read_places
from gpu_vansas.readers.tables import Table
from gpu_vansas.readers.terms import TERMS

log = logging.getLogger("gpu_vansas")


@dataclass
class Sources:
    """All that was found for one instance. A path for `distances` is an OSRM reply."""

    name: str
    farms: Table
    sites: Table | None = None
    distances: Table | Path | None = None
    road_types: Table | None = None
    terms: dict[str, Any] = field(default_factory=dict)
    terms_home: str = ""  # where a missing term could be written


def assemble(sources: Sources, decimal: str | None, encoding: str | None) -> Instance:
    terms, notes = sources.terms, [sources.terms["note"]] if "note" in sources.terms else []
    faults: list[str] = []
    places = read_places(sources.farms, decimal, faults)
    if sources.sites:
        places += read_places(sources.sites, decimal, faults, farms=False)
    check_size(sum(place.is_farm for place in places), len(places), sources.farms.source)
    check_places(places, faults)
    faults += _missing_terms(sources, places)
    ids = [place.id for place in places]
    if not ids or not all(ids) or len(set(ids)) < len(ids):  # the legs cannot be matched to these
        refuse(faults)
    directory = Directory(ids, [place.name for place in places])
    try:
        distances = _distances(sources, places, directory, decimal, encoding, faults, notes)
        fuel_rates = _fuel_rates(sources, directory, distances, faults, notes)
    except InputError as error:
        faults.append(str(error))
    refuse(faults)

    def own_or(value: float | None, term: str) -> float:
        return terms.get(term, 0.0) if value is None else value

    unlocated = [place for place in places if place.coordinates is None]
    if 0 < len(unlocated) < len(places):
        log.warning("%s: no coordinates, so maps will be sketches", unlocated[0].where)
    return Instance(
        name=terms.get("name", sources.name),
        ids=ids,
        names=[place.name for place in places],
        quantities=[place.quantity for place in places],
        is_farm=[place.is_farm for place in places],
        roles=[place.role for place in places],
        centre_capacity=[own_or(place.capacity, "centre_capacity") for place in places],
        opening_cost=[own_or(place.opening_cost, "opening_cost") for place in places],
        coordinates=None if unlocated else np.array([place.coordinates for place in places]),
        distances=distances,
        fuel_rates=fuel_rates,
        fuel_price=terms["fuel_price"],
        vehicle_capacity=terms["vehicle_capacity"],
        trip_cost=terms.get("trip_cost", 0.0),
        max_centres=terms.get("max_centres"),
        notes=notes,
    )


def _missing_terms(sources: Sources, places: Sequence[Place]) -> list[str]:
    needed = ["vehicle_capacity", "fuel_price"]
    if any(place.capacity is None and place.role != "never" for place in places):
        needed.insert(1, "centre_capacity")
    return [
        f"{sources.farms.source}: the {term.replace('_', ' ')} is not given: pass --{term.replace('_', '-')}"
        + (f", or set {TERMS[term].names.split()[0]} in {sources.terms_home}" if sources.terms_home else "")
        for term in needed
        if term not in sources.terms
    ]


def _distances(
    sources: Sources,
    places: Sequence[Place],
    directory: Directory,
    decimal: str | None,
    encoding: str | None,
    faults: list[str],
    notes: list[str],
) -> np.ndarray:
    if sources.distances is None:
        return _estimate_distances(sources, places, faults, notes)
    if isinstance(sources.distances, Path):
        source, distances = str(sources.distances), read_osrm(sources.distances, places, encoding, faults)
    else:
        source = sources.distances.source
        distances = legs.read_distances(sources.distances, directory, decimal, faults)
    np.fill_diagonal(distances, 0.0)
    blank, positive = np.isnan(distances), np.isfinite(distances) & (distances > 0)
    if len(places) > 1 and not (distances > 0).any():
        faults.append(f"{source}: every distance is 0 or blank")
    elif len(places) > 2 and not (positive & positive.T).any() and ((distances == 0) & positive.T).any():
        faults.append(f"{source}: one half of the table is all 0. To give one triangle, leave the other blank")
    elif blank.any():
        origin, destination = np.unravel_index(blank.argmax(), blank.shape)
        notes.append(
            f"{blank.sum():,} leg(s) have no distance and are treated as closed, "
            f"such as {places[origin].id} to {places[destination].id}."
        )
    distances[blank] = np.inf
    return distances


def _estimate_distances(sources: Sources, places: Sequence[Place], faults: list[str], notes: list[str]) -> np.ndarray:
    if all(place.coordinates is None for place in places):
        raise InputError(
            f"{sources.farms.source}: there are no distances and no coordinates. "
            "Add lat and lon columns, or a table of distances (distances.csv, or --distances)"
        )
    faults += [f"{place.where}: latitude and longitude are blank" for place in places if not place.coordinates]
    if len(places) > 1 and len({place.coordinates for place in places}) == 1 and not faults:
        faults.append(f"{sources.farms.source}: every farm has the same coordinates, so every distance is 0")
    detour = sources.terms.get("detour", DEFAULT_DETOUR)
    notes.append(f"Distances are estimates: the great-circle distance times a detour factor of {detour:g}.")
    distances = great_circle_table(np.array([place.coordinates or (0.0, 0.0) for place in places]))
    distances *= detour
    return distances


def _fuel_rates(
    sources: Sources, directory: Directory, distances: np.ndarray, faults: list[str], notes: list[str]
) -> np.ndarray | float:
    rates = _rates(sources.terms.get("fuel_rates", {}))
    stated = sources.terms.get("road_type")
    default = next((name for name in rates if name.lower() == str(stated or DEFAULT_ROAD_TYPE).lower()), None)
    if default is None:
        raise InputError(f"the default road type {stated!r} has no fuel rate; the types are {', '.join(rates)}")
    assumed = f"road type {default}, at {rates[default]:g} litres per km"
    table = sources.road_types
    if table is None and isinstance(sources.distances, Table) and legs.is_list_of_legs(sources.distances, "road type"):
        table = sources.distances
    if table is None:
        notes.append(f"Fuel is an estimate: every leg is taken as {assumed}.")
        return rates[default]

    known_faults = set(faults)
    own_faults: list[str] = []
    fuel_rates = legs.read_fuel_rates(table, directory, rates, own_faults)
    faults += [fault for fault in own_faults if fault not in known_faults]
    np.fill_diagonal(fuel_rates, 0.0)
    untyped = np.isnan(fuel_rates) & np.isfinite(distances)
    if stated and untyped.any():
        notes.append(f"{untyped.sum():,} leg(s) have no road type and are taken as {assumed}.")
    elif not own_faults:
        faults += [
            f"{table.source}: the leg from {directory.ids[origin]} to {directory.ids[destination]} has no road "
            "type. Fill it in, write x to close it, or name a default with --road-type"
            for origin, destination in np.argwhere(untyped)[:1000]
        ]
    fuel_rates[np.isnan(fuel_rates)] = rates[default]
    return fuel_rates


def _rates(own: Mapping[str, float]) -> dict[str, float]:
    """The user's own types, added to the paper's or in their place."""
    replaced = {name.lower() for name in own}
    return {name: rate for name, rate in FUEL_RATES.items() if name.lower() not in replaced} | dict(own)
