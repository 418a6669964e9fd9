"""Two routes trade their tails (2-opt*). With windows, strings alone seldom get from one such pairing to another."""

import numpy as np

from gpu_vansas.search.native.jit import helper
from gpu_vansas.search.routing.evaluator.route_changes import grafting_cost
from gpu_vansas.search.routing.moves.stops import insert, remove
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.routes import NOWHERE, Routes, position_of
from gpu_vansas.search.routing.state.stack import clear, count, push
from gpu_vansas.search.routing.state.vicinity import Vicinity

NEIGHBOURS = 20
BLINK_CHANCE = 0.2


@helper
def trade_tails(problem: Problem, routes: Routes, vicinity: Vicinity, seed: int, state: np.ndarray) -> None:
    """The seed's route goes on from the seed to the neighbour that suits it best."""
    route, at = routes.route_of[seed], position_of(routes, seed)
    least, best = np.inf, NOWHERE
    for farm in problem.near_suppliers[seed, :NEIGHBOURS]:
        other = routes.route_of[farm]
        if other != NOWHERE and other != route and uniform(state) > BLINK_CHANCE:
            cut = position_of(routes, farm) - 1
            change = grafting_cost(problem, routes, route, at, other, cut)
            change += grafting_cost(problem, routes, other, cut, route, at)
            if change < least:
                least, best = change, np.int64(farm)  # type: ignore[assignment]
    if best == NOWHERE:
        return
    other, cut, tails = routes.route_of[best], position_of(routes, best) - 1, vicinity.shortlist
    clear(tails)
    ours = routes.size[route] - at
    for source, kept in ((route, at), (other, cut)):
        while routes.size[source] > kept:
            push(tails, remove(problem, routes, source, routes.size[source]))
    for i in range(count(tails), 0, -1):
        target = other if i <= ours else route
        insert(problem, routes, tails[i], target, routes.size[target] + 1)
