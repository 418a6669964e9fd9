"""One step of annealing: change the plan around a farm, or its hauls around a centre, and judge the change."""

import numpy as np

from gpu_vansas.search.native.jit import call_at, helper, inlined, only_if_hauled, only_if_keeping
from gpu_vansas.search.routing.evaluator.hauls import count_hauls
from gpu_vansas.search.routing.moves.hauling import begin_hauling, settle_hauls
from gpu_vansas.search.routing.moves.journal import count_moves
from gpu_vansas.search.routing.moves.parts import unplace_strays
from gpu_vansas.search.routing.moves.recreate import BLINK_CHANCE, insert_all, order_unplaced
from gpu_vansas.search.routing.moves.retrying import retry_left_farms
from gpu_vansas.search.routing.moves.ruin import ruin
from gpu_vansas.search.routing.moves.siting import change_centre, closed_site_near, is_workable, successor
from gpu_vansas.search.routing.moves.transfer import (
    cheapest_centre,
    reversal_cost,
    reverse,
    transfer_cost,
    transfer_penalty,
    transfer_route,
)
from gpu_vansas.search.routing.moves.vehicles import change_vehicles
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import any_of, below, uniform
from gpu_vansas.search.routing.state.intakes import STEP
from gpu_vansas.search.routing.state.routes import (
    NOWHERE,
    Routes,
    centre_of,
    later_periods,
    penalised_cost,
    period_offset,
    place_of,
    route_offset,
    shortfall_cost,
)
from gpu_vansas.search.routing.state.stack import count, items
from gpu_vansas.search.routing.state.vicinity import Vicinity, survey
from gpu_vansas.search.routing.vehicles.upkeep import settle, survey_vehicles

TRANSFER_CHANCE = 0.06
HAUL_STEPS, MOST_HAUL_STEPS = 1.0, 0.15  # for each centre, as many as for a farm; and a share of all steps
CENTRE_MOVES, MOST_CENTRE_MOVES = 5, 0.4  # a factor, and a share of the steps


@only_if_keeping
def _keeps_trips(routes: Routes) -> int:
    return 1


@only_if_hauled
def _is_hauled(routes: Routes) -> int:
    return 1


@only_if_hauled
def _hauls_short(routes: Routes) -> int:
    return shortfall_cost(routes.hauls.problem, routes.hauls.routes)


@inlined
def score(problem: Problem, routes: Routes) -> float:
    return penalised_cost(routes) + shortfall_cost(problem, routes) + _hauls_short(routes)


@helper
def step_around(
    problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, threshold: float, rent: float, state: np.ndarray
) -> bool:
    """Change the plan around a farm. True if it then costs no more than `threshold`."""
    route = routes.route_of[seed]
    centre = centre_of(routes, route) if route != NOWHERE else seed
    if not routes.is_centre[centre]:  # the seed is left
        centre = any_of(state, routes.centres)
    kind, centres = uniform(state), count(routes.centres)
    # The more farms a centre has, the longer moving it takes and the less often it pays.
    if kind < min(MOST_CENTRE_MOVES, CENTRE_MOVES * (centres / len(problem.suppliers)) ** 1.3):
        seed = _shift_centre(problem, routes, vicinity, seed, centre, rent, state)
        seed = _in_any_period(problem, seed, state)
        settle_hauls(routes, vicinity, state)
        threshold -= rent * (count(routes.centres) - centres)
    elif kind > 1 - TRANSFER_CHANCE and route != NOWHERE:
        _shift_route(problem, routes, vicinity, seed, state)
        unplace_strays(problem, routes)
        survey_vehicles(problem, routes, vicinity, state)
        settle(problem, routes)
        settle_hauls(routes, vicinity, state)
        count_moves(routes, False)
        if count(routes.unplaced) == 0 and score(problem, routes) < threshold:
            return True
    else:
        change_vehicles(problem, routes, vicinity, seed, state)
    ruin(problem, routes, vicinity, seed, state)
    retry_left_farms(problem, routes, seed, state)
    survey(problem, routes, vicinity, seed, state)
    order_unplaced(problem, routes, vicinity, centre, state)
    # Where detours cost something, a step that is already too dear cannot recover, but by sending a farm home.
    give_up_at = threshold + problem.typical_leg / 4 if problem.metric and not _keeps_trips(routes) else np.inf
    if not insert_all(problem, routes, vicinity, give_up_at, BLINK_CHANCE, state):
        return False
    settle_hauls(routes, vicinity, state)
    count_moves(routes, False)
    return score(problem, routes) <= threshold


@inlined
def take_step(
    problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, threshold: float, rent: float, state: np.ndarray
) -> bool:
    """A step among the hauls is the same as any, with a centre for its seed."""
    hauls = routes.hauls
    if hauls.is_used:
        centre = _in_any_period(problem, any_of(state, routes.centres), state)
        intakes = count(routes.centres) * (1 + later_periods(problem))
        share = min(HAUL_STEPS * intakes / len(problem.suppliers), MOST_HAUL_STEPS)
        if uniform(state) <= share and hauls.routes.route_of[centre] != NOWHERE:
            leeway = threshold - score(problem, routes)
            begin_hauling(routes)
            call_at(hauls.code[STEP], (hauls, vicinity, centre, leeway, state))
            count_hauls(routes, 1)
            return hauls.is_accepted[0]
    return step_around(problem, routes, vicinity, seed, threshold, rent, state)


@inlined
def _in_any_period(problem: Problem, node: int, state: np.ndarray) -> int:
    """The node of the same place in a period drawn by lot."""
    if later_periods(problem) == 0:
        return node
    return place_of(problem, node) + period_offset(problem, below(state, 1 + later_periods(problem)))


@helper
def _shift_centre(
    problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, centre: int, rent: float, state: np.ndarray
) -> int:
    """Move the seed's centre to a site nearby, close it, or add one. Returns the place to mend around."""
    kind, closing, opening = uniform(state), centre, NOWHERE
    if kind > 0.75 and count(routes.centres) < problem.max_centres:
        closing, opening = NOWHERE, closed_site_near(problem, routes, seed, state)
    elif not (0.6 < kind <= 0.75 and problem.opening_cost[centre] + rent + _is_hauled(routes) > 0):
        opening = successor(problem, routes, vicinity, centre, centre if kind < 0.45 else seed, state)
    if not is_workable(problem, routes, (closing, opening, NOWHERE, NOWHERE)):
        return seed
    change_centre(problem, routes, vicinity, closing, opening, state)
    return opening if closing == NOWHERE or (opening != NOWHERE and uniform(state) < 0.5) else centre


@helper
def _shift_route(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """Cut the seed's route afresh, or give it to another centre, which if full gives one back."""
    route = routes.route_of[seed]
    source, offset = centre_of(routes, route), route_offset(routes, route)
    survey(problem, routes, vicinity, seed, state)
    if reversal_cost(problem, routes, route) < 0:
        reverse(problem, routes, route)
    target = cheapest_centre(problem, routes, route, vicinity.centres, source if uniform(state) < 0.7 else NOWHERE)
    transfer_route(problem, routes, route, source if target == NOWHERE else target)
    if target != NOWHERE and target != source and routes.room[target + offset] < 0:
        least, returned = np.inf, NOWHERE
        for other in items(vicinity.routes):
            is_there = centre_of(routes, other) == target and route_offset(routes, other) == offset
            if other != route and routes.size[other] > 0 and is_there:
                change = transfer_penalty(routes, other, source) + transfer_cost(problem, routes, other, source)
                if change < least:
                    least, returned = change, other
        if returned != NOWHERE:
            transfer_route(problem, routes, returned, source)
