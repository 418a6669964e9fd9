"""The paper's SWAP (section 4.3.1): every pair of farms is tried in each other's place."""

import numpy as np

from gpu_vansas.search.native.jit import compiled
from gpu_vansas.search.routing.moves.exchange import exchange_all
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.routes import Routes
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.visit import Visit


def improve(solution: Solution, visit: Visit) -> Solution:
    _swap(visit.problem, visit.load(solution), stack_of(visit.problem.suppliers), visit.state, visit.halt)
    return visit.unload()


@compiled
def _swap(problem: Problem, routes: Routes, farms: np.ndarray, state: np.ndarray, halt: np.ndarray) -> None:
    exchange_all(problem, routes, farms, state, halt)
