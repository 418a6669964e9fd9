"""Getting hold of a CUDA device, and saying what is wrong and how to mend it when that fails."""

import ctypes
import shutil
import sys
import warnings
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import DeviceError

INSUFFICIENT_DRIVER, NO_DEVICE = 35, 100
NVIDIA = "0x10de"  # its vendor id
INSTALL = "install the cuda13 extra, or cuda12 for a card older than Turing or a driver before 580"


def may_have_card() -> bool:
    """Whether advice on CUDA could help: there is an NVIDIA driver, or a card on the PCI bus that lacks one."""
    if shutil.which("nvidia-smi") or Path("/proc/driver/nvidia").exists():
        return True
    with suppress(OSError):
        return any(file.read_text().strip() == NVIDIA for file in Path("/sys/bus/pci/devices").glob("*/vendor"))
    return False


def cupy_lacks_driver() -> bool:
    """Whether importing CuPy, a fifth of our start-up, could only find that. Its own builds bring `cupy_backends`."""
    spec = None if "cupy" in sys.modules else find_spec("cupy")
    if not (spec and spec.origin and (Path(spec.origin).parents[1] / "cupy_backends").is_dir()):
        return False
    try:
        ctypes.CDLL("nvcuda.dll" if sys.platform == "win32" else "libcuda.so.1")
    except OSError:
        return True
    return False


def import_cupy() -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):
            import cupy
    except OSError as error:
        raise unusable(f"CuPy cannot start ({error})", "set CUPY_CACHE_DIR to a writable folder") from error
    except Exception as error:  # a broken install can fail in any way
        if isinstance(error, ModuleNotFoundError) and error.name == "cupy":
            raise unusable("CuPy is not installed", INSTALL) from None
        raise unusable(f"CuPy does not import ({error})", f"remove every cupy package, then {INSTALL}") from error
    return cupy


def count_devices(cupy: Any) -> int:
    try:
        count = cupy.cuda.runtime.getDeviceCount()
    except Exception as error:
        status = getattr(error, "status", None)
        if status == INSUFFICIENT_DRIVER:
            cure = "install or update the driver, or use the cuda12 extra with an older one"
            raise unusable("there is no NVIDIA driver, or it is too old for this CuPy", cure) from error
        if status != NO_DEVICE:
            raise unusable(f"CUDA does not start ({error})", "check that nvidia-smi works, or reboot") from error
        count = 0
    if count == 0:
        raise unusable("no CUDA device is visible", "check nvidia-smi and CUDA_VISIBLE_DEVICES")
    return count


def device_name(cupy: Any, index: int) -> str:
    properties = cupy.cuda.runtime.getDeviceProperties(index)
    capability = f"sm_{properties['major']}{properties['minor']}"
    return f"{properties['name'].decode()} ({capability}, {properties['totalGlobalMem'] / 2**30:.1f} GiB)"


def explain(error: DeviceError) -> DeviceError:
    """The cause and cure for a failure while compiling or first running the kernels."""
    cause, message = error.__cause__, str(error)
    if "cuda headers" in message.lower():
        cure = "install CuPy with its [ctk] extra, as our cuda13 and cuda12 extras do"
        return unusable(f"CuPy cannot find the CUDA headers ({message})", cure)
    if type(cause).__name__ == "CompileException":
        cure = "a card older than Turing needs the cuda12 extra; otherwise send us `gpu-vansas doctor`"
        return unusable(f"the kernels do not compile for this card ({message})", cure)
    if isinstance(cause, MemoryError):
        return unusable("the device is out of memory", "close the other programs that nvidia-smi lists")
    if "nvrtc" in message.lower():
        return unusable(f"CUDA's run-time compiler NVRTC is missing or broken ({message})", INSTALL)
    return unusable(f"the self-test failed ({message})", "update the driver, and send us `gpu-vansas doctor`")


def unusable(cause: str, cure: str) -> DeviceError:
    cause = " ".join(cause.split())
    return DeviceError(f"{cause if len(cause) < 300 else cause[:300] + '...)'}; to use a GPU, {cure}")
