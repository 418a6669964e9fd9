"""What a machine has: its versions and its devices."""

import platform
import re
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from gpu_vansas.common.errors import DeviceError
from gpu_vansas.common.versions import versions
from gpu_vansas.kernels import probe
from gpu_vansas.search.control.settings import usable_cores

PACKAGES = ("numpy", "numba", "highspy", "cupy-cuda12x", "cupy-cuda13x", "nvidia-cuda-nvrtc", "nvidia-cuda-nvrtc-cu12")


def describe_machine() -> Iterator[tuple[str, str]]:
    facts = versions() | {"highspy": "not installed"}
    for package in PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            facts[package] = metadata.version(package)
    yield from (
        facts | {"system": platform.platform(), "processor": _processor(), "cores": str(usable_cores())}
    ).items()
    if why_no_card() is None:
        cupy = probe.import_cupy()
        yield from ((f"device {index}", probe.device_name(cupy, index)) for index in range(probe.count_devices(cupy)))
        yield "CUDA driver", str(cupy.cuda.runtime.driverGetVersion())


def _processor() -> str:
    """`platform` gives no model on Linux."""
    with suppress(OSError):
        if model := re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE):
            return model[1]
    return platform.processor() or platform.machine()


def why_no_card() -> str | None:
    """The cause and its cure, unless CuPy sees a device."""
    try:
        probe.count_devices(probe.import_cupy())
    except DeviceError as error:
        return str(error)
    return None
