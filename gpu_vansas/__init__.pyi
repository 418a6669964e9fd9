from .api import check, solve, to_frames, why_not, write
from .common.errors import DeviceError, InfeasibleError, InputError, NoPlanError
from .drafts import Draft
from .examples import copy_example
from .model.instance import Instance
from .model.plan import Plan
from .outlines import outline_instance, outline_plan
from .readers import from_frames, read
from .readers.examination import LARGEST_FILES, Examination, examine
from .research.experiments.store import load_results
from .research.plotting import plot

__version__: str
__all__ = [
    "LARGEST_FILES",
    "DeviceError",
    "Draft",
    "Examination",
    "InfeasibleError",
    "InputError",
    "Instance",
    "NoPlanError",
    "Plan",
    "check",
    "copy_example",
    "examine",
    "from_frames",
    "load_results",
    "outline_instance",
    "outline_plan",
    "plot",
    "read",
    "solve",
    "to_frames",
    "why_not",
    "write",
]
