"""An instance and a plan as plain data that JSON can hold, for a program that draws them."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from gpu_vansas.model.checker import check
from gpu_vansas.model.clock import clock
from gpu_vansas.model.fixed_stops import weights_left
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, Trip
from gpu_vansas.model.so_far import SoFar
from gpu_vansas.model.violations import Violation
from gpu_vansas.reports.day_tables import driver_of, vehicle_name
from gpu_vansas.reports.driver_remarks import changed_drivers, on_breakdown
from gpu_vansas.reports.layout import MAP_CREDIT, lay_out, trip_colours
from gpu_vansas.reports.remarks import findings
from gpu_vansas.reports.words import Words

Data = dict[str, Any]


def outline_instance(instance: Instance, language: str = "en") -> Data:
    """Its places and roads, with x to the right and y upward on one scale, and what a plan for it will have."""
    layout, say, sites = lay_out(instance, Plan(0.0, (), ())), Words(language), set(instance.sites.tolist())
    return {
        "places": [
            {
                "id": instance.ids[place],
                "name": instance.names[place],
                "at": point,
                "quantity": float(instance.quantities[place]),
                "capacity": _finite(instance.centre_capacity[place]),
                "is_farm": bool(instance.is_farm[place]),
                "is_site": place in sites,
            }
            for place, point in enumerate(_rounded(layout.points))
        ],
        "roads": [list(map(_rounded, lines)) for lines in layout.roads],
        "caption": " ".join([say(layout.caption), *[MAP_CREDIT] * bool(layout.roads)]),
        "axes": [] if instance.coordinates is None else ["lat", "lon"] if instance.geographic else ["x", "y"],
        "products": list(instance.goods.products),
        "currency": say(instance.currency) if instance.has_units else "",
        "load_unit": say(instance.load_unit) if instance.has_units else "",
        "max_centres": instance.max_centres,
        "date": instance.date and instance.date.isoformat(),
        "has_clock": bool(instance.has_vehicles and instance.has_times),
        "has_periods": bool(instance.horizon),
        "notes": list(map(say.remark, instance.notes)),
    }


def outline_plan(instance: Instance, plan: Plan, language: str = "en") -> Data:
    """Its trips with their lines on the instance's outline, and the rules that it breaks, which it may."""
    verdict, names, say = check(instance, plan), plan.trip_names(), Words(language)
    known = [
        replace(trip, name=name)
        for name, trip in zip(names, plan.trips, strict=True)
        if all(place in instance.index for place in trip.path)
    ]
    is_sound = not verdict.broken_rules
    layout = lay_out(instance, replace(plan, trips=tuple(known), hauls=plan.hauls if is_sound else ()))
    lines = list(map(_rounded, layout.lines))
    drawn = zip(known, lines, trip_colours(layout), strict=False)
    return {
        "cost": _finite(verdict.cost),
        "centres": [{"id": one.id, "intake": one.intake} for one in plan.centres if one.id in instance.index],
        "trips": [_trip(instance, trip) | {"line": line, "colour": colour} for trip, line, colour in drawn],
        "hauls": [
            {"period": _period(haul), "line": line} for haul, line in zip(plan.hauls, lines[len(known) :], strict=False)
        ],
        "periods": list(map(str, plan.periods)),
        "left": list(plan.left),
        "weights_left": weights_left(instance, plan) if is_sound and not instance.horizon else {},
        **_of_replanning(instance, plan, say),
        "broken_rules": [_violation(one, names) for one in verdict.broken_rules],
        "findings": list(map(say.remark, findings(instance, plan))) if verdict.ok else [],
    }


def _of_replanning(instance: Instance, plan: Plan, say: Words) -> Data:
    """Vehicles go by the names that their trips give them."""
    so_far, changed = SoFar.of(plan), changed_drivers(plan)
    breakdowns = so_far.breakdowns if so_far else ()
    return {
        "now": so_far and clock(so_far.time),
        "broken_down": [vehicle_name(instance, one.truck, one.vehicle) for one in breakdowns],
        "breakdowns": [say.remark(on_breakdown(instance, one)) for one in breakdowns],
        "drivers": changed
        and [one | {"vehicle": vehicle_name(instance, one["truck"], one["number"])} for one in changed],
    }


def _trip(instance: Instance, trip: Trip) -> Data:
    truck = next((one for one in instance.trucks if (one.type or None) == trip.truck), instance.largest_truck)
    return {
        **{name: getattr(trip, name) for name in ("name", "centre", "truck", "load", "leave", "unload")},
        **{name: _finite(getattr(trip, name)) for name in ("distance", "litres", "cost")},
        "period": _period(trip),
        "capacity": _finite(truck.capacity),
        "vehicle": trip.vehicle and vehicle_name(instance, trip.truck, trip.vehicle),
        "driver": driver_of(instance, trip.truck, trip.vehicle),
        "calls": [
            {name: getattr(call[0], name) for name in ("farm", "begin", "status", "from_vehicle")}
            | {"load": math.fsum(stop.load for stop in call)}
            for call in trip.calls
        ],
    }


def _violation(violation: Violation, trip_names: list[str]) -> Data:
    """The checker numbers trips by their places, and people know them by their names."""
    (rule, wording), facts = violation.__getnewargs_ex__()
    if "trip" in facts and not violation.of_hauls:
        facts = facts | {"trip": trip_names[facts["trip"] - 1]}
    plain = {name: _finite(value) if isinstance(value, float | np.number) else value for name, value in facts.items()}
    return {"rule": rule, "facts": plain, "message": str(Violation(rule, wording, **facts))}


def _period(route: Any) -> str | None:
    return str(period) if any(period := Period.of(route)) else None


def _finite(figure: Any) -> float | None:
    return float(figure) if figure is not None and math.isfinite(figure) else None


def _rounded(points: np.ndarray) -> list[list[float]]:
    return list(points.round(3).tolist())
