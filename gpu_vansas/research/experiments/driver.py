"""Handing runs to an executor, one to a worker at a time, and storing each result as it comes."""

import logging
import threading
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, CancelledError
from dataclasses import replace
from typing import Any

from gpu_vansas.research.experiments.executors import Executor
from gpu_vansas.research.experiments.methods import failure
from gpu_vansas.research.experiments.slots import share_out
from gpu_vansas.research.experiments.spec import PlannedRun
from gpu_vansas.research.experiments.store import Store

log = logging.getLogger("gpu_vansas")

POLL_SECONDS = 0.05
LOSSES = (BrokenExecutor, CancelledError, OSError)
DASK_LOSSES = ("KilledWorker", "CommClosedError")  # by name, since Dask may not be installed
ATTEMPTS = 3  # a run that takes down this many workers is the cause, not the victim


def drive(
    runs: Sequence[PlannedRun], executor: Executor, store: Store, cancel: threading.Event
) -> Iterator[tuple[PlannedRun, dict[str, Any]]]:
    waiting, attempts = list(runs), Counter[str]()
    busy: dict[str, tuple[PlannedRun, Any]] = {}
    shares: dict[str, Any] = {}
    was_empty = False
    while (waiting or busy) and not cancel.is_set():
        workers = executor.workers()
        for worker, (run, future) in list(busy.items()):
            if not future.done() and worker in workers:
                continue
            del busy[worker]
            outcome = _outcome(future)
            attempts[run.key] += 1
            if outcome is None and attempts[run.key] < ATTEMPTS:
                log.warning("Lost worker %s; %s will be run again.", worker, run)
                waiting.insert(0, run)
                continue
            outcome = outcome or failure(f"its worker died {ATTEMPTS} times")
            store.save(run, outcome)
            yield run, outcome

        slots = share_out(workers)
        if not slots and not was_empty:
            log.warning("Waiting for a worker to join.")
        was_empty = not slots
        # When workers come or go the shares change, and runs on the old shares must end first.
        if all(_covers(slots.get(worker), shares[worker]) for worker in busy):
            any_gpu = any(slot.gpu is not None for slot in slots.values())
            for worker in slots.keys() - busy.keys():
                takes_all = slots[worker].gpu is not None or not any_gpu
                turn = next(
                    (i for i, r in enumerate(waiting) if takes_all or r.settings.get("device") != "cuda"),
                    None,
                )
                if turn is not None:
                    run, shares[worker] = waiting.pop(turn), slots[worker]
                    busy[worker] = run, executor.submit(worker, replace(run, labels={}), slots[worker])
        cancel.wait(POLL_SECONDS)


def _covers(now: Any, in_use: Any) -> bool:
    return now is not None and now.threads >= in_use.threads and in_use.gpu in (None, now.gpu)


def _outcome(future: Any) -> dict[str, Any] | None:
    """None if the worker was lost. `perform` raises nothing, so any other error is in getting the run to it."""
    try:
        if future.done():
            return future.result(timeout=30)
    except Exception as error:
        if not isinstance(error, LOSSES) and type(error).__name__ not in DASK_LOSSES:
            causes = [error, *filter(None, [error.__cause__ or error.__context__])]
            return failure("; ".join(f"{type(cause).__name__}: {cause}" for cause in causes))
        log.debug("lost a result: %r", error)
    future.cancel()
    return None
