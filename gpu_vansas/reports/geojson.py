"""A plan as GeoJSON."""

import json
from pathlib import Path
from typing import Any

from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of
from gpu_vansas.model.plan import Plan, Trip, lasting_facts
from gpu_vansas.model.planned_days import PlannedDay
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import loads
from gpu_vansas.reports.activities import timing_of
from gpu_vansas.reports.day_tables import at, days, driver_of, spans
from gpu_vansas.reports.itineraries import trips_and_hauls
from gpu_vansas.reports.layout import trip_line
from gpu_vansas.reports.periods import Days, days_of, named
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.tables import trip_names
from gpu_vansas.reports.visits import visits_by_farm
from gpu_vansas.reports.words import Words


def write_geojson(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    """A line for each trip and haul, along the roads if there is a map, and a point for each place."""
    planned = days_of(instance, plan)
    features = [*(line for day in planned for line in _lines(day)), *_points(instance, plan, planned)]
    collection = {
        "type": "FeatureCollection",
        "cost": plan.cost,
        "costs": plan.costs,
        "run": lasting_facts(plan.run),
        "notes": remarks(instance, plan),
        "features": features,
    }
    with write_atomically(path) as file:
        file.write(json.dumps(collection, ensure_ascii=False).encode())


def _lines(day: PlannedDay) -> list[dict[str, Any]]:
    instance, plan = day.instance, day.plan
    of_drivers = _of_drivers(instance, plan)
    features = [
        _feature(
            "LineString",
            trip_line(instance, trip).round(7).tolist(),
            {
                "kind": "trip",
                "trip": number,
                "centre": trip.centre,
                "stops": [call[0].farm for call in trip.calls],
            }
            | {
                "load_kg": tidy(trip.load),
                "distance_km": trip.distance,
                "litres": trip.litres,
                "cost": trip.cost,
                "truck": trip.truck,
                "hours": trip.hours,
            }
            | ({"vehicle": trip.vehicle, "leave": at(trip.leave), "unload": at(trip.unload)} if trip.vehicle else {})
            | ({"driver": driver_of(instance, trip.truck, trip.vehicle)} if instance.drivers else {})
            | (_of_loads(instance, trip) if loads.has_rules(instance) else {})
            | of_drivers.get(order, {}),
        )
        for order, (number, trip) in enumerate(zip(trip_names(plan), plan.trips, strict=True), 1)
    ]
    features += [
        _feature(
            "LineString",
            trip_line(level, haul).round(7).tolist(),
            {"kind": "haul", "haul": name, "factory": haul.centre, "stops": [stop.farm for stop in haul.stops]}
            | {"load_kg": tidy(haul.load), "distance_km": haul.distance, "litres": haul.litres, "cost": haul.cost},
        )
        for _, name, haul, level, is_haul in trips_and_hauls(instance, plan)
        if is_haul
    ]
    return [feature | {"properties": named(day.period) | feature["properties"]} for feature in features]


def _points(instance: Instance, plan: Plan, planned: Days) -> list[dict[str, Any]]:
    assert instance.coordinates is not None
    intake, left = {centre.id: centre.intake for centre in plan.centres}, set(plan.left)
    served_by = {stop.farm: trip.centre for trip in plan.trips for stop in trip.stops}
    of_places = _over_periods(instance, plan, planned) if instance.horizon else _of_places(instance, plan)
    taken, features = _intakes_of_factories(instance, planned), []
    for i, place in enumerate(instance.ids):
        kind = "farm" if instance.is_farm[i] else "factory" if place in taken else "site"
        properties = {
            "kind": "centre" if place in intake else kind,
            "id": place,
            "name": instance.names[i],
            "quantity_kg": tidy(instance.quantities[i]),
            "centre": place if place in intake else served_by.get(place),
            "intake_kg": intake.get(place, taken.get(place)),
        }
        properties |= {"left": place in left} if left else {}
        properties |= {name: values[place] for name, values in of_places.items()}
        features.append(_feature("Point", instance.coordinates[i].tolist(), properties))
    return features


def _intakes_of_factories(instance: Instance, planned: Days) -> dict[str, float]:
    """Each on its fullest day."""
    most = {factory.id: 0.0 for factory in instance.haulage.factories} if instance.haulage else {}
    for day in planned:
        taken = dict.fromkeys(most, 0.0)
        for haul in day.plan.hauls:
            taken[haul.factory] = tidy(taken[haul.factory] + haul.as_trip().load)
        most = {factory: max(most[factory], taken[factory]) for factory in most}
    return most


def _over_periods(instance: Instance, plan: Plan, planned: Days) -> dict[str, dict[str, Any]]:
    """Each property has its values by place. The quantity is a mean day's, and a farm with several centres has none."""
    horizon, visits = horizon_of(instance), visits_by_farm(instance, planned)
    means = horizon.repeats @ horizon.daily_quantities / horizon.repeats.sum()
    centres: dict[str, str | None] = dict.fromkeys(instance.ids) | {centre.id: centre.id for centre in plan.centres}
    listed: dict[str, list[dict[str, Any]]] = {place: [] for place in instance.ids}
    for farm, own in visits.items():
        first, *others = {centre for visit in own for centre in visit.centres}
        centres[farm] = None if others else first
        listed[farm] = [named(visit.period) | {"centres": visit.centres, "load_kg": visit.load} for visit in own]
    quantities = {place: tidy(round(mean, 3)) for place, mean in zip(instance.ids, means.tolist(), strict=True)}
    return {"quantity_kg": quantities, "centre": centres, "visits": listed}


def _of_loads(instance: Instance, trip: Trip) -> dict[str, Any]:
    """`loads` has all that is needed to read the trip back."""
    names = ("farm", "load", "product", "delivered", "compartments")
    stops = [{name: value for name in names if (value := getattr(stop, name)) is not None} for stop in trip.stops]
    share, limit = loads.fullness(instance, trip)
    return {"delivered_kg": tidy(trip.delivered), "full_percent": share, "fullest_in": limit, "loads": stops}


def _of_drivers(instance: Instance, plan: Plan) -> dict[int, dict[str, Any]]:
    """By the trips' numbers."""
    found: dict[int, dict[str, Any]] = {}
    for vehicle, trips in days(plan):
        by_trip = timing_of(instance, vehicle, trips).by_trip
        for number, trip in trips:
            found[number] = {"shift": trip.shift} if "off_duty" in instance.day_rules else {}
            if "breaks" in instance.day_rules:
                found[number]["rests"] = spans((one.start, one.end) for one in by_trip[number] if one.kind == "resting")
    return found


def _of_places(instance: Instance, plan: Plan) -> dict[str, dict[str, Any]]:
    """Each property has its values by place."""
    found: dict[str, dict[str, Any]] = {}
    if instance.goods.products:
        intakes, centres = loads.intakes(instance, plan), {place: dict[str, str]() for place in instance.ids}
        for trip in plan.trips:
            for stop in trip.stops:
                centres[stop.farm] |= {stop.product: trip.centre} if stop.product else {}
        found["products"] = {
            place: {product: tidy(weight) for product, weight in instance.goods.at(i)}
            for place, i in instance.index.items()
        }
        found |= {"centre_by_product": centres, "intake_by_product": dict.fromkeys(instance.ids) | intakes}
    if loads.has_deliveries(instance):
        found["deliver_kg"] = dict(zip(instance.ids, map(tidy, instance.day.deliveries), strict=True))
    return found


def _feature(kind: str, coordinates: list[Any], properties: dict[str, Any]) -> dict[str, Any]:
    return {
        "type": "Feature",
        "geometry": {"type": kind, "coordinates": coordinates},
        "properties": properties,
    }
