"""Legs as paths along roads: those of an OpenStreetMap extract, or a table of segments."""

import difflib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.fleet import fleet_of
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.parsing.segments import read_segments
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.terms import (
    NO_TRUCK,
    Region,
    Travel,
    default_type,
    rates_by_type,
    rates_of_sums,
    speeds_by_type,
)
from gpu_vansas.roads.network import PATHS, WEIGHT
from gpu_vansas.roads.paths import Router
from gpu_vansas.roads.profile import SPEEDS, Profile
from gpu_vansas.roads.restrictions import Vehicle
from gpu_vansas.roads.road_map import Choices, RoadMap, road_map

CREDIT = "Map data © OpenStreetMap contributors, under the ODbL (openstreetmap.org/copyright)."
PATH_NAMES = {"fuel": "least-fuel", "fastest": "fastest", "shortest": "shortest"}
FAR_KM, TOO_FAR_KM = 0.5, 10.0  # from the nearest road
DECIMALS = 6  # as `matrix` writes them, so that its file gives the same costs
OTHER_CLASSES = ("path", "footway", "cycleway", "bridleway", "pedestrian", "busway", "construction")


def travel_by_road(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    paths = terms.get("paths", "shortest" if "cost_per_km" in terms else "fuel")
    rates, roads, has_speeds = rates_by_type(terms), None, True
    if "roads" in sources.files:
        roads = _map(sources.files["roads"], region, terms, paths, reading)
        table = roads.table[:WEIGHT]
    else:
        types = rates, speeds_by_type(terms), default_type(terms)
        arcs, nodes, has_speeds = read_segments(
            sources.tables["segments"], region.directory, *types, terms.get("distance_unit"), reading
        )
        if not has_speeds and (region.needs_times or paths == "fastest"):
            reading.faults.append("some road types have no speed: give each its km/h in road_speeds")
        refuse(reading.faults)
        table = Router.of(arcs, nodes, np.arange(len(region.places)), PATHS[paths]).table(lambda done: None)
    km, litres, minutes = table.round(DECIMALS)
    if roads is None and np.isinf(km).any():
        origin, destination = (region.directory.ids[place] for place in np.argwhere(np.isinf(km))[0].tolist())
        reading.warn(f"No road leads along {np.isinf(km).sum():,} leg(s), such as {origin} to {destination}.")
    reading.notes.append(f"Legs follow the {PATH_NAMES[paths]} paths by road.")
    reading.notes += [CREDIT] * (roads is not None)
    fuel_rates = None if "cost_per_km" in terms else rates_of_sums(litres, km)
    travel = Travel(km, fuel_rates, minutes if has_speeds else None, roads=roads, paths=paths)
    if roads is not None:
        travel.parts = roads.parts
        if "haul_capacity" in terms and any(place.is_factory for place in region.places):
            travel.hauls = _hauls(sources.files["roads"], region, terms, travel, roads, reading)
    return travel


def _hauls(
    path: Path, region: Region, terms: Mapping[str, Any], trips: Travel, lighter: RoadMap, reading: Reading
) -> Travel:
    """A place is closed to this truck if its nearest road is much farther off than the smaller one's."""
    assert region.points is not None
    load = min(terms["haul_capacity"], sum(place.quantity for place in region.places)) * (reading.load_unit == "kg")
    vehicle, is_trusted = Vehicle.of(terms.get("haul_gross_weight"), load, None, None), terms.get("trust_distances")
    alone = ", its load alone (give --haul-gross-weight)" * ("haul_gross_weight" not in terms)
    reading.notes.append(f"Hauls keep to roads that suit a truck of {vehicle.weight:,g} kg{alone}.")
    choices = Choices(Profile(vehicle, _speeds(terms)), rates_by_type(terms), trips.paths, bool(is_trusted))
    roads = road_map(path, region.points, choices)
    km, litres, _ = roads.table[:WEIGHT].round(DECIMALS)
    is_far = (roads.gaps > lighter.gaps + FAR_KM) & (not is_trusted)
    km[is_far], km[:, is_far] = np.inf, np.inf
    for place, part in zip(region.places, roads.parts.tolist(), strict=True):
        if place.is_factory and part:
            reading.warn(f"For hauls, the factory {place.id} is cut off from most places: {roads.cuts[part]}.")
    return Travel(km, None if trips.fuel_rates is None else rates_of_sums(litres, km), roads=roads)


def _speeds(terms: Mapping[str, Any]) -> dict[str, float]:
    return {name.lower(): speed for name, speed in terms.get("road_speeds", {}).items()}


def _map(path: Path, region: Region, terms: Mapping[str, Any], paths: str, reading: Reading) -> RoadMap:
    reading.faults += [
        f"{p.where}: a map needs its latitude and longitude" for p in region.places if not p.coordinates
    ][:20]
    if not region.geographic:
        raise InputError(f"{path}: a map needs latitudes and longitudes, and the places have x and y")
    speeds, known = _speeds(terms), [*SPEEDS, *OTHER_CLASSES]
    for name in speeds.keys() - {*known, *map(str.lower, rates_by_type(terms))}:
        close = difflib.get_close_matches(name, known, 1) or known
        reading.faults.append(f"road_speeds: there is no class of road called {name!r}; try {', '.join(close)}")
    refuse(reading.faults)
    assert region.points is not None
    profile, is_trusted = Profile(_vehicle(region, terms, reading), speeds), bool(terms.get("trust_distances"))
    roads = road_map(path, region.points, Choices(profile, rates_by_type(terms), paths, is_trusted))
    _check_gaps(path, region, roads, is_trusted, reading)
    _check_parts(region, roads, reading)
    return roads


def _vehicle(region: Region, terms: Mapping[str, Any], reading: Reading) -> Vehicle:
    """The largest truck, with all that it could carry."""
    trucks = fleet_of(terms["trucks"], {"trip_cost": 0}) if "trucks" in terms else ()
    capacity = max((truck.capacity for truck in trucks), default=terms.get("vehicle_capacity", 0))
    is_known = reading.load_unit == "kg" and capacity < NO_TRUCK
    load = min(capacity, sum(place.quantity for place in region.places)) * is_known
    stated = terms.get("gross_weight")
    vehicle = Vehicle.of(stated, load, terms.get("truck_height"), terms.get("truck_width"))
    if stated and load > stated:
        reading.warn(f"The gross weight of {stated:,g} kg is less than the load alone, so {load:,g} kg is used.")
    weight = f"{vehicle.weight:,g} kg" if stated else f"{load:,g} kg, its load alone (give --gross-weight),"
    weight = weight if vehicle.weight else "no known weight (give --gross-weight)"
    reading.notes.append(
        f"Roads suit a truck of {weight} that is {vehicle.height:g} m high and {vehicle.width:g} m wide."
    )
    return vehicle


def _check_parts(region: Region, roads: RoadMap, reading: Reading) -> None:
    """Each part is planned with its own centres, so one with farms needs a place for one."""
    places, has_site = region.places, np.bincount(roads.parts, np.not_equal(region.roles, "never")) > 0

    def named(part: int) -> str:
        ids = [places[place].id for place in np.flatnonzero(roads.parts == part).tolist()]
        return ", ".join(ids[:8]) + f" and {len(ids) - 8:,} more" * (len(ids) > 8)

    stranded = np.flatnonzero((np.bincount(roads.parts, [place.quantity for place in places]) > 0) & ~has_site)
    if not len(stranded):
        is_planned = np.bincount(roads.parts, [not place.is_factory for place in places]) > 0
        for part in np.flatnonzero(is_planned)[1:21].tolist():
            reading.warn(f"Cut off from {named(0)}, and planned apart: {named(part)}; {roads.cuts[part]}.")
    if not has_site.any():  # which is told as an infeasibility, and is no fault of the map
        return
    for part in stranded[:20].tolist():
        other = 0 if part else int(has_site.argmax())
        reading.faults.append(
            f"{places[int((roads.parts == part).argmax())].where}: no truck can get between {named(part)} and any "
            f"possible centre: {roads.cuts[part or other]}. Let one of them be a centre, or check the truck's "
            "weight and size; to plan from the nearest connected road even so, add --trust-distances"
        )


def _check_gaps(path: Path, region: Region, roads: RoadMap, is_trusted: bool, reading: Reading) -> None:
    far = []
    for place, gap, outside in zip(region.places, roads.gaps, roads.is_outside, strict=True):
        if gap > (2 if outside else TOO_FAR_KM) and not is_trusted:
            where = "outside the map," if outside else "far from any road:"
            reading.faults.append(
                f"{place.where}: {place.id} is {where} {gap:,.1f} km from the nearest in {path.name}. Check its "
                "coordinates or use a larger extract; to plan from that road even so, add --trust-distances"
            )
        elif gap > FAR_KM:
            far.append(f"{place.id} ({gap:,.1f} km)")
    if far:
        more = f" and {len(far) - 20:,} more" * (len(far) > 20)
        reading.warn(f"Far from a usable road, and planned from the nearest: {', '.join(far[:20])}{more}.")
