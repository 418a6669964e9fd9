"""The versions that a result depends on."""

import platform
import sys

from gpu_vansas import __version__


def versions() -> dict[str, str]:
    loaded = {name: sys.modules.get(name) for name in ("numpy", "numba", "cupy")}
    libraries = {
        name: module.__version__ for name, module in loaded.items() if hasattr(module, "__version__") and module
    }
    return {"gpu-vansas": __version__, "python": platform.python_version(), **libraries}
