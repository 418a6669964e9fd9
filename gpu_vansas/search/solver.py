"""`solve`: from an instance and settings to a checked plan."""

import os
import threading
from pathlib import Path
from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.search.job import Job

File = str | os.PathLike[str]


def solve(
    instance: Instance,
    *,
    start: Plan | None = None,
    checkpoint: File | None = None,
    resume: File | None = None,
    cancel: threading.Event | None = None,
    **settings: Any,
) -> Plan:
    """Search for the cheapest plan. The plan that comes back has passed the checker.

    Args:
        start: A plan to improve on, which is repaired if the farms have changed. If it is feasible, the result is
            never dearer.
        checkpoint: A file to save the run's state in as it goes.
        resume: A checkpoint to go on from, with its settings.
        cancel: Set it from another thread to stop and get the best plan so far.
        settings: time_limit, iterations, patience, seed, preset, variant, tracks, admitted, decoder, walk_depth,
            team, boxes, threads, device, device_index, f, k, m, alpha and beta, as for the command line.
            `boxes` may mix names with your own functions.

    Raises:
        InputError, DeviceError, InfeasibleError, NoPlanError
    """
    job = Job(instance, settings, start, Path(checkpoint) if checkpoint else None, Path(resume) if resume else None)
    return job.run(cancel or threading.Event())
