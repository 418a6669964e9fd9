"""Trips under optional rules from outside the search, made into a solution that is safe to load."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, repeat
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.search.routing.evaluator.load import full_load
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
    runs = with_sound_orders(problem, runs)
    centre_of = {int(farm): run.centre for run in runs if not run.is_full for farm in run.stops}
    stops = sum(len(run.stops) for run in runs if not run.is_full)
    if len(centre_of) < stops or not centre_of.keys() <= nodes_to_visit(problem, centres):
        raise InputError("the routes may visit each farm at most once, and no centre")
    if not {run.truck for run in runs} <= {None, *range(len(rules.trucks))}:
        raise InputError(f"each truck must be an index into the instance's trucks, not {[run.truck for run in runs]}")
    tour, last = [0, *(~centre for centre in sorted(centres))], None
    loads, taken = Counter[int](), defaultdict[int, float](float)
    ordered = sorted(_at_their_stations(problem, runs), key=lambda run: [n or 0 for n in vehicle_of(problem, run)])
    for part, size in (pair for run in runs for pair in zip(run.stops, run.sizes, strict=False)):
        taken[rules.places[part].leader] += size
    for run in ordered:
        (centre, farms, truck, vehicle, is_full, _), entries = run, run.entries
        follows = vehicle is not None and vehicle_of(problem, run) == last and rules.trucks[truck].trips_each > 1
        if is_full:
            place, load = rules.places[farm := farms[0]], full_load(rules, farm, truck or 0)
            rest = (place.supply - taken[farm] - load) / place.largest_load
            if farm not in centre_of or rest < 1e-11 or loads[farm] + np.ceil(rest - 1e-11) > place.most_full:
                continue
            loads[farm], taken[farm] = loads[farm] + 1, taken[farm] + load
            tour.append(trip_mark(int(centre_of[farm]), int(truck or 0), follows, int(farm)))
        for first in range(0, 0 if is_full else len(farms), problem.most_stops):
            mark = trip_mark(int(centre), ANY_TRUCK if truck is None else int(truck), follows, NONE)
            tour += [mark, *entries[first : first + problem.most_stops]]
        last = vehicle_of(problem, run) if farms and truck is not None else last
    tour[0] = len(tour) - 1
    return np.array(tour, np.int64)


def vehicle_of(problem: Problem, run: DayTrip) -> tuple[int, int | None, int | None]:
    """Vehicles are numbered within each period and type."""
    return int(problem.rules.places["period"][run.stops[0]]) if run.stops else 0, run.truck, run.vehicle


def nodes_to_visit(problem: Problem, centres: Iterable[int]) -> set[int]:
    """The orders of the farms that are not centres, and their parts."""
    places = problem.rules.places
    is_needed = np.isin(places["leader"], problem.rules.orders) & ~np.isin(places["place"], list(centres))
    return set(np.flatnonzero(is_needed).tolist())


def with_sound_orders(problem: Problem, runs: Sequence[DayTrip]) -> list[DayTrip]:
    """A part stays only if its order goes to the same centre, and keeps some of the load. No farm is half left."""
    if problem.places is None:
        return list(runs)
    places, known = problem.rules.places, range(len(problem.quantity))
    runs = _on_sound_days(problem, runs) if problem.rules.has_periods else runs
    centre_of = {node: run.centre for run in runs if not run.is_full for node in run.stops if node in known}
    rest, sound = places["supply"].copy(), []

    def stays(node: int, size: int, centre: int) -> bool:
        if node not in known or (order := places[node].leader) == node:
            return not size
        is_sound = centre_of.get(order) == centre and 0 < size < rest[order] - 1e-6
        rest[order] -= size * is_sound
        return bool(is_sound)

    for run in runs:
        kept = [pair for pair in zip(run.stops, run.sizes or repeat(0), strict=False) if stays(*pair, run.centre)]
        sizes = tuple(int(size) for _, size in kept)
        sound.append(run._replace(stops=tuple(node for node, _ in kept), sizes=sizes if any(sizes) else ()))
    served = {places[node].visit: centre for node, centre in centre_of.items() if places[node].may_leave}
    tied = {places[node].tie: centre for node, centre in centre_of.items()}
    for order in problem.rules.orders.tolist() if served else ():
        if order not in centre_of and places[order].visit in served:
            sound.append(DayTrip(tied.setdefault(places[order].tie, served[places[order].visit]), (order,)))
    return sound


def _on_sound_days(problem: Problem, runs: Sequence[DayTrip]) -> list[DayTrip]:
    """A stop stays only in its route's period, on a pattern with its farm's other stops, and at their centre."""
    rules, visits, centres, sound = problem.rules, Counter[int](), dict[int, int](), []
    period, week, bit, tie = (rules.places[name].tolist() for name in ("period", "week", "bit", "tie"))
    patterns = [rules.patterns[one.first_pattern : one.end_pattern].tolist() for one in rules.weeks]

    def stays(node: int, run: DayTrip) -> bool:
        wanted = visits[week[node]] | bit[node]
        if period[node] != period[run.stops[0]] or all(one & wanted != wanted for one in patterns[week[node]]):
            return False
        if centres.setdefault(tie[node], run.centre) != run.centre:
            return False
        visits[week[node]] = wanted
        return True

    for run in runs:
        is_known = all(0 <= node < len(period) for node in run.stops)
        kept = [is_known and (run.is_full or stays(node, run)) for node in run.stops]
        stops, sizes = tuple(compress(run.stops, kept)), tuple(compress(run.sizes, kept))
        sound.append(run._replace(stops=stops, sizes=sizes, is_full=run.is_full and bool(stops)))
    return sound


def _at_their_stations(problem: Problem, runs: Sequence[DayTrip]) -> Iterator[DayTrip]:
    """A trip that ends away from its vehicle's station is left to find another vehicle."""
    stations: dict[object, int] = {}
    for number, run in enumerate(runs):
        kind = None if run.truck is None or not run.stops else problem.rules.trucks[run.truck]
        if kind is None or kind.has_garage:
            yield run
            continue
        vehicle = vehicle_of(problem, run) if run.vehicle is not None and kind.trips_each > 1 else number
        if run.centre == stations.setdefault(vehicle, run.centre if kind.home == NONE else kind.home):
            yield run
        elif not run.is_full:  # a full load is made afresh
            yield run._replace(truck=None, vehicle=None)
