"""Sharing each machine's cores and GPUs among the processes that do runs, and doing one run in its share."""

import os
import socket
import threading
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from gpu_vansas import __version__
from gpu_vansas.common.errors import DeviceError, InfeasibleError, NoPlanError
from gpu_vansas.kernels import probe
from gpu_vansas.research.experiments.spec import PlannedRun
from gpu_vansas.search.control.settings import usable_cores

# A worker may still be busy with a run for a driver that has since died.
_one_run_at_a_time = threading.Lock()


class Machine(NamedTuple):
    """As one process sees it."""

    host: str
    cores: tuple[int, ...]
    gpus: tuple[str, ...]
    version: str


class Slot(NamedTuple):
    threads: int
    gpu: int | None  # as its own process numbers them


def survey_machine() -> Machine:
    try:
        count = probe.count_devices(probe.import_cupy())
    except DeviceError:
        count = 0
    visible = os.environ.get("CUDA_VISIBLE_DEVICES")
    gpus = visible.replace(" ", "").split(",")[:count] if visible else map(str, range(count))
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else range(usable_cores())
    return Machine(socket.gethostname(), tuple(sorted(cores)), tuple(gpus), __version__)


def share_out(machines: Mapping[str, Machine]) -> dict[str, Slot]:
    """No GPU goes to two processes, and no core either: processes beyond a machine's cores stay idle."""
    sharers = Counter((machine.host, core) for machine in machines.values() for core in machine.cores)
    used: Counter[str] = Counter()
    claimed: set[tuple[str, str]] = set()
    slots = {}
    for name, machine in sorted(machines.items(), key=lambda item: (not item[1].gpus, item[0])):
        threads = max(1, int(sum(1 / sharers[machine.host, core] for core in machine.cores) + 1e-9))
        if used[machine.host] + threads <= sum(host == machine.host for host, _ in sharers):
            used[machine.host] += threads
            gpu = next((i for i, gpu in enumerate(machine.gpus) if (machine.host, gpu) not in claimed), None)
            if gpu is not None:
                claimed.add((machine.host, machine.gpus[gpu]))
            slots[name] = Slot(threads, gpu)
    return slots


def perform(run: PlannedRun, slot: Slot) -> dict[str, Any]:
    """What is stored for a run. A failure is an outcome like any other."""
    with _one_run_at_a_time:
        try:
            return _exact(run) if run.method == "exact" else _vansas(run, slot)
        except (InfeasibleError, NoPlanError) as error:
            return {
                "status": "infeasible" if isinstance(error, InfeasibleError) else "no plan",
                "error": str(error),
            }
        except Exception as error:
            return failure(error)


def failure(error: BaseException | str) -> dict[str, Any]:
    return {
        "status": "failed",
        "error": error if isinstance(error, str) else f"{type(error).__name__}: {error}",
    }


def _vansas(run: PlannedRun, slot: Slot) -> dict[str, Any]:
    from gpu_vansas.api import solve

    settings: dict[str, Any] = run.settings | {"threads": min(run.settings.get("threads", slot.threads), slot.threads)}
    if slot.gpu is not None:
        settings["device_index"] = slot.gpu
    elif settings.get("device") == "cuda":
        raise DeviceError("the run asks for CUDA, and no worker has a GPU")
    else:
        settings["device"] = "cpu"
    return {"status": "done", "plan": solve(run.instance, **settings).to_dict()}


def _exact(run: PlannedRun) -> dict[str, Any]:
    from gpu_vansas.research.exact.proof import solve_exactly

    result = solve_exactly(run.instance, run.settings.get("time_limit"))
    return {"status": result.status} | ({"plan": result.plan.to_dict()} if result.plan else {"run": result.run})
