"""What `gpu-vansas doctor` reports."""

import platform
import time
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.common.versions import versions
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.kernels import probe
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers import read
from gpu_vansas.search.control.settings import PRESET_BOXES, Settings, usable_cores
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.coding import make_encoding
from gpu_vansas.search.population.devices import most_tracks, open_gpu
from gpu_vansas.search.population.population import Population
from gpu_vansas.search.routing.scaling import scale
from gpu_vansas.search.run.parts import parts_for
from gpu_vansas.search.run.warm_up import warm_up
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import DECODERS, INSERTION

PACKAGES = ("highspy", "cupy", "cupy-cuda12x", "cupy-cuda13x", "nvidia-cuda-nvrtc", "nvidia-cuda-nvrtc-cu12")
SIZES = (64, 1024, 16_384, 262_144)
SECONDS_EACH = 0.5


def examine(device_index: int, benchmark: bool) -> Iterator[str]:
    facts = versions()
    for package in PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            facts[package] = metadata.version(package)
    facts |= {"system": platform.platform(), "cores": str(usable_cores())}
    yield from (f"{name:24}{value}" for name, value in facts.items())
    warm_up(parts_for([box for preset in PRESET_BOXES.values() for box in preset], list(DECODERS)))
    gpu = None
    try:
        cupy = probe.import_cupy()
        for index in range(probe.count_devices(cupy)):
            yield f"{f'device {index}':24}{probe.device_name(cupy, index)}"
        yield f"{'CUDA driver':24}{cupy.cuda.runtime.driverGetVersion()}"
        gpu = open_gpu(device_index)
        yield f"{'self-test':24}passed: device {device_index} and the CPU agree to the bit"
    except (DeviceError, RuntimeError) as error:
        yield f"{'self-test':24}no usable GPU, so solve runs on the CPU: {error}"
    if benchmark:
        yield from _timings(gpu)


def tracks_per_second(
    backend: Backend, workers: Workers, instance: Instance, tracks: int, seconds: float
) -> float | None:
    """Whole generations: rank, update, decode, price and keep bests. None if the population does not fit."""
    problem, _ = scale(instance)
    encoding = make_encoding(instance, problem, INSERTION)
    if tracks > most_tracks(backend, encoding):
        return None
    population = Population(backend, workers, problem, encoding, tracks, Settings())
    population.draw()
    start = time.perf_counter()
    while not population.generation or time.perf_counter() - start < seconds:
        population.evolve(1)
    population.elites()  # waits for the device
    return tracks * population.generation / (time.perf_counter() - start)


def _timings(gpu: Backend | None) -> Iterator[str]:
    instance = read("thai-95")
    yield "\nTracks per second on thai-95, insertion decoder:\n"
    yield "|  Tracks |        CPU |        GPU | GPU / CPU |\n|--------:|-----------:|-----------:|----------:|"
    with Workers(usable_cores()) as workers:
        for tracks in SIZES:
            on_cpu = tracks_per_second(CpuBackend(workers.pool), workers, instance, tracks, SECONDS_EACH)
            on_gpu = tracks_per_second(gpu, workers, instance, tracks, SECONDS_EACH) if gpu else None
            cpu_cell, gpu_cell = (f"{rate:,.0f}" if rate else "not run" for rate in (on_cpu, on_gpu))
            ratio = f"{on_gpu / on_cpu:.1f}" if on_cpu and on_gpu else "-"
            yield f"| {tracks:7,} | {cpu_cell:>10} | {gpu_cell:>10} | {ratio:>9} |"
