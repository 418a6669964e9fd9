"""The next morning: keeping a start plan's centres and trips, and saying what changed."""

from collections import Counter
from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest

from gpu_vansas import InputError, Instance, Plan, check, read, solve
from gpu_vansas.model.pricing import plan_of_routes
from gpu_vansas.search.routing import annealing
from gpu_vansas.search.routing.conversion import runs_of_plan
from gpu_vansas.search.routing.plans import solution_of_runs
from gpu_vansas.search.routing.problem.old_plan import with_old_plan
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import DayTrip
from gpu_vansas.search.routing.state.kept_trips import staying_on
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.tours.loading import load_tour
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import solution_of_routes
from tests.search.day.enumeration import day_instance
from tests.support import run_cli, strict, widened


def farms(count, day=0, seed=0, without=(), **terms):
    """After day 0, each quantity is off by up to a tenth."""
    rng = np.random.default_rng(seed)
    points, quantities = rng.uniform(0, 60, (count, 2)), rng.integers(500, 3000, count)
    quantities = np.rint(quantities * np.random.default_rng(day).uniform(0.9, 1.1, count) ** bool(day))
    kept = np.setdiff1d(np.arange(count), without)
    usual = {"centre_capacity": 60_000} | ({} if "trucks" in terms else {"vehicle_capacity": 15_000})
    distances = np.linalg.norm(points[kept, None] - points[kept], axis=2)
    return Instance(ids=kept + 1, quantities=quantities[kept], distances=distances, **usual | terms)


def trips_of(plan):
    named = zip(plan.trip_names(), plan.trips, strict=True)
    return {stop.farm: (name, trip.centre, trip.truck, trip.vehicle) for name, trip in named for stop in trip.stops}


def moved(before, after):
    return {farm for farm, trip in trips_of(before).items() if trips_of(after).get(farm, trip) != trip}


@pytest.fixture(scope="module")
def monday():
    return solve(farms(150), iterations=6)


def test_most_farms_stay_and_the_rest_are_listed(monday):
    plan = solve(farms(150, day=1), start=monday, keep="trips", iterations=8)
    changes = plan.run["changes"]
    assert {centre.id for centre in plan.centres} == {centre.id for centre in monday.centres}
    assert {change["farm"] for change in changes["moved"]} == moved(monday, plan) and 0 < len(changes["moved"]) < 12
    assert all(trips_of(plan)[one["farm"]][0] == one["to"] != one["from"] for one in changes["moved"])
    assert changes["stayed"] == len(trips_of(monday)) - len(changes["moved"])
    assert plan.run["start"]["cost"] == monday.cost != plan.run["start"]["repaired_cost"]
    assert plan.run["free_plan"]["saving"] == pytest.approx(plan.run["free_plan"]["cost"] - plan.cost)


def test_a_price_on_moves_lies_between_and_is_no_part_of_the_cost(monday):
    tuesday = farms(150, day=1)
    plans = [
        solve(tuesday, start=monday, iterations=10, **keep)
        for keep in ({"keep": "trips"}, {"move_cost": 1}, {"keep": "centres"})
    ]
    moves, costs = [len(moved(monday, plan)) for plan in plans], [check(tuesday, plan).cost for plan in plans]
    assert moves[0] < moves[1] < moves[2] and costs[0] > costs[1] and costs[1] == pytest.approx(plans[1].cost)
    assert len({plan.centres and frozenset(centre.id for centre in plan.centres) for plan in (monday, *plans)}) == 1


@pytest.mark.parametrize("seed", range(8))
def test_the_fewest_moves_match_an_enumeration(seed):
    """Each farm may ride any of the three old trips or a new one."""
    rng, groups = np.random.default_rng(seed), [[1, 2, 3], [4, 5], [6, 7]]
    quantities, points = [0, *rng.integers(2, 7, 7)], rng.uniform(0, 9, (8, 2))
    instance = Instance(
        quantities=quantities,
        distances=np.linalg.norm(points[:, None] - points, axis=2),
        vehicle_capacity=10,
        centre_capacity=np.inf,
    )
    fewest = min(
        sum(trip == 3 or farm not in groups[trip] for farm, trip in enumerate(rides, 1))
        for rides in product(range(4), repeat=7)
        if np.bincount(rides, quantities[1:], 3)[:3].max() <= 10
    )
    start = plan_of_routes(instance, [(0, group) for group in groups], {})
    assert len(moved(start, solve(instance, start=start, keep="trips", iterations=10))) == fewest


def test_names_outlast_a_trip_that_has_gone(here, monday):
    first = [int(stop.farm) - 1 for stop in monday.trips[0].stops]
    tuesday = solve(farms(150, without=first), start=monday, keep="trips", iterations=3)
    assert tuesday.trip_names() == monday.trip_names()[1:] and not moved(monday, tuesday)
    assert [(one["farm"], one["from"]) for one in tuesday.run["changes"]["gone"]] == [(str(n + 1), "1") for n in first]
    tuesday.save("tuesday.json")
    wednesday = solve(farms(150), start="tuesday.json", keep="trips", iterations=6)
    assert {one["farm"] for one in wednesday.run["changes"]["new"]} == {str(n + 1) for n in first}
    assert not moved(tuesday, wednesday) and "1" not in wednesday.trip_names()


@pytest.mark.parametrize("count", [{"count": 6, "day_cost": 20}, {}], ids=["counted", "plenty"])
def test_trips_keep_their_vehicles(count):
    cheap = {"type": "tractor", "capacity": 3000, "count": 1, "fuel_factor": 0.1, "end": 400}
    terms = {"trucks": [{"type": "six-wheel", "capacity": 8000, "end": 400, **count}, cheap], "speeds": 40}
    before = solve(farms(50, **terms), iterations=6)
    used = Counter(vehicle.truck for vehicle in before.vehicles)
    backwards = [replace(trip, vehicle=used[trip.truck] + 1 - trip.vehicle) for trip in before.trips]
    before = replace(before, trips=tuple(backwards))
    assert not moved(before, solve(farms(50, **terms), start=before, keep="trips", iterations=4))
    lighter = solve(
        farms(50, without=[int(before.trips[0].stops[0].farm) - 1], **terms), start=before, keep="trips", iterations=1
    )
    assert lighter.run["start"]["feasible"] and not moved(before, lighter)
    after = solve(farms(50, day=2, **terms), start=before, keep="trips", iterations=8)
    assert after.run["start"]["feasible"]
    assert {one["farm"] for one in after.run["changes"]["moved"]} == moved(before, after) and len(
        moved(before, after)
    ) < 7


@pytest.mark.filterwarnings("ignore:overflow encountered in scalar")  # the generator wraps by design
def test_the_count_of_moves_never_drifts():
    """As plain Python, so that NumPy checks every index."""
    instance = day_instance(1, farms=16, allow_unserved=True)
    start = solve(instance, iterations=3)
    problem = with_old_plan(scale(instance, has_day=True)[0], instance, start, 1000)
    first, wide, state = (
        solution_of_runs(problem, runs_of_plan(instance, start)),
        widened(problem),
        np.ones(1, np.uint64),
    )
    routes, vicinity, _, attempt, *_ = strict(new_workspace(wide))
    routes.penalty[:] = first.penalty
    load_tour(wide, routes, first.both_tours)
    assert routes.keeping.staying.sum() == problem.keeping.old_stops
    for _ in range(4):
        terms = (stack_of(problem.suppliers), 5 * problem.typical_leg, 1.0, 25, attempt.tour, state, np.zeros(1, bool))
        annealing.anneal.py_func(wide, routes, vicinity, *terms)
        assert routes.keeping.staying.tolist() == [staying_on(routes, trip) for trip in range(problem.rules.trip_slots)]
    assert routes.keeping.staying.sum() < problem.keeping.old_stops


def test_a_checkpoint_remembers_what_is_kept(here, monday):
    plan = solve(farms(150, day=1), start=monday, move_cost=3, iterations=8, checkpoint="run.npz")
    resumed = solve(farms(150, day=1), resume="run.npz")
    assert (resumed.trips, resumed.run["free_plan"]) == (plan.trips, plan.run["free_plan"])


def test_keeping_needs_a_start_and_one_price(monday):
    with pytest.raises(InputError, match="need a plan to keep"):
        solve(farms(150), keep="trips")
    with pytest.raises(InputError, match="give only one"):
        solve(farms(150), start=monday, keep="trips", move_cost=1)


def test_typed_names_are_kept_and_each_cost_is_named(folder):
    (folder.parent / "today.csv").write_text("trip,route\nNorth,2 > 3 > 4 > 2\nSouth,5 > 1 > 5\n")
    assert run_cli("solve five --start today.csv --keep trips --iterations 2 -o monday.json").exit_code == 0
    monday = Plan.load("monday.json")
    assert sorted(monday.trip_names()) == ["1", "North", "South"] and check(read("five"), monday).ok
    (folder / "farms.csv").write_text((folder / "farms.csv").read_text().replace("7450", "9900"))
    said = run_cli("solve five --start monday.json --keep trips --iterations 2").stdout
    assert f"As it stood, the start plan cost {monday.cost:,.3f}. Repaired for today, it costs" in said
    assert "Farms: 2 stay on their trip, 1 moved, 0 new and 0 gone." in said and "North" in said.split("From trip")[1]


@pytest.mark.parametrize("terms", [{}, {"trucks": [{"type": "t", "capacity": 15_000, "count": 3}]}])
def test_a_farm_that_leaves_its_trip_does_not_take_its_name(terms):
    instance = farms(7, **terms)
    start = plan_of_routes(instance, [(0, [1, 2, 3, 4]), (0, [5, 6])], {})
    problem = with_old_plan(scale(instance, has_day=bool(terms))[0], instance, start, 1000)
    for routes in permutations([(0, [1]), (0, [2, 3, 4]), (0, [5, 6])]):
        runs = [DayTrip(centre, tuple(stops), 0, vehicle) for vehicle, (centre, stops) in enumerate(routes, 1)]
        loaded = solution_of_runs(problem, runs) if terms else solution_of_routes(problem, routes)
        assert loaded.notional == 1000
