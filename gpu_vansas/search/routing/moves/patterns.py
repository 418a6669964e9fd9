"""Taking farms out of all their days, and putting each back on its cheapest pattern, at its cheapest centre."""

from typing import Any

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.insertion import cheapest_new_trip, cheapest_stop
from gpu_vansas.search.routing.evaluator.plain import detour
from gpu_vansas.search.routing.moves.weeks import adopt_pattern, clear_week, is_clear, is_idle, routed_visits, week_of
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.roster import ABSENT, LEFT, TIED, enqueue, tallied
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes, centre_of
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey_period

UNKNOWN = -np.inf
CLEARING_CHANCE, PATTERN_BLINK_CHANCE = 0.9, 0.02


@helper
def clear_unplaced_weeks(problem: Problem, routes: Routes, state: np.ndarray) -> None:
    """In most steps. In the others, each visit goes back on its own day, which is quicker."""
    for period in range(len(problem.rules.weights)):
        routes.roster.is_surveyed[period] = False
    is_whole = tallied(routes.roster, ABSENT) == 0  # a plan that is being completed keeps the days that it has
    clears_all = is_whole and (_has_moved_routes(routes) or uniform(state) < CLEARING_CHANCE)
    for order in items(routes.unplaced):
        week = week_of(routes, order)
        has_choice = week.end_pattern > week.first_pattern + 1 or (week.most_visits > 1 and count(routes.centres) > 1)
        is_unserved = tallied(routes.roster, LEFT) > 0 and routed_visits(routes, week) == 0
        if has_choice and (clears_all or is_unserved):
            clear_week(problem, routes, week)


@inlined
def _has_moved_routes(routes: Routes) -> bool:
    journal, has_moved = routes.journal, False
    for route in items(journal.routes):
        has_moved |= journal.size[route] > 0 and journal.path[route, 0] != centre_of(routes, route)
    return has_moved


@helper
def survey_once(problem: Problem, routes: Routes, vicinity: Vicinity, order: int) -> None:
    """The first of a step's orders in each period finds the routes and vehicles for them all."""
    roster, period = routes.roster, problem.rules.places[order].period
    if not roster.is_surveyed[period]:
        roster.is_surveyed[period], known = True, count(vicinity.routes)
        survey_period(problem, routes, vicinity, order)
        for route in vicinity.routes[known + 1 : count(vicinity.routes) + 1]:
            enqueue(roster.nearby, roster.trips.rows[route].vehicle)


@helper
def orders_to_place(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    waiting: int,
    share: float,
    blink_chance: float,
    state: np.ndarray,
) -> tuple[int, int]:
    """A range of nodes. A farm that is out of all its days first gets a pattern, and its first order a centre."""
    week = week_of(routes, waiting)
    if not (is_idle(routes, waiting) and is_clear(routes, week)):
        return waiting, waiting + 1
    least, best, best_centre = np.inf, problem.rules.patterns[week.first_pattern], NONE
    is_tied = week.most_visits > 1 and count(routes.centres) > 1
    if is_tied:
        _put_nearest_first(problem, vicinity.centres, waiting)
    for rank in range(count(vicinity.centres) if is_tied else int(week.end_pattern > week.first_pattern + 1)):
        centre = routes.roster.forced[TIED] = vicinity.centres[1 + rank] if is_tied else NONE
        price, pattern = _cheapest_pattern(problem, routes, vicinity, week, least, share, blink_chance, state)
        if price < least:
            least, best, best_centre = price, pattern, centre
    adopt_pattern(routes, week, best)
    routes.roster.forced[TIED] = best_centre
    return week.first_node, week.end_node


@inlined
def _put_nearest_first(problem: Problem, centres: np.ndarray, farm: int) -> None:
    """Its price then rules out most of the others."""
    for rank in range(2, count(centres) + 1):
        if detour(problem, centres[rank], farm, centres[rank]) < detour(problem, centres[1], farm, centres[1]):
            centres[1], centres[rank] = centres[rank], centres[1]


@inlined
def _cheapest_pattern(
    problem: Problem,
    routes: Routes,
    vicinity: Vicinity,
    week: Any,
    least: float,
    share: float,
    blink_chance: float,
    state: np.ndarray,
) -> tuple[float, int]:
    """Days do not affect each other, so each visit is priced once. Its first order stands for any others."""
    rules, prices, best = problem.rules, routes.roster.prices, 0
    for order in range(week.first_node, week.end_node):
        prices[order] = UNKNOWN
    for pattern in rules.patterns[week.first_pattern : week.end_pattern]:
        total = np.inf if blink_chance > 0 and uniform(state) < PATTERN_BLINK_CHANCE else 0.0
        for order in range(week.first_node, week.end_node):
            if total < least and pattern & rules.places[order].bit and rules.places[order].visit == order:
                if prices[order] == UNKNOWN:
                    prices[order] = _price_of_visit(problem, routes, vicinity, order, least, share, state)
                total += prices[order]
        if total < least:
            least, best = total, pattern
    return least, best


@inlined
def _price_of_visit(
    problem: Problem, routes: Routes, vicinity: Vicinity, order: int, least: float, share: float, state: np.ndarray
) -> float:
    """Or `least`, if it is no less. A new trip is charged only `share` of its cost."""
    place = problem.rules.places[order]
    survey_once(problem, routes, vicinity, order)
    price = min(least, place.skip_cost) if place.may_leave else least
    price = cheapest_stop(problem, routes, vicinity, order, price, 0.0, state)[0]
    alone, centre = cheapest_new_trip(problem, routes, vicinity, order, price / share if price > 0 else price)
    # On a new day, a farm is off its old trip too.
    return (price if centre == NOWHERE else min(price, share * alone)) + 2 * place.new_day_cost
