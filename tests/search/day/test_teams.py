"""Teams under a day's rules."""

import numpy as np
import pytest

from gpu_vansas import check, solve
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.devices.self_test import instance_with_windows
from gpu_vansas.search.routing.conversion import plan_of_runs
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.routing.solution import DayTrip, Solution
from gpu_vansas.search.routing.state.giant_tour import route_mark
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.teams.day_tables import unpriced_by_teams
from gpu_vansas.search.teams.tables import make_tables
from gpu_vansas.search.teams.walkers import Shape, Walkers
from gpu_vansas.search.tracks.walking import COST, TRUCK_EXCESS
from tests.search.day.enumeration import day_instance
from tests.search.teams.stepping import step_in_python


def coding_of(instance):
    problem, tariff = scale(instance, has_day=True)
    return WalkCoding(problem, make_tables(instance, problem, tariff.units))


def test_a_team_bars_just_the_trips_that_the_checker_refuses():
    instance, rng, verdicts = instance_with_windows(40), np.random.default_rng(0), []
    coding, light = coding_of(instance), np.flatnonzero((instance.quantities > 0) & (instance.quantities < 4))
    for _ in range(600):
        stops, centre, truck = rng.choice(light, rng.integers(1, 6), replace=False), rng.integers(3), rng.integers(2)
        stops = sorted(stops.tolist(), key=lambda farm: instance.day.earliest[farm] + rng.uniform(0, 60))
        _, tally = coding.row_of(np.array([1 + len(stops), route_mark(centre, truck), *stops]))
        plan = plan_of_runs(instance, [DayTrip(int(centre), tuple(stops), int(truck), 1)], {})
        faults = [fault for fault in check(instance, plan).violations if not fault.startswith("quantity:")]
        assert (tally[TRUCK_EXCESS] > 0) == bool(faults), faults
        verdicts.append(bool(faults))
    assert 100 < sum(verdicts) < 500


def in_fours(instance):
    """A tour that heeds no window."""
    tour = [entry for four in np.flatnonzero(instance.quantities).reshape(-1, 4) for entry in (route_mark(0, 1), *four)]
    return np.array([len(tour), *tour])


@pytest.mark.filterwarnings("ignore:overflow")  # the random streams wrap round
def test_steps_stay_within_their_arrays_and_leave_no_trace():
    coding = coding_of(instance := instance_with_windows(24))
    assert step_in_python(coding, in_fours(instance), 40) > 5


def test_a_team_alone_mends_a_late_plan_and_comes_near_the_boxes():
    coding = coding_of(instance := instance_with_windows(40))
    late = Solution(in_fours(instance), 0, False, 0, (0,), (0, 0, 0))
    with Workers(1) as workers:
        walkers = Walkers(
            CpuBackend(workers.pool), workers.halt, coding, Shape(1, 4, 1000), Settings(), lambda done: 1.02 - done
        )
        walkers.set_out([late])
        assert walkers.walks.tallies[0, TRUCK_EXCESS] > 0
        walkers.advance(0.0, 1.0)
    (best,) = walkers.leaders(1)
    plan = plan_of_runs(instance, best.runs, {})
    assert check(instance, plan).ok and walkers.walks.tallies[0, COST] == pytest.approx(best.cost, rel=1e-4)
    assert plan.cost < 1.03 * solve(instance, iterations=10).cost


def test_walks_go_beside_the_boxes_and_resume(tmp_path, caplog):
    instance, file = instance_with_windows(24), tmp_path / "run.npz"
    plan = solve(instance, iterations=4, team=4, tracks=3, walk_depth=20, checkpoint=file)
    assert plan.run["effort"]["walk_steps"] > 0 and "cannot price" not in caplog.text
    assert solve(instance, resume=file).trips == plan.trips


def test_the_rules_that_teams_cannot_price_are_named():
    assert unpriced_by_teams(instance_with_windows(12)) == []
    assert {name for seed in range(12) for name in unpriced_by_teams(day_instance(seed))} == {
        *("vehicles that make several trips", "garages", "hour_cost", "cost_per_km"),
        "skip_cost",
    }
    assert "full loads on smaller types" in unpriced_by_teams(day_instance(0, max_truck=6))
