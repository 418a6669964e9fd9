"""A day's work as tables: the vehicles, and the farms that are left."""

import math
from collections.abc import Iterable, Sequence

from gpu_vansas.model.binding import why_left
from gpu_vansas.model.clock import Span, clock
from gpu_vansas.model.fixed_stops import weights_left
from gpu_vansas.model.fleet import ANYWHERE, Truck
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip, Vehicle
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import calls, loads
from gpu_vansas.reports.activities import timing_of
from gpu_vansas.reports.cells import Count, Label, Money, Remark, Rows, Units, applying, heading

MOST_NAMED = 12
OF_DRIVERS = {"Overtime (h)": "overtime_after_hours", "Shifts": "off_duty", "Rests": "breaks"}  # and the rule of each


def vehicle_name(instance: Instance, truck: str | None, number: int | None) -> str:
    """A type with one vehicle needs no number."""
    is_alone = any(kind.type == truck and kind.count == 1 for kind in instance.trucks)
    return str(truck) if is_alone else f"{truck} {number}" if truck else f"#{number}"


def driver_of(instance: Instance, truck: str | None, number: int | None) -> str:
    """Where vehicles are not told apart, only a type's one driver is known to be the one."""
    names = instance.drivers.get(truck or "", ())
    if number is None:
        return names[0] if len(names) == 1 else ""
    return names[number - 1] if number <= len(names) else ""


def at(minutes: float | None) -> str | None:
    return None if minutes is None else clock(minutes)


def window(earliest: float, latest: float) -> str | None:
    ends = clock(earliest) if earliest else "", clock(latest) if latest < math.inf else ""
    return "\u2013".join(ends) if any(ends) else None


def spans(listed: Iterable[Span]) -> str:
    return ", ".join(f"{clock(first)}\u2013{clock(last)}" for first, last in listed)


def days(plan: Plan) -> list[tuple[Vehicle, list[tuple[int, Trip]]]]:
    """Each vehicle with its trips, and their numbers in the plan."""
    driven: dict[object, list[tuple[int, Trip]]] = {}
    for number, trip in enumerate(plan.trips, 1):
        driven.setdefault((trip.truck, trip.vehicle), []).append((number, trip))
    return [(vehicle, driven[vehicle.truck, vehicle.number]) for vehicle in plan.vehicles]


def vehicles(instance: Instance, plan: Plan) -> Rows:
    """A vehicle's cost takes in that of its trips."""
    units = Units.of(instance)
    load, delivered = heading("Load", units.load), heading("Delivered", units.load)
    distance, cost = heading("Distance", units.distance), heading("Cost", units.money)
    headings = applying(
        dict.fromkeys(("Vehicle", "Base", "Trips"), True)
        | dict.fromkeys(("Leave", "Finish", "Hours", "Waiting (min)"), instance.has_times)
        | {load: True, distance: True, cost: True, delivered: loads.has_deliveries(instance)}
        | {name: rule in instance.day_rules for name, rule in OF_DRIVERS.items()}
        | {"Driver": instance.drivers}
    )
    rows: Rows = [headings]
    for vehicle, numbered in days(plan):
        trips, timing = [trip for _, trip in numbered], timing_of(instance, vehicle, numbered)
        truck = calls.truck_of(instance, trips[0])
        cells = {
            "Vehicle": vehicle_name(instance, vehicle.truck, vehicle.number),
            "Base": Label(ANYWHERE) if truck.starts_anywhere else vehicle.base,
            "Trips": len(trips),
            "Leave": at(vehicle.leave),
            "Finish": at(vehicle.finish),
            "Hours": tidy(round(vehicle.hours or 0, 2)),
            "Waiting (min)": round(timing.minutes("waiting")),
            load: tidy(sum(trip.load for trip in trips)),
            distance: vehicle.distance,
            cost: Money(vehicle.cost + sum(trip.cost or 0 for trip in trips)),
            delivered: tidy(sum(trip.delivered for trip in trips)),
            "Overtime (h)": tidy(round(_overtime(truck, vehicle), 2)),
            "Shifts": spans(timing.shifts.values()),
            "Rests": spans(vehicle.rests or ()),
            "Driver": driver_of(instance, vehicle.truck, vehicle.number),
        }
        rows.append([cells[name] for name in headings])
    return rows


def _overtime(truck: Truck, vehicle: Vehicle) -> float:
    """In hours."""
    return max((vehicle.hours or 0) - truck.overtime_after_hours, 0)


def shortest_and_longest(plan: Plan) -> tuple[float, float]:
    """Of the vehicles' days, in hours."""
    hours = [vehicle.hours or 0 for vehicle in plan.vehicles] or [0]
    return min(hours), max(hours)


def reasons(instance: Instance, plan: Plan) -> dict[str, str]:
    stored = plan.run.get("why_left")
    is_whole = isinstance(stored, dict) and all(isinstance(stored.get(farm), str) for farm in plan.left)
    return {farm: stored[farm] for farm in plan.left} if is_whole and stored else why_left(instance, plan)


def left(instance: Instance, plan: Plan) -> Rows:
    units = Units.of(instance)
    rows: Rows = [["Farm", "Name", "Reason", heading("Quantity", units.load), heading("Cost", units.money)]]
    rows[0] += applying({heading("Not delivered", units.load): loads.has_deliveries(instance)})
    weights = weights_left(instance, plan)
    for farm, reason in reasons(instance, plan).items():
        place = instance.index[farm]
        cost = Money(instance.day.skip_cost[place]) if instance.day.skip_cost[place] < math.inf else None
        rows.append([farm, instance.names[place], Remark(reason), tidy(weights[farm]), cost])
        if loads.has_deliveries(instance):
            rows[-1].append(tidy(instance.day.deliveries[place]))
    return rows


def further_costs(instance: Instance, plan: Plan) -> Rows:
    """For the table of costs. An item is known by its unit when that is read back, so no two share one."""
    types = {truck.type or None: truck for truck in instance.trucks}
    driven, (shortest, longest) = [(types[one.truck], one) for one in plan.vehicles], shortest_and_longest(plan)
    hours = sum(vehicle.hours or 0 for truck, vehicle in driven if truck.hour_cost)
    overtime = sum(_overtime(truck, vehicle) for truck, vehicle in driven if truck.overtime_cost)
    amounts = {
        "days": ("Vehicles", Count(len(plan.vehicles)), "days", None),
        "hours": ("Hours", round(hours, 2), "h", None),
        "overtime": ("Overtime", round(overtime, 2), "h over", None),
        "balance": ("Balance", round(longest - shortest, 2), "h apart", Money(instance.balance)),
        "left": ("Farms left", Count(len(plan.left)), "farms", None),
    }
    return [
        [Label(name), amount, Label(unit), price, Money(plan.costs[item])]
        for item, (name, amount, unit, price) in amounts.items()
        if item in plan.costs
    ]


def first_named(farms: Sequence[str]) -> str:
    return ", ".join([*farms[:MOST_NAMED], *["\u2026"] * (len(farms) > MOST_NAMED)])


def on_farms_left(instance: Instance, plan: Plan) -> list[str]:
    lines = []
    deliveries = {farm: weight for farm in plan.left if (weight := instance.day.deliveries[instance.index[farm]])}
    for missed, weights in (("collected", weights_left(instance, plan)), ("delivered", deliveries)):
        if weights:
            weight = f"{tidy(sum(weights.values())):,} {Units.of(instance).load}"
            lines.append(f"Not {missed}: {weight.strip()} at {len(weights)} farm(s): {first_named(list(weights))}.")
    return lines


def on_endless_shifts(instance: Instance, plan: Plan) -> list[str]:
    endless = {t.type or None for t in instance.trucks if t.end == t.max_hours == math.inf and t.trips_each > 1}
    if not instance.has_windows and any(vehicle.truck in endless for vehicle in plan.vehicles):
        return ["No shift is given, so a vehicle may work any hours. Give --shift or --max-hours."]
    return []
