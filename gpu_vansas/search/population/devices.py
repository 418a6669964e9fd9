"""Choosing the device, and a population that fits it."""

import logging
import os
from functools import cache

from gpu_vansas.common.errors import DeviceError, InputError
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.kernels import probe
from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.kernels.layout import SCRATCH_BYTES
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.population.population import bytes_per_track
from gpu_vansas.search.population.self_test import self_test
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import Encoding

log = logging.getLogger("gpu_vansas")

USABLE_MEMORY = 0.9


def find_gpu(settings: Settings, has_rules: bool = False) -> CudaBackend | None:
    """The GPU if it is wanted and works. With "auto", a failure is one line in the log."""
    if settings.device == "cpu":
        return None
    try:
        return open_gpu(settings.device_index, has_rules)
    except DeviceError as error:
        if settings.device == "cuda":
            raise DeviceError(f"cannot run on CUDA: {error}") from error
        _tell_once(f"Running on the CPU: {error}." if probe.may_have_card() else "Running on the CPU.")
        return None


def open_gpu(index: int, has_rules: bool = False) -> CudaBackend:
    """Counting devices proves little, so this compiles the kernels, runs them and compares with the CPU."""
    cupy = probe.import_cupy()
    count = probe.count_devices(cupy)
    if index >= count:
        raise probe.unusable(f"there is no device {index}", f"choose a --device-index from 0 to {count - 1}")
    try:
        gpu = CudaBackend(cupy, index)
        self_test(gpu, has_rules)
    except DeviceError as error:
        raise probe.explain(error) from error
    gpu.busy_seconds = 0.0
    return gpu


def most_tracks(backend: Backend, encoding: Encoding, walks: bool = False) -> int:
    if isinstance(backend, CudaBackend):
        matrices = encoding.cost.nbytes * (1 if encoding.cost is encoding.cost_into else 2)
        free = backend.free_bytes() * USABLE_MEMORY - matrices - SCRATCH_BYTES
    elif hasattr(os, "sysconf"):
        free = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") * USABLE_MEMORY
    else:
        return 2**31 - 1
    return max(0, int(free // bytes_per_track(encoding, walks)))


def fit_population(
    backend: Backend, encoding: Encoding, requested: int | None, default: int, walks: bool = False
) -> int:
    most = most_tracks(backend, encoding, walks)
    if most == 0 and not isinstance(backend, CpuBackend):
        raise DeviceError("the instance does not fit in the device's free memory")
    if requested is not None and requested > most:
        needed = requested * bytes_per_track(encoding, walks) / 2**30
        raise InputError(
            f"{requested:,} tracks need {needed:,.1f} GiB, more than the {backend.name} has; --tracks {most} would fit"
        )
    return requested or max(1, min(default, most))


@cache
def _tell_once(notice: str) -> None:
    log.warning("%s", notice)
