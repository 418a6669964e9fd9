"""String removal and cheapest reinsertion under annealing, with small shifts of routes and centres."""

from gpu_vansas.routing.bag import bag_of
from gpu_vansas.search.solution import Solution
from gpu_vansas.search.visit import Visit


def improve(solution: Solution, visit: Visit) -> Solution:
    visit.load(solution)
    return visit.anneal(bag_of(visit.problem.suppliers), visit.steps)
