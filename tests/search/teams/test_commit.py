"""Two changes of one round, made by hand. Here the compiled helpers run as plain Python, which checks every index."""

from itertools import permutations

import numpy as np
import pytest

from gpu_vansas import Instance
from gpu_vansas.cpu_fallback.teams import rings, trucks
from gpu_vansas.cpu_fallback.teams.changes import RANK, change_words, record_change
from gpu_vansas.cpu_fallback.teams.claims import START
from gpu_vansas.cpu_fallback.teams.commit import commit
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
        rings.transfer_route(tables, draft, head, centre, farm)
        if closes:
            rings.count_centre(tables, draft, source, -1)

    return change


def retype(farm):
    return lambda tables, draft: trucks.retype(tables, draft, owner(tables, draft, farm), 1)


CASES = {
    "other routes": ({}, move(4, 6), move(8, 10), 2),
    "the same stop": ({}, move(4, 6), move(8, 7), 1),
    "one centre's ring of routes": ({}, give(4, B), give(6, B), 1),
    "two more centres allowed": ({"max_centres": 4}, give(4, C), give(10, D), 2),
    "one more centre allowed": ({"max_centres": 3}, give(4, C), give(10, D), 1),
    "the same new centre": ({}, give(4, C), give(6, C), 1),
    "a centre just closed": ({}, give(10, A, closes=True), give(4, B), 1),
    "closing a centre just used": ({}, give(4, B), give(10, A, closes=True), 1),
    "a type with one trip": ({"trucks": TRUCKS}, retype(4), retype(6), 1),
}


def committed(limits, changes, routes=ROUTES):
    """The changes have falling ranks. The plan must be the same in whatever order they are listed."""
    coding, rows = walk_coding(instance(**limits)), []
    for order in permutations(range(len(changes))):
        tables, (plan, tally) = coding.tables, coding.row_of(tour_of_routes(coding.problem, routes, [0] * len(routes)))
        draft, records = new_draft(tables, plan, tally), np.zeros((len(changes), 2000), np.int64)
        for number, (change, record) in enumerate(zip(changes, records, strict=True)):
            draft.change[:] = 0
            change(tables, draft)
            assert record_change(tables, draft, record, 0, False) > 0
            record[RANK] = 9 - number
            roll_back(tables, draft)
        draft.changes[: len(order), START] = 2000 * np.array(order)
        commit(tables, draft, records.ravel(), len(order))
        assert coding.checked_solution(plan, tally).feasible and not draft.claims.any()
        rows.append(plan.tolist() + tally.tolist())
    assert all(row == rows[0] for row in rows)
    return tally[COMMITTED]


@pytest.mark.parametrize("case", CASES)
def test_changes_conflict_on_a_stop_or_by_breaking_together_what_neither_breaks_alone(case):
    limits, *changes, kept = CASES[case]
    assert committed(limits, changes) == kept


@pytest.mark.parametrize(("limits", "kept"), [({}, 2), ({"vehicle_capacity": 14}, 1), ({"max_trips": 9}, 1)])
def test_two_changes_share_a_route_if_it_has_room_for_both_and_no_rules(limits, kept):
    routes = [(A, [4, 5, 6, 7, 8, 9]), (A, [10]), (B, [11])]
    assert committed({"vehicle_capacity": 16} | limits, [move(10, 4), move(11, 9)], routes) == kept


@pytest.mark.parametrize(("room", "kept"), [(12, 2), (11, 1)])
def test_changes_share_a_centres_room(room, kept):
    routes = [(A, [4, 5]), (C, [6, 7]), (B, [8, 9]), (B, [10, 11])]
    assert committed({"centre_capacity": [99, room] + [99] * 10}, [move(4, 8), move(6, 10)], routes) == kept


def test_a_change_that_lost_only_to_a_loser_is_kept():
    assert committed({}, [move(4, 6), move(7, 8), move(9, 10)]) == 2


def test_the_unchanged_inside_of_a_moved_string_is_claimed():
    def shift(first, length, left):
        def change(tables, draft):
            rings.unplace(tables, draft, owner(tables, draft, first), first, length)
            for farm in range(first, first + length):
                rings.insert(tables, draft, farm, left if farm == first else farm - 1)

        return change

    coding = walk_coding(instance(vehicle_capacity=16))
    tables, row = coding.tables, coding.row_of(tour_of_routes(coding.problem, [(A, list(range(4, 12)))]))
    draft, record = new_draft(tables, *row), np.zeros(2000, np.int64)
    shift(5, 4, 10)(tables, draft)
    entries = record_change(tables, draft, record, 0, False)
    assert {6, 7} <= {record[change_words(tables, entry)] for entry in range(entries)}


@pytest.mark.parametrize("limits", [{}, {"trucks": TRUCKS, "loaded_fuel": 1.5, "max_trips": 3}])
def test_steps_stay_within_their_arrays_and_leave_no_trace(limits):
    coding = walk_coding(instance(**limits))
    assert step_in_python(coding, tour_of_routes(coding.problem, ROUTES), 60) > 5
