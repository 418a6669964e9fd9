"""Sharing each machine's cores and GPUs among the processes that do runs."""

import os
import socket
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from gpu_vansas import __version__
from gpu_vansas.common.errors import DeviceError
from gpu_vansas.kernels import probe
from gpu_vansas.search.control.settings import usable_cores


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
