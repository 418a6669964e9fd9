"""Two changes of one round, made by hand. Here the compiled helpers run as plain Python, which checks every index."""

import numpy as np
import pytest

from gpu_vansas import Instance
from gpu_vansas.cpu_fallback.teams import rings, trucks
from gpu_vansas.cpu_fallback.teams.commit import commit, record_change
from gpu_vansas.cpu_fallback.teams.draft import new_draft, owner, roll_back
from gpu_vansas.search.routing.visit import tour_of_routes
from gpu_vansas.search.tracks.walking import COMMITTED, NOWHERE
from tests.search.teams.stepping import step_in_python
from tests.support import walk_coding

pytestmark = pytest.mark.filterwarnings("ignore:overflow")  # the random streams wrap round
A, B, C, D = range(4)  # depots; the farms are 4 to 11
ROUTES = [(A, [4, 5]), (A, [6, 7]), (A, [8, 9]), (B, [10, 11])]
TRUCKS = [{"type": "usual", "capacity": 10}, {"type": "scarce", "capacity": 9, "trips": 1}]


def instance(**limits):
    at = np.arange(12.0)
    return Instance(
        quantities=[0] * 4 + [2] * 8,
        distances=np.abs(at[:, None] - at),
        opening_cost=5,
        is_farm=[False] * 4 + [True] * 8,
        roles=["may"] * 4 + ["never"] * 8,
        **({"vehicle_capacity": 10, "centre_capacity": 99} | limits),
    )


def move(farm, left):
    def change(tables, draft):
        rings.unplace(tables, draft, owner(tables, draft, farm), farm, 1)
        rings.insert(tables, draft, farm, left)

    return change


def give(farm, centre, closes=False):
    def change(tables, draft):
        head = owner(tables, draft, farm)
        source = owner(tables, draft, head)
        if owner(tables, draft, centre) == NOWHERE:
            rings.count_centre(tables, draft, centre, 1)
        rings.reroot(tables, draft, head, centre, farm)
        if closes:
            rings.count_centre(tables, draft, source, -1)

    return change


def retype(farm):
    return lambda tables, draft: trucks.retype(tables, draft, owner(tables, draft, farm), 1)


CASES = {
    "other routes": ({}, move(4, 6), move(8, 10), 2),
    "the same route": ({}, move(4, 6), move(8, 7), 1),
    "a centre with room for both": ({}, give(4, B), give(6, B), 2),
    "a centre with room for one": ({"centre_capacity": [99, 9] + [99] * 10}, give(4, B), give(6, B), 1),
    "a centre with a trip for one": ({"max_trips": [9, 2] + [9] * 10}, give(4, B), give(6, B), 1),
    "two more centres allowed": ({"max_centres": 4}, give(4, C), give(6, D), 2),
    "one more centre allowed": ({"max_centres": 3}, give(4, C), give(6, D), 1),
    "the same new centre": ({}, give(4, C), give(6, C), 1),
    "a centre just closed": ({}, give(10, A, closes=True), give(4, B), 1),
    "closing a centre just used": ({}, give(4, B), give(10, A, closes=True), 1),
    "a type with one trip": ({"trucks": TRUCKS}, retype(4), retype(6), 1),
}


@pytest.mark.parametrize("case", CASES)
def test_changes_conflict_on_a_route_or_by_breaking_together_what_neither_breaks_alone(case):
    limits, *changes, committed = CASES[case]
    coding = walk_coding(instance(**limits))
    tables, (plan, tally) = coding.tables, coding.row_of(tour_of_routes(coding.problem, ROUTES, [0] * 4))
    draft, records = new_draft(tables, plan, tally), np.zeros((2, 2000), np.int64)
    for change, record in zip(changes, records, strict=True):
        draft.change[:] = 0
        change(tables, draft)
        assert record_change(tables, draft, record) > 0
        roll_back(tables, draft)
    for record in records:
        commit(tables, draft, record, 0)
    assert tally[COMMITTED] == committed
    assert coding.checked_solution(plan, tally).feasible


@pytest.mark.parametrize("limits", [{}, {"trucks": TRUCKS, "loaded_fuel": 1.5, "max_trips": 3}])
def test_steps_stay_within_their_arrays_and_leave_no_trace(limits):
    coding = walk_coding(instance(**limits))
    assert step_in_python(coding, tour_of_routes(coding.problem, ROUTES), 60) > 5
