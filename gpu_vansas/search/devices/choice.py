"""Choosing the device."""

import logging
from collections.abc import Callable, Sequence
from functools import cache

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.kernels import probe
from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.devices.self_test import self_test
from gpu_vansas.search.tracks.rule_set import RuleSet

log = logging.getLogger("gpu_vansas")


def find_gpu(
    settings: Settings, warm_up: Callable[[], object], rule_sets: Sequence[RuleSet] = ()
) -> CudaBackend | None:
    """The GPU if it is wanted and works. With "auto", a failure is one line in the log."""
    if settings.device == "cpu":
        return None
    if settings.device == "auto" and probe.cupy_lacks_driver() and not probe.may_have_card():
        _tell_once("Running on the CPU.")
        return None
    try:
        return open_gpu(settings.device_index, rule_sets, warm_up)
    except DeviceError as error:
        if settings.device == "cuda":
            raise DeviceError(f"cannot run on CUDA: {error}") from error
        _tell_once(f"Running on the CPU: {error}." if probe.may_have_card() else "Running on the CPU.")
        return None


def open_gpu(index: int, rule_sets: Sequence[RuleSet] = (), warm_up: Callable[[], object] = bool) -> CudaBackend:
    """Counting devices proves little, so this compiles the kernels, runs them and compares with the CPU.

    `warm_up` loads the CPU's side of that, once there is a device to compare with.
    """
    cupy = probe.import_cupy()
    count = probe.count_devices(cupy)
    if index >= count:
        raise probe.unusable(f"there is no device {index}", f"choose a --device-index from 0 to {count - 1}")
    try:
        gpu = CudaBackend(cupy, index)
        warm_up()
        self_test(gpu, rule_sets)
    except DeviceError as error:
        raise probe.explain(error) from error
    gpu.busy_seconds = 0.0
    return gpu


@cache
def _tell_once(notice: str) -> None:
    log.warning("%s", notice)
