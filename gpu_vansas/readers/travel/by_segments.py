"""Legs as paths along a table of road segments."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gpu_vansas.common.errors import refuse
from gpu_vansas.readers.finding.tables import Table
from gpu_vansas.readers.parsing.segments import Segments, read_segments
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.cut_off import check_parts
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
    vehicles = trip_vehicles(region, terms, reading) if segments.limits else ()
    router = _router(segments, vehicles, region, terms)
    parts = router.place_parts()
    if parts.any():
        check_parts(region, parts, _cuts(segments, vehicles, parts), "", terms, reading)
        refuse(reading.faults)
    travel = travel_along(router.table(lambda done: None), terms)
    travel.parts, travel.minutes = parts, travel.minutes if segments.has_speeds else None
    if segments.limits and region.has_hauls(terms):
        router = _router(segments, [haul_vehicle(region, terms, reading)], region, terms)
        travel.hauls = travel_along(router.table(lambda done: None), terms)
    return travel


def _router(segments: Segments, vehicles: Sequence[RoadVehicle], region: Region, terms: Mapping[str, Any]) -> Router:
    arcs, places = arcs_of(segments.open_to(vehicles)[0], segments.rates), np.arange(len(region.places))
    return Router.of(arcs, segments.nodes, places, places, PATHS[paths_of(terms)])


def _cuts(segments: Segments, vehicles: Sequence[RoadVehicle], parts: np.ndarray) -> list[str]:
    (stretches, causes), one_of_each = segments.open_to(vehicles), np.unique(parts, return_index=True)[1]
    closed = obstacles_between(segments.nodes, stretches, one_of_each[0], one_of_each[1:])
    no_way = "no segment joins them, or a junction is spelt in two ways"
    return ["", *(no_way if segment is None else causes[segment] for segment in closed)]
