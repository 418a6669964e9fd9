"""String removal and cheapest reinsertion under annealing, with small shifts of routes and centres."""

from gpu_vansas.routing.annealing import anneal
from gpu_vansas.routing.bag import bag_of
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.visit import Visit


def improve(solution: Solution, visit: Visit) -> Solution:
    routes, bench, seeds = visit.load(solution), visit.bench, bag_of(visit.problem.suppliers)
    surcharged, temperature, steps, state, halt = visit.terms
    anneal(surcharged, routes, bench.vicinity, seeds, temperature, steps, bench.attempt.tour, state, halt)
    return Solution.of(visit.problem, bench.attempt.tour, routes.penalty)
