"""The search's plans as a checkpoint holds them."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from gpu_vansas.search.routing.plans import nodes_to_visit, solution_of_runs, with_sound_orders
from gpu_vansas.search.routing.problem import Problem, is_for_boxes, truck_types
from gpu_vansas.search.routing.problem.rules import NONE
from gpu_vansas.search.routing.solution import DayTrip, Solution, first_penalties
from gpu_vansas.search.routing.state.giant_tour import trip_mark
from gpu_vansas.search.routing.state.stack import stack_of
from gpu_vansas.search.run.context import Context


def as_stored(problem: Problem, solution: Solution) -> dict[str, Any]:
    lower = {"runs": solution.runs} if problem.rules else {"routes": solution.routes, "trucks": solution.trucks}
    return lower | {"penalty": solution.penalty} | ({"hauls": solution.haul_routes} if problem.hauls else {})


def restored(context: Context, stored: dict[str, Any]) -> Solution:
    """In the very order that it had, since the search's next steps depend on that. An older one may need repairs."""
    problem, penalty = context.problem, first_penalties(context.problem, stored["penalty"])
    if "runs" in stored:
        runs = [DayTrip(*run) for run in stored["runs"]]
        runs = [run._replace(stops=tuple(run.stops), sizes=tuple(run.sizes)) for run in runs]
    else:
        typed = zip(stored["routes"], stored.get("trucks") or [0] * len(stored["routes"]), strict=True)
        runs = [DayTrip(centre, tuple(stops), truck) for (centre, stops), truck in typed]
    if not (is_for_boxes(problem) and ("runs" in stored) == bool(problem.rules) and _can_be_loaded(problem, runs)):
        lower = solution_of_runs(problem, runs, penalty) if "runs" in stored else _repaired(context, runs, penalty)
    elif problem.hauls:
        lower = Solution(_tour_of(runs), 0, False, 0, tuple({run.centre for run in runs}), penalty)  # priced below
    else:
        lower = Solution.of(problem, _tour_of(runs), penalty)
    return lower.with_hauls(problem, stored["hauls"]) if problem.hauls else lower


def _repaired(context: Context, runs: Sequence[DayTrip], penalty: Any) -> Solution:
    """Format 1 left out the customers of a benchmark that have no demand."""
    instance, visited = context.instance, {stop for run in runs for stop in run.stops}
    empty = np.flatnonzero(instance.needs_visit & (instance.quantities == 0)).tolist()
    late = [(runs[0].centre, [farm]) for farm in empty if farm not in visited]
    return context.solution([*(run[:2] for run in runs), *late], [run.truck for run in runs], penalty)


def _can_be_loaded(problem: Problem, runs: Sequence[DayTrip]) -> bool:
    """Compiled code checks no bounds."""
    centres, required = {run.centre for run in runs}, set(np.flatnonzero(problem.required).tolist())
    farms = nodes_to_visit(problem, centres) if problem.rules else set(problem.suppliers.tolist()) - centres
    stops = Counter(farm for run in runs if not run.is_full for farm in run.stops)
    full_loads = Counter(farm for run in runs if run.is_full for farm in run.stops)
    return (
        0 < len(centres) <= problem.max_centres
        and required <= centres <= set(problem.sites.tolist())
        and (stops.keys() <= farms if problem.rules else stops.keys() == farms)
        and with_sound_orders(problem, runs) == runs
        and max(stops.values(), default=1) == 1
        and all(run.truck in range(truck_types(problem)) and len(run.stops) <= problem.most_stops for run in runs)
        and all(len(run.stops) == 1 for run in runs if run.is_full)
        and all(farm in stops and loads <= problem.rules.places[farm].most_full for farm, loads in full_loads.items())
    )


def _tour_of(runs: Sequence[DayTrip]) -> np.ndarray:
    """The reverse of `Solution.runs`."""
    entries, vehicle = [], None
    for run in runs:
        follows = bool(run.stops) and vehicle is not None and run.vehicle == vehicle
        entries.append(trip_mark(run.centre, run.truck or 0, follows, run.stops[0] if run.is_full else NONE))
        entries += () if run.is_full else run.entries
        vehicle = run.vehicle if run.stops else None
    return stack_of(np.array(entries))
