"""What a change in a centre's intake does to the haul that it is on. The plan's totals include the upper level's."""

from gpu_vansas.search.native.jit import inlined, only_if_hauled
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.intakes import full_hauls, note_intake, set_intake
from gpu_vansas.search.routing.state.routes import (
    CARRIED,
    CENTRE_EXCESS,
    COST,
    FLEET,
    NOWHERE,
    STANDING,
    TRUCK_EXCESS,
    Routes,
    added_excess,
    centre_of,
    note_route,
)


@inlined
def count_hauls(routes: Routes, sign: int) -> None:
    """Count them out before a change, and in again after. Any overload up there counts as a centre's."""
    upper = routes.hauls.routes.totals
    routes.totals[COST] += sign * upper[COST]
    routes.totals[STANDING] += sign * upper[COST]
    routes.totals[CENTRE_EXCESS] += sign * (upper[CENTRE_EXCESS] + upper[TRUCK_EXCESS])


@inlined
def _effect(problem: Problem, upper: Routes, centre: int, volume: int) -> tuple[int, int, int, int]:
    """For a centre on a haul: the changes in cost and last load, and in the overloads of its truck and its factory."""
    haul = upper.route_of[centre]
    factory, more = centre_of(upper, haul), full_hauls(problem, problem.quantity[centre] + volume)
    more -= problem.direct_loads[centre]
    cost = more * (problem.trip_cost + problem.cost[centre, factory] + problem.cost_into[centre, factory])
    load = volume - more * problem.vehicle_capacity
    over_truck = added_excess(problem.vehicle_capacity - upper.load[haul], load)
    return cost, load, over_truck, added_excess(upper.room[factory], volume)


@only_if_hauled
def take_in(routes: Routes, centre: int, volume: int) -> None:
    """The centre stays on its haul. If it has none, or should leave, `settle_hauls` sees to that."""
    problem, upper = routes.hauls.problem, routes.hauls.routes
    note_intake(routes.hauls, centre)
    haul = upper.route_of[centre]
    if haul != NOWHERE:
        cost, load, over_truck, over_factory = _effect(problem, upper, centre, volume)
        note_route(upper, haul)
        count_hauls(routes, -1)
        upper.totals[COST] += cost
        upper.totals[TRUCK_EXCESS] += over_truck
        upper.totals[CENTRE_EXCESS] += over_factory
        upper.totals[CARRIED] += load
        upper.totals[FLEET] += int(upper.load[haul] == 0) - int(upper.load[haul] == -load)
        upper.load[haul] += load
        upper.volume[haul] += volume
        upper.room[centre_of(upper, haul)] -= volume
        count_hauls(routes, 1)
    set_intake(problem, centre, problem.quantity[centre] + volume)


@only_if_hauled
def haul_price(routes: Routes, centre: int, volume: int) -> float:
    """What `take_in` would add, with penalties."""
    if routes.hauls.routes.route_of[centre] == NOWHERE:
        return 0.0
    cost, _, over_truck, over_factory = _effect(routes.hauls.problem, routes.hauls.routes, centre, volume)
    return cost + routes.penalty[CENTRE_EXCESS] * (over_truck + over_factory)


@only_if_hauled
def haul_transfer(routes: Routes, source: int, target: int, volume: int) -> float:
    """For moving a volume between two centres, which may share a factory, or a haul too."""
    problem, upper = routes.hauls.problem, routes.hauls.routes
    one, other = upper.route_of[source], upper.route_of[target]
    if one == NOWHERE or other == NOWHERE:
        return haul_price(routes, source, -volume) + haul_price(routes, target, volume)
    leaving, coming = _effect(problem, upper, source, -volume), _effect(problem, upper, target, volume)
    over = leaving[2] + coming[2]
    if one == other:
        over = added_excess(problem.vehicle_capacity - upper.load[one], leaving[1] + coming[1])
    if centre_of(upper, one) != centre_of(upper, other):
        over += leaving[3] + coming[3]
    return leaving[0] + coming[0] + routes.penalty[CENTRE_EXCESS] * over


@only_if_hauled
def rough_haulage(routes: Routes, site: int, centre: int) -> float:
    """If a site had a centre's intake, and took it to the nearest factory."""
    problem = routes.hauls.problem
    factory, loads = problem.near_sites[site, 0], problem.quantity[centre] / problem.vehicle_capacity
    return (loads + 0.25) * (problem.cost[site, factory] + problem.cost_into[site, factory])
