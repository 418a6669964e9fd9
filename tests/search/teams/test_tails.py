"""Trading tails, as plain Python."""

import numpy as np
import pytest

from gpu_vansas import Instance
from gpu_vansas.cpu_fallback.teams.changes import record_change
from gpu_vansas.cpu_fallback.teams.commit import commit
from gpu_vansas.cpu_fallback.teams.draft import new_draft, roll_back
from gpu_vansas.cpu_fallback.teams.tails import trade_tails
from gpu_vansas.search.routing.visit import tour_of_routes
from gpu_vansas.search.tracks.walking import LONGEST_TAIL
from tests.support import strict, walk_coding


def traded(half, is_turned):
    """Two full routes run east on either side of a road, and cross it halfway. Returns the routes of each trade."""
    points = np.array([(0, 0), *((10 * x, y) for y in (20, -20) for x in range(1, 2 * half + 1))])
    coding = walk_coding(
        Instance(
            quantities=[0] + [1] * 4 * half,
            distances=np.linalg.norm(points[:, None] - points, axis=2),
            vehicle_capacity=2 * half,
            centre_capacity=np.inf,
            is_farm=np.arange(len(points)) > 0,
            roles=["must"] + ["never"] * 4 * half,
        )
    )
    quarters = np.arange(1, len(points)).reshape(4, half).tolist()
    routes = [(0, quarters[0] + quarters[3]), (0, (quarters[2] + quarters[1])[:: -1 if is_turned else 1])]
    found = set()
    for stream in range(8):
        plan, tally = coding.row_of(tour_of_routes(coding.problem, routes))
        tables, draft = strict(coding.tables), strict(new_draft(coding.tables, plan, tally))
        draft.state[0], change = stream, strict(np.zeros(2000, np.int64))
        trade_tails(tables, draft, half, -2 * tables.typical_leg)
        entries = record_change(tables, draft, change, 0, False)
        roll_back(tables, draft)
        if entries:
            commit(tables, draft, change, 1)
            found.add(frozenset(frozenset(stops) for _, stops in coding.checked_solution(plan, tally).routes))
    return found


@pytest.mark.filterwarnings("ignore:overflow")  # the random stream wraps round
@pytest.mark.parametrize("is_turned", [False, True])
def test_crossed_routes_are_parted_whichever_way_they_run(is_turned):
    sides = frozenset(map(frozenset, (range(1, 61), range(61, 121))))
    assert sides in traded(LONGEST_TAIL, is_turned)
    assert not traded(LONGEST_TAIL + 9, is_turned)
