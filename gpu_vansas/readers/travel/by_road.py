"""Legs as paths along roads: those of an OpenStreetMap extract, or a table of segments."""

import difflib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.parsing.segments import read_segments
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.terms import Region, Travel, default_type, rates_by_type, rates_of_sums, speeds_by_type
from gpu_vansas.roads.network import PATHS
from gpu_vansas.roads.paths import Router
from gpu_vansas.roads.profile import SPEEDS, Profile
from gpu_vansas.roads.road_map import RoadMap, road_map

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
        table = roads.table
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
    if np.isinf(km).any():
        origin, destination = (region.directory.ids[place] for place in np.argwhere(np.isinf(km))[0].tolist())
        reading.warn(f"No road leads along {np.isinf(km).sum():,} leg(s), such as {origin} to {destination}.")
    reading.notes.append(f"Legs follow the {PATH_NAMES[paths]} paths by road.")
    reading.notes += [CREDIT] * (roads is not None)
    fuel_rates = None if "cost_per_km" in terms else rates_of_sums(litres, km)
    return Travel(km, fuel_rates, minutes if has_speeds else None, roads=roads)


def _map(path: Path, region: Region, terms: Mapping[str, Any], paths: str, reading: Reading) -> RoadMap:
    reading.faults += [
        f"{p.where}: a map needs its latitude and longitude" for p in region.places if not p.coordinates
    ][:20]
    if not region.geographic:
        raise InputError(f"{path}: a map needs latitudes and longitudes, and the places have x and y")
    speeds, known = (
        {name.lower(): speed for name, speed in terms.get("road_speeds", {}).items()},
        [*SPEEDS, *OTHER_CLASSES],
    )
    for name in speeds.keys() - {*known, *map(str.lower, rates_by_type(terms))}:
        close = difflib.get_close_matches(name, known, 1) or known
        reading.faults.append(f"road_speeds: there is no class of road called {name!r}; try {', '.join(close)}")
    refuse(reading.faults)
    assert region.points is not None
    roads = road_map(path, region.points, Profile(terms.get("gross_weight"), speeds), rates_by_type(terms), paths)

    is_outside = ((region.points < roads.bounds[0]) | (region.points > roads.bounds[1])).any(axis=1)
    far = []
    for place, gap, outside in zip(region.places, roads.gaps, is_outside, strict=True):
        if gap > (2 if outside else TOO_FAR_KM) and not terms.get("trust_distances"):
            where = "outside the map," if outside else "far from any road that leads to the others:"
            reading.faults.append(
                f"{place.where}: {place.id} is {where} {gap:,.1f} km from the nearest in {path.name}. Check its "
                "coordinates or use a larger extract; to plan from that road even so, add --trust-distances"
            )
        elif gap > FAR_KM:
            far.append(f"{place.id} ({gap:,.1f} km)")
    if far:
        more = f" and {len(far) - 20:,} more" * (len(far) > 20)
        reading.warn(f"Far from a usable road, and planned from the nearest: {', '.join(far[:20])}{more}.")
    return roads
