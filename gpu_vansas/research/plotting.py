"""The public `plot`, for those who go on drawing in matplotlib."""

from typing import TYPE_CHECKING, Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot(what: Any, plan: Any = None, *, ax: "Axes | None" = None) -> "Axes":
    """Draw on new axes, or on `ax`, and return them.

    An instance gives its map, with any plan's routes. A plan alone gives its cost over time. An experiment's results
    give their performance profile, or if they are all of one instance, the convergence of each solver.
    """
    import pandas as pd

    from gpu_vansas.api import fit_to_report, plan_of
    from gpu_vansas.reports import map_pictures
    from gpu_vansas.reports.figures import styled
    from gpu_vansas.research.experiments import comparison
    from gpu_vansas.research.experiments import plots as experiment_plots

    if not isinstance(what, Instance | Plan | pd.DataFrame):
        raise TypeError(f"plot takes an Instance, a Plan or an experiment's results, not {what!r:.60}")
    with styled():
        if isinstance(what, Instance):
            fitting = plan and fit_to_report(what, plan_of(what, plan), "the plan does not fit this instance")
            map_pictures.draw_map(axes := ax or _new_axes(map_pictures.map_size(what, fitting)), what, fitting)
        elif isinstance(what, Plan):
            if not (trace := what.run.get("trace")):
                raise InputError("the plan holds no trace of its search to plot")
            axes = ax or _new_axes((7, 4))
            axes.step(trace["seconds"], pd.Series(trace["cost"], dtype=float), where="post")
            axes.set(xlabel="Seconds", ylabel="Best cost")
        else:
            is_one = what.instance.nunique() == 1
            draw = experiment_plots.draw_convergence if is_one else experiment_plots.draw_profile
            draw(axes := ax or _new_axes((7, 4)), comparison.measured(what))
    return axes


def _new_axes(size: tuple[float, float]) -> "Axes":
    """Through pyplot, so that a notebook or `show` displays them."""
    from matplotlib import pyplot

    return pyplot.subplots(figsize=size, layout="constrained")[1]
