"""What a search ends with: its best plan, checked and set beside any others; or why there is none."""

import math
from typing import Any

import numpy as np

from gpu_vansas.common.errors import NoPlanError
from gpu_vansas.model.binding import limits_in, why_left
from gpu_vansas.model.changes import changes_from, named_after
from gpu_vansas.model.checker import check
from gpu_vansas.model.feasibility import advice_on_legs
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import price, tidy, verified
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.run.keeping import move_cost
from gpu_vansas.search.run.search import Search
from gpu_vansas.search.run.start import Start


def best_plan(
    search: Search, settings: Settings, start: Start | None, rivals: dict[str, Any], run: dict[str, Any]
) -> Plan:
    instance, best, price_of_a_move = search.context.instance, search.record.best, move_cost(settings)
    plans = [search.context.plan(best, run)] if best and best.feasible else []
    plans += start.as_result(run) if start else []
    if not (instance.needs_visit & ~instance.may_leave).any() and not instance.allow_unserved:
        idle = price(instance, [instance.ids[site] for site in np.flatnonzero(instance.roles == "must")], [], run)
        plans += [idle] * check(instance, idle).ok
    if not plans:
        raise NoPlanError(_no_plan(search, settings, run))

    def demerit(plan: Plan) -> tuple[float, float, float]:
        moves = len(changes_from(start.given, plan)["moved"]) if start and price_of_a_move else 0
        by_cost = (moves, plan.cost) if price_of_a_move == math.inf else (0, plan.cost + moves * price_of_a_move)
        return unserved(instance, plan), *by_cost

    plan = min((named_after(instance, plan, start.given) if start else plan for plan in plans), key=demerit)
    run |= {"why_left": why_left(instance, plan)} if plan.left else {}
    run |= {name: facts | {"saving": tidy(round(facts["cost"] - plan.cost, 6))} for name, facts in rivals.items()}
    run |= start.facts(plan) if start else {}
    return verified(instance, plan)


def unserved(instance: Instance, plan: Plan) -> float:
    """The quantity that is left with no skip cost."""
    left = [instance.index[farm] for farm in plan.left]
    return math.fsum(instance.quantities[farm] for farm in left if math.isinf(instance.day.skip_cost[farm]))


def _no_plan(search: Search, settings: Settings, run: dict[str, Any]) -> str:
    instance, best = search.context.instance, search.record.best
    nearest = search.context.plan(best, {}) if best else None
    limits = limits_in(check(instance, nearest).violations) if nearest else []
    if nearest and len(nearest.vehicles) >= sum(truck.count for truck in instance.trucks):
        limits[-1:] = [f"{limit}, with every vehicle in use" for limit in limits[-1:]]
    limits += ["the centres that are kept"] * settings.keeps_centres
    exact = "; `gpu-vansas exact` can settle a small instance" * (not (instance.rules or instance.haulage))
    return (
        f"no plan found for {instance.name} in {run['seconds']:.1f} s ({run['stopped']}), though it is not proven "
        f"infeasible. The nearest runs into {'; '.join(limits) or 'a limit'}. Ease that, allow more time, or add "
        f"--allow-unserved to serve as much as fits{exact}{advice_on_legs(instance)}"
    )
