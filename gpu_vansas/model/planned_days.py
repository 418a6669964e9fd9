"""A plan for several days or seasons, taken apart into ordinary plans for single days, and put together again."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of, one_day, with_opening_costs
from gpu_vansas.model.patterns import Pattern
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Centre, Plan, in_period
from gpu_vansas.model.trip_pricing import tidy

Calls = Mapping[int, Mapping[int, float]]  # for each farm that is called at, what is collected on each day


class PlannedDay(NamedTuple):
    period: Period
    repeats: float  # how many times its cost is paid
    instance: Instance  # with that day's quantities, and no opening costs
    plan: Plan
    positions: tuple[int, ...]  # of its trips in the whole plan


def planned_days(instance: Instance, plan: Plan) -> list[PlannedDay]:
    """In the order of the periods. They have no costs until they are priced. A trip of no known period is in none."""
    horizon, days, positions = horizon_of(instance), [], defaultdict(list)
    for position, trip in enumerate(plan.trips):
        positions[Period.of(trip)].append(position)
    free, centres = with_opening_costs(instance, 0), [instance.index[centre.id] for centre in plan.centres]
    for first in range(0, len(horizon.periods), horizon.length):
        shares, calls = np.zeros((horizon.length, len(instance))), calls_in(instance, plan, first)
        for farm in np.flatnonzero(instance.needs_visit).tolist():
            pattern = _pattern_of(instance, first, farm, calls.get(farm, {}))
            shares[list(pattern), farm] = horizon.shares(farm, pattern)
        shares[:, centres] = horizon.daily_shares[centres]
        for number, own in enumerate(shares, first):
            period, day = horizon.periods[number], one_day(free, number, own)
            served = {*centres, *(farm for farm, called in calls.items() if number - first in called)}
            left = [farm for farm in plan.left if day.needs_visit[at := instance.index[farm]] and at not in served]
            its_plan = replace(plan.in_just(period), left=tuple(left))
            days.append(PlannedDay(period, float(horizon.repeats[number]), day, its_plan, tuple(positions[period])))
    return days


def calls_in(instance: Instance, plan: Plan, first: int) -> Calls:
    """In the season that begins with this period."""
    horizon, calls = horizon_of(instance), defaultdict[int, dict[int, float]](lambda: defaultdict(float))
    days = {period: day for day, period in enumerate(horizon.periods[first : first + horizon.length])}
    for trip in plan.trips:
        for stop in trip.stops if Period.of(trip) in days else ():
            calls[instance.index[stop.farm]][days[Period.of(trip)]] += stop.load
    return dict(calls)


def _pattern_of(instance: Instance, first: int, farm: int, collected: Mapping[int, float]) -> Pattern:
    """The days of its calls. One that may be left could have had more, and the loads show which pattern it was on."""
    horizon, called = horizon_of(instance), tuple(sorted(collected))
    if not instance.may_leave[farm]:
        return called
    quantity = horizon.supplies[first].goods.weights[farm].sum()

    def mismatches(pattern: Pattern) -> int:
        visits = zip(pattern, horizon.shares(farm, pattern), strict=True)
        return sum(day in collected and not math.isclose(collected[day], share * quantity) for day, share in visits)

    fitting = (pattern for pattern in horizon.patterns[farm] if collected.keys() <= set(pattern))
    return min(fitting, key=mismatches, default=called)


def joined(instance: Instance, days: Sequence[PlannedDay], run: dict[str, Any]) -> Plan:
    """From days that are priced. A centre's intake is that of its fullest day."""
    centres, costs = [centre.id for centre in days[0].plan.centres], defaultdict[str, float](float)
    for day in days:
        for item, cost in day.plan.costs.items():
            costs[item] += day.repeats * cost
    costs["opening"] = math.fsum(instance.opening_cost[instance.index[centre]] for centre in centres)
    hauls = tuple(in_period(haul, day.period) for day in days for haul in day.plan.hauls)
    if "factories" in costs:
        costs["factories"] = cost_of_factories(instance, (haul.factory for haul in hauls))
    intakes = np.max([[centre.intake or 0 for centre in day.plan.centres] for day in days], axis=0)
    left = {farm for day in days for farm in day.plan.left}
    return Plan(
        cost=tidy(math.fsum(costs.values())),
        centres=tuple(Centre(centre, tidy(intake)) for centre, intake in zip(centres, intakes.tolist(), strict=True)),
        trips=tuple(in_period(trip, day.period) for day in days for trip in day.plan.trips),
        costs={item: tidy(cost) for item, cost in costs.items()},
        run=run,
        vehicles=tuple(in_period(vehicle, day.period) for day in days for vehicle in day.plan.vehicles),
        left=tuple(farm for farm in instance.ids if farm in left),
        hauls=hauls,
    )


def in_given_order(plan: Plan, given: Plan, days: Sequence[PlannedDay]) -> Plan:
    """`plan` is those days of `given`, joined. Any trip of an unknown period stays, for the checker to name."""
    trips = dict(zip((position for day in days for position in day.positions), plan.trips, strict=True))
    return replace(plan, trips=tuple(trips.get(position, trip) for position, trip in enumerate(given.trips)))


def cost_of_factories(instance: Instance, used: Iterable[str]) -> float:
    names, factories = set(used), instance.haulage.factories if instance.haulage else ()
    return math.fsum(factory.opening_cost for factory in factories if factory.id in names)
