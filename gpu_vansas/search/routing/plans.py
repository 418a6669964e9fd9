"""Plans under optional rules, on their way into the search and out of it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.packing import packed
from gpu_vansas.model.plan import Plan, Stop, Trip
from gpu_vansas.model.pricing import price, tidy
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.solution import FIRST_PRESSURE, DayTrip, Solution, first_penalties, with_farms_inserted
from gpu_vansas.search.routing.state.giant_tour import ANY_TRUCK, trip_mark
from gpu_vansas.search.routing.state.routes import NOWHERE
from gpu_vansas.search.routing.tours.loading import load
from gpu_vansas.search.routing.trials import new_routes

STEPS_A_REPAIR = 20  # for each farm of a vehicle that breaks a rule


def solution_of_runs(
    problem: Problem,
    runs: Iterable[DayTrip],
    penalty: Any = None,
    fills_in: bool = False,
    seed: int = 0,
    pressure: float = FIRST_PRESSURE,
) -> Solution:
    """Farms that no run serves are inserted; but those that may be left, only if it `fills_in`."""
    routes = new_routes(problem)
    routes.penalty[:] = pressure * np.array(first_penalties(problem))
    load(problem, routes, np.append(_tour_of(problem, list(runs)), 0))
    is_left = routes.roster.farms.rows["is_left"] > 0
    missing = np.flatnonzero(is_left & (fills_in | (problem.rules.places["may_leave"] == 0)))
    return Solution.of(problem, with_farms_inserted(problem, routes, missing, seed), penalty)


def repaired(problem: Problem, plan: Solution, most: float) -> Solution | None:
    """A plan that was made without a day's rules, with vehicles. Any that break a rule are annealed, cold.

    None if those visit more than a share of all farms.
    """
    # If vehicles were free, each trip would take a new one, and the last centres would find none left.
    trucks = problem.rules.trucks.copy()
    trucks["day_cost"] += problem.typical_leg
    thrifty = problem._replace(rules=problem.rules._replace(trucks=trucks))
    routes = new_routes(thrifty)
    routes.penalty[:] = FIRST_PRESSURE * np.array(first_penalties(problem))
    load(thrifty, routes, np.append(_tour_of(problem, [DayTrip(*route) for route in plan.routes]), 0))
    vehicles, farms = routes.roster.vehicles.rows, np.flatnonzero(routes.route_of != NOWHERE)
    is_faulty = vehicles["excess"] + vehicles["lateness"] > 0
    seeds = farms[is_faulty[routes.roster.trips.rows["vehicle"][routes.route_of[farms]]]]
    if len(seeds) > most * len(problem.suppliers):
        return None
    return Solution.of(problem, with_farms_inserted(thrifty, routes, np.repeat(seeds, STEPS_A_REPAIR), 0))


def _tour_of(problem: Problem, runs: Sequence[DayTrip]) -> np.ndarray:
    """Compiled code checks no bounds, so anything from outside passes through here."""
    centres, rules = {int(run.centre) for run in runs} | set(np.flatnonzero(problem.required).tolist()), problem.rules
    if not centres or not centres <= set(problem.sites.tolist()) or len(centres) > problem.max_centres:
        raise InputError(f"the centres {sorted(centres)} break the instance's roles or its max_centres")
    centre_of = {int(farm): run.centre for run in runs if not run.is_full for farm in run.stops}
    stops = sum(len(run.stops) for run in runs if not run.is_full)
    if len(centre_of) < stops or not centre_of.keys() <= set(problem.suppliers.tolist()) - centres:
        raise InputError("the routes may visit each farm at most once, and no centre")
    if not {run.truck for run in runs} <= {None, *range(len(rules.trucks))}:
        raise InputError(f"each truck must be an index into the instance's trucks, not {[run.truck for run in runs]}")
    tour, last, loads, taken = [0, *(~centre for centre in sorted(centres))], None, Counter[int](), Counter[int]()
    ordered = sorted(_at_their_stations(problem, runs), key=lambda run: (run.truck or 0, run.vehicle or 0))
    for centre, farms, truck, vehicle, is_full in ordered:
        follows = vehicle is not None and (truck, vehicle) == last and rules.trucks[truck].trips_each > 1
        if is_full:
            place, load = rules.places[farm := farms[0]], rules.trucks[truck or 0].capacity
            rest = (place.supply - taken[farm] - load) / place.largest_load
            if farm not in centre_of or rest < 1e-11 or loads[farm] + np.ceil(rest - 1e-11) > place.most_full:
                continue
            loads[farm], taken[farm] = loads[farm] + 1, taken[farm] + load
            tour.append(trip_mark(int(centre_of[farm]), int(truck or 0), follows, int(farm)))
        for first in range(0, 0 if is_full else len(farms), problem.most_stops):
            mark = trip_mark(int(centre), ANY_TRUCK if truck is None else int(truck), follows, NONE)
            tour += [mark, *farms[first : first + problem.most_stops]]
        last = (truck, vehicle) if farms and truck is not None else last
    tour[0] = len(tour) - 1
    return np.array(tour, np.int64)


def _at_their_stations(problem: Problem, runs: Sequence[DayTrip]) -> Iterator[DayTrip]:
    """A trip that ends away from its vehicle's station is left to find another vehicle."""
    stations: dict[object, int] = {}
    for number, run in enumerate(runs):
        kind = None if run.truck is None or not run.stops else problem.rules.trucks[run.truck]
        if kind is None or kind.has_garage:
            yield run
            continue
        vehicle = (run.truck, run.vehicle) if run.vehicle is not None and kind.trips_each > 1 else number
        if run.centre == stations.setdefault(vehicle, run.centre if kind.home == NONE else kind.home):
            yield run
        elif not run.is_full:  # a full load is made afresh
            yield run._replace(truck=None, vehicle=None)


def runs_of_plan(instance: Instance, plan: Plan) -> list[DayTrip]:
    """As much of a plan as fits the instance. Each farm's lightest load is its stop, and its others are full loads."""
    index, sites = instance.index, {instance.ids[site] for site in instance.sites}
    centres = {centre.id for centre in plan.centres} | {trip.centre for trip in plan.trips}
    centres = centres & sites | {instance.ids[site] for site in np.flatnonzero(instance.roles == "must")}
    types = {truck.type or None: number for number, truck in enumerate(instance.trucks)}
    lightest: dict[str, tuple[float, int, int]] = {}
    for number, trip in enumerate(plan.trips):
        for order, stop in enumerate(trip.stops if trip.centre in centres else ()):
            if stop.farm in index and stop.farm not in centres and instance.needs_visit[index[stop.farm]]:
                lightest[stop.farm] = min(lightest.get(stop.farm, (np.inf, 0, 0)), (stop.load, number, order))
    full_loads = defaultdict(float, {farm: -load for farm, (load, _, _) in lightest.items()})
    for stop in (stop for trip in plan.trips for stop in trip.stops):
        full_loads[stop.farm] += stop.load
    runs = [DayTrip(index[centre], ()) for centre in sorted(centres)]
    for number, trip in enumerate(plan.trips):
        known = [(order, stop.farm) for order, stop in enumerate(trip.stops) if stop.farm in lightest]
        stops = [index[farm] for order, farm in known if lightest[farm][1:] == (number, order)]
        is_route, truck = bool(stops), types.get(trip.truck, 0 if len(types) == 1 and trip.vehicle else None)
        if truck is not None and instance.has_vehicles and not 0 < (trip.vehicle or 0) <= instance.trucks[truck].count:
            truck = None if stops else truck
        capacity = instance.vehicle_capacity if truck is None else instance.trucks[truck].capacity
        stops = _that_fit(instance, stops, full_loads, capacity)
        is_full = not is_route and len(known) == len(trip.stops) == 1 and truck is not None
        if trip.centre in centres and (stops or is_full):
            vehicle = trip.vehicle if instance.has_vehicles else None
            runs.append(DayTrip(index[trip.centre], tuple(stops or [index[known[0][1]]]), truck, vehicle, is_full))
    return runs


def _that_fit(instance: Instance, stops: list[int], full_loads: Mapping[str, float], capacity: float) -> list[int]:
    """With today's quantities. The lightest stop that makes room enough goes, or else the heaviest."""
    loads = {farm: instance.quantities[farm] - full_loads[instance.ids[farm]] for farm in stops}
    while len(loads) > 1 and (over := sum(loads.values()) - capacity * (1 + 1e-9)) > 0:
        del loads[min(loads, key=lambda farm: (loads[farm] < over, abs(loads[farm] - over)))]
    return list(loads)


def plan_of_runs(instance: Instance, runs: Sequence[DayTrip], facts: dict[str, Any]) -> Plan:
    ids, trucks, part_loads = instance.ids, instance.trucks, instance.quantities.astype(float)
    for run in runs:
        if run.is_full:
            part_loads[run.stops[0]] -= trucks[run.truck or 0].capacity
    trips, numbers = [], defaultdict[object, dict[object, int]](dict)  # from 1 within each type
    for centre, farms, truck, vehicle, is_full in filter(lambda run: run.stops, runs):
        number = numbers[truck].setdefault(vehicle, len(numbers[truck]) + 1)
        kind = trucks[truck or 0]
        stops = tuple(Stop(ids[farm], tidy(kind.capacity if is_full else part_loads[farm])) for farm in farms)
        trips.append(Trip(ids[centre], stops, truck=kind.type or None, vehicle=number))
    needed = {run.centre for run in runs if run.stops or instance.needs_visit[run.centre]}
    centres = sorted(needed | set(np.flatnonzero(instance.roles == "must").tolist()))
    if not instance.has_vehicles:
        trips.sort(key=lambda trip: (instance.index[trip.centre], instance.index[trip.stops[0].farm]))
    plan = price(instance, [ids[centre] for centre in centres], trips, facts)
    return packed(instance, plan) if instance.has_vehicles and not instance.keeps_vehicles else plan
