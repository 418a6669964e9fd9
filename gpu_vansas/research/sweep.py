"""Cost against the number of centres."""

import threading
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from gpu_vansas.common.errors import InfeasibleError, NoPlanError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.search.solver import solve


class Point(NamedTuple):
    max_centres: int
    plan: Plan | None
    remark: str


def sweep(
    instance: Instance, counts: Iterable[int], cancel: threading.Event, settings: dict[str, Any]
) -> Iterator[Point]:
    """Each count starts from the plan before it, so the cost never rises as more centres are allowed."""
    plan = None
    for count in sorted(counts):
        if cancel.is_set():
            return
        try:
            plan = solve(instance.with_max_centres(count), start=plan, cancel=cancel, **settings)
        except InfeasibleError:
            yield Point(count, None, "infeasible")
        except NoPlanError:
            yield Point(count, None, "no plan found in time")
        else:
            yield Point(count, plan, "interrupted" if cancel.is_set() else "")
