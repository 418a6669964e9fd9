"""The smallest moves: a farm on or off a route."""

from gpu_vansas.search.native.jit import helper, inlined, only_if_keeping
from gpu_vansas.search.routing.evaluator.hauls import take_in
from gpu_vansas.search.routing.evaluator.plain import old_route, removal_saving
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.routes import (
    CARRIED,
    CENTRE_EXCESS,
    COST,
    FLEET,
    NOWHERE,
    ROUTE_SLOTS,
    TRUCK_EXCESS,
    Routes,
    added_excess,
    centre_of,
    charge,
    note_route,
    offset_of,
    position_of,
    stop_at,
)
from gpu_vansas.search.routing.state.stack import items, push
from gpu_vansas.search.routing.vehicles.upkeep import release, touch


@inlined
def deliver(routes: Routes, centre: int, volume: int) -> None:
    """To a centre's node in some period."""
    routes.totals[CENTRE_EXCESS] += added_excess(routes.room[centre], volume)
    routes.room[centre] -= volume
    take_in(routes, centre, volume)


@inlined
def _carry(problem: Problem, routes: Routes, route: int, farm: int, sign: int) -> None:
    load, volume = sign * problem.last_load[farm], sign * problem.quantity[farm]
    charge(routes, TRUCK_EXCESS, added_excess(problem.vehicle_capacity - routes.load[route], load))
    routes.totals[FLEET] += int(routes.load[route] == 0) - int(routes.load[route] == -load)
    routes.totals[CARRIED] += load
    routes.load[route] += load
    routes.volume[route] += volume
    deliver(routes, centre_of(routes, route) + offset_of(routes, farm), volume)


@helper
def insert(problem: Problem, routes: Routes, farm: int, route: int, position: int) -> None:
    note_route(routes, route)
    for later in range(routes.size[route] + 1, position - 1, -1):
        routes.path[route, later + 1] = routes.path[route, later]
    routes.path[route, position] = farm
    routes.size[route] += 1
    routes.route_of[farm] = route
    charge(routes, COST, removal_saving(problem, routes, route, position))
    _carry(problem, routes, route, farm, 1)
    touch(problem, routes, route, position - 1, routes.size[route] - position)


@helper
def remove(problem: Problem, routes: Routes, route: int, position: int) -> int:
    """Take a stop off its route, and return the farm."""
    note_route(routes, route)
    farm = stop_at(routes, route, position)
    charge(routes, COST, -removal_saving(problem, routes, route, position))
    for later in range(position, routes.size[route] + 1):
        routes.path[route, later] = routes.path[route, later + 1]
    routes.size[route] -= 1
    routes.route_of[farm] = NOWHERE
    release(problem, routes, farm)
    _carry(problem, routes, route, farm, -1)
    touch(problem, routes, route, position - 1, routes.size[route] + 1 - position)
    return farm


@helper
def unplace(problem: Problem, routes: Routes, farm: int) -> None:
    push(routes.unplaced, remove(problem, routes, routes.route_of[farm], position_of(routes, farm)))


@only_if_keeping
def _old_slot(routes: Routes, farm: int) -> int:
    """Its old trip's, counted from 1, if that is empty."""
    home = NOWHERE if farm == NOWHERE else old_route(routes, farm)
    return home + 1 if home != NOWHERE and routes.size[home] == 0 else 0


@only_if_keeping
def _is_spoken_for(routes: Routes, route: int) -> bool:
    """While there are slots to spare."""
    return routes.keeping.trip_in[route] != NOWHERE and routes.totals[ROUTE_SLOTS] + len(routes.keeping.slot_of) < len(
        routes.size
    )


@helper
def start_route(routes: Routes, centre: int, farm: int) -> int:
    """An empty route from a centre, for a farm or for NOWHERE. It is free until it has a stop."""
    route = NOWHERE
    for changed in items(routes.journal.routes):
        if routes.size[changed] == 0 and not _is_spoken_for(routes, changed):
            route = changed
    if _old_slot(routes, farm):
        route = _old_slot(routes, farm) - 1
    if route == NOWHERE:
        route = 0
        while routes.size[route] > 0 or _is_spoken_for(routes, route):
            route += 1
    routes.totals[ROUTE_SLOTS] = max(routes.totals[ROUTE_SLOTS], route + 1)
    note_route(routes, route)
    routes.path[route, 0] = routes.path[route, 1] = centre
    return route
