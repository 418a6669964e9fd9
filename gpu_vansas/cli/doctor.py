"""What `gpu-vansas doctor` reports."""

import platform
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.common.versions import versions
from gpu_vansas.kernels import probe
from gpu_vansas.research.device_benchmark import compare_devices
from gpu_vansas.search.control.settings import PRESET_BOXES, usable_cores
from gpu_vansas.search.devices.choice import open_gpu
from gpu_vansas.search.run.parts import parts_for
from gpu_vansas.search.run.warm_up import warm_up
from gpu_vansas.search.tracks.encoding import DECODERS, WALK
from gpu_vansas.search.tracks.rulebook import Rulebook

PACKAGES = ("highspy", "cupy", "cupy-cuda12x", "cupy-cuda13x", "nvidia-cuda-nvrtc", "nvidia-cuda-nvrtc-cu12")


def examine(device_index: int, benchmark: bool) -> Iterator[str]:
    facts = versions()
    for package in PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            facts[package] = metadata.version(package)
    facts |= {"system": platform.platform(), "cores": str(usable_cores())}
    yield from (f"{name:24}{value}" for name, value in facts.items())
    warm_up(parts_for([box for preset in PRESET_BOXES.values() for box in preset], [*DECODERS, WALK]))
    warm_up(parts_for(list(PRESET_BOXES["default"]), [*DECODERS[1:], WALK], Rulebook.FLEET))
    warm_up(parts_for(list(PRESET_BOXES["default"]), [], Rulebook.DAY))
    gpu = None
    try:
        cupy = probe.import_cupy()
        for index in range(probe.count_devices(cupy)):
            yield f"{f'device {index}':24}{probe.device_name(cupy, index)}"
        yield f"{'CUDA driver':24}{cupy.cuda.runtime.driverGetVersion()}"
        gpu = open_gpu(device_index, list(Rulebook))
        yield f"{'self-test':24}passed: device {device_index} and the CPU agree to the bit"
    except (DeviceError, RuntimeError) as error:
        yield f"{'self-test':24}no usable GPU, so solve runs on the CPU: {error}"
    if benchmark:
        yield from compare_devices(gpu, device_index)
