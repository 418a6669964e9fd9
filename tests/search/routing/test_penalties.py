"""The floor under the price of overloading a centre, in both annealers."""

import numpy as np
import pytest

from gpu_vansas import Instance
from gpu_vansas.search.routing import annealing
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import first_penalties
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, TRUCK_EXCESS
from gpu_vansas.search.routing.trials import new_workspace
from tests.support import walk_coding


def street(opening_cost, role="may"):
    """Three depots that hold twenty farms each, and forty farms, all 1 apart."""
    x = np.arange(43)
    return Instance(
        quantities=[0] * 3 + [10] * 40,
        distances=np.abs(x[:, None] - x),
        vehicle_capacity=50,
        centre_capacity=200,
        opening_cost=opening_cost,
        is_farm=x >= 3,
        roles=[role] * 3 + ["never"] * 40,
    )


def least_in_boxes(instance, kind=CENTRE_EXCESS):
    problem, _ = scale(instance)
    routes = new_workspace(problem).routes
    routes.penalty[:] = first_penalties(problem)
    for _ in range(100):
        annealing._adapt_penalty(problem, routes, kind, overloaded_share=0.0, is_stuck=False)
    return routes.penalty[kind], problem


def least_in_teams(instance):
    coding = walk_coding(instance)
    return coding.tables.penalties.min(), coding.problem


in_both = pytest.mark.parametrize("least_in", [least_in_boxes, least_in_teams])


@in_both
@pytest.mark.parametrize("opening_cost", [20, 300])
def test_overload_by_a_full_depots_load_never_costs_less_than_that_depot(least_in, opening_cost):
    least, problem = least_in(street(opening_cost))
    assert least * problem.capacity[0] == pytest.approx(problem.opening_cost[0], rel=1e-6)


@in_both
def test_very_dear_depots_raise_the_floor_no_higher_than_the_first_penalty(least_in):
    least, problem = least_in(street(50_000))
    assert least == pytest.approx(first_penalties(problem)[CENTRE_EXCESS], rel=1e-6)


@in_both
@pytest.mark.parametrize("instance", [street(0), street(300, "must")], ids=["free", "required"])
def test_depots_that_save_nothing_by_closing_have_the_floor_of_a_truck(least_in, instance):
    assert least_in(instance)[0] == pytest.approx(least_in_boxes(instance, TRUCK_EXCESS)[0], rel=1e-6)


def test_a_trucks_floor_does_not_follow_the_depots():
    least, problem = least_in_boxes(street(300), TRUCK_EXCESS)
    assert least * problem.capacity[0] < problem.opening_cost[0] / 10
