"""Location-routing by VaNSAS. The names in `__all__` are the public API; all else may change."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

__version__ = "1.2.0"

# In a checkout, three subpackages stand beside this folder, and only an install moves them inside.
if (Path(__file__).parent.parent / "cpu_fallback" / "backend.py").is_file():
    __path__.append(str(Path(__file__).parent.parent))

if TYPE_CHECKING:
    from gpu_vansas.api import check, solve, to_frames, write
    from gpu_vansas.common.errors import DeviceError, InfeasibleError, InputError, NoPlanError
    from gpu_vansas.model.instance import Instance
    from gpu_vansas.model.plan import Plan
    from gpu_vansas.readers import from_frames, read
    from gpu_vansas.research.experiments.store import load_results

__all__ = [
    "DeviceError",
    "InfeasibleError",
    "InputError",
    "Instance",
    "NoPlanError",
    "Plan",
    "check",
    "from_frames",
    "load_results",
    "read",
    "solve",
    "to_frames",
    "write",
]

# Loaded on first use, so that `--help` does not wait for NumPy and numba.
_HOMES = {
    "DeviceError": "common.errors",
    "InfeasibleError": "common.errors",
    "InputError": "common.errors",
    "Instance": "model.instance",
    "NoPlanError": "common.errors",
    "Plan": "model.plan",
    "check": "api",
    "from_frames": "readers",
    "load_results": "research.experiments.store",
    "read": "readers",
    "solve": "api",
    "to_frames": "api",
    "write": "api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gpu_vansas' has no attribute {name!r}")
    return getattr(import_module(f"gpu_vansas.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
