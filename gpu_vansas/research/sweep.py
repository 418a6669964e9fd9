"""Cost against the number of centres."""

import threading
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InfeasibleError, NoPlanError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.search.job import Job

WIDEST_SEARCH = 30  # counts
UNUSED = 3  # centres that are allowed and not opened show that the least cost is passed


class Point(NamedTuple):
    max_centres: int
    plan: Plan | None
    remark: str


def sweep(
    instance: Instance,
    counts: Iterable[int],
    cancel: threading.Event,
    settings: dict[str, Any],
    seeks_least: bool = False,
) -> Iterator[Point]:
    """Each count starts from the plan before it, so the cost never rises as more centres are allowed."""
    plan = None
    for count in sorted(counts):
        if cancel.is_set() or (seeks_least and plan and count > len(plan.centres) + UNUSED):
            return
        try:
            plan = Job(instance.with_max_centres(count), settings, plan).run(cancel)
        except InfeasibleError:
            yield Point(count, None, "infeasible")
        except NoPlanError:
            yield Point(count, None, "no plan found in time")
        else:
            yield Point(count, plan, "interrupted" if cancel.is_set() else "")
