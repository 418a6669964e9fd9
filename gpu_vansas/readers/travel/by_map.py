"""Legs as paths along the roads of an OpenStreetMap extract."""

import difflib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.text import first_of
from gpu_vansas.readers.checking.windows import span_of
from gpu_vansas.readers.parsing.times import OPEN
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.cut_off import check_parts
from gpu_vansas.readers.travel.gaps import BESIDE_KM, LANE_SPEED, MOST_NAMED, add_lanes, lanes_of, too_far
from gpu_vansas.readers.travel.terms import Region, Travel, paths_of, rates_by_type, travel_along
from gpu_vansas.readers.travel.vehicles import haul_vehicle, trip_vehicles, working_hours
from gpu_vansas.roads.network import WEIGHT, rates_at
from gpu_vansas.roads.profile import SPEEDS, Profile
from gpu_vansas.roads.road_map import Choices, RoadMap, road_map
from gpu_vansas.roads.vehicle import RoadVehicle
from gpu_vansas.roads.working_hours import Holds, WorkingHours, when

CREDIT = "Map data © OpenStreetMap contributors, under the ODbL (openstreetmap.org/copyright)."
OTHER_CLASSES = ("path", "footway", "cycleway", "bridleway", "pedestrian", "busway", "construction")
WAY_OUT = "; to plan from the nearest connected road even so, add --trust-distances"


def travel_by_map(path: Path, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    points, is_trusted = _checked_points(path, region, terms, reading), bool(terms.get("trust_distances"))

    def check_gaps(gaps: np.ndarray, is_outside: np.ndarray) -> None:
        refuse([] if is_trusted else too_far(region.places, gaps, path.name, is_outside))

    roads = road_map(path, points, _choices(trip_vehicles(region, terms, reading), terms), check_gaps)
    check_parts(region, roads.parts, roads.cuts.tolist(), WAY_OUT, terms, reading)
    _notice_timed_bans(region, roads, reading)
    if region.needs_times and not is_trusted:
        _refuse_calls_during_bans(region, roads, working_hours(terms), reading)
    lanes = lanes_of(region.places, roads.gaps, is_trusted, reading)
    travel = _travel(roads, lanes, points, terms)
    reading.notes.append(CREDIT)
    if region.has_hauls(terms):
        heavier = road_map(path, points, _choices((haul_vehicle(region, terms, reading),), terms))
        _notice_timed_bans(region, heavier, reading)
        travel.hauls = _travel(heavier, lanes, points, terms)
        # A place is closed to this truck if its nearest road is much farther off than the smaller one's.
        is_far = (heavier.gaps > roads.gaps + BESIDE_KM) & (not is_trusted)
        travel.hauls.distances[is_far], travel.hauls.distances[:, is_far] = np.inf, np.inf
        for place, part in zip(region.places, heavier.parts.tolist(), strict=True):
            if place.is_factory and part:
                reading.warn(f"For hauls, the factory {place.id} is cut off from most places: {heavier.cuts[part]}.")
    return travel


def _checked_points(path: Path, region: Region, terms: Mapping[str, Any], reading: Reading) -> np.ndarray:
    """All that can be refused is, before a large map is opened."""
    reading.faults += [
        f"{p.where}: a map needs its latitude and longitude" for p in region.places if not p.coordinates
    ][:20]
    if not region.geographic:
        raise InputError(f"{path}: a map needs latitudes and longitudes, and the places have x and y")
    known = [*SPEEDS, *OTHER_CLASSES]
    for name in _speeds(terms).keys() - {*known, *map(str.lower, rates_by_type(terms))}:
        close = difflib.get_close_matches(name, known, 1) or known
        reading.faults.append(f"road_speeds: there is no class of road called {name!r}; try {', '.join(close)}")
    refuse(reading.faults)
    assert region.points is not None
    return region.points


def _notice_timed_bans(region: Region, roads: RoadMap, reading: Reading) -> None:
    behind: dict[str, list[str]] = {}
    for place in np.flatnonzero(roads.timed_bans != "").tolist():
        behind.setdefault(roads.timed_bans[place], []).append(region.places[place].id)
    for ban, ids in list(behind.items())[:MOST_NAMED]:
        reading.warn(f"The only way to {first_of(ids, MOST_NAMED)} is closed at times ({ban}).")


def _refuse_calls_during_bans(region: Region, roads: RoadMap, hours: WorkingHours, reading: Reading) -> None:
    """A leg is the same at every hour, so only a window can keep a timetable clear of a ban."""
    for place, role, ban in zip(region.places, region.roles, roads.timed_bans.tolist(), strict=True):
        if not ban or not (place.quantity or role != "never"):
            continue
        first, last = span_of(place.window if place.window != OPEN else place.hours)
        calling = hours._replace(start=max(hours.start, int(first)), end=int(min(hours.end, last)))
        if "@" not in ban or when(ban.partition("@")[2].lower(), calling) is not Holds.NEVER:
            reading.faults.append(
                f"{place.where}: the only way to {place.id} is closed at times ({ban}), when a truck could call. "
                "Give it a window that keeps clear of them, or if your trucks are exempt, add --trust-distances"
            )


def _speeds(terms: Mapping[str, Any]) -> dict[str, float]:
    return {name.lower(): speed for name, speed in terms.get("road_speeds", {}).items()}


def _choices(vehicles: tuple[RoadVehicle, ...], terms: Mapping[str, Any]) -> Choices:
    profile = Profile(vehicles, _speeds(terms), working_hours(terms))
    return Choices(profile, rates_by_type(terms), paths_of(terms), bool(terms.get("trust_distances")))


def _travel(roads: RoadMap, lanes: np.ndarray, points: np.ndarray, terms: Mapping[str, Any]) -> Travel:
    table, speed = roads.table[:WEIGHT], _speeds(terms).get("track") or LANE_SPEED
    for_a_km = 1, rates_at(np.array(speed), rates_by_type(terms)).item(), 60 / speed
    add_lanes(lanes, points, list(zip(table, for_a_km, strict=True)))
    travel = travel_along(table, terms)
    travel.roads, travel.parts = roads, roads.parts
    return travel
