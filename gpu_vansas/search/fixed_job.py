"""A call of `solve` with locks, or during the day."""

import threading
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.locks import Locks
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.progress import News
from gpu_vansas.model.so_far import set_free
from gpu_vansas.search.control.stop import default_time_limit
from gpu_vansas.search.job import Job
from gpu_vansas.search.replanning.fixed_start import FixedStart

USUAL_WAIT, SECONDS_A_FARM = 8.0, 0.02  # shorter than for a new plan, since the trucks are on the road


class FixedJob(Job):
    def __init__(self, fixed: FixedStart, given: dict[str, Any], checkpoint: Path | None, resume: Path | None) -> None:
        super().__init__(fixed.instance, given, fixed.start, checkpoint, resume)
        self._fixed = fixed

    def run(self, cancel: threading.Event, spent: float = 0.0) -> Plan:
        return self._fixed.restored(super().run(cancel, spent), self.settings.keeps_trips)

    def as_given(self, plan: Plan) -> Plan:
        return self._fixed.restored(plan)


def job_for(
    instance: Instance,
    given: dict[str, Any],
    start: Plan | None,
    locks: Locks,
    news: News | None,
    checkpoint: Path | None = None,
    resume: Path | None = None,
) -> Job:
    if not (any(locks) or news):
        return Job(instance, given, start and set_free(start), checkpoint, resume)
    if start is None:
        raise InputError(f"{'--now' if news else 'a lock'} needs a plan to go on from: give it as --start")
    stated = {name for name, value in given.items() if value is not None}
    if news and not stated & {"keep", "move_cost"}:
        given = given | {"keep": "trips"}
    if news and not (resume or stated & {"time_limit", "iterations", "patience"}):
        seconds = max(SECONDS_A_FARM * instance.visits, min(default_time_limit(instance.visits), USUAL_WAIT))
        given = given | {"time_limit": seconds}
    return FixedJob(FixedStart(instance, start, locks, news), given, checkpoint, resume)
