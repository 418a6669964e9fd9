"""A plan from its parsed JSON, with every field that is missing or wrong named."""

import json
from typing import Any

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import DATES, FORMAT_VERSION, Centre, Haul, HaulStop, Plan, Stop, Trip, Vehicle, date_of

WANTED = {str: "text", float: "a finite number", int: "a whole number from 1", list: "a list", bool: "true or false"}


def plan_of_dict(data: Any, source: str) -> Plan:
    if not isinstance(data, dict) or "format_version" not in data:
        raise InputError(f"{source}: this is not a plan: it has no format_version")
    if data["format_version"] != FORMAT_VERSION:
        raise InputError(
            f"{source}: plan format {data['format_version']!r} is unknown to this release, "
            f"which reads format {FORMAT_VERSION}; upgrade gpu-vansas"
        )
    get = _Fields(source)
    centres = [
        Centre(get(centre, "id", str, f"centre {n}"), get(centre, "intake", float, f"centre {n}", None))
        for n, centre in enumerate(get(data, "centres", list, "the plan") or [], 1)
    ]
    trips = [_trip(get, trip, f"trip {n}") for n, trip in enumerate(get(data, "trips", list, "the plan") or [], 1)]
    vehicles = [
        _vehicle(get, vehicle, f"vehicle {n}")
        for n, vehicle in enumerate(get(data, "vehicles", list, "the plan", []) or [], 1)
    ]
    left = [get({"farm": farm}, "farm", str, "left") for farm in get(data, "left", list, "the plan", []) or []]
    hauls = [_haul(get, haul, f"haul {n}") for n, haul in enumerate(get(data, "hauls", list, "the plan", []) or [], 1)]
    cost = get(data, "cost", float, "the plan")
    costs, run = get(data, "costs", dict, "the plan", {}), get(data, "run", dict, "the plan", {})
    try:
        json.dumps([costs, run], allow_nan=False)
    except (TypeError, ValueError):
        get.faults.append(f"{source}: 'costs' and 'run' must be plain JSON, with no NaN or Infinity")
    get.faults += [
        f"{source}: the run's {name!r} must be a date such as 2026-03-31, not {run[name]!r:.40}"
        for name in DATES
        if run and run.get(name) is not None and date_of(run[name]) is None
    ]
    refuse(get.faults)
    return Plan(cost, tuple(centres), tuple(trips), costs, run, tuple(vehicles), tuple(left), tuple(hauls))


def _period(get: "_Fields", route: Any, where: str) -> dict[str, Any]:
    return {name: get(route, name, str, where, None) for name in Period._fields}


def _haul(get: "_Fields", haul: Any, where: str) -> Haul:
    stops = (
        HaulStop(get(stop, "centre", str, f"{where}, stop {n}"), get(stop, "load", float, f"{where}, stop {n}"))
        for n, stop in enumerate(get(haul, "stops", list, where) or [], 1)
    )
    figures = (get(haul, name, float, where, None) for name in ("distance", "litres", "cost"))
    return Haul(get(haul, "factory", str, where), tuple(stops), *figures, **_period(get, haul, where))


def _stop(get: "_Fields", stop: Any, where: str) -> Stop:
    kinds: dict[str, type] = {"arrive": float, "begin": float, "product": str, "delivered": float}
    kinds |= {"status": str, "from_vehicle": str}
    optional = {name: get(stop, name, kind, where, None) for name, kind in kinds.items()}
    optional["compartments"] = get.each(get(stop, "compartments", list, where, None), "compartments", int, where)
    return Stop(get(stop, "farm", str, where), get(stop, "load", float, where), **optional)


def _trip(get: "_Fields", trip: Any, where: str) -> Trip:
    stops = [_stop(get, stop, f"{where}, stop {n}") for n, stop in enumerate(get(trip, "stops", list, where) or [], 1)]
    kinds: dict[str, type] = dict.fromkeys(("distance", "litres", "cost", "hours", "leave", "arrive", "unload"), float)
    kinds |= {"name": str, "truck": str, "origin": str, "via": str, "home": str, "vehicle": int, "shift": int}
    kinds["is_closed"] = bool
    optional = {name: get(trip, name, kind, where, None) for name, kind in kinds.items()}
    return Trip(get(trip, "centre", str, where), tuple(stops), **optional, **_period(get, trip, where))


def _vehicle(get: "_Fields", vehicle: Any, where: str) -> Vehicle:
    kinds = {"number": int, "base": str, "distance": float, "cost": float}
    needed = {name: get(vehicle, name, kind, where) for name, kind in kinds.items()}
    times = {name: get(vehicle, name, float, where, None) for name in ("leave", "finish", "hours")}
    spans = get.each(get(vehicle, "rests", list, where, None), "rests", list, where)
    times["rests"] = spans and tuple(get.each([*span, None, None][:2], "rests", float, where) for span in spans if span)
    return Vehicle(get(vehicle, "truck", str, where, None), **needed, **times, **_period(get, vehicle, where))


class _Fields:
    """Reads typed fields from parsed JSON, and notes each that is missing or wrong."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.faults: list[str] = []

    def each(self, values: list[Any] | None, name: str, kind: type, where: str) -> Any:
        """A list's items, as a tuple."""
        return None if values is None else tuple(self({name: value}, name, kind, where) for value in values)

    def __call__(self, record: Any, name: str, kind: type, where: str, default: Any = ...) -> Any:
        value = record.get(name) if isinstance(record, dict) else None
        if value is None and default is not ...:
            return default
        if kind is str and type(value) is int:
            return str(value)
        if kind is float and type(value) in (int, float) and abs(value) < 1e300:  # type: ignore[arg-type]
            return value
        if kind is int and type(value) is int and value > 0:
            return value
        if kind not in (float, int) and isinstance(value, kind):
            return value
        wanted = WANTED.get(kind, "an object")
        found = "is missing" if value is None else f"must be {wanted}, not {value!r:.40}"
        self.faults.append(f"{self.source}: {where}: {name!r} {found}")
        return None
