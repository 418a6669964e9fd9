"""A day's work as tables: the vehicles, and the farms that are left."""

import math

from gpu_vansas.model.binding import why_left
from gpu_vansas.model.clock import clock
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip, Vehicle
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports.cells import Count, Label, Money, Remark, Rows, Units, heading

MOST_NAMED = 12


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


def waiting(trip: Trip) -> float:
    """Minutes, at its farms and at its centre."""
    calls = [*((stop.arrive, stop.begin) for stop in trip.stops), (trip.arrive, trip.unload)]
    return math.fsum(begin - arrive for arrive, begin in calls if begin is not None and arrive is not None)


def days(plan: Plan) -> list[tuple[Vehicle, list[tuple[int, Trip]]]]:
    """Each vehicle with its trips, and their numbers in the plan."""
    driven: dict[object, list[tuple[int, Trip]]] = {}
    for number, trip in enumerate(plan.trips, 1):
        driven.setdefault((trip.truck, trip.vehicle), []).append((number, trip))
    return [(vehicle, driven[vehicle.truck, vehicle.number]) for vehicle in plan.vehicles]


def vehicles(instance: Instance, plan: Plan) -> Rows:
    """A vehicle's cost takes in that of its trips."""
    units = Units.of(instance)
    amounts = [heading("Load", units.load), heading("Distance", units.distance), heading("Cost", units.money)]
    times = ["Leave", "Finish", "Hours", "Waiting (min)"] if instance.has_times else []
    rows: Rows = [["Vehicle", "Base", "Trips", *times, *amounts, *(["Driver"] if instance.drivers else [])]]
    for vehicle, numbered in days(plan):
        trips = [trip for _, trip in numbered]
        row: list[object] = [vehicle_name(instance, vehicle.truck, vehicle.number), vehicle.base, len(trips)]
        if instance.has_times:
            hours = ((vehicle.finish or 0) - (vehicle.leave or 0)) / 60
            row += [at(vehicle.leave), at(vehicle.finish), tidy(round(hours, 2)), round(sum(map(waiting, trips)))]
        load, cost = sum(trip.load for trip in trips), vehicle.cost + sum(trip.cost or 0 for trip in trips)
        row += [tidy(load), vehicle.distance, Money(cost)]
        if instance.drivers:
            row.append(driver_of(instance, vehicle.truck, vehicle.number))
        rows.append(row)
    return rows


def reasons(instance: Instance, plan: Plan) -> dict[str, str]:
    stored = plan.run.get("why_left")
    is_whole = isinstance(stored, dict) and all(isinstance(stored.get(farm), str) for farm in plan.left)
    return {farm: stored[farm] for farm in plan.left} if is_whole and stored else why_left(instance, plan)


def left(instance: Instance, plan: Plan) -> Rows:
    units = Units.of(instance)
    rows: Rows = [["Farm", "Name", "Reason", heading("Quantity", units.load), heading("Cost", units.money)]]
    for farm, reason in reasons(instance, plan).items():
        place = instance.index[farm]
        cost = Money(instance.day.skip_cost[place]) if instance.day.skip_cost[place] < math.inf else None
        rows.append([farm, instance.names[place], Remark(reason), tidy(instance.quantities[place]), cost])
    return rows


def further_costs(instance: Instance, plan: Plan) -> Rows:
    """For the table of costs."""
    paid = {truck.type or None for truck in instance.trucks if truck.hour_cost}
    hours = sum((v.finish or 0) - (v.leave or 0) for v in plan.vehicles if v.truck in paid) / 60
    amounts = {
        "days": ("Vehicles", len(plan.vehicles), "days"),
        "hours": ("Hours", round(hours, 2), "h"),
        "left": ("Farms left", len(plan.left), "farms"),
    }
    return [
        [Label(name), amount if item == "hours" else Count(amount), Label(unit), None, Money(plan.costs[item])]
        for item, (name, amount, unit) in amounts.items()
        if item in plan.costs
    ]


def remarks(instance: Instance, plan: Plan) -> list[str]:
    lines = []
    if plan.left:
        quantity = sum(instance.quantities[instance.index[farm]] for farm in plan.left)
        named = ", ".join(plan.left[:MOST_NAMED])
        if len(plan.left) > MOST_NAMED:
            named += ", \u2026"
        amount = f"{tidy(quantity):,} {Units.of(instance).load}".strip()
        lines.append(f"Not collected: {amount} at {len(plan.left)} farm(s): {named}.")
    endless = {t.type or None for t in instance.trucks if t.end == t.max_hours == math.inf and t.trips_each > 1}
    if not instance.has_windows and any(vehicle.truck in endless for vehicle in plan.vehicles):
        lines.append("No shift is given, so a vehicle may work any hours. Give --shift or --max-hours.")
    return lines
