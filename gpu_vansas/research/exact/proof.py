"""`solve_exactly`: raise the lower bound and lower the best cost until they meet, or time is up."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import highspy

from gpu_vansas.common.errors import InfeasibleError, InputError, list_faults
from gpu_vansas.common.versions import versions
from gpu_vansas.model.checker import check
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import plan_of_routes, routes_of_plan, verified
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.research.exact import compact
from gpu_vansas.research.exact.data import Data, Route
from gpu_vansas.research.exact.route_model import Duals, RouteModel, generate_columns
from gpu_vansas.research.exact.route_search import RouteSearch, TooManyRoutes
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import StoppingRule

DEFAULT_TIME_LIMIT = 300.0
PROVEN_GAP = 1e-6
RELAXATION_SHARE = 0.8  # of the time limit
FIRST_REACH, REACH_GROWTH = 0.005, 1.6  # as a share of the bound
HEURISTIC_ROUTES = 3000
SECONDS_TO_BUILD_A_LEG = 5e-4  # of the compact model; building cannot be interrupted
MOST_ROUTES = 150_000


@dataclass(frozen=True)
class Result:
    status: str  # "optimal", "best found" or "bound only"
    lower_bound: float
    plan: Plan | None
    run: dict[str, Any]


@dataclass
class Bounds:
    data: Data
    upper: float
    lower: float = 0.0
    routes: list[Route] = field(default_factory=list)
    has_plan: bool = False

    @property
    def have_met(self) -> bool:
        return self.upper - self.lower <= PROVEN_GAP * self.upper

    def offer(self, routes: list[Route] | None, lower: float = 0.0) -> None:
        if routes is not None and self.data.plan_cost(routes) < self.upper:
            self.upper, self.routes, self.has_plan = self.data.plan_cost(routes), routes, True
        self.lower = min(max(self.lower, lower), self.upper)


def solve_exactly(
    instance: Instance,
    time_limit: float | None = None,
    start: Plan | None = None,
    cancel: threading.Event | None = None,
) -> Result:
    time_limit = Settings(time_limit=time_limit).time_limit or DEFAULT_TIME_LIMIT
    stop, data = StoppingRule(time_limit, None, None, cancel or threading.Event()), Data(instance)
    refuse_if_infeasible(instance)
    bounds = Bounds(data, data.ceiling())
    if start is not None:
        if broken := check(instance, start).broken_rules:
            raise InputError(f"the start plan breaks the rules: {list_faults(broken)}")
        bounds.offer([(centre, tuple(stops)) for centre, stops in routes_of_plan(instance, start)])
    if data.suppliers:
        _work_on_routes(bounds, stop)
    has_time_to_build = time_limit - stop.elapsed() > SECONDS_TO_BUILD_A_LEG * len(instance) ** 2
    if not bounds.have_met and not stop.cut_short() and has_time_to_build:
        chosen, bound, _ = compact.build(data, stop).solve_whole(compact.keys_of(bounds.routes))
        bounds.offer(None if chosen is None else compact.routes_of(data, chosen), bound)
    if bounds.have_met and not bounds.has_plan:
        raise InfeasibleError(
            f"{instance.name} is infeasible: the exact model proves that the farms cannot be shared among "
            f"{instance.max_centres} centre(s) on the allowed legs. Allow more centres or more capacity"
        )
    return _result(instance, bounds, stop)


def _work_on_routes(bounds: Bounds, stop: StoppingRule) -> None:
    data, search = bounds.data, RouteSearch(bounds.data)
    early_stop = replace(stop, time_limit=RELAXATION_SHARE * (stop.time_limit or 0))
    bound, duals, routes = generate_columns(data, search, bounds.routes, early_stop)
    bounds.offer(None, bound)
    if not bounds.has_plan and not stop.cut_short():
        bounds.offer(_best_of(routes[:HEURISTIC_ROUTES], bounds, stop, share=0.3 if duals else 0.7)[0])
    if duals is not None:
        with suppress(TooManyRoutes):
            _close_gap(bounds, search, duals, stop)


def _close_gap(bounds: Bounds, search: RouteSearch, duals: Duals, stop: StoppingRule) -> None:
    """A plan within `reach` of the relaxation uses only routes whose reduced cost is within it too.

    So the MILP over those routes either finds the optimum, or shows that it lies beyond the reach.
    """
    reach = FIRST_REACH * (duals.bound or bounds.upper)
    while not bounds.have_met:
        if REACH_GROWTH * reach >= bounds.upper - duals.bound:
            reach = bounds.upper - duals.bound
        routes: list[Route] = []
        for site in bounds.data.sites:
            if stop.cut_short():
                return
            routes += search.all_below(site, duals.prize, reach - duals.opening[site] + PROVEN_GAP)
            if len(routes) > MOST_ROUTES:
                raise TooManyRoutes
        plan, bound, is_solved = _best_of(routes, bounds, stop, share=1.0)
        bounds.offer(plan, min(bound, duals.bound + reach))
        if not is_solved:
            return
        reach *= REACH_GROWTH


def _best_of(
    routes: Sequence[Route], bounds: Bounds, stop: StoppingRule, share: float
) -> tuple[list[Route] | None, float, bool]:
    model = RouteModel(bounds.data, stop)
    model.add_routes(routes)
    return model.solve_whole(bounds.routes, share)


def _result(instance: Instance, bounds: Bounds, stop: StoppingRule) -> Result:
    status = "optimal" if bounds.have_met else "best found" if bounds.has_plan else "bound only"
    lower = tidy(bounds.upper if bounds.have_met else bounds.lower)
    gap = 0.0 if bounds.have_met else round(100 * (1 - lower / bounds.upper), 4) if bounds.has_plan else None
    run = {
        "instance": instance.name,
        "device": "cpu",
        "status": status,
        "lower_bound": lower,
        "gap_percent": gap,
        "interrupted": stop.cancel.is_set(),
        "seconds": round(stop.elapsed(), 3),
        "settings": {"time_limit": stop.time_limit},
        "versions": versions() | {"highs": highspy.Highs().version()},
    }
    plan = verified(instance, plan_of_routes(instance, bounds.routes, run)) if bounds.has_plan else None
    return Result(status, lower, plan, run)
