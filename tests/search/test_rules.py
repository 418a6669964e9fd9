"""Mixed trucks, fuel by load, hours and trips, against enumeration straight from the rules."""

import math
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, InputError, NoPlanError, Plan, check, read, solve
from gpu_vansas.search.routing import annealing
from gpu_vansas.search.routing.state.routes import penalised_cost
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Visit, solution_of_routes
from tests.support import encoded, ruled_instance, run_cli, strict, widened


def optimum(instance):
    (small, large), legs, quantity = instance.trucks, instance.leg_costs(), instance.quantities
    full, rest = quantity // large.capacity, quantity % large.capacity

    def trip(centre, stops, loads, truck):
        path, aboard = list(pairwise([centre, *stops, centre])), np.cumsum([0, *loads])
        minutes = sum(60 * instance.distances[leg] / instance.speeds[leg] for leg in path)
        minutes += instance.service_minutes[list(stops)].sum()
        if aboard[-1] > truck.capacity or minutes > 60 * instance.max_trip_hours[centre]:
            return math.inf
        burnt = sum(legs[leg] * (1 + 0.5 * load / truck.capacity) for leg, load in zip(path, aboard, strict=True))
        return truck.trip_cost + truck.fuel_factor * burnt

    @cache
    def route(centre, farms, truck):
        return min(trip(centre, order, rest[list(order)], truck) for order in permutations(farms))

    @cache
    def serve(farms, centres, room, trips, types):
        """The first farm left takes some others on a trip of some type from some centre."""
        if min(*room, *trips, *types) < 0:
            return math.inf
        best = math.inf if farms else 0.0
        for others in (c for n in range(len(farms)) for c in combinations(farms[1:], n)):
            group = [farms[0], *others]
            stops, fulls = tuple(farm for farm in group if rest[farm]), full[group].sum()
            for i, centre in enumerate(centres):
                direct = sum(full[farm] * trip(centre, [farm], [large.capacity], large) for farm in group if full[farm])
                for truck in (small, large):
                    used = np.add(np.array([truck is small, truck is large]) * bool(stops), (0, fulls))
                    here = np.arange(len(centres)) == i
                    left = room - here * quantity[group].sum(), trips - here * used.sum(), types - used
                    if (cost := direct + (route(centre, stops, truck) if stops else 0)) < best:
                        best = min(
                            best, cost + serve(tuple(f for f in farms if f not in group), centres, *map(tuple, left))
                        )
        return best

    def with_centres(centres):
        at, farms = list(centres), tuple(farm for farm in range(len(instance)) if farm not in centres)
        limits = (
            tuple((instance.centre_capacity - quantity)[at]),
            tuple(instance.max_trips[at]),
            (small.trips, large.trips),
        )
        return instance.opening_cost[at].sum() + serve(farms, centres, *limits)

    return min(with_centres(c) for n in range(instance.max_centres) for c in combinations(range(len(instance)), n + 1))


@pytest.mark.parametrize("seed", range(24))
def test_every_rule_at_once_gives_the_optimum(seed):
    instance = ruled_instance(seed)
    if (best := optimum(instance)) == math.inf:
        with pytest.raises((InfeasibleError, NoPlanError)):
            solve(instance, iterations=3)
    else:
        assert solve(instance, iterations=20).cost == pytest.approx(best)


@pytest.mark.filterwarnings("ignore:overflow encountered in scalar")  # the generator wraps by design
@pytest.mark.parametrize("seed", range(2))
def test_the_running_totals_never_drift(seed):
    """As plain Python, so that NumPy checks every index."""
    instance = ruled_instance(seed, size=24)
    problem, _ = encoded(instance)
    visit = Visit(instance, problem, new_workspace(problem), (seed, 0, 0), 0, 0, 0, np.zeros(1, bool))
    routes = visit.load(solution_of_routes(problem, [(0, [farm]) for farm in range(1, 24)]))
    parts = (widened(problem), strict(routes), strict(visit.workspace.vicinity), stack_of(problem.suppliers))
    annealing.anneal.py_func(
        *parts, problem.typical_leg, 1.0, 150, visit.workspace.attempt.tour, visit.state, visit.halt
    )
    assert visit.unload().score == pytest.approx(penalised_cost(routes), rel=1e-12)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"walk_depth": 400, "tracks": 24, "team": 2, "boxes": [lambda s, v: s]},
        {"boxes": ["anneal", lambda s, v: v.solution(s.routes)]},
    ],
)
def test_the_known_optima_of_mixed_fleet(settings):
    plan = solve(read("mixed-fleet"), iterations=20, **settings)
    assert plan.cost == pytest.approx(896.202, abs=1e-3) and {trip.truck for trip in plan.trips} == {
        "pickup",
        "six-wheel",
    }


@pytest.mark.parametrize("box", ["swap", "vns", "alns"])
def test_the_papers_boxes_keep_a_fleets_rules(box):
    instance = read("thai-30", loaded_fuel=1.5, max_trips=4)
    plan = solve(instance, iterations=5, boxes=[box], tracks=8)
    assert plan.run["trace"]["cost"][-1] == pytest.approx(plan.cost, rel=1e-5)
    assert plan.cost < plan.run["trace"]["cost"][0] * 1.000001 and plan.cost < 1.3 * solve(instance, iterations=5).cost


def test_very_many_full_loads_are_left_to_teams(monkeypatch):
    monkeypatch.setattr("gpu_vansas.search.control.policy.MOST_FULL_LOADS", 10)
    plan = solve(read("thai-9", vehicle_capacity=1000, loaded_fuel=1.2), iterations=1)
    assert plan.run["settings"]["decoder"] == "walk" and len(plan.trips) > 10


def test_a_full_load_on_the_smaller_truck_can_pay():
    untimed = read("mixed-fleet", max_trip_hours=99)
    assert solve(untimed, iterations=20).cost < 884
    assert solve(untimed, iterations=20, boxes=["anneal", lambda solution, visit: solution]).cost < 884
    with pytest.raises(InputError, match="the box swap does not know these rules: full loads on smaller types"):
        solve(untimed, boxes=["swap"])
    untimed.splits_on_any_type = False
    assert solve(untimed, iterations=20).cost == pytest.approx(884.378, abs=1e-3)


def test_the_checker_names_each_rule():
    plan = solve(read("mixed-fleet"), iterations=20)
    pickups = replace(plan, trips=tuple(replace(trip, truck="pickup") for trip in plan.trips))
    scarce = [{"type": "pickup", "capacity": 2500}, {"type": "six-wheel", "capacity": 6000, "trips": 1}]
    for options, spoilt, rule in (
        ({"max_trip_hours": 1.9}, plan, "trip hours: trip 2 takes 1.9"),
        ({"max_trips": 1}, plan, "trips of a centre: 2 has 2"),
        ({"trucks": scarce}, plan, "trips of a type: six-wheel makes 2"),
        ({"trucks": scarce[:1]}, plan, "truck type: trip 1 has the truck 'six-wheel'"),
        ({}, pickups, "vehicle capacity: trip 1 carries 5,461 but a truck holds 2,500"),
        ({"loaded_fuel": 1}, plan, "stated cost"),
    ):
        assert check(read("mixed-fleet", **options), spoilt).violations[0].startswith(rule)


def test_starts_checkpoints_sweeps_and_files_keep_the_rules(here):
    run_cli("solve mixed-fleet --iterations 20 --checkpoint run.npz -o p.json -o p.xlsx -o p.csv")
    for plan in ("p.json", "p.xlsx", "p-stops.csv"):
        assert "costs 896.202" in run_cli(f"check mixed-fleet {plan}").stdout
    assert "Saving: 0 " in run_cli("solve mixed-fleet --iterations 1 --start p.csv").stdout
    assert solve(read("mixed-fleet"), resume="run.npz").trips == Plan.load("p.json").trips
    assert "896.202" in run_cli("sweep mixed-fleet --to 3 --iterations 20").stdout
    with pytest.raises(InputError, match="different instance"):
        solve(read("mixed-fleet", service_minutes=14), resume="run.npz")


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("solve mixed-fleet --max-trip-hours 0.6", 3, "h from the nearest possible centre, there and back"),
        ("solve thai-95 --max-trips 1 --vehicle-capacity 5000", 3, "Raise --max-trips"),
        ("solve mixed-fleet --preset paper", 2, "these rules: trucks, loaded_fuel, max_trip_hours, max_trips"),
        ("exact thai-9 --loaded-fuel 1.2", 2, "does not know these rules: loaded_fuel"),
        ("solve thai-9 --loaded-fuel 40", 2, "it is a factor"),
    ],
)
def test_no_rule_is_ignored(command, status, message):
    result = run_cli(command)
    assert result.exit_code == status and message in result.stderr


def test_times_from_a_table_and_rules_by_place(here):
    (here / "farms.csv").write_text("id,x,y,quantity,Service time (h),max_trips\na,0,0,1,,2\nb,9,0,1,0.5,\n")
    (here / "times.csv").write_text("seconds,a,b\na,0,600\nb,1200,0\n")
    instance = read(
        "farms.csv", minutes="times.csv", vehicle_capacity=5, centre_capacity=9, cost_per_km=1, service_minutes=30
    )
    assert instance.max_trips.tolist() == [2, math.inf] and solve(instance, iterations=1).trips[0].hours == 1
