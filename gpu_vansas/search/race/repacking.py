"""Sharing farms out afresh among a few centres, factories or trucks that are all but exactly full.

That is a subset-sum problem, which annealing solves only by luck. Other rules are left for the boxes to mend.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.routes import place_of
from gpu_vansas.search.routing.visit import solution_of_routes

MOST_BINS, TRIES = 10, 20
MOST_BITS = 1 << 27  # in the tables of sums, over all tries


class Bin(NamedTuple):
    room: int
    routes: list[int]  # of the plan, whose farms it holds now
    hosts: Sequence[int] = ()  # farms that are its centres, and may give way to others of its farms
    truck: int | None = None  # its type, if it is one trip


def repacked(problem: Problem, plan: Solution, rng: np.random.Generator) -> list[Solution]:
    """A plan within the first kind of capacity that this one breaks, if one is found."""
    if problem.rules and (problem.rules.has_splits or problem.rules.has_periods):  # parts and visits are not shared out
        return []
    for bins, sizes in _levels(problem, plan):
        held = [[*one.hosts, *(farm for route in one.routes for farm in plan.routes[route][1])] for one in bins]
        if any(sizes[farms].sum() > one.room for farms, one in zip(held, bins, strict=True)):
            shares = _shares([one.room for one in bins], held, sizes, rng) if len(bins) <= MOST_BINS else None
            if shares is None or (successors := _successors(problem, bins, shares)) is None:
                return []
            if bins[0].truck is not None:
                return [_on_trucks(problem, plan, bins, shares)]
            return [_at_centres(problem, plan, bins, shares, successors)]
    return []


def _levels(problem: Problem, plan: Solution) -> Iterator[tuple[list[Bin], np.ndarray]]:
    """The bins, and each farm's size in them."""

    def holding(capacity: int, centres: list[int], may_move: bool = False) -> Bin:
        routes = [number for number, (centre, _) in enumerate(plan.routes) if centre in centres]
        hosts = [centre for centre in centres if may_move and problem.quantity[centre] and not problem.required[centre]]
        return Bin(int(capacity - problem.quantity[centres].sum() + problem.quantity[hosts].sum()), routes, hosts)

    if len(plan.centres) > MOST_BINS**2:
        return
    yield [holding(problem.capacity[centre], [centre]) for centre in plan.centres], problem.quantity
    if problem.hauls and problem.places is None:  # a centre that moves would have to take all its orders
        emptied: dict[int, list[int]] = {}
        for factory, centres in filter(lambda haul: haul[1], plan.haul_routes):
            emptied.setdefault(factory, []).extend(centres)
        factories = [holding(problem.hauls.capacity[one], own, may_move=True) for one, own in emptied.items()]
        yield factories, problem.quantity
    if problem.rules and not problem.rules.has_deliveries:
        yield _trips(problem, plan), problem.last_load


def _trips(problem: Problem, plan: Solution) -> list[Bin]:
    """All that the fleet may make, if they are few, and otherwise those that the plan makes."""
    trucks = problem.rules.trucks
    vehicles, trips, _ = np.split(problem.rules.limits, [len(trucks), 2 * len(trucks)])
    capacities, allowed = trucks["capacity"], np.minimum(vehicles * trucks["trips_each"], trips)
    driven = [route for route, (_, stops) in enumerate(plan.routes) if stops]
    if allowed.sum() > MOST_BINS:
        return [Bin(round(capacities[plan.trucks[route]]), [route], truck=plan.trucks[route]) for route in driven]
    bins = [Bin(round(capacities[truck]), [], truck=truck) for truck, n in enumerate(allowed) for _ in range(n)]
    for route in driven:
        min(bins, key=lambda one: (one.truck != plan.trucks[route], len(one.routes))).routes.append(route)
    return bins


def _shares(
    rooms: list[int], held: list[list[int]], sizes: np.ndarray, rng: np.random.Generator
) -> list[set[int]] | None:
    """The bins are filled in turn, in an order drawn by lot, each with as many of its own farms as will do."""
    farms = [farm for own in held for farm in own]
    if not farms or min(rooms) < 0:
        return None
    unit = int(np.gcd.reduce(sizes[farms])) or 1
    size = {farm: int(sizes[farm]) // unit for farm in farms}
    rooms = [min(room // unit, sum(size.values())) for room in rooms]
    for attempt in range(min(TRIES, MOST_BITS // (1 + len(farms) * sum(rooms)))):
        waiting, shares = rng.permutation(farms).tolist(), [set[int]() for _ in rooms]
        for number in rng.permutation(len(rooms)).tolist():
            if attempt < TRIES // 2:
                waiting.sort(key=set(held[number]).__contains__)
            shares[number] = _fullest(waiting, size, rooms[number])
            waiting = [farm for farm in waiting if farm not in shares[number]]
        if not waiting:
            return shares
    return None


def _fullest(farms: list[int], size: dict[int, int], room: int) -> set[int]:
    """The subset that comes nearest to filling the room. It prefers the farms that are listed last."""
    sums, within = [1], (2 << room) - 1  # a bit for each sum that the first so many farms can make
    for farm in farms:
        sums.append((sums[-1] | sums[-1] << size[farm]) & within)
    chosen, wanted = set(), sums.pop().bit_length() - 1
    for farm, earlier in zip(reversed(farms), reversed(sums), strict=True):
        if size[farm] <= wanted and earlier >> wanted - size[farm] & 1:
            chosen.add(farm)
            wanted -= size[farm]
    return chosen


def _successors(problem: Problem, bins: list[Bin], shares: list[set[int]]) -> dict[int, int] | None:
    """For each centre whose own farm now goes to another factory, the nearest farm that can take its place."""
    successors = {}
    for one, share in zip(bins, shares, strict=True):
        offers = sorted(share.intersection(problem.sites.tolist()).difference(one.hosts))
        for host in (host for host in one.hosts if host not in share):
            if not offers:
                return None
            successors[host] = offers.pop(problem.cost[host, offers].argmin())
    return successors


def _at_centres(
    problem: Problem, plan: Solution, bins: list[Bin], shares: list[set[int]], successors: dict[int, int]
) -> Solution:
    """A farm that moves gets a trip of its own, to the nearest of its bin's centres."""
    routes = [(successors.get(centre, centre), list(stops)) for centre, stops in plan.routes]
    for one, share in zip(bins, shares, strict=True):
        centres = [routes[route][0] for route in one.routes]
        farms = share.difference(centres)
        newcomers = sorted(farms.difference(*(routes[route][1] for route in one.routes)))
        for route in one.routes:
            routes[route][1][:] = [farm for farm in routes[route][1] if farm in farms]
        routes += [(centres[problem.cost[place_of(problem, farm), centres].argmin()], [farm]) for farm in newcomers]
    lower = solution_of_routes(problem, routes, plan.trucks, plan.penalty)
    hauls = [(factory, [successors.get(centre, centre) for centre in own]) for factory, own in plan.haul_routes]
    return lower.with_hauls(problem, hauls) if problem.hauls else lower


def _on_trucks(problem: Problem, plan: Solution, bins: list[Bin], shares: list[set[int]]) -> Solution:
    """Each trip calls at its farms in the order that they had in the plan."""
    farms = [farm for _, stops in plan.routes for farm in stops]
    routes = [
        (plan.routes[one.routes[0]][0] if one.routes else plan.centres[0], [farm for farm in farms if farm in share])
        for one, share in zip(bins, shares, strict=True)
    ]
    routes += [(centre, []) for centre in plan.centres]
    lower = solution_of_routes(problem, routes, [one.truck for one in bins], plan.penalty)
    return lower.with_hauls(problem, plan.haul_routes) if problem.hauls else lower
