"""Legs as paths along the roads of an OpenStreetMap extract."""

import difflib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.text import first_of
from gpu_vansas.readers.checking.windows import span_of
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.by_truck import with_types
from gpu_vansas.readers.travel.cut_off import Reach, check_parts, joined_parts
from gpu_vansas.readers.travel.gaps import BESIDE_KM, LANE_SPEED, MOST_NAMED, add_lanes, lanes_of, too_far
from gpu_vansas.readers.travel.terms import Region, Travel, paths_of, rates_by_type, travel_along
from gpu_vansas.readers.travel.vehicles import haul_vehicle, trip_vehicles, working_hours
from gpu_vansas.roads.network import WEIGHT, rates_at
from gpu_vansas.roads.profile import SPEEDS, Profile
from gpu_vansas.roads.road_map import Choices, GapCheck, NoRoadsError, RoadMap, road_map
from gpu_vansas.roads.vehicle import RoadVehicle
from gpu_vansas.roads.working_hours import Holds, WorkingHours, when

CREDIT = "Map data © OpenStreetMap contributors, under the ODbL (openstreetmap.org/copyright)."
OTHER_CLASSES = ("path", "footway", "cycleway", "bridleway", "pedestrian", "busway", "construction")
WAY_OUT = "; to plan from the nearest connected road even so, add --trust-distances"


def travel_by_map(path: Path, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    points, is_trusted = _checked_points(path, region, terms, reading), bool(terms.get("trust_distances"))

    def check_gaps(gaps: np.ndarray, is_outside: np.ndarray) -> None:
        refuse([] if is_trusted else too_far(region.places, gaps, path.name, is_outside))

    vehicles = trip_vehicles(region, terms, reading)
    maps = _maps(path, points, [_choices(vehicle, terms) for vehicle in vehicles], check_gaps)
    gaps = np.min([roads.gaps for roads in maps], axis=0)
    check_gaps(gaps, np.all([roads.is_outside for roads in maps], axis=0))

    def is_far(roads: RoadMap) -> np.ndarray:
        """A place is closed to a truck if its nearest road is much farther off than another truck's."""
        return (roads.gaps > gaps + BESIDE_KM) & (np.isinf(roads.gaps) | (not is_trusted))

    reaches = [_reach(types, roads, is_far(roads)) for types, roads in zip(vehicles.values(), maps, strict=True)]
    parts, cuts = joined_parts(reaches, region, reading)
    check_parts(region, parts, cuts, WAY_OUT, terms, reading)
    for roads in maps:
        _notice_timed_bans(region, roads, reading)
        if region.needs_times and not is_trusted:
            _refuse_calls_during_bans(region, roads, working_hours(terms), reading)
    lanes = lanes_of(region.places, gaps, is_trusted, reading)
    travel = with_types([_travel(r, lanes, is_far(r), points, terms) for r in maps], list(vehicles.values()))
    travel.parts = parts
    reading.notes.append(CREDIT)
    if region.has_hauls(terms):
        heavier = road_map(path, points, _choices(haul_vehicle(region, terms, reading), terms))
        _notice_timed_bans(region, heavier, reading)
        travel.hauls = _travel(heavier, lanes, is_far(heavier), points, terms)
        for place, part in zip(region.places, heavier.parts.tolist(), strict=True):
            if place.is_factory and part:
                reading.warn(f"For hauls, the factory {place.id} is cut off from most places: {heavier.cuts[part]}.")
    return travel


def _maps(path: Path, points: np.ndarray, choices: Sequence[Choices], check_gaps: GapCheck) -> list[RoadMap]:
    """One type may have a road that the others lack, so with several, none is refused by itself."""
    if len(choices) == 1:
        return [road_map(path, points, choices[0], check_gaps)]
    maps, errors = list[RoadMap | None](), []
    for one in choices:
        try:
            maps.append(road_map(path, points, one))
        except NoRoadsError as error:
            maps.append(None)
            errors.append(error)
    if (usable := next(filter(None, maps), None)) is None:
        raise errors[0]
    return [roads or replace(usable, gaps=np.full(len(points), np.inf)) for roads in maps]


def _reach(types: list[str], roads: RoadMap, is_far: np.ndarray) -> Reach:
    """Each place that it has no road to is a part of its own."""
    parts, cuts = roads.parts.copy(), roads.cuts.tolist()
    parts[is_far] = len(cuts) + np.arange(is_far.sum())
    return Reach(types, parts, cuts + ["it has no usable road there"] * int(is_far.sum()))


def _checked_points(path: Path, region: Region, terms: Mapping[str, Any], reading: Reading) -> np.ndarray:
    """All that can be refused is, before a large map is opened."""
    if not any(place.coordinates for place in region.places):
        raise InputError(
            f"{region.places[0].where}: a map needs its latitude and longitude. Add lat and lon columns, "
            "or name yours with --column lat=HEADING --column lon=HEADING"
        )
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
        if not ban or not (place.has_work or role != "never"):
            continue
        spans = list(map(span_of, place.windows or place.hours)) or [(hours.start, hours.end)]
        calls = [hours._replace(start=max(hours.start, int(a)), end=int(min(hours.end, b))) for a, b in spans]
        if "@" not in ban or any(when(ban.partition("@")[2].lower(), call) is not Holds.NEVER for call in calls):
            reading.faults.append(
                f"{place.where}: the only way to {place.id} is closed at times ({ban}), when a truck could call. "
                "Give it a window that keeps clear of them, or if your trucks are exempt, add --trust-distances"
            )


def _speeds(terms: Mapping[str, Any]) -> dict[str, float]:
    return {name.lower(): speed for name, speed in terms.get("road_speeds", {}).items()}


def _choices(vehicle: RoadVehicle, terms: Mapping[str, Any]) -> Choices:
    profile = Profile(vehicle, _speeds(terms), working_hours(terms))
    return Choices(profile, rates_by_type(terms), paths_of(terms), bool(terms.get("trust_distances")))


def _travel(
    roads: RoadMap, lanes: np.ndarray, is_far: np.ndarray, points: np.ndarray, terms: Mapping[str, Any]
) -> Travel:
    table, speed = roads.table[:WEIGHT], _speeds(terms).get("track") or LANE_SPEED
    for_a_km = 1, rates_at(np.array(speed), rates_by_type(terms)).item(), 60 / speed
    add_lanes(lanes, points, list(zip(table, for_a_km, strict=True)))
    travel = travel_along(table, terms)
    travel.distances[is_far], travel.distances[:, is_far] = np.inf, np.inf
    np.fill_diagonal(travel.distances, 0.0)
    travel.roads = roads
    return travel
