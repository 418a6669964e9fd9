"""HiGHS as the search uses it: on one thread, for a good answer soon, and with an eye on the clock."""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from gpu_vansas.common.errors import InputError

OPTIONS = {
    "output_flag": False,
    "threads": 1,
    # Our relaxations are nearly whole, so these cost more time than they save.
    "presolve": "off",
    "mip_pscost_minreliable": 0,
    "mip_detect_symmetry": False,
    **{f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost", "feasibility_jump")},
}


def require_highs() -> None:
    """For a run that will need it, which would otherwise find out only near its end."""
    if not find_spec("highspy"):
        raise InputError("planning this instance needs the package highspy. Install it with: pip install highspy")


def new_highs(is_over: Callable[[], bool], **options: Any) -> Any:
    """Run it on a thread that has run no other kind: the first model fixes a thread's `threads` option for good."""
    import highspy

    highs = highspy.Highs()
    for name, value in (OPTIONS | options).items():
        highs.setOptionValue(name, value)
    for callback in (highs.cbSimplexInterrupt, highs.cbMipInterrupt):
        callback.subscribe(lambda event: event.interrupt(is_over()))
    return highs


def has_solution(highs: Any) -> bool:
    import highspy

    return bool(highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible)
