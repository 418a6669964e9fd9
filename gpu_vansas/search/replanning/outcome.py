"""What a search ends with: its best plan, set beside any others and checked; or why there is none."""

import math
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np

from gpu_vansas.common.errors import NoPlanError
from gpu_vansas.model.binding import limits_in, why_left
from gpu_vansas.model.changes import changes_from
from gpu_vansas.model.checker import check
from gpu_vansas.model.feasibility import advice_on_legs
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.planned_days import planned_days
from gpu_vansas.model.pricing import price, verified
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.replanning.keeping import move_cost
from gpu_vansas.search.replanning.start import Start
from gpu_vansas.search.run.search import Search


class NoFeasiblePlan(NoPlanError):
    """With the plan that came nearest, if there was one, and why the search ended."""

    nearest: Plan | None = None
    reason = ""

    @classmethod
    def after(cls, instance: Instance, nearest: Plan | None, seconds: float, reason: str) -> "NoFeasiblePlan":
        limits = limits_in(check(instance, nearest).violations) if nearest else []
        used = Counter(map(Period.of, nearest.vehicles)) if nearest else Counter()
        if max(used.values(), default=0) >= sum(truck.count for truck in instance.trucks):
            limits[-1:] = [f"{limit}, with every vehicle in use" for limit in limits[-1:]]
        advice = "Ease that, allow more time, or add --allow-unserved to serve as much as fits"
        if instance.allow_unserved:
            advice = "Ease that, or allow more time"
        exact = "; `gpu-vansas exact` can settle a small instance" if not (instance.rules or instance.haulage) else ""
        error = cls(
            f"no plan found for {instance.name} in {seconds:.1f} s ({reason}), though it is not proven infeasible. "
            f"The nearest runs into {'; '.join(limits) or 'a limit'}. {advice}{exact}{advice_on_legs(instance)}"
        )
        error.nearest, error.reason = nearest, reason
        return error


def best_plan(search: Search, reason: str, settings: Settings, start: Start | None, spare: Plan | None) -> Plan:
    """Named after any start. The `spare` plan serves if there is no other."""
    context, best = search.context, search.record.best
    instance = context.instance
    plans = [context.plan(best, {})] if best and best.feasible else []
    plans += start.as_result() if start else []
    if spare and not plans:
        plans.append(spare)
    may_idle = not (instance.needs_visit & ~instance.may_leave).any()
    if may_idle and not (instance.allow_unserved and (plans or reason == "interrupted")):
        idle = idle_plan(instance)
        if check(instance, idle).ok:
            plans.append(idle)
    if not plans:
        raise NoFeasiblePlan.after(instance, context.plan(best, {}) if best else None, context.stop.elapsed(), reason)
    price_of_a_move = move_cost(settings)

    def demerit(plan: Plan) -> tuple[float, float, float]:
        moves = len(changes_from(start.wanted, plan)["moved"]) if start and price_of_a_move else 0
        by_cost = (moves, plan.cost) if price_of_a_move == math.inf else (0, plan.cost + moves * price_of_a_move)
        return unserved(instance, plan), *by_cost

    plans = [start.with_its_names(plan) for plan in plans] if start else plans
    return min(plans, key=demerit) if len(plans) > 1 else plans[0]


def idle_plan(instance: Instance) -> Plan:
    """With no trips, and only the centres that must be open."""
    return price(instance, [instance.ids[site] for site in np.flatnonzero(instance.roles == "must")], [], {})


def described(
    instance: Instance, plan: Plan, start: Start | None, baselines: dict[str, Any], run: dict[str, Any]
) -> Plan:
    """Checked, and with its `run`. A baseline serves every farm, so a plan that leaves any saves nothing on it."""
    if plan.left:
        run["why_left"] = why_left(instance, plan)
    if not unserved(instance, plan):
        run |= {name: _with_saving(facts, plan) for name, facts in baselines.items()}
    return verified(instance, replace(plan, run=run | (start.facts(plan) if start else {})))


def _with_saving(facts: dict[str, Any], plan: Plan) -> dict[str, Any]:
    """A baseline that chose the plan's own centres differs from it only in having had less time."""
    is_the_same = "centres" in facts and set(facts["centres"]) == {centre.id for centre in plan.centres}
    cost = plan.cost if is_the_same else facts["cost"]
    return facts | {"cost": cost, "saving": None if cost is None else tidy(round(cost - plan.cost, 6))}


def unserved(instance: Instance, plan: Plan) -> float:
    """The quantity that is left with no skip cost."""
    if instance.horizon and plan.left:
        return math.fsum(day.repeats * unserved(day.instance, day.plan) for day in planned_days(instance, plan))
    left = [instance.index[farm] for farm in plan.left]
    return math.fsum(instance.quantities[farm] for farm in left if math.isinf(instance.day.skip_cost[farm]))
