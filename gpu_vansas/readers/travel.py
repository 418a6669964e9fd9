"""What each leg takes: its distance and its fuel, from tables or else estimated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.fuel import DEFAULT_DETOUR, DEFAULT_ROAD_TYPE, FUEL_RATES, straight_line_table
from gpu_vansas.readers.checking import distances as checks
from gpu_vansas.readers.finding.locate import Sources
from gpu_vansas.readers.parsing import legs
from gpu_vansas.readers.parsing.directory import Directory
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.parsing.replies import read_reply
from gpu_vansas.readers.reading import Reading


@dataclass
class Region:
    """The places, as the readers of legs need them."""

    places: Sequence[Place]
    directory: Directory
    points: np.ndarray | None  # None unless every place has coordinates
    geographic: bool


def read_distances(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> np.ndarray:
    ids, unit, is_trusted = region.directory.ids, terms.get("distance_unit"), terms.get("trust_distances", False)
    known_faults = len(reading.faults)
    if "distances" in sources.files:
        points = region.points if region.geographic else None
        found = read_reply(sources.files["distances"], ids, points, unit, is_trusted, reading)
    elif "distances" in sources.tables:
        found = legs.read_distances(sources.tables["distances"], region.directory, unit, reading)
    else:
        return _estimate(sources, region, terms, reading)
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
    return km


def _estimate(sources: Sources, region: Region, terms: Mapping[str, Any], reading: Reading) -> np.ndarray:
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
    return straight_line_table(points, region.geographic, detour)


def read_fuel_rates(
    sources: Sources, directory: Directory, distances: np.ndarray, terms: Mapping[str, Any], reading: Reading
) -> np.ndarray | float:
    rates = _rates(terms.get("fuel_rates", {}))
    stated = terms.get("road_type")
    default = next((name for name in rates if name.lower() == str(stated or DEFAULT_ROAD_TYPE).lower()), None)
    if default is None:
        raise InputError(f"the default road type {stated!r} has no fuel rate; the types are {', '.join(rates)}")
    assumed = f"road type {default}, at {rates[default]:g} litres per km"
    table, listed = sources.tables.get("road_types"), sources.tables.get("distances")
    if table is None and listed and legs.is_list_of_legs(listed, reading, "road_type"):
        table = listed
    if table is None:
        reading.notes.append(f"Fuel is an estimate: every leg is taken as {assumed}.")
        return rates[default]

    known_faults = len(reading.faults)
    fuel_rates = legs.read_fuel_rates(table, directory, rates, reading)
    np.fill_diagonal(fuel_rates, 0.0)
    untyped = np.isnan(fuel_rates) & np.isfinite(distances)
    if stated and untyped.any():
        reading.notes.append(f"{untyped.sum():,} leg(s) have no road type and are taken as {assumed}.")
    elif len(reading.faults) == known_faults:
        reading.faults += [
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
