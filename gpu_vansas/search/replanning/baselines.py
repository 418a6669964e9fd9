"""A quick plan on other terms, made before a run, to say what the run's own terms gain or cost."""

import copy
import math
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, Protocol

import numpy as np

from gpu_vansas.common.errors import InfeasibleError, NoPlanError
from gpu_vansas.model.feasibility import why_infeasible
from gpu_vansas.model.haul_level import level_of
from gpu_vansas.model.haul_pricing import priced_again, with_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of, one_season
from gpu_vansas.model.plan import Haul, Plan
from gpu_vansas.model.repair import centres_of
from gpu_vansas.model.supply import Supply
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import Settings, usable_cores
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.race.pace import Pace
from gpu_vansas.search.replanning.start import Start
from gpu_vansas.search.run.search import Search

FARMS_A_SECOND = 2500
FOR_HAULS = {"decoder": "insertion", "boxes": ["anneal"]}
TOY = Instance(quantities=[1, 1], distances=[[0, 1], [1, 0]], vehicle_capacity=1, centre_capacity=2)


class Runnable(Protocol):
    compile_seconds: float
    observers: list[Callable[[Search], None]]

    def run(self, cancel: threading.Event) -> Plan: ...


MakeRun = Callable[..., Runnable]  # from an instance, settings and perhaps a start plan


@dataclass
class Baseline:
    name: str  # of its facts in a plan's `run`
    about: dict[str, Any]
    search: Runnable
    finish: Callable[[Plan, threading.Event], Plan] = lambda plan, _: plan

    @property
    def compile_seconds(self) -> float:
        return self.search.compile_seconds

    def run(self, cancel: threading.Event) -> Plan | None:
        with suppress(InfeasibleError, NoPlanError):
            return self.finish(self.search.run(cancel), cancel)
        return None

    def facts(self, plan: Plan | None) -> dict[str, Any]:
        """With no plan, it has some only if it knows why there is none."""
        return {self.name: {"cost": plan and plan.cost, **self.about}} if plan or "shortfall" in self.about else {}


def baselines_for(instance: Instance, settings: Settings, start: Start | None, make: MakeRun) -> list[Baseline]:
    baselines = list(filter(None, [_on_freer_terms(instance, settings, start, make)]))
    has_seasons = instance.horizon and len(instance.horizon.seasons) > 1 and (instance.roles == "may").any()
    if has_seasons and not start and _has_time(instance, settings, policy.ONE_SEASON_SHARE):
        baselines += _for_single_seasons(instance, settings, make)
    return baselines


def _on_freer_terms(instance: Instance, settings: Settings, start: Start | None, make: MakeRun) -> Baseline | None:
    """A plan that keeps less of the start; or one without balance; or collection first and haulage afterwards."""
    if start and settings.keeps_centres:
        if not (_has_time(instance, settings, policy.FREE_SHARE) and _is_deep(instance, settings)):
            return None
        freer = copy.copy(instance) if settings.keeps_trips else start.instance
        freer.keeps_vehicles = False
        search = make(freer, share_of(settings, policy.FREE_SHARE), start.given, is_inner=True)
        return Baseline("free_plan", {"keeps_centres": settings.keeps_trips}, search)
    if instance.balance and not start and _has_time(instance, settings, policy.UNBALANCED_SHARE):
        return _without_balance(instance, settings, make)
    if start or instance.horizon or not instance.haulage or not _has_time(instance, settings, policy.COLLECTING):
        return None

    def haul(plan: Plan, cancel: threading.Event) -> Plan:
        trips = make(level_of(instance, plan), share_of(settings, policy.HAULING) | FOR_HAULS).run(cancel).trips
        return with_hauls(instance, plan, map(Haul.of, trips))

    collecting = make(instance.without_haulage(), share_of(settings, policy.COLLECTING))
    # A toy of the upper level, so that its code too is ready before the clock starts.
    collecting.compile_seconds += make(TOY, share_of(settings, policy.HAULING) | FOR_HAULS).compile_seconds
    return Baseline("collection_first", {}, collecting, haul)


def _without_balance(instance: Instance, settings: Settings, make: MakeRun) -> Baseline:
    """Its plan is priced again with the charge, so that the run can start from it."""
    indifferent = copy.copy(instance)
    indifferent.balance = 0.0  # it keeps the instance's list of rules, and so its vehicles and times
    about: dict[str, Any] = {}

    def charged(plan: Plan, _: threading.Event) -> Plan:
        hours = [vehicle.hours or 0 for vehicle in plan.vehicles] or [0]
        about.update(cost_without_charge=plan.cost, longest_hours=max(hours), shortest_hours=min(hours))
        return priced_again(instance, plan, {})

    search = make(indifferent, share_of(settings, policy.UNBALANCED_SHARE), is_inner=True)
    return Baseline("without_balance", about, search, charged)


def _for_single_seasons(instance: Instance, settings: Settings, make: MakeRun) -> Iterator[Baseline]:
    """Centres are chosen for the mean season, or for the peak, and then have to serve the whole year."""
    horizon, years = horizon_of(instance), dict[frozenset[str], Plan]()

    def all_year(about: dict[str, Any], plan: Plan, cancel: threading.Event) -> Plan:
        about["centres"] = centres = centres_of(plan)
        fixed = instance.with_centres(centres)
        if shortfall := why_infeasible(fixed):
            about["shortfall"] = shortfall
        if frozenset(centres) not in years:
            years[frozenset(centres)] = make(fixed, share_of(settings, policy.ALL_YEAR_SHARE), is_inner=True).run(
                cancel
            )
        return years[frozenset(centres)]

    weights = np.average([supply.goods.weights for supply in horizon.supplies], axis=0, weights=horizon.repeats)
    peak = {"season": horizon.periods[horizon.busiest].season}
    mean = Supply.most_of(horizon.supplies).weighing(weights)
    for name, supply, about in (("mean_season", mean, {}), ("peak_season", horizon.supplies[horizon.busiest], peak)):
        with suppress(InfeasibleError):
            search = make(one_season(instance, supply), share_of(settings, policy.ONE_SEASON_SHARE), is_inner=True)
            yield Baseline(name, about, search, partial(all_year, about))


def _has_time(instance: Instance, settings: Settings, share: float) -> bool:
    """In less, a baseline would do little but build a plan and check it."""
    farms = instance.visits
    return farms < policy.FEWEST_FARMS_FOR_TEAMS or share * (settings.time_limit or math.inf) >= farms / FARMS_A_SECOND


def _is_deep(instance: Instance, settings: Settings) -> bool:
    """Two shorter searches differ by luck more than by their terms."""
    stop = StoppingRule(settings.time_limit, settings.iterations, settings.patience)
    return Pace(instance.visits, stop, settings.threads or usable_cores()).depth >= policy.DEEP_RUN


def share_of(settings: Settings, share: float) -> dict[str, Any]:
    """Settings for a run on the CPU with that share of each limit."""
    counts = {name: getattr(settings, name) for name in ("iterations", "patience")}
    limits = {name: count and max(1, round(share * count)) for name, count in counts.items()}
    limits["time_limit"] = settings.time_limit and max(share * settings.time_limit, 1e-3)
    return limits | {"seed": settings.seed, "threads": settings.threads, "device": "cpu"}
