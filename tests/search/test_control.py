import math
import threading

import numpy as np
import pytest

from gpu_vansas import read, solve
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.native.jit import address_of, compiled
from gpu_vansas.search.race.pace import Pace
from gpu_vansas.search.race.race import Race
from gpu_vansas.search.routing.problem.scaling import scale
from tests.support import depot_instance


@pytest.mark.parametrize(("bell_after", "rings"), [(0.0, True), (math.inf, False)])
def test_the_bell_rings_only_once_every_visit_has_begun(bell_after, rings):
    with Workers(1) as workers:
        for _ in range(2):
            assert workers.visit_all(lambda _: bool(workers.bell[0]), 3, bell_after) == [False] * 3
            assert (workers.bell[0], workers.halt[0]) == (rings, False)


def test_no_bell_rings_in_a_run_that_must_repeat():
    limits = [(10.0, None, None), (10.0, 5, None), (None, 5, None), (None, None, 5)]
    assert [Pace(100, StoppingRule(*limit), 2).bell_after < math.inf for limit in limits] == [True, False, False, False]


def test_a_users_box_is_halted_only_by_the_end_of_the_run(monkeypatch):
    monkeypatch.setattr(policy, "BELL_SHARE", 1e-12)
    cancel, halted = threading.Event(), []

    def dawdle(solution, visit):
        cancel.wait(0.02 * (visit.seed[2] == 1))
        if not cancel.is_set():
            halted.append(visit.halted)
        if visit.seed[1] == 3:
            cancel.set()
        return solution

    solve(read("thai-30"), boxes=[dawdle], time_limit=1000, threads=2, tracks=8, admitted=2, cancel=cancel)
    assert halted and not any(halted)


def test_a_field_of_one_goes_on_from_the_start():
    instance, met = read("thai-95"), []
    start = solve(instance, iterations=2)
    solve(instance, start=start, boxes=[lambda solution, _: met.append(solution) or solution], admitted=1, iterations=1)
    routes = {frozenset(instance.ids[stop] for stop in stops) for _, stops in met[0].routes}
    assert all(frozenset(stop.farm for stop in trip.stops) in routes for trip in start.trips if len(trip.stops) > 1)


def test_the_field_narrows_to_a_third_in_whole_lanes():
    problem, _ = scale(depot_instance(60, 6))
    race = Race(problem, Pace(60, StoppingRule(None, 10, None), 2), admitted=24)
    assert [race.width(progress) for progress in (0, 0.35, 0.7, 1)] == [24, 14, 8, 8]


def test_a_days_field_is_narrow():
    def first_width(**rules):
        problem, _ = scale(read("thai-95", **rules))
        return Race(problem, Pace(len(problem.suppliers), StoppingRule(10.0, None, None), 2), None).width(0)

    assert first_width(max_stops=3) <= 10 < 24 <= first_width(max_trips=9) == first_width()


def test_compiled_code_keeps_the_meaning_of_slices_and_negative_constants():
    ends = compiled(lambda table, row: table[row, 1] + table[-1, -1] + table[row][-2:][0] + table[row, :][2])
    assert ends(np.arange(12).reshape(3, 4), 1) == 5 + 11 + 6 + 6


def test_each_type_of_argument_has_its_own_address():
    first = compiled(lambda pair: pair[0][0])
    whole, real = ((np.zeros(2, kind), 1) for kind in (np.int64, np.float64))
    assert address_of(first, whole) == address_of(first, (np.ones(5, np.int64), 7)) != address_of(first, real)
