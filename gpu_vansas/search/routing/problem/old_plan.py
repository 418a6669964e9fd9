"""Where yesterday's plan had each farm, and what it costs the search to move one from there."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.search.native.jit import by_reference
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem
from gpu_vansas.search.routing.problem.old_stops import OldStop, old_stops
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rule_scaling import DEAREST
from gpu_vansas.search.routing.problem.rules import NONE

LONE_TRIPS = 2  # what one move could save at the most, or nearly


@by_reference
class OldPlan(NamedTuple):
    trip_of: np.ndarray  # [farm]: an old trip, or NONE
    # For each old trip. A type or a vehicle is NONE if any will do.
    centre: np.ndarray
    truck: np.ndarray
    vehicle: np.ndarray  # numbered through all types; the only one of its type needs no number
    full_loads: np.ndarray  # [trip slot of a full load]: an old trip, or NONE; one cell with no vehicles
    move_cost: int
    old_stops: int  # the farms and full loads that have an old trip


_NOTHING = np.zeros(0, np.int64)
NO_OLD_PLAN = OldPlan(_NOTHING, _NOTHING, _NOTHING, _NOTHING, _NOTHING, 0, 0)


def with_old_plan(problem: Problem, instance: Instance, start: Plan, move_cost: float) -> Problem:
    """The start is on today's trucks. `move_cost` is in the search's units; if infinite, few moves come first."""
    index, types = instance.index, {truck.type or None: n for n, truck in enumerate(instance.trucks)}
    trucks = [types.get(trip.truck, NONE) for trip in start.trips]
    vehicles: dict[tuple[Period, int, int], int] = {}
    numbers = [
        vehicles.setdefault((Period.of(trip), truck, trip.vehicle), len(vehicles))
        if trip.vehicle and instance.trucks[truck].count > 1
        else NONE
        for truck, trip in zip(trucks, start.trips, strict=True)
    ]
    orders = Orders.of(instance)
    trip_of, old = np.full(len(orders), NONE), old_stops(orders, list(start.trips))
    for trip, stops in enumerate(old):
        trip_of[[stop.node for stop in stops if not stop.is_full_load]] = trip
    trip_of[problem.required[orders.place]] = NONE
    full_loads = _old_full_loads(problem, orders, start, old, trucks) if instance.has_vehicles else np.full(1, NONE)
    cost = round(min(move_cost, LONE_TRIPS * _dearest_trip(problem), DEAREST / len(instance)))
    if problem.rules is not None and instance.allow_unserved:  # to leave a farm must stay worse than to move a few
        places = problem.rules.places
        places["skip_cost"] += 10 * cost * places["may_leave"] * places["is_unpriced"]
    if instance.horizon:
        problem.rules.places["new_day_cost"] = cost * _are_new_days(problem, orders, trip_of)
    old_plan = OldPlan(
        trip_of=trip_of,
        centre=np.array([index.get(trip.centre, NONE) for trip in start.trips], np.int64),
        truck=np.array(trucks, np.int64),
        vehicle=np.array(numbers, np.int64),
        full_loads=full_loads,
        move_cost=cost,
        old_stops=int((trip_of != NONE).sum() + (full_loads != NONE).sum()),
    )
    return problem._replace(keeping=old_plan)


def _are_new_days(problem: Problem, orders: Orders, trip_of: np.ndarray) -> np.ndarray:
    """[node]: whether it begins a visit on a day that an old farm did not have."""
    week, was_routed = problem.rules.places["week"], trip_of != NONE
    day = orders.period * orders.stride + orders.place
    is_first = orders.is_order & (orders.visit == np.arange(len(orders)))
    return is_first & np.isin(week, week[was_routed]) & ~np.isin(day, day[was_routed])


def _old_full_loads(
    problem: Problem, orders: Orders, start: Plan, old: list[list[OldStop]], trucks: list[int]
) -> np.ndarray:
    """As many of each farm's as it still has. They lie in its slots in the order of their vehicles, as in a tour."""
    slots, places = np.full(problem.rules.trip_slots, NONE), problem.rules.places
    unfilled = orders.size.copy()
    for number in sorted(range(len(trucks)), key=lambda n: (trucks[n], start.trips[n].vehicle or 0)):
        for farm, weight, _ in (
            stop for stop in old[number] if stop.is_full_load and unfilled[stop.node] > stop.weight
        ):
            unfilled[farm] -= weight
            row = slots[places[farm].first_full :][: places[farm].most_full]
            row[np.flatnonzero(row == NONE)[:1]] = number
    return slots


def _dearest_trip(problem: Problem) -> float:
    """To one farm, with a vehicle and a haul of its own."""
    legs = problem.cost[np.ix_((problem.places or problem).suppliers, problem.sites[:: 1 + len(problem.sites) // 300])]
    driving, fixed = 2.0 * legs[legs < FORBIDDEN].max(initial=1), float(problem.trip_cost)
    if problem.rules is not None:
        trucks, km = problem.rules.trucks, problem.rules.km[problem.rules.km < 1e8].max(initial=0)
        driving = 2 * (driving * trucks["fuel_factor"] + 2 * km * trucks["km_cost"]).max()
        fixed += (
            trucks["trip_cost"] + trucks["day_cost"] + 12 * 60 * (trucks["minute_cost"] + trucks["overtime_cost"])
        ).max()
        fixed += 12 * 60 * problem.rules.balance
    if problem.hauls is not None:
        hauls = problem.hauls.cost_into[np.ix_(problem.sites, problem.hauls.sites)]
        fixed += (
            problem.hauls.trip_cost + problem.hauls.opening_cost.max() + 2.0 * hauls[hauls < FORBIDDEN].max(initial=0)
        )
    heaviest = problem.rules.weights.max() if problem.rules else 1
    return (driving * (1 + problem.direct_loads.max()) + fixed) * heaviest
