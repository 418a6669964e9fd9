"""Between a walking track's row of words and a plan, for the few tracks that the host handles."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gpu_vansas.common.errors import DeviceError, InputError
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import FIRST_PENALTY, Solution
from gpu_vansas.search.routing.tours import centre_in
from gpu_vansas.search.routing.visit import solution_of_routes
from gpu_vansas.search.tracks.walking import COST, NOWHERE, PENALTY_BITS, TALLIES, THRESHOLD_BITS, WalkTables

LEAST_PENALTY = 0.05  # typical legs for a typical farm's quantity, as in the boxes
NEIGHBOURS = 32


def make_tables(problem: Problem) -> WalkTables:
    places, slots, total = len(problem.cost), len(problem.suppliers), int(problem.quantity.sum())
    nodes, quantiles = places + slots, 1 << THRESHOLD_BITS
    a_leg = (max(problem.typical_leg, 1) << PENALTY_BITS) / problem.typical_quantity
    most_penalty = (1 << 57) // total  # so that no penalised cost can overflow
    return WalkTables(
        **{name: getattr(problem, name) for name in WalkTables._fields[:7]},
        required=problem.required.astype(np.int32),
        sites=problem.sites,
        suppliers=problem.suppliers,
        near_suppliers=np.ascontiguousarray(problem.near_suppliers[:, :NEIGHBOURS]),
        near_sites=problem.near_sites,
        thresholds=np.rint(-np.log((np.arange(quantiles) + 0.5) / quantiles) * quantiles).astype(np.int32),
        **_limits(problem, nodes),
        places=places,
        slots=slots,
        owners=nodes + slots + 1,
        rooms=2 * nodes + slots + 1,
        words=(3 if problem.rules is None else 4) * nodes + slots + 1,
        max_centres=problem.max_centres,
        total_quantity=total,
        vehicle_capacity=problem.vehicle_capacity,
        trip_cost=problem.trip_cost,
        hope=problem.typical_leg // 4 if problem.metric else 1 << 60,
        first_penalty=min(max(1, int(FIRST_PENALTY * a_leg)), most_penalty),
        least_penalty=min(max(1, int(LEAST_PENALTY * a_leg)), most_penalty),
        most_penalty=most_penalty,
    )


def _limits(problem: Problem, nodes: int) -> dict[str, Any]:
    """Times round down and every centre gets the longest limit, so a walk never loses a plan that the boxes allow."""
    rules, none = problem.rules, np.zeros((1, 1), np.int32)
    tables = {
        "time": none,
        "service": none[0],
        "trip_room": none[0],
        "rules": None,
        "is_timed": 0,
        "time_room": 0,
        "load_a_trip": 0,
    }
    if rules is None:
        return tables
    most = (1 << 29) // len(problem.cost)  # for a leg, a stop or a trip, so that no sum can overflow
    a_trip = max(1, min(rules.load_a_trip, (1 << 29) // (len(problem.suppliers) + int(problem.direct_loads.sum()))))
    trip_room = np.minimum(rules.centre_trips * a_trip, 1 << 30).astype(np.int32)
    tables |= {"rules": nodes, "trip_room": trip_room, "load_a_trip": a_trip}
    if rules.is_timed and (longest := rules.longest[problem.sites].max()) < np.inf:
        units = min(rules.load_a_minute, most / (2 * longest))
        time, service = (
            np.minimum(minutes * units, most).astype(np.int32) for minutes in (rules.minutes, rules.service)
        )
        tables |= {"time": time, "service": service, "is_timed": 1, "time_room": int(longest * units)}
    return tables


def solution_of(problem: Problem, tables: WalkTables, plan: np.ndarray, tally: np.ndarray) -> Solution:
    """Pricing it again here also keeps a running check on the device."""
    if not are_plans(tables, plan[None]):
        raise DeviceError("a walk came back with broken routes")
    following = (plan[: tables.owners] & 0xFFFF).tolist()

    def ring(start: int) -> Iterator[int]:
        node = start
        while (node := following[node]) != start:
            yield node

    centres = np.flatnonzero(plan[tables.owners :][: tables.places] == np.arange(tables.places)).tolist()
    routes = [(centre, list(ring(tag - tables.slots))) for centre in centres for tag in ring(centre)]
    try:
        solution = solution_of_routes(problem, routes + [(centre, []) for centre in centres])
    except InputError as error:
        raise DeviceError(f"a walk came back with no whole plan: {error}") from None
    # A route that is too long for the boxes is cut in two, and rules add costs that walks do not know.
    if problem.rules is None and solution.fleet == len(routes) and solution.cost != tally[COST]:
        raise DeviceError(f"the device priced a walk at {tally[COST]}, and the CPU at {solution.cost}")
    return solution


def rows_of(tables: WalkTables, solutions: Sequence[Solution]) -> tuple[np.ndarray, np.ndarray]:
    from gpu_vansas.cpu_fallback.rings import new_walker
    from gpu_vansas.cpu_fallback.walk import load_plan

    plans, tallies = np.empty((len(solutions), tables.words), np.int32), np.empty((len(solutions), TALLIES), np.int64)
    for solution, plan, tally in zip(solutions, plans, tallies, strict=True):
        load_plan(
            tables,
            np.where(solution.tour < 0, ~centre_in(solution.tour), solution.tour),
            plan,
            tally,
            new_walker(tables),
        )
    return plans, tallies


def are_plans(tables: WalkTables, plans: np.ndarray) -> bool:
    """Walks follow links and owners unchecked, so rows from outside must be rings whose stops know their heads."""
    nodes, tags = np.arange(tables.owners), tables.places + tables.slots
    following, owners = plans[:, : tables.owners] & 0xFFFF, plans[:, tables.owners : tables.rooms]
    if following.max() >= tables.owners or owners.min() < NOWHERE or owners.max() >= tags:
        return False
    head_of = np.where(nodes[:tags] < tables.places, owners, nodes[:tags])
    is_on_route = head_of >= tables.places
    return bool(
        (np.take_along_axis(plans, following, 1) >> 16 == nodes).all()
        and (owners[:, tables.places :] < tables.places).all()
        and (owners[:, tables.suppliers] != NOWHERE).all()
        and ((following[:, :tags] < tags) | ~is_on_route).all()
        and (np.take_along_axis(head_of, np.minimum(following[:, :tags], tags - 1), 1) == head_of)[is_on_route].all()
    )
