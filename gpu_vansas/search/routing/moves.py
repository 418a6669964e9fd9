"""The smallest moves: a farm on or off a route, and a centre opened or closed."""

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.bag import discard, items, push
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.repricing import reprice
from gpu_vansas.search.routing.routes import (
    CARRIED,
    CENTRE_EXCESS,
    COST,
    FLEET,
    NOWHERE,
    ROUTE_SLOTS,
    TRUCK_EXCESS,
    Routes,
    centre_of,
    note_centres,
    note_route,
    position_of,
    stop_at,
)


@inlined
def added_excess(room: int, amount: int) -> int:
    """How much further over capacity `amount` takes something with `room` left. Either may be negative."""
    return max(amount - room, 0) - max(-room, 0)


@inlined
def direct_cost(problem: Problem, farm: int, centre: int) -> int:
    if problem.direct_loads[farm] == 0:
        return 0
    round_trip = problem.trip_cost + problem.cost[farm, centre] + problem.cost_into[farm, centre]
    return problem.direct_loads[farm] * round_trip


@inlined
def detour(problem: Problem, before: int, farm: int, after: int) -> int:
    return problem.cost_into[farm, before] + problem.cost[farm, after] - problem.cost[before, after]


@inlined
def shortest_detour(problem: Problem, routes: Routes, route: int, farm: int) -> tuple[int, int]:
    """The position rides in the low bits of the cost, so that the scan is a minimum with no branch.

    Ending at the centre, not at a count, keeps LLVM from using gathers, which are slow on many processors.
    """
    path = routes.path[route]
    least, position = detour(problem, path[0], farm, path[1]) << 16 | 1, 1
    while path[position] != path[0]:
        least = min(least, detour(problem, path[position], farm, path[position + 1]) << 16 | position + 1)
        position += 1
    return least >> 16, least & 0xFFFF


@inlined
def centre_cost(problem: Problem, routes: Routes, farm: int, centre: int) -> float:
    """What a farm adds at a centre, whichever route it takes there."""
    excess = added_excess(routes.room[centre], problem.quantity[farm])
    return direct_cost(problem, farm, centre) + routes.penalty[CENTRE_EXCESS] * excess


@inlined
def truck_cost(problem: Problem, routes: Routes, route: int, load: int) -> float:
    return routes.penalty[TRUCK_EXCESS] * added_excess(problem.vehicle_capacity - routes.load[route], load)


@inlined
def removal_saving(problem: Problem, routes: Routes, route: int, position: int) -> int:
    """What taking a stop off its route saves, penalties aside."""
    farm = stop_at(routes, route, position)
    saving = detour(problem, stop_at(routes, route, position - 1), farm, stop_at(routes, route, position + 1))
    if routes.size[route] == 1:
        saving += problem.trip_cost
    return saving + direct_cost(problem, farm, centre_of(routes, route))


@inlined
def deliver(routes: Routes, centre: int, volume: int) -> None:
    routes.totals[CENTRE_EXCESS] += added_excess(routes.room[centre], volume)
    routes.room[centre] -= volume


@inlined
def _carry(problem: Problem, routes: Routes, route: int, load: int, volume: int) -> None:
    routes.totals[TRUCK_EXCESS] += added_excess(problem.vehicle_capacity - routes.load[route], load)
    routes.totals[FLEET] += int(routes.load[route] == 0) - int(routes.load[route] == -load)
    routes.totals[CARRIED] += load
    routes.load[route] += load
    routes.volume[route] += volume
    deliver(routes, centre_of(routes, route), volume)
    reprice(problem, routes, route)


@helper
def insert(problem: Problem, routes: Routes, farm: int, route: int, position: int) -> None:
    note_route(routes, route)
    for later in range(routes.size[route] + 1, position - 1, -1):
        routes.path[route, later + 1] = routes.path[route, later]
    routes.path[route, position] = farm
    routes.size[route] += 1
    routes.route_of[farm] = route
    routes.totals[COST] += removal_saving(problem, routes, route, position)
    _carry(problem, routes, route, problem.last_load[farm], problem.quantity[farm])


@helper
def remove(problem: Problem, routes: Routes, route: int, position: int) -> int:
    """Take a stop off its route, and return the farm."""
    note_route(routes, route)
    farm = stop_at(routes, route, position)
    routes.totals[COST] -= removal_saving(problem, routes, route, position)
    for later in range(position, routes.size[route] + 1):
        routes.path[route, later] = routes.path[route, later + 1]
    routes.size[route] -= 1
    routes.route_of[farm] = NOWHERE
    _carry(problem, routes, route, -problem.last_load[farm], -problem.quantity[farm])
    return farm


@helper
def unplace(problem: Problem, routes: Routes, farm: int) -> None:
    push(routes.unplaced, remove(problem, routes, routes.route_of[farm], position_of(routes, farm)))


@helper
def start_route(routes: Routes, centre: int) -> int:
    """An empty route from a centre. It is free until it has a stop."""
    route = NOWHERE
    for changed in items(routes.journal.routes):
        if routes.size[changed] == 0:
            route = changed
    if route == NOWHERE:
        route = 0
        while routes.size[route] > 0:
            route += 1
    routes.totals[ROUTE_SLOTS] = max(routes.totals[ROUTE_SLOTS], route + 1)
    note_route(routes, route)
    routes.path[route, 0] = routes.path[route, 1] = centre
    return route


@helper
def open_centre(problem: Problem, routes: Routes, site: int) -> None:
    """The site's own farm needs no trip from now on."""
    note_centres(routes)
    if routes.route_of[site] != NOWHERE:
        unplace(problem, routes, site)
    discard(routes.unplaced, site)
    routes.is_centre[site] = True
    push(routes.centres, site)
    routes.totals[COST] += problem.opening_cost[site]


@helper
def close_centre(problem: Problem, routes: Routes, centre: int) -> None:
    """Its routes must move elsewhere, and its own farm waits for one."""
    note_centres(routes)
    routes.is_centre[centre] = False
    discard(routes.centres, centre)
    routes.totals[COST] -= problem.opening_cost[centre]
    if problem.quantity[centre] > 0:
        push(routes.unplaced, centre)
