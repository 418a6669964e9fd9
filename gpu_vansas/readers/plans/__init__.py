"""An existing plan: any file that we write for one, or the routes that trucks drive today, typed as a table."""

import html
import json
import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.files import LARGEST_JSON, read_json, read_text
from gpu_vansas.model.haul_level import level_of
from gpu_vansas.model.haul_pricing import with_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Haul, HaulStop, Plan
from gpu_vansas.readers.finding.locate import WORKBOOKS, read_table
from gpu_vansas.readers.naming.columns import find_header
from gpu_vansas.readers.naming.vocabulary import COLUMNS, key
from gpu_vansas.readers.plans.solution_file import read_sol
from gpu_vansas.readers.plans.typed import TypedTrip, plan_of, read_typed
from gpu_vansas.readers.reading import Reading

EMBEDDED = re.compile(r'gpu-vansas-plan" content="([^"]*)"|<plan-part>([^<]*)</plan-part>')
BESIDE_ROUTES = re.compile(r"-(centres|costs|vehicles|left|hauls|factories|changes)$")


def read_plan(path: Path, instance: Instance, reading: Reading | None = None, as_start: bool = False) -> Plan:
    """A start plan may name places that have since left. It then comes back unpriced, to be repaired."""
    reading, kind, had_trucks, had_vehicles = reading or Reading(), path.suffix.lower(), False, False
    if kind in (".png", ".svg"):
        raise InputError(f"{path}: a picture cannot be read as a plan; use the .json, .csv or .xlsx written with it")
    if kind == ".json":
        plan = Plan.load(path)
    elif kind in (".html", ".htm", ".gpx"):
        plan = _embedded(path)
    elif kind == ".sol":
        plan = read_sol(path, instance)
    else:
        is_geojson = kind == ".geojson"
        typed, is_ours = (
            (_features(path, read_json(path)), True) if is_geojson else _tabled(path, instance, reading, as_start)
        )
        plan, had_trucks = plan_of(instance, typed), any(trip.truck for trip in typed)
        had_vehicles = is_ours and any(trip.vehicle for trip in typed)
        if hauls := _haul_features(path) if is_geojson else _haul_table(path, instance, reading, as_start):
            plan = _with_typed_hauls(instance, plan, hauls)
        if had_trucks and not (is_ours or instance.has_truck_types):  # it may well hold number plates
            reading.warn(f"{path}: its column of trucks is not used, since the instance has no types (--trucks).")
            had_trucks = False
    if not as_start:
        _refuse_lost_terms(path, plan, instance, had_trucks or any(trip.truck for trip in plan.trips), had_vehicles)
    return plan


def _refuse_lost_terms(path: Path, plan: Plan, instance: Instance, has_trucks: bool, has_vehicles: bool) -> None:
    """Without the flags of its `solve`, a plan would be priced as if part of it were not there."""
    has_trip_costs = any(truck.trip_cost for truck in instance.trucks)
    lost = {
        "types of truck (--trucks)": has_trucks and not instance.has_truck_types,
        "vehicles (--trucks, --vehicles)": (has_vehicles or plan.vehicles) and not instance.has_vehicles,
        "hauls (--factories, --haul-capacity)": plan.hauls and not instance.haulage,
        "costs by the day (--day-cost)": plan.costs.get("days") and "day_cost" not in instance.rules,
        "costs by the hour (--hour-cost)": plan.costs.get("hours") and "hour_cost" not in instance.rules,
        "costs for its trips (--trip-cost)": plan.costs.get("trips") and not has_trip_costs,
        "costs for its centres (--opening-cost)": plan.costs.get("opening") and not instance.opening_cost.any(),
    }
    if names := [name for name, is_lost in lost.items() if is_lost]:
        raise InputError(
            f"{path}: the plan has {' and '.join(names)}, and the instance has none. Give the flags that it was solved "
            "with; or, to plan on today's terms, solve with it as --start"
        )


def _routes_file(path: Path) -> Path:
    routes = path.with_stem(BESIDE_ROUTES.sub("", path.stem) or path.stem)
    return routes if routes.exists() else path


def _haul_table(path: Path, instance: Instance, reading: Reading, as_start: bool) -> list[TypedTrip]:
    """From a sheet called hauls, or the file beside a CSV file."""
    beside = path.with_stem(f"{_routes_file(path).stem.removesuffix('-stops')}-hauls")
    if path.suffix.lower() in WORKBOOKS:
        table = read_table(path, reading.encoding, "hauls")
        tables = [table] * (key(table.name) == "hauls")
    else:
        tables = [read_table(beside, reading.encoding)] if beside.exists() else []
    is_lenient = as_start or not instance.haulage
    typed = [haul for table in tables for haul in read_typed(table, instance, reading, is_lenient)]
    refuse(reading.faults)
    return [TypedTrip(haul.centre, [(centre, None) for centre, _ in haul.stops]) for haul in typed if haul.stops]


def _haul_features(path: Path) -> list[TypedTrip]:
    try:
        hauls = [one["properties"] for one in read_json(path)["features"] if one["properties"]["kind"] == "haul"]
        return [TypedTrip(str(one["factory"]), [(str(centre), None) for centre in one["stops"]]) for one in hauls]
    except (KeyError, TypeError):
        raise InputError(f"{path}: this is not the GeoJSON of a plan") from None


def _with_typed_hauls(instance: Instance, plan: Plan, typed: list[TypedTrip]) -> Plan:
    """Their loads follow from the intakes. Hauls that fit no such level stay unpriced, for the checker to name."""
    if instance.haulage and plan.costs:
        level = level_of(instance, plan)
        if {
            place for haul in typed for place in (haul.centre, *(stop for stop, _ in haul.stops))
        } <= level.index.keys():
            return with_hauls(instance, plan, map(Haul.of, plan_of(level, typed).trips))
    hauls = (Haul(haul.centre, tuple(HaulStop(centre, 0.0) for centre, _ in haul.stops)) for haul in typed)
    return replace(plan, hauls=tuple(hauls))


def _tabled(path: Path, instance: Instance, reading: Reading, as_start: bool) -> tuple[list[TypedTrip], bool]:
    """Its trips, and whether it has the other sheets or files that we write."""
    path = _routes_file(path)
    table = read_table(path, reading.encoding, "routes")
    typed = read_typed(table, instance, reading, as_start)
    refuse(reading.faults)
    if not typed:
        raise InputError(f"{table.source}: there are no routes under the headings")
    for sheet in table.beside:
        if find_header(sheet, COLUMNS["stops"], ["trip", "centre", "farm"], reading):
            typed = _agreed(table.source, typed, sheet.name, read_typed(sheet, instance, reading, as_start))
    refuse(reading.faults)
    return typed, len(table.beside) > 1 or path.with_stem(f"{path.stem.removesuffix('-stops')}-costs").exists()


def _agreed(source: str, routes: list[TypedTrip], sheet: str, by_stop: list[TypedTrip]) -> list[TypedTrip]:
    """Our workbook holds the plan twice, and either sheet may have been edited. That of the stops has the loads."""
    ours, theirs = (
        Counter(
            (f"{trip.truck} {trip.vehicle}", trip.centre, *(farm for farm, _ in trip.stops))
            for trip in trips
            if trip.stops
        )
        for trips in (routes, by_stop)
    )
    if differing := list((ours - theirs) + (theirs - ours)):
        raise InputError(
            f"{source} and the sheet {sheet!r} disagree, as on the trip {' > '.join(differing[0][1:])}. "
            "Delete the one that you did not edit"
        )
    return [trip._replace(stops=[]) for trip in routes] + by_stop


def _embedded(path: Path) -> Plan:
    """In one attribute, or in a GPX file perhaps in parts."""
    found = "".join(whole or part for whole, part in EMBEDDED.findall(read_text(path, LARGEST_JSON)))
    try:
        data = json.loads(html.unescape(found)) if found else None
    except (ValueError, RecursionError):
        data = None
    if data is None:
        raise InputError(f"{path}: this file holds no plan; use the .json, .csv or .xlsx written with it")
    return Plan.from_dict(data, str(path))


def _features(path: Path, collection: Any) -> list[TypedTrip]:
    try:
        features = [feature["properties"] for feature in collection["features"]]
        centres = [TypedTrip(str(one["id"]), []) for one in features if one["kind"] == "centre"]
        return centres + [
            TypedTrip(
                str(one["centre"]),
                _stops_of(one),
                one.get("truck"),
                one.get("vehicle") and int(one["vehicle"]),
                str(one.get("trip") or "") or None,
            )
            for one in features
            if one["kind"] == "trip"
        ]
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{path}: this is not the GeoJSON of a plan") from None


def _stops_of(trip: dict[str, Any]) -> list[tuple[str, float | None]]:
    """The load is taken only where types of truck leave it in doubt."""
    is_lone = len(trip["stops"]) == 1 and trip.get("truck") and trip.get("load_kg")
    return [(str(farm), float(trip["load_kg"]) if is_lone else None) for farm in trip["stops"]]
