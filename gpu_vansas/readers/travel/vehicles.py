"""The trucks as the limits of roads see them: from the table of trucks and the settings, or else assumed."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from gpu_vansas.common.errors import refuse
from gpu_vansas.common.text import first_of
from gpu_vansas.fields import FIELDS
from gpu_vansas.model.clock import DAY
from gpu_vansas.model.fleet import Truck, truck_of
from gpu_vansas.readers.parsing.trucks import DIMENSIONS
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.gaps import MOST_NAMED
from gpu_vansas.readers.travel.terms import Region
from gpu_vansas.roads.values import MOST_TONNES
from gpu_vansas.roads.vehicle import RoadVehicle
from gpu_vansas.roads.working_hours import WorkingHours

WEIGHTS = ("gross_weight", "empty_weight", "axle_load")
LARGEST_PAYLOAD_KG = 100_000  # a larger capacity only means that there is no limit
MOST_PAYLOAD_TONNES = 40
UNKNOWN_PAYLOAD_KG = 11_000  # which makes the heaviest truck on two axles
ROUNDING = 1.05  # by which a truck's stated weights may disagree


class Stated(NamedTuple):
    """What is known of one type of truck."""

    capacity: float
    figures: dict[str, float]  # by the names of `DIMENSIONS`
    where: str  # of its gross weight
    name: str = ""


def check_weights(region: Region, terms: Mapping[str, Any], reading: Reading) -> None:
    """With or without a map, since the wrong figure may be the capacity."""
    if reading.load_unit != "kg":
        return
    for capacity, figures, where, _ in [*_types(region, terms), *_haul_types(terms)]:
        load = capacity if capacity <= LARGEST_PAYLOAD_KG else min(capacity, _total(region))
        gross, empty = figures.get("gross_weight", math.inf), figures.get("empty_weight", 0)
        if gross <= load or ROUNDING * gross < empty + load:
            truck = f"a truck of {empty:,g} kg" if empty else "a truck"
            reading.faults.append(
                f"{where}: the gross weight of {gross:,g} kg is too little for a load of {load:,g} kg on {truck}. "
                "It is the weight of both together: correct it, or the capacity"
            )


def trip_vehicles(region: Region, terms: Mapping[str, Any], reading: Reading) -> dict[RoadVehicle, list[str]]:
    """Each that differs, from the heaviest, with the types that are like it."""
    refuse(
        [
            f"{row.where}: its {name.removeprefix('truck_').replace('_', ' ')} {fault}"
            for row in region.trucks
            for name, figure in _in_kg(row.dimensions).items()
            if (fault := FIELDS[name].fault(figure))
        ]
    )
    alike: dict[RoadVehicle, list[Stated]] = {}
    for stated in _types(region, terms):
        alike.setdefault(_vehicle(stated, region, reading), []).append(stated)
    names = {vehicle: [stated.name for stated in alike[vehicle]] for vehicle in sorted(alike, reverse=True)}
    for vehicle, listed in names.items():
        opening = "Roads suit" if len(names) == 1 else f"Roads for {first_of(listed, MOST_NAMED)} suit"
        _tell(opening, vehicle, alike[vehicle][0], "--gross-weight" if len(names) == 1 else "gross_weight_kg", reading)
    return names


def haul_vehicle(region: Region, terms: Mapping[str, Any], reading: Reading) -> RoadVehicle:
    (stated,) = _haul_types(terms)
    vehicle = _vehicle(stated, region, reading)
    _tell("Hauls keep to roads that suit", vehicle, stated, "--haul-gross-weight", reading)
    return vehicle


def working_hours(terms: Mapping[str, Any]) -> WorkingHours:
    """The usual ones, widened to take in every shift and the plan's date."""
    start, end, days = WorkingHours()
    usual_length = end - start
    for truck in _trucks(terms):
        if truck.states("start"):
            start = min(start, int(truck.start))
        if truck.states("start") or truck.states("end"):
            end = max(end, math.ceil(truck.end if truck.states("end") else truck.start + usual_length))
    if "date" in terms:
        days = tuple(sorted({*days, terms["date"].weekday()}))
    return WorkingHours(start, min(end, start + 7 * DAY), days)


def _trucks(terms: Mapping[str, Any]) -> list[Truck]:
    """Those that may drive."""
    trucks = (truck_of(row, {"trip_cost": 0}) for row in terms.get("trucks", ()))
    return [truck for truck in trucks if truck.most_trips]


def _types(region: Region, terms: Mapping[str, Any]) -> list[Stated]:
    """The settings serve each type that has no figure of its own."""
    settings = {name: terms[name] for name in DIMENSIONS if name in terms}
    rows = {str(row.figures["type"]): row for row in region.trucks}
    types = []
    for truck in _trucks(terms):
        own = _in_kg(rows[truck.type].dimensions)
        where = rows[truck.type].where + (", with --gross-weight" if "gross_weight" not in own else "")
        types.append(Stated(truck.capacity, settings | own, where, truck.type))
    return types or [Stated(terms.get("vehicle_capacity", 0), settings, "--gross-weight")]


def _haul_types(terms: Mapping[str, Any]) -> list[Stated]:
    figures = {"gross_weight": terms["haul_gross_weight"]} if "haul_gross_weight" in terms else {}
    return [Stated(terms["haul_capacity"], figures, "--haul-gross-weight")] if "haul_capacity" in terms else []


def _in_kg(dimensions: Mapping[str, float]) -> dict[str, float]:
    """A small weight is in tonnes, and 0 is no figure."""
    return {
        name: figure * 1000 if name in WEIGHTS and figure < MOST_TONNES else figure
        for name, figure in dimensions.items()
        if figure
    }


def _total(region: Region) -> float:
    return math.fsum(place.quantity + place.delivery for place in region.places)


def _vehicle(stated: Stated, region: Region, reading: Reading) -> RoadVehicle:
    """A truck never carries more than all the farms have."""
    capacity, total = stated.capacity, _total(region)
    if capacity > LARGEST_PAYLOAD_KG:
        capacity = total if capacity > total and not reading.wants_only_legs else UNKNOWN_PAYLOAD_KG
    if 0 < capacity <= MOST_PAYLOAD_TONNES:  # in tonnes, or in pallets or cubic metres, which weigh about that
        capacity, total = 1000 * capacity, 1000 * total
    elif capacity < MOST_TONNES:
        capacity = total = UNKNOWN_PAYLOAD_KG
    elif reading.load_unit != "kg":  # litres weigh about a kg each, but crates could weigh anything
        capacity = total = max(capacity, UNKNOWN_PAYLOAD_KG)
    return RoadVehicle.of(capacity, min(capacity, total or capacity), stated.figures)


def _tell(opening: str, vehicle: RoadVehicle, stated: Stated, flag: str, reading: Reading) -> None:
    reading.notes.append(
        f"{opening} a truck of {vehicle.weight:,.0f} kg, with {vehicle.axle_load:,.0f} kg on an axle, that is "
        f"{vehicle.height:g} m high, {vehicle.width:g} m wide and {vehicle.length:g} m long."
    )
    if stated.figures.keys().isdisjoint(("gross_weight", "empty_weight")):
        assumed = f"A laden weight of {vehicle.weight:,.0f} kg is assumed; give the real one with {flag}."
        reading.notes.append(assumed)
        reading.infer(assumed)
