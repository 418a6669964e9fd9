"""What a plan that was made during the day says of the drivers."""

from typing import Any

from gpu_vansas.model.clock import clock
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Vehicle
from gpu_vansas.model.so_far import Breakdown, SoFar
from gpu_vansas.reports import day_tables
from gpu_vansas.reports.cells import Units, amount

OF_FARMS = {
    "added": "{} also calls at {}.",
    "removed": "{} no longer calls at {}.",
    "reweighed": "{} has other loads at {}.",
}


def changed_drivers(plan: Plan) -> list[dict[str, Any]] | None:
    """None unless it was made during the day. A plan from a file may hold anything there."""
    listed = plan.run.get("drivers")
    return listed if isinstance(listed, list) and all(isinstance(one, dict) for one in listed) else None


def keeps_its_sheet(plan: Plan, vehicle: Vehicle | None) -> bool:
    if vehicle is None or (changed := changed_drivers(plan)) is None:
        return False
    return (vehicle.truck, vehicle.number) not in [(one.get("truck"), one.get("number")) for one in changed]


def remarks(instance: Instance, plan: Plan) -> list[str]:
    if not (so_far := SoFar.of(plan)):
        return []
    changed = changed_drivers(plan)
    lines = [f"Replanned at {clock(so_far.time)}.", *(on_breakdown(instance, one) for one in so_far.breakdowns)]
    lines += ["Nothing changes for any driver."] if changed == [] else []
    for change in changed or ():
        name = _name(instance, change.get("truck"), change.get("number"))
        said = [
            form.format(name, day_tables.first_named(list(map(str, farms))))
            for kind, form in OF_FARMS.items()
            if isinstance(farms := change.get(kind), list) and farms
        ]
        said += [f"{name} takes its stops in a new order."] if change.get("is_reordered") else []
        lines += said or [f"{name} has new times."]
    return lines


def on_breakdown(instance: Instance, breakdown: Breakdown) -> str:
    name, weight = _name(instance, breakdown.truck, breakdown.vehicle), sum(stop.load for stop in breakdown.stops)
    load = f"{amount(weight)} {Units.of(instance).load}".strip()
    if not weight:
        return f"{name} has broken down."
    if breakdown.is_lost:
        return f"{name} has broken down, and its load of {load} is not fetched."
    return f"{name} has broken down, and its load of {load} is at {breakdown.stops[-1].farm}."


def _name(instance: Instance, truck: Any, number: Any) -> str:
    driver = day_tables.driver_of(instance, truck, number) if isinstance(number, int) and isinstance(truck, str) else ""
    return day_tables.vehicle_name(instance, truck, number) + (f" ({driver})" if driver else "")
