"""A team's steps as plain Python, so that every index is checked."""

import numpy as np

from gpu_vansas.cpu_fallback.teams.changes import record_change
from gpu_vansas.cpu_fallback.teams.commit import commit
from gpu_vansas.cpu_fallback.teams.draft import new_draft, roll_back
from gpu_vansas.cpu_fallback.teams.step import try_step
from gpu_vansas.search.tracks.walking import COMMITTED, NOWHERE
from tests.support import strict


def step_in_python(coding, tour, steps):
    """Each must roll back with no trace, and commit to a whole plan. Returns how many were committed."""
    plan, tally = coding.row_of(tour)
    tables, draft = strict(coding.tables), strict(new_draft(coding.tables, plan, tally))
    record = strict(np.zeros(2000, np.int64))
    for number in range(steps):
        before, farm = plan.copy(), int(tables.suppliers[number % tables.supplier_count])
        draft.state[0], draft.state[1] = np.uint64(number), ~np.uint64(number)
        is_accepted = try_step(tables, draft, 5 * tables.typical_leg, farm, NOWHERE)
        entries = is_accepted and record_change(tables, draft, record, 0, False)
        roll_back(tables, draft)
        assert plan.tolist() == before.tolist()
        if entries:
            commit(tables, draft, record, 1)
        coding.checked_solution(plan, tally)
    return tally[COMMITTED]
