"""String removal and cheapest reinsertion under annealing, with small shifts of routes and centres."""

from gpu_vansas.search.routing.annealing import anneal
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.visit import Visit


def improve(solution: Solution, visit: Visit) -> Solution:
    routes, workspace, seeds = visit.load(solution), visit.workspace, stack_of(visit.problem.suppliers)
    surcharged, temperature, steps, state, halt, _ = visit.schedule
    cooling = visit.cooling ** (1 / max(steps, 1))
    anneal(
        surcharged, routes, workspace.vicinity, seeds, temperature, cooling, steps, workspace.attempt.tour, state, halt
    )
    return Solution.of(visit.problem, workspace.attempt.tour, routes.penalty)
