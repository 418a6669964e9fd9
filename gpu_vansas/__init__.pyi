from .api import check, solve, to_frames, write
from .common.errors import DeviceError, InfeasibleError, InputError, NoPlanError
from .model.instance import Instance
from .model.plan import Plan
from .readers import from_frames, read
from .research.experiments.store import load_results
from .research.plotting import plot

__version__: str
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
    "plot",
    "read",
    "solve",
    "to_frames",
    "write",
]
