"""The larger moves, run as plain Python on many routes and centres, so that NumPy checks every index."""

import numpy as np
import pytest

from gpu_vansas.research.generate import Generated, Recipe
from gpu_vansas.search.population.coding import decode
from gpu_vansas.search.routing import annealing
from gpu_vansas.search.routing.moves import grafting, relocation, siting
from gpu_vansas.search.routing.moves.assignment import new_assignment
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.routes import ROUTE_SLOTS, penalised_cost
from gpu_vansas.search.routing.state.stack import items, new_stack, stack_of
from gpu_vansas.search.routing.state.vicinity import FEW_ROUTES
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Visit
from tests.support import encoded, strict, widened

pytestmark = pytest.mark.filterwarnings("ignore:overflow encountered in scalar")  # the generator wraps by design


class Case:
    def __init__(self, seed):
        instance = Generated(Recipe(90, seed, one_way=True, vehicle_capacity=5000, centre_capacity=12_000)).instance()
        instance.max_centres += 1
        problem, encoding = encoded(instance)
        fewer = encoding._replace(centre_counts=encoding.centre_counts - 1)  # leaves room to add a centre
        keys = np.random.default_rng(seed).random((2, encoding.elements), np.float32)
        self.start, self.other = (Solution.of(problem, decode(problem, fewer, row)[0].tour, (3.0, 5.0)) for row in keys)
        self.visit = Visit(instance, problem, new_workspace(problem), (seed, 0, 0), 0, 0, 0, np.zeros(1, bool))
        self.parts = (widened(problem), strict(self.visit.load(self.start)), strict(self.visit.workspace.vicinity))
        assert self.parts[1].totals[ROUTE_SLOTS] > FEW_ROUTES

    def assert_whole_changed_and_priced_right(self):
        solution = self.visit.unload()
        assert solution.score == pytest.approx(penalised_cost(self.parts[1]), rel=1e-12)
        assert self.visit.solution(solution.routes).cost == solution.cost != self.start.cost


@pytest.mark.parametrize("kind", range(7))
def test_each_kind_of_relocation(kind):
    case = Case(kind)
    assert relocation.relocate(*case.parts, new_assignment(), kind, 3, new_stack(90), case.visit.state)
    case.assert_whole_changed_and_priced_right()


@pytest.mark.parametrize("seed", range(3))
def test_a_graft(seed):
    case = Case(seed)
    district = grafting.new_district(case.parts[0])
    grafting.mark_out(*case.parts[:2], case.other.tour, seed, 40, district)
    inside, ours, theirs = set(np.flatnonzero(district.holds)), set(case.start.centres), set(case.other.centres)
    assert len(inside) == 41
    assert set(items(district.closing)) == inside & ours - theirs
    assert set(items(district.opening)) == inside & theirs - ours
    grafting.graft(*case.parts, case.other.tour, district, new_stack(90), case.visit.state)
    case.assert_whole_changed_and_priced_right()


@pytest.mark.parametrize("seed", range(3))
def test_annealing(seed):
    case = Case(seed)
    problem, visit = case.parts[0], case.visit
    seeds, tour = stack_of(problem.suppliers), visit.workspace.attempt.tour
    annealing.anneal.py_func(*case.parts, seeds, problem.typical_leg, 1.0, 200, tour, visit.state, visit.halt)
    case.assert_whole_changed_and_priced_right()


def test_rent_rises_only_while_every_centre_allowed_is_open():
    problem, routes, _ = Case(0).parts
    full, leg = problem._replace(max_centres=len(items(routes.centres))), problem.typical_leg
    assert annealing._adapted_rent(full, routes, leg) > leg > annealing._adapted_rent(problem, routes, leg)
    assert annealing._adapted_rent(problem, routes, 0.0) == 0
    assert annealing._adapted_rent(full._replace(many_sites=False), routes, 0.0) == 0


def test_a_successor_is_the_cheapest_of_the_sites_drawn(monkeypatch):
    case = Case(0)
    problem, routes, vicinity = case.parts
    centre, closed = case.start.centres[0], np.flatnonzero(~routes.is_centre)[: siting.CANDIDATES]
    for cheap in closed:
        drawn, prices = iter(closed), np.where(np.arange(len(problem.cost)) == cheap, 0, 10**15)
        monkeypatch.setattr(siting, "closed_site_near", lambda *_, drawn=drawn: next(drawn))
        priced = problem._replace(opening_cost=prices)
        assert siting.successor(priced, routes, vicinity, centre, centre, case.visit.state) == cheap
