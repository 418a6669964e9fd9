"""Between a `Plan` and the search's trips, under optional rules."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from gpu_vansas.model.haul_pricing import hauls_of_routes, priced_days, routes_of_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.packing import packed
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Centre, Haul, Plan, Trip, in_period
from gpu_vansas.model.planned_days import joined, planned_days
from gpu_vansas.model.pricing import Route, price
from gpu_vansas.model.splits import joined_calls, without_idle_splits
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.loads import scale_loads
from gpu_vansas.search.routing.problem.old_stops import OldStop, old_stops
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.solution import DayTrip


def runs_of_plan(instance: Instance, plan: Plan) -> list[DayTrip]:
    """As much of a plan as fits the instance."""
    orders, index, sites = Orders.of(instance), instance.index, {instance.ids[site] for site in instance.sites}
    centres = {centre.id for centre in plan.centres} | {trip.centre for trip in plan.trips}
    centres = centres & sites | {instance.ids[site] for site in np.flatnonzero(instance.roles == "must")}
    types = {truck.type or None: number for number, truck in enumerate(instance.trucks)}
    trips, units = [trip for trip in plan.trips if trip.centre in centres], _units(instance)
    old = [[s for s in own if instance.ids[orders.place[s.node]] not in centres] for own in old_stops(orders, trips)]
    weights = orders.size.copy()  # today's, of each order's own stop
    for node, weight, is_full_load in (stop for own in old for stop in own):
        if orders.leader[node] != node:
            weights[node] = weight
        if is_full_load or orders.leader[node] != node:
            weights[orders.leader[node]] -= weight
    weights[orders.is_delivery] = 0
    is_chained = np.isin(orders.place, instance.chained_places)
    runs = [DayTrip(index[centre], ()) for centre in sorted(centres)]
    for trip, own in zip(trips, old, strict=True):
        is_full = bool(own) and own[0].is_full_load
        truck = types.get(trip.truck, 0 if len(types) == 1 and trip.vehicle else None)
        if truck is not None and instance.has_vehicles and not 0 < (trip.vehicle or 0) <= instance.trucks[truck].count:
            truck = truck if is_full else None
        capacity = instance.vehicle_capacity if truck is None else instance.trucks[truck].capacity
        stops = own if is_full else _that_fit(own, weights, capacity, is_chained)
        if not is_full and stops and capacity * (1 + 1e-9) < weights[stops[0].node] <= instance.vehicle_capacity:
            truck = None  # its one farm has outgrown it
        if stops and not (is_full and truck is None):
            sizes = tuple(round(stop.weight * units) * int(orders.leader[stop.node] != stop.node) for stop in stops)
            vehicle, nodes = trip.vehicle if instance.has_vehicles else None, tuple(stop.node for stop in stops)
            runs.append(DayTrip(index[trip.centre], nodes, truck, vehicle, is_full, sizes if any(sizes) else ()))
    return runs


def _that_fit(stops: list[OldStop], weights: np.ndarray, capacity: float, is_chained: np.ndarray) -> list[OldStop]:
    """With today's quantities. The lightest stop that makes room enough goes, or else the heaviest."""
    loads = {stop: weights[stop.node] for stop in stops}
    while len(loads) > 1 and (over := sum(loads.values()) - capacity * (1 + 1e-9)) > 0:
        del loads[min(loads, key=lambda stop: (is_chained[stop.node], loads[stop] < over, abs(loads[stop] - over)))]
    return list(loads)


def _units(instance: Instance) -> float:
    """Those in which parts have their sizes."""
    return scale_loads(instance, has_day=True).units if instance.split_loads else 1.0


def plan_of_runs(instance: Instance, runs: Sequence[DayTrip], facts: dict[str, Any]) -> Plan:
    orders, ids, units = Orders.of(instance), instance.ids, _units(instance)
    weights = orders.size.copy()
    for run in runs:
        if run.is_full:
            weights[run.stops[0]] -= _full_load(orders, run)
        for part, size in zip(run.stops, run.sizes, strict=False):
            if size:
                weights[part] = size / units
                weights[orders.leader[part]] -= size / units
    trips, numbers = [], defaultdict[object, dict[object, int]](dict)  # from 1 within each type and period
    for run in filter(lambda run: run.stops, runs):
        period = instance.horizon.periods[orders.period[run.stops[0]]] if instance.horizon else Period()
        number = numbers[period, run.truck].setdefault(run.vehicle, len(numbers[period, run.truck]) + 1)
        sizes = [_full_load(orders, run)] if run.is_full else weights[list(run.stops)]
        stops = (orders.stop(node, tidy(size), run.is_full) for node, size in zip(run.stops, sizes, strict=True))
        truck = instance.trucks[run.truck or 0].type or None
        trips.append(in_period(Trip(ids[run.centre], joined_calls(stops), truck=truck, vehicle=number), period))
    needed = {run.centre for run in runs if run.stops or instance.needs_visit[run.centre]}
    centres = sorted(needed | set(np.flatnonzero(instance.roles == "must").tolist()))
    if not instance.has_vehicles:
        trips.sort(key=lambda trip: (instance.index[trip.centre], instance.index[trip.stops[0].farm]))
    plan = Plan(0.0, tuple(Centre(ids[centre]) for centre in centres), tuple(trips), run=facts)
    if not instance.horizon:
        return _finished(instance, plan)
    days = planned_days(instance, plan)
    return joined(instance, [day._replace(plan=_finished(day.instance, day.plan)) for day in days], facts)


def _finished(instance: Instance, plan: Plan) -> Plan:
    """A single day's, priced, and with no needless split or vehicle."""
    plan = price(instance, [centre.id for centre in plan.centres], plan.trips, plan.run)
    plan = without_idle_splits(instance.without_haulage(), plan) if instance.split_loads else plan
    return packed(instance, plan) if instance.has_vehicles and not instance.keeps_vehicles else plan


def _full_load(orders: Orders, run: DayTrip) -> float:
    truck = run.truck or 0
    return float(orders.full_loads[run.stops[0], truck] or orders.instance.trucks[truck].capacity)


def hauls_of_upper_level(instance: Instance, plan: Plan, problem: Problem, routes: Sequence[Route]) -> list[Haul]:
    """The upper level has a node for each place in each period."""
    if not instance.horizon:
        return hauls_of_routes(instance, plan, routes)
    hauls, stride = list[Haul](), problem.rules.stride
    for number, day in enumerate(priced_days(instance, plan)):
        own = [(f % stride, [stop % stride for stop in stops]) for f, stops in routes if f // stride == number]
        hauls += [in_period(haul, day.period) for haul in hauls_of_routes(day.instance, day.plan, own)]
    return hauls


def upper_level_of(instance: Instance, problem: Problem, hauls: Sequence[Haul]) -> list[Route]:
    """The reverse."""
    if not instance.horizon:
        return routes_of_hauls(instance, hauls)
    return [
        (factory + number * problem.rules.stride, [stop + number * problem.rules.stride for stop in stops])
        for number, period in enumerate(instance.horizon.periods)
        for factory, stops in routes_of_hauls(instance, [haul for haul in hauls if Period.of(haul) == period])
    ]
