"""The evaluator's prices against what a change really does to the totals. As plain Python, so NumPy checks indices."""

import numpy as np
import pytest

from gpu_vansas import Instance, solve
from gpu_vansas.search.routing.evaluator.insertion import cheapest_stop, price_at
from gpu_vansas.search.routing.moves.journal import commit, roll_back
from gpu_vansas.search.routing.moves.stops import insert, remove
from gpu_vansas.search.routing.plans import solution_of_runs
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import DayTrip
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, NOWHERE, penalised_cost, position_of
from gpu_vansas.search.routing.state.vicinity import survey_all
from gpu_vansas.search.routing.tours.loading import load_tour
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.vehicles.upkeep import update_totals
from tests.search.day.enumeration import day_instance
from tests.search.loads.instances import instance_with
from tests.support import ruled_instance, strict, widened

pytestmark = pytest.mark.filterwarnings("ignore:overflow encountered in scalar")  # the generator wraps by design

ONE_TYPE = [{"type": "t", "capacity": 14, "count": 5, "max_stops": 4}]
KINDS = {
    "every rule of a day": lambda seed: day_instance(seed, farms=12),
    "one type": lambda seed: day_instance(seed, farms=12, trucks=ONE_TYPE, allowed_trucks=None, max_truck=None),
    "a fleet": lambda seed: ruled_instance(seed, size=14),
    "loads": lambda seed: instance_with(seed, ["products", "measures", "deliveries", "legs"], farms=12),
}


def laid_out(instance, seed):
    problem, _ = scale(instance)
    first = solution_of_runs(problem, [DayTrip(0, ()), DayTrip(1, ())], fills_in=True, seed=seed)
    wide = widened(problem)
    routes, vicinity, *_ = strict(new_workspace(problem))
    load_tour(wide, routes, first.both_tours)
    routes.penalty[:] = first.penalty
    return wide, routes, vicinity


def real_change(problem, routes, farm, route, position):
    before = penalised_cost(routes)
    insert(problem, routes, farm, route, position)
    update_totals(problem, routes, False)
    change = penalised_cost(routes) - before
    roll_back(problem, routes)
    return change


def light_farms(problem, routes):
    """Each is taken off its route while it is tried. A heavy farm's full loads are only estimated."""
    for farm in problem.suppliers:
        if routes.route_of[farm] != NOWHERE and routes.roster.farms.rows[farm].full_loads == 0:
            route, position = routes.route_of[farm], position_of(routes, farm)
            if routes.size[route] > 1:
                remove(problem, routes, route, position)
                update_totals(problem, routes, False)
                commit(routes)
                yield farm
                insert(problem, routes, farm, route, position)
                update_totals(problem, routes, False)
                commit(routes)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_an_insertion_is_priced_as_the_totals_change(kind, seed):
    problem, routes, _ = laid_out(KINDS[kind](seed), seed)
    routes.penalty[CENTRE_EXCESS], tried = 0, 0
    for farm in light_farms(problem, routes):
        for route in np.flatnonzero((routes.size > 0) & (routes.size < problem.most_stops)):
            for position in range(1, routes.size[route] + 2):
                predicted = price_at(problem, routes, route, farm, position)
                assert predicted == pytest.approx(real_change(problem, routes, farm, route, position), abs=1.01)
                tried += 1
    assert tried > 20


@pytest.mark.parametrize("seed", range(4))
def test_screening_finds_the_cheapest_position(seed):
    problem, routes, vicinity = laid_out(KINDS["one type"](seed), seed)
    tried = 0
    for farm in light_farms(problem, routes):
        survey_all(routes, vicinity)
        added, route, position = cheapest_stop(problem, routes, vicinity, farm, np.inf, 0.0, np.zeros(1, np.uint64))
        if route != NOWHERE:
            changes = [real_change(problem, routes, farm, route, at) for at in range(1, routes.size[route] + 2)]
            assert [added, changes[position - 1]] == pytest.approx([min(changes)] * 2, abs=3)
            tried += 1
    assert tried > 2


def test_more_kinds_of_access_than_one_word_holds():
    """Each farm admits only its own truck."""
    farms = 70
    trucks = [{"type": f"T{farm}", "capacity": 9, "count": 1} for farm in range(farms)]
    instance = Instance(
        quantities=[0] + [1] * farms,
        distances=np.ones((farms + 1, farms + 1)),
        centre_capacity=np.inf,
        roles=["must"] + ["never"] * farms,
        trucks=trucks,
        allowed_trucks=[None] + [[truck["type"]] for truck in trucks],
    )
    plan = solve(instance, iterations=1)
    assert {(trip.truck, trip.stops[0].farm) for trip in plan.trips} == {(f"T{n}", str(n + 2)) for n in range(farms)}
