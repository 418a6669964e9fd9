"""The paper's SWAP (section 4.3.1): every pair of farms is tried in each other's place."""

import numpy as np

from gpu_vansas.jit import compiled
from gpu_vansas.routing.bag import bag_of
from gpu_vansas.routing.exchange import exchange_all
from gpu_vansas.routing.problem import Problem
from gpu_vansas.routing.routes import Routes
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.visit import Visit


def improve(solution: Solution, visit: Visit) -> Solution:
    _swap(visit.problem, visit.load(solution), bag_of(visit.problem.suppliers), visit.state, visit.halt)
    return visit.unload()


@compiled
def _swap(problem: Problem, routes: Routes, farms: np.ndarray, state: np.ndarray, halt: np.ndarray) -> None:
    exchange_all(problem, routes, farms, state, halt)
