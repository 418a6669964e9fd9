"""A plan as JSON and as GeoJSON."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip, lasting_facts
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import loads
from gpu_vansas.reports.activities import timing_of
from gpu_vansas.reports.day_tables import at, days, driver_of, spans
from gpu_vansas.reports.itineraries import trips_and_hauls
from gpu_vansas.reports.layout import trip_line
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.tables import trip_names
from gpu_vansas.reports.words import Words


def write_json(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    plan.save(path)


def embedded(plan: Plan) -> str:
    """The plan as plain ASCII to keep inside another file, so that it reads back. Its run's history stays behind."""
    return json.dumps(plan.to_dict() | {"run": lasting_facts(plan.run)}, separators=(",", ":"))


def embedded_without_prices(plan: Plan) -> str:
    """For a file that drivers may get. It says only which kinds of cost the plan has."""
    trips = (replace(trip, litres=None, cost=None) for trip in plan.trips)
    hauls = (replace(haul, litres=None, cost=None) for haul in plan.hauls)
    bare = Plan(0, plan.centres, tuple(trips), {}, lasting_facts(plan.run), (), plan.left, tuple(hauls))
    pays_for = [item for item, cost in plan.costs.items() if cost]
    return json.dumps(bare.to_dict() | {"pays_for": pays_for}, separators=(",", ":"))


def write_geojson(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    """A line for each trip and haul, along the roads if there is a map, and a point for each place."""
    assert instance.coordinates is not None
    position = dict(zip(instance.ids, instance.coordinates.tolist(), strict=True))
    intake = {centre.id: centre.intake for centre in plan.centres}
    left = set(plan.left)
    served_by = {stop.farm: trip.centre for trip in plan.trips for stop in trip.stops}
    of_places, of_drivers = _of_places(instance, plan), _of_drivers(instance, plan)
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
    taken = {factory.id: 0.0 for factory in instance.haulage.factories} if instance.haulage else {}
    for one in plan.hauls:
        taken[one.factory] = tidy(taken[one.factory] + one.as_trip().load)
    for i, place in enumerate(instance.ids):
        kind = "farm" if instance.is_farm[i] else "factory" if place in taken else "site"
        properties = {
            "kind": "centre" if place in intake else kind,
            "id": place,
            "name": instance.names[i],
            "quantity_kg": tidy(instance.quantities[i]),
        }
        properties |= {
            "centre": place if place in intake else served_by.get(place),
            "intake_kg": intake.get(place, taken.get(place)),
        }
        properties |= {"left": place in left} if left else {}
        properties |= {name: values[place] for name, values in of_places.items()}
        features.append(_feature("Point", position[place], properties))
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
