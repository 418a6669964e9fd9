"""Who does the runs: processes on this machine, or the workers of a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
import uuid
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from typing import Any, Protocol

from gpu_vansas import __version__
from gpu_vansas.common.errors import InputError
from gpu_vansas.research.experiments.methods import perform
from gpu_vansas.research.experiments.slots import Machine, Slot, survey_machine
from gpu_vansas.research.experiments.spec import PlannedRun

log = logging.getLogger("gpu_vansas")

CONNECT_SECONDS = 15


class Executor(Protocol):
    def workers(self) -> dict[str, Machine]:
        """Those alive now, by name."""

    def submit(self, worker: str, run: PlannedRun, slot: Slot) -> Any:
        """A future for `perform(run, slot)` on that worker."""

    def close(self) -> None: ...


class LocalExecutor:
    """A process for each job, so that a crash costs one run."""

    def __init__(self, jobs: int | None) -> None:
        machine = survey_machine()
        self._workers = {str(job): machine for job in range(jobs or max(1, len(machine.gpus)))}
        self._pools: dict[str, ProcessPoolExecutor] = {}

    def workers(self) -> dict[str, Machine]:
        return self._workers

    def submit(self, worker: str, run: PlannedRun, slot: Slot) -> Any:
        with suppress(KeyError, RuntimeError):  # not started yet, or broken by a crash
            return self._pools[worker].submit(perform, run, slot)
        self._pools[worker] = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _follow_parent)
        return self._pools[worker].submit(perform, run, slot)

    def close(self) -> None:
        for child in multiprocessing.active_children():
            child.terminate()
        for pool in self._pools.values():
            pool.shutdown()


def _follow_parent() -> None:
    """Leave Ctrl-C to the driver, and end when it does."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os.kill(os.getpid(), signal.SIGTERM)  # which also ends any peer's programs

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


class DaskExecutor:
    """Instances travel with the runs and results come back to the driver, so no disk is shared."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("--scheduler needs Dask: install the dask extra") from None
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self._address, self._machines = address, dict[str, Machine | None]()

    def workers(self) -> dict[str, Machine]:
        try:
            if self._client.status != "running":
                raise OSError("the connection is closed")
            alive = self._client.nthreads()
        except (OSError, RuntimeError) as error:
            raise InputError(f"lost the scheduler at {self._address} ({error}); finished runs are stored") from None
        for address in alive.keys() - self._machines.keys():
            self._machines[address] = self._survey(address)
        return {address: machine for address in alive if (machine := self._machines[address])}

    def submit(self, worker: str, run: PlannedRun, slot: Slot) -> Any:
        return self._client.submit(perform, run, slot, key=f"vansas-{run.key}-{uuid.uuid4().hex}", workers=[worker])

    def close(self) -> None:
        self._client.close()

    def _survey(self, address: str) -> Machine | None:
        try:
            machine = self._client.run(survey_machine, workers=[address])[address]
            if machine.version != __version__:
                raise ValueError(f"it has gpu-vansas {machine.version}, and the driver {__version__}")
        except Exception as error:  # whatever a worker raises comes back as itself
            log.warning("Not using worker %s: %s", address, error)
            return None
        return machine
