"""Legs as paths along a table of road segments."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gpu_vansas.common.errors import refuse
from gpu_vansas.readers.finding.tables import Table
from gpu_vansas.readers.parsing.segments import Segments, read_segments
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.by_truck import with_types
from gpu_vansas.readers.travel.cut_off import Reach, check_parts, joined_parts
from gpu_vansas.readers.travel.terms import (
    Region,
    Travel,
    default_type,
    paths_of,
    rates_by_type,
    speeds_by_type,
    travel_along,
)
from gpu_vansas.readers.travel.vehicles import haul_vehicle, trip_vehicles
from gpu_vansas.roads.network import PATHS, arcs_of
from gpu_vansas.roads.parts import obstacles_between
from gpu_vansas.roads.paths import Router
from gpu_vansas.roads.vehicle import RoadVehicle


def travel_by_segments(table: Table, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    types = rates_by_type(terms), speeds_by_type(terms), default_type(terms)
    segments = read_segments(table, region.directory, *types, terms.get("distance_unit"), reading)
    if not segments.has_speeds and (region.needs_times or paths_of(terms) == "fastest"):
        reading.faults.append("some road types have no speed: give each its km/h in road_speeds")
    refuse(reading.faults)
    vehicles: Mapping[Any, list[str]] = trip_vehicles(region, terms, reading) if segments.limits else {None: []}
    routers = [_router(segments, vehicle, region, terms) for vehicle in vehicles]
    reaches = []
    for vehicle, router in zip(vehicles, routers, strict=True):
        own = router.place_parts()
        reaches.append(Reach(vehicles[vehicle], own, _cuts(segments, vehicle, own) if own.any() else [""]))
    parts, cuts = joined_parts(reaches, region, reading)
    if parts.any():
        check_parts(region, parts, cuts, "", terms, reading)
        refuse(reading.faults)
    travels = [travel_along(router.table(lambda done: None), terms) for router in routers]
    for one in travels:
        one.parts, one.minutes = parts, one.minutes if segments.has_speeds else None
    travel = with_types(travels, list(vehicles.values()))
    if segments.limits and region.has_hauls(terms):
        router = _router(segments, haul_vehicle(region, terms, reading), region, terms)
        travel.hauls = travel_along(router.table(lambda done: None), terms)
    return travel


def _router(segments: Segments, vehicle: RoadVehicle | None, region: Region, terms: Mapping[str, Any]) -> Router:
    arcs, places = arcs_of(segments.open_to(vehicle)[0], segments.rates), np.arange(len(region.places))
    return Router.of(arcs, segments.nodes, places, places, PATHS[paths_of(terms)])


def _cuts(segments: Segments, vehicle: RoadVehicle | None, parts: np.ndarray) -> list[str]:
    (stretches, causes), one_of_each = segments.open_to(vehicle), np.unique(parts, return_index=True)[1]
    closed = obstacles_between(segments.nodes, stretches, one_of_each[0], one_of_each[1:])
    no_way = "no segment joins them, or a junction is spelt in two ways"
    return ["", *(no_way if segment is None else causes[segment] for segment in closed)]
