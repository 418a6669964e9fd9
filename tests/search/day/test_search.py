"""The search under a day's rules."""

import logging
import math
from dataclasses import replace

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, Instance, NoPlanError, check, read, solve
from gpu_vansas.search.routing import annealing
from gpu_vansas.search.routing.conversion import plan_of_runs
from gpu_vansas.search.routing.moves.assignment import new_assignment
from gpu_vansas.search.routing.moves.relocation import KINDS, relocate
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import Solution, first_penalties
from gpu_vansas.search.routing.state.routes import penalised_cost
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.tours.loading import load_tour, store_tour
from gpu_vansas.search.routing.trials import new_workspace
from tests.search.day.enumeration import day_instance, optimum
from tests.support import run_cli, strict, widened


@pytest.mark.parametrize("seed", range(30))
def test_every_rule_at_once_gives_the_optimum(seed):
    instance = day_instance(seed)
    if (best := optimum(instance)) == math.inf:
        with pytest.raises((InfeasibleError, NoPlanError)):
            solve(instance, iterations=3)
    else:
        assert solve(instance, iterations=20).cost == pytest.approx(best)


@pytest.mark.filterwarnings("ignore:overflow encountered in scalar")  # the generator wraps by design
@pytest.mark.parametrize("seed", [0, 3])
def test_the_running_totals_never_drift(seed):
    """As plain Python, so that NumPy checks every index. In the last, farms may be centres too."""
    roles = {"roles": ["may", "may", "never"] + ["may"] * 16, "max_centres": 4} if seed == 3 else {}
    instance = day_instance(seed, farms=16, **roles)
    problem, _ = scale(instance, has_day=True)
    wide = widened(problem)
    routes, vicinity, _, attempt, _, seeds, _ = strict(new_workspace(problem))
    routes.penalty[:], state = first_penalties(problem), np.array([seed], np.uint64)
    load_tour(wide, routes, np.array([1, ~0]))
    for kind in KINDS:
        terms = (stack_of(problem.suppliers), problem.typical_leg, 1.0, 15, attempt.tour, state, np.zeros(1, bool))
        annealing.anneal.py_func(wide, routes, vicinity, *terms)
        relocate(wide, routes, vicinity, new_assignment(), kind, 2, seeds, state)
        store_tour(wide, routes, attempt.tour)
        afresh = Solution.of(problem, attempt.tour, routes.penalty)
        assert afresh.score == pytest.approx(penalised_cost(routes), rel=1e-12)
        assert afresh.feasible <= check(instance, plan_of_runs(instance, afresh.runs, {})).ok


def test_the_known_optimum_of_one_day():
    plan = solve(read("one-day"), iterations=20)
    assert plan.cost == pytest.approx(219.540, abs=1e-3)
    assert [(trip.truck, trip.origin, trip.home) for trip in plan.trips][-1] == ("lorry", "G", "G")


def star(quantities, /, **rules):
    """Farms 10 from a yard, and 20 from each other. A unit takes a minute."""
    legs = np.full((len(quantities) + 1,) * 2, 20.0)
    legs[0], legs[:, 0] = 10, 10
    terms = {"centre_capacity": math.inf, "roles": ["must"] + ["never"] * len(quantities), "speeds": 60}
    return Instance(**{"quantities": [0, *quantities], "distances": legs} | terms | rules)


@pytest.mark.parametrize(
    ("quantity", "trucks", "cost"),
    [
        (8, [{"capacity": 5}, {"capacity": 10, "trip_cost": 500}], 40),
        (25, [{"capacity": 5}, {"capacity": 10, "trips": 1}], 80),
        (30, [{"capacity": 10, "trips": 2}, {"capacity": 10, "trips": 1, "trip_cost": 1}], 61),
        (17, [{"capacity": 3}, {"capacity": 7, "trip_cost": 15}, {"capacity": 20, "trip_cost": 99}], 90),
    ],
)
def test_a_heavy_farm_is_served_by_any_types(quantity, trucks, cost):
    fleet = [truck | {"type": number} for number, truck in enumerate(trucks)]
    assert solve(star([quantity], trucks=fleet), iterations=10).cost == cost


def test_free_vehicles_are_as_few_as_the_shift_allows():
    plan = solve(star([5] * 6, trucks=[{"type": "t", "capacity": 5, "start": "6:00", "end": "7:00"}]), iterations=3)
    assert [(vehicle.leave, vehicle.finish) for vehicle in plan.vehicles] == [(360, 420)] * 2


def test_a_hundred_named_trucks_take_turns():
    fleet = [{"type": f"T{number}", "capacity": 5, "count": 1, "max_hours": 0.7} for number in range(100)]
    plan = solve(star([5] * 8, trucks=fleet), iterations=3)
    assert (plan.cost, [vehicle.truck for vehicle in plan.vehicles]) == (160, ["T0", "T1", "T2", "T3"])


def test_when_not_all_fits_the_limit_is_named_and_the_most_is_served():
    rules = {"trucks": [{"type": "t", "capacity": 5, "count": 1, "max_hours": 0.7}]}
    with pytest.raises(NoPlanError, match=r"runs into max_hours, with every vehicle in use.*--allow-unserved") as error:
        solve(star([3, 5, 4], **rules), iterations=5)
    assert "exact" not in str(error.value)
    plan = solve(star([3, 5, 4], allow_unserved=True, **rules), iterations=5)
    assert (plan.left, plan.cost, plan.run["trace"]["cost"][-1]) == (("2",), 40, 40)
    assert plan.run["why_left"] == {"2": "limited by max_hours; the trucks' capacity; the number of vehicles"}
    assert "add --allow-unserved" in check(star([3, 5, 4], **rules), plan).violations[0]


def test_full_centres_leave_farms_too():
    plan = solve(star([3, 5, 4], vehicle_capacity=20, centre_capacity=7, allow_unserved=True), iterations=5)
    assert plan.run["why_left"] == {"3": "limited by the centres' capacity"}


def test_every_farm_may_be_left_and_no_centre_opened():
    instance = star(
        [3, 4], vehicle_capacity=9, skip_cost=[None, 25, 25], opening_cost=30, roles=["may", "never", "never"]
    )
    plan = solve(instance, iterations=5)
    assert (plan.cost, plan.centres, plan.left) == (50, (), ("2", "3"))


@pytest.mark.parametrize(
    ("truck", "rules", "reason"),
    [
        ({}, {"max_truck": 4}, "no truck that may drive is allowed to call"),
        ({}, {"deliver_to": [None, ["2"]]}, "none of the centres that it may deliver to"),
        ({"start": "6:00"}, {"latest": "6:05"}, "no truck can be there before 06:10, and its window closes at 06:05"),
        ({}, {"earliest": "7:00", "deliver_by": "7:05"}, "cannot be delivered before 07:10, and must be by 07:05"),
        ({}, {"earliest": "7:00", "closes": "7:05"}, "cannot reach a centre before 07:10"),
        ({"end": "7:20"}, {"earliest": "7:00", "unload_minutes": 15}, "home and unloaded before 07:25"),
        ({"max_hours": 1}, {"latest": "6:00", "opens": "7:20"}, "it takes 1.5 h"),
        ({"max_km": 19}, {}, "it takes 20 km, and a vehicle may drive 19"),
    ],
)
def test_a_farm_that_can_never_be_served_is_named(truck, rules, reason):
    trucks = [{"type": "t", "capacity": 5} | truck]
    with pytest.raises(InfeasibleError, match=f"farm 2 can never be served: .*{reason}.*--allow-unserved"):
        solve(star([3], trucks=trucks, **rules))
    assert reason in solve(star([3], trucks=trucks, allow_unserved=True, **rules), iterations=2).run["why_left"]["2"]


def test_a_quicker_way_past_another_farm_is_no_reason_to_refuse():
    legs = [[0, 5, 60], [5, 0, 5], [60, 5, 0]]
    assert solve(star([1, 1], vehicle_capacity=5, minutes=legs, latest=[None, None, 12]), iterations=3).cost == 40


def test_a_start_plan_is_repaired_within_the_vehicles():
    trucks = [{"type": "t", "capacity": 5, "count": 2, "max_hours": 1}]
    yesterday = solve(star([5] * 4, trucks=trucks), iterations=3)
    plan = solve(star([5] * 5 + [4], trucks=trucks), start=yesterday, iterations=1)
    assert (len(plan.vehicles), plan.run["start"]) == (
        2,
        {"cost": 80, "repaired_cost": 120, "as_it_stood": True, "feasible": True, "saving": -40},
    )
    bare = replace(yesterday, trips=tuple(replace(trip, vehicle=None) for trip in yesterday.trips), vehicles=())
    assert solve(star([5] * 4, trucks=trucks), start=bare, iterations=1).run["start"]["feasible"]


def test_teams_give_way_with_a_notice_and_a_box_of_ones_own_works(caplog):
    with caplog.at_level(logging.WARNING):
        plan = solve(read("one-day"), iterations=20, team=4, boxes=["anneal", lambda s, v: v.solution(s.routes)])
    assert (
        plan.cost == pytest.approx(219.540, abs=1e-3)
        and "Teams cannot price these rules: vehicles that make several" in caplog.text
    )


@pytest.mark.parametrize("command", ["exact one-day", "solve one-day --preset paper", "solve one-day --boxes swap"])
def test_what_cannot_keep_the_rules_says_so(command):
    result = run_cli(command)
    assert result.exit_code == 2 and "does not know these rules" in result.stderr
