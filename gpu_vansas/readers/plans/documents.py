"""A plan from inside our pages, GPX files and GeoJSON."""

import html
import json
import re
from itertools import groupby
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_JSON, read_json, read_text
from gpu_vansas.model.plan import Plan, lasting_facts
from gpu_vansas.readers.plans.loads import TypedStop, TypedTrip
from gpu_vansas.readers.plans.typed import TypedPlan

EMBEDDED = re.compile(r'<[^<>]*gpu-vansas-plan" content="([^"]*)"|<plan-part>([^<]*)</plan-part>')


def read_embedded(path: Path) -> tuple[Plan, list[str] | None]:
    """From one attribute, or in a GPX file perhaps from parts. If it has no prices, its items of cost come too."""
    found = "".join(whole or part for whole, part in EMBEDDED.findall(read_text(path, LARGEST_JSON)))
    try:
        data = json.loads(html.unescape(found)) if found else None
    except (ValueError, RecursionError):
        data = None
    if data is None:
        raise InputError(f"{path}: this file holds no plan; use the .json, .csv or .xlsx written with it")
    plan, pays_for = Plan.from_dict(data, str(path)), data.get("pays_for")
    return plan, list(map(str, pays_for)) if isinstance(pays_for, list) else None


def read_geojson(path: Path) -> TypedPlan:
    collection = read_json(path)
    try:
        features = [feature["properties"] for feature in collection["features"]]
        centres = [TypedTrip(str(one["id"]), []) for one in features if one["kind"] == "centre"]
        trips = [one for one in features if one["kind"] == "trip"]
        return TypedPlan(
            centres + [_trip(trip, f"{path}, trip {number}") for number, trip in enumerate(trips, 1)],
            [_haul(one) for one in features if one["kind"] == "haul"],
            is_ours=True,
            cost=float(collection["cost"]) if "cost" in collection else None,
            terms={item for item, cost in collection.get("costs", {}).items() if cost} | _clock(trips),
            run=lasting_facts(collection.get("run", {})),
        )
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(f"{path}: this is not the GeoJSON of a plan") from None


def _trip(trip: dict[str, Any], where: str) -> TypedTrip:
    stops = [TypedStop(str(farm), where=where) for farm in trip["stops"]]
    if "loads" in trip:
        stated = [
            TypedStop(
                str(s["farm"]),
                float(s["load"]),
                str(s.get("product") or "") or None,
                float(s.get("delivered", 0)),
                where,
            )
            for s in trip["loads"]
        ]
        if [farm for farm, _ in groupby(stop.farm for stop in stated)] != [stop.farm for stop in stops]:
            raise InputError(f"{where}: its stops and its loads name different farms. Edit both, or delete the loads")
        stops = stated
    lone_load = (
        float(trip["load_kg"]) if len(trip["stops"]) == 1 and trip.get("load_kg") and "loads" not in trip else None
    )
    return TypedTrip(
        str(trip["centre"]),
        stops,
        str(trip["truck"]) if trip.get("truck") else None,
        int(trip["vehicle"]) if trip.get("vehicle") else None,
        str(trip.get("trip") or "") or None,
        lone_load,
        **_period(trip),
    )


def _haul(haul: dict[str, Any]) -> TypedTrip:
    return TypedTrip(str(haul["factory"]), [TypedStop(str(centre)) for centre in haul["stops"]], **_period(haul))


def _period(route: dict[str, Any]) -> dict[str, Any]:
    return {name: str(route[name]) for name in ("season", "day") if route.get(name)}


def _clock(trips: list[dict[str, Any]]) -> set[str]:
    """With no shifts or windows, every vehicle first leaves at midnight."""
    first_leaves = {(trip.get("truck"), trip.get("vehicle")): trip.get("leave") for trip in reversed(trips)}
    return {"clock"} if set(first_leaves.values()) - {None, "00:00"} else set()
