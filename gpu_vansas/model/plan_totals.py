"""Totals by which one priced plan is set beside another."""

import math
from collections.abc import Iterable

from gpu_vansas.model.haul_pricing import priced_again, priced_days
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.planned_days import PlannedDay


def litres_of(instance: Instance, days: Iterable[PlannedDay]) -> float | None:
    """Of trips and hauls. It is None if any is priced by distance, since a part would pass for the whole."""
    burnt = [
        (day.repeats, route.litres) for day in days for routes in (day.plan.trips, day.plan.hauls) for route in routes
    ]
    if instance.fuel_rates is None or any(litres is None for _, litres in burnt):
        return None
    return math.fsum(repeats * (litres or 0) for repeats, litres in burnt)


def opening_costs(plan: Plan) -> float:
    """Of centres and factories."""
    return plan.costs.get("opening", 0) + plan.costs.get("factories", 0)


def totals_today(instance: Instance, plan: Plan) -> dict[str, float | None]:
    """At the instance's prices, and with the plan's `cost`."""
    plan = priced_again(instance, plan, {})
    days = priced_days(instance, plan) if instance.horizon else [PlannedDay(Period(), 1.0, instance, plan, ())]
    return {"cost": plan.cost, "litres": litres_of(instance, days), "opening": opening_costs(plan)}
