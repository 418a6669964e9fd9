"""A plan as JSON and as GeoJSON."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, lasting_facts
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports.day_tables import at, driver_of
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
    features = [
        _feature(
            "LineString",
            trip_line(instance, trip).round(7).tolist(),
            {
                "kind": "trip",
                "trip": number,
                "centre": trip.centre,
                "stops": [stop.farm for stop in trip.stops],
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
            | ({"driver": driver_of(instance, trip.truck, trip.vehicle)} if instance.drivers else {}),
        )
        for number, trip in zip(trip_names(plan), plan.trips, strict=True)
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


def _feature(kind: str, coordinates: list[Any], properties: dict[str, Any]) -> dict[str, Any]:
    return {
        "type": "Feature",
        "geometry": {"type": kind, "coordinates": coordinates},
        "properties": properties,
    }
