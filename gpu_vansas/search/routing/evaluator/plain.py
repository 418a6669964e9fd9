"""What a change would cost in the classic problem, with no optional rule."""

from gpu_vansas.search.native.jit import inlined, only_if_keeping
from gpu_vansas.search.routing.evaluator.hauls import haul_price
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.routes import (
    CENTRE_EXCESS,
    NOWHERE,
    TRUCK_EXCESS,
    Routes,
    added_excess,
    centre_of,
    place_of,
    stop_at,
)


@inlined
def direct_cost(problem: Problem, farm: int, centre: int) -> int:
    if problem.direct_loads[farm] == 0:
        return 0
    place = place_of(problem, farm)
    round_trip = problem.trip_cost + problem.cost[place, centre] + problem.cost_into[place, centre]
    return problem.direct_loads[farm] * round_trip


@inlined
def detour(problem: Problem, before: int, farm: int, after: int) -> int:
    origin, stop, destination = place_of(problem, before), place_of(problem, farm), place_of(problem, after)
    return problem.cost_into[stop, origin] + problem.cost[stop, destination] - problem.cost[origin, destination]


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
    hauling = haul_price(routes, centre, problem.quantity[farm])
    return direct_cost(problem, farm, centre) + routes.penalty[CENTRE_EXCESS] * excess + hauling


@inlined
def old_route(routes: Routes, farm: int) -> int:
    old = routes.keeping.old_plan.trip_of[farm]
    return NOWHERE if old == NOWHERE else routes.keeping.slot_of[old]


@only_if_keeping
def move_price(routes: Routes, farm: int, route: int, centre: int) -> int:
    """For putting a farm on a route, or with NOWHERE on a new one, that is not its old trip."""
    own, old_plan = old_route(routes, farm), routes.keeping.old_plan
    if own == NOWHERE:
        return 0
    is_own = route == own or (route == NOWHERE and routes.size[own] == 0)
    return 0 if is_own and centre == old_plan.centre[old_plan.trip_of[farm]] else old_plan.move_cost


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
