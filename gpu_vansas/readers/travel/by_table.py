"""Legs from tables of distances, road types and times, or else estimated from coordinates."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.fuel import DEFAULT_DETOUR
from gpu_vansas.model.straight_lines import legs_between
from gpu_vansas.readers.checking import distances as checks
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.parsing import legs
from gpu_vansas.readers.parsing.replies import read_durations, read_reply
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.gaps import LANE_SPEED, add_lanes, lanes_of, too_far
from gpu_vansas.readers.travel.terms import Region, Travel, default_type, rates_by_type, rates_of_sums, speeds_by_type

MOST_TIMED_PLACES = 2000  # beyond this, a table of speeds is kept only if a rule needs it


def travel_by_table(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> Travel:
    if "distances" in sources.files or "distances" in sources.tables:
        found = _read_legs(sources, region, terms, reading)
        travel, litres = Travel(found.km, minutes=found.minutes), found.litres
    else:
        travel, litres = Travel(_estimate(sources, region, terms, reading)), None
    if litres is not None and "cost_per_km" not in terms and "road_types" not in sources.tables:
        _refuse_gaps(sources.tables["distances"].source, litres, "litres", travel, region, reading)
        travel.fuel_rates = rates_of_sums(litres, travel.distances)
        if travel.minutes is None and region.needs_times:
            travel.speeds = speeds_by_type(terms).get(default_type(terms).lower())
    else:
        _add_road_types(travel, sources, region, terms, reading)
    return travel


def with_minutes(
    travel: Travel, sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading
) -> Travel:
    """A table of minutes takes the place of any other times."""
    source = "the distances"
    if "minutes" in sources.files:
        path, is_trusted = sources.files["minutes"], bool(terms.get("trust_distances"))
        minutes, gaps = read_durations(path, region.directory.ids, _degrees(region), is_trusted, reading)
        _cross_gaps(str(path), gaps, None, minutes, region, is_trusted, reading)
        source, travel.minutes = str(path), minutes
    elif "minutes" in sources.tables:
        source, travel.minutes = (
            sources.tables["minutes"].source,
            legs.read_minutes(sources.tables["minutes"], region.directory, reading),
        )
    if travel.minutes is not None:
        if region.needs_times:
            _refuse_gaps(source, travel.minutes, "driving time", travel, region, reading)
        travel.minutes, travel.speeds = np.where(np.isnan(travel.minutes), np.inf, travel.minutes), None
    elif region.needs_times and travel.speeds is None:
        reading.faults.append(
            "limits on time need driving times: give --minutes, or each road type's km/h in road_speeds"
        )
    elif region.needs_times:
        reading.notes.append("Driving times are estimates, from the road types' mean speeds.")
    return travel


def _refuse_gaps(source: str, table: np.ndarray, what: str, travel: Travel, region: Region, reading: Reading) -> None:
    np.fill_diagonal(table, 0.0)
    ids, gaps = region.directory.ids, np.argwhere(np.isnan(table) & np.isfinite(travel.distances[:]))
    reading.faults += [f"{source}: the leg from {ids[a]} to {ids[b]} has no {what}" for a, b in gaps[:100].tolist()]


def _read_legs(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> legs.Legs:
    ids, unit, is_trusted = region.directory.ids, terms.get("distance_unit"), terms.get("trust_distances", False)
    known_faults = len(reading.faults)
    if "distances" in sources.files:
        found = read_reply(sources.files["distances"], ids, _degrees(region), unit, is_trusted, reading)
    else:
        found = legs.read_distances(sources.tables["distances"], region.directory, unit, reading)
    km = found.km
    np.fill_diagonal(km, 0.0)
    blank, positive = np.isnan(km), np.isfinite(km) & (km > 0)
    if len(ids) > 1 and not (km > 0).any():
        reading.faults.append(f"{found.source}: every distance is 0 or blank")
    elif len(ids) > 2 and not (positive & positive.T).any() and ((km == 0) & positive.T).any():
        reading.faults.append(
            f"{found.source}: one half of the table is all 0. To give one triangle, leave the other blank"
        )
    elif blank.any():
        origin, destination = np.unravel_index(blank.argmax(), blank.shape)
        reading.notes.append(
            f"{blank.sum():,} leg(s) have no distance and are treated as closed, "
            f"such as {ids[origin]} to {ids[destination]}."
        )
    km[blank] = np.inf
    if not is_trusted and len(reading.faults) == known_faults:
        survey = checks.Survey(found, ids, reading)
        checks.close_stand_ins(survey)
        if region.points is None:
            checks.notice_zeros(survey)
        elif not known_faults:
            checks.compare(survey, region.points, region.geographic)
    _cross_gaps(found.source, found.snapped, km, found.minutes, region, is_trusted, reading)
    return found


def _degrees(region: Region) -> np.ndarray | None:
    return region.points if region.geographic else None


def _cross_gaps(
    source: str,
    gaps: np.ndarray | None,
    km: np.ndarray | None,
    minutes: np.ndarray | None,
    region: Region,
    is_trusted: bool,
    reading: Reading,
) -> None:
    """A router's figures start where it found a road."""
    if gaps is not None:
        reading.faults += [] if is_trusted else too_far(region.places, gaps, source)
        lanes = lanes_of(region.places, gaps, is_trusted, reading)
        add_lanes(lanes, _degrees(region), [(km, 1), (minutes, 60 / LANE_SPEED)])


def _estimate(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> Any:
    places, source = region.places, sources.tables["farms"].source
    if all(place.coordinates is None for place in places):
        raise InputError(
            f"{source}: there are no distances and no coordinates. Add lat and lon columns, name yours with "
            "--column lat=HEADING --column lon=HEADING, or give a table of distances (distances.csv, or --distances)"
        )
    blank = "latitude and longitude" if region.geographic else "x and y"
    reading.faults += [f"{place.where}: {blank} are blank" for place in places if not place.coordinates]
    if len(places) > 1 and len({place.coordinates for place in places}) == 1 and not reading.faults:
        reading.faults.append(f"{source}: every farm has the same coordinates, so every distance is 0")
    detour = terms.get("detour", DEFAULT_DETOUR if region.geographic else 1)
    line = "great-circle distance" if region.geographic else "straight line"
    reading.notes.append(f"Distances are estimates: the {line} times a detour factor of {detour:g}.")
    points = np.zeros((len(places), 2)) if region.points is None else region.points
    return legs_between(points, region.geographic, detour)


def _add_road_types(
    travel: Travel, sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading
) -> None:
    rates, default, ids, burns_fuel = (
        rates_by_type(terms),
        default_type(terms),
        region.directory.ids,
        "cost_per_km" not in terms,
    )
    speeds = [speeds_by_type(terms).get(name.lower()) or np.nan for name in rates]
    assumed = f"road type {default}, at {rates[default]:g} litres per km"
    table, listed = sources.tables.get("road_types"), sources.tables.get("distances")
    if table is None and listed and legs.is_list_of_legs(listed, reading, "road_type"):
        table = listed
    if table is None:
        if burns_fuel:
            reading.notes.append(f"Fuel is an estimate: every leg is taken as {assumed}.")
        travel.fuel_rates, travel.speeds = (
            rates[default] if burns_fuel else None,
            speeds_by_type(terms).get(default.lower()) or None,
        )
        return

    known_faults = len(reading.faults)
    types = legs.read_road_types(table, region.directory, list(rates), reading)
    np.fill_diagonal(types, list(rates).index(default))
    travel.distances = travel.distances[:]
    untyped, is_closed = np.isnan(types) & np.isfinite(travel.distances), np.isinf(types)
    if "road_type" in terms and untyped.any():
        reading.notes.append(f"{untyped.sum():,} leg(s) have no road type and are taken as {assumed}.")
    elif len(reading.faults) == known_faults:
        reading.faults += [
            f"{table.source}: the leg from {ids[origin]} to {ids[destination]} has no road "
            "type. Fill it in, write x to close it, or name a default with --road-type"
            for origin, destination in np.argwhere(untyped)[:1000].tolist()
        ]
    types = np.where(np.isfinite(types), types, list(rates).index(default)).astype(np.int16)
    if burns_fuel:
        travel.fuel_rates = np.array(list(rates.values()), float)[types]
        travel.fuel_rates[is_closed] = np.inf
    else:
        travel.distances[is_closed] = np.inf
        reading.infer("Every km costs the same, by cost_per_km. Road types give only speeds, and closed legs.")
    if region.needs_times or len(ids) <= MOST_TIMED_PLACES:
        by_leg = np.array(speeds)[types]
        np.fill_diagonal(by_leg, 1.0)
        travel.speeds = None if np.isnan(by_leg).any() else by_leg
