"""Each route up to each stop, and from each stop on. They are worked out only as far as they are asked for.

A change outdates the prefixes after it and the suffixes before it. So a step, whose changes lie near each other, sums
only the stretch between them.
"""

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.segments import merge, sum_alone
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.routes import Routes, stop_at


@inlined
def alone(routes: Routes, farm: int) -> int:
    """The segment of one stop."""
    return routes.segments.alone + farm


@inlined
def prefix(problem: Problem, routes: Routes, route: int, position: int) -> int:
    """The segment of the stops up to this position, or NONE."""
    segments = routes.segments
    if position == 0 or position == routes.size[route]:
        return route if position else NONE
    known = min(max(segments.known[route].prefixes, 1), position)
    head = (segments.prefixes if known > 1 else segments.alone) + stop_at(routes, route, known)
    for later in range(known + 1, position + 1):
        farm = stop_at(routes, route, later)
        merge(problem.rules, segments, segments.prefixes + farm, head, alone(routes, farm), 0)
        head, segments.known[route].prefixes = segments.prefixes + farm, later
    return head


@inlined
def suffix(problem: Problem, routes: Routes, route: int, position: int) -> int:
    """The segment of the stops from this position on, or NONE."""
    segments, end = routes.segments, routes.size[route] + 1
    if position == 1 or position == end:
        return route if position == 1 else NONE
    known = min(max(segments.known[route].suffixes, 1), end - position)
    tail = (segments.suffixes if known > 1 else segments.alone) + stop_at(routes, route, end - known)
    for longer in range(known + 1, end - position + 1):
        farm = stop_at(routes, route, end - longer)
        merge(problem.rules, segments, segments.suffixes + farm, alone(routes, farm), tail, 0)
        tail, segments.known[route].suffixes = segments.suffixes + farm, longer
    return tail


@helper
def cut(problem: Problem, routes: Routes, route: int, position: int) -> tuple[int, int]:
    """The segments up to this position, and after it."""
    return prefix(problem, routes, route, position), suffix(problem, routes, route, position + 1)


@helper
def sum_route(problem: Problem, routes: Routes, route: int) -> None:
    """Bring a whole route's segment up to date, from its two parts either side of where it last changed."""
    segments, size = routes.segments, routes.size[route]
    if size == 1:
        farm = stop_at(routes, route, 1)
        sum_alone(problem.rules, segments, route, farm, segments.rows[alone(routes, farm)].amount, False)
    else:
        middle = min(max(segments.known[route].last_change, 1), size - 1)
        head, tail = prefix(problem, routes, route, middle), suffix(problem, routes, route, middle + 1)
        merge(problem.rules, segments, route, head, tail, 0)


@inlined
def outdate(routes: Routes, route: int, same_first: int, same_last: int) -> None:
    """A route has changed, but for so many of its first and its last stops."""
    known = routes.segments.known[route]
    known.prefixes, known.suffixes = min(known.prefixes, same_first), min(known.suffixes, same_last)
    known.same_first, known.same_last = min(known.same_first, same_first), min(known.same_last, same_last)
    known.last_change = same_first
