"""Adding hauls to a priced plan."""

import math
from collections.abc import Iterable
from dataclasses import replace

from gpu_vansas.model.fixed_stops import FixedStops
from gpu_vansas.model.haul_level import as_trips, level_of
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Haul, Plan
from gpu_vansas.model.planned_days import PlannedDay, in_given_order, joined, planned_days
from gpu_vansas.model.pricing import Route, plan_of_routes, price
from gpu_vansas.model.so_far import SoFar
from gpu_vansas.model.trip_pricing import tidy


def with_hauls(instance: Instance, plan: Plan, hauls: Iterable[Haul]) -> Plan:
    """They are priced again, whatever they said before."""
    if instance.haulage is None:
        return plan
    if instance.horizon:
        days = priced_days(instance, replace(plan, hauls=tuple(hauls)), keeps_names=False)
        return in_given_order(joined(instance, days, plan.run), plan, days)
    upper = priced_level(level_of(instance, plan), hauls)
    costs = plan.costs | {
        "haulage": tidy(upper.costs["travel"] + upper.costs["trips"]),
        "factories": upper.costs["opening"],
    }
    return replace(plan, cost=tidy(math.fsum(costs.values())), costs=costs, hauls=tuple(map(Haul.of, upper.trips)))


def priced_level(level: Instance, hauls: Iterable[Haul]) -> Plan:
    upper = as_trips(hauls)
    return price(level, [factory.id for factory in upper.centres], upper.trips, {})


def priced_again(instance: Instance, plan: Plan, run: dict[str, object]) -> Plan:
    if so_far := None if instance.horizon else SoFar.of(plan):
        fixed = FixedStops(instance, plan, so_far)
        return fixed.restored(priced_again(fixed.instance, fixed.plan, run | {"now": so_far.to_dict()}))
    return with_hauls(instance, price(instance, [centre.id for centre in plan.centres], plan.trips, run), plan.hauls)


def priced_days(instance: Instance, plan: Plan, keeps_names: bool = True) -> list[PlannedDay]:
    """Each period as an ordinary priced plan, whose trips have the names that they go by in the whole."""
    names = plan.trip_names() if keeps_names else [trip.name for trip in plan.trips]
    named = replace(plan, trips=tuple(replace(trip, name=name) for trip, name in zip(plan.trips, names, strict=True)))
    return [day._replace(plan=priced_again(day.instance, day.plan, {})) for day in planned_days(instance, named)]


def hauls_of_routes(instance: Instance, plan: Plan, routes: Iterable[Route]) -> list[Haul]:
    """Adds the full loads. A route is a factory and the centres whose last loads it takes, as the instance's places."""
    level, kept = level_of(instance, plan), list[tuple[int, list[int]]]()
    _, last_load = level.direct_and_last_loads()
    for factory, centres in routes:
        kept.append((level.index[instance.ids[factory]], []))
        for stop in (level.index.get(instance.ids[centre]) for centre in centres):
            if stop is not None and last_load[stop] > 0:
                # The search rounds loads up, which can turn a last load that just fills a truck into a tiny one.
                if last_load[[stop, *kept[-1][1]]].sum() > level.vehicle_capacity * (1 + 1e-9):
                    kept.append((kept[-1][0], []))
                kept[-1][1].append(stop)
    return list(map(Haul.of, plan_of_routes(level, kept, {}).trips))


def routes_of_hauls(instance: Instance, hauls: Iterable[Haul]) -> list[Route]:
    """The reverse: each centre keeps only its lightest load. Places that the instance lacks are left out."""
    hauls, index = list(hauls), instance.index
    calls = sorted((stop.load, number, stop.centre) for number, haul in enumerate(hauls) for stop in haul.stops)
    lightest = {centre: number for _, number, centre in reversed(calls) if centre in index}
    return [
        (index[haul.factory], [index[stop.centre] for stop in haul.stops if lightest.get(stop.centre) == number])
        for number, haul in enumerate(hauls)
        if haul.factory in index
    ]
