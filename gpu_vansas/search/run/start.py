"""A plan that the user gives to improve on."""

import logging
import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gpu_vansas.common.errors import InputError, list_faults
from gpu_vansas.model.changes import changes_from
from gpu_vansas.model.checker import check
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.model.haul_pricing import priced_again, routes_of_hauls
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import price, routes_of_plan, tidy
from gpu_vansas.model.repair import changes_since, completed, repaired
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.routing.day_plans import runs_of_plan, solution_of_runs
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.run.keeping import with_kept_centres

log = logging.getLogger("gpu_vansas")

REPAIR_PRESSURE = 1e5  # on the first penalties, so that a repair breaks a rule only if it must


class Start:
    """It is repaired to fit the instance, whose default limit on centres it may raise."""

    def __init__(self, instance: Instance, given: Plan, settings: Settings, is_quiet: bool = False) -> None:
        self.given, self.notes, self._is_quiet = given, list[str](), is_quiet
        used = sum(centre.id in instance.index for centre in given.centres)
        self.raises_limit = instance.max_centres_is_default and used > instance.max_centres
        if self.raises_limit:
            self._note(f"max_centres is not set, so the start plan raises it from {instance.max_centres} to {used}.")
        self.instance = instance = instance.with_max_centres(used) if self.raises_limit else instance
        refuse_if_infeasible(instance)
        self.free_instance = instance
        self._stood = check(instance, given if instance.haulage else replace(given, hauls=())).cost
        if settings.keeps_centres:
            self.instance = instance = with_kept_centres(instance, given, settings)
        self._changes = changes = changes_since(instance, given)
        plan = repaired(instance, given) if changes and not instance.day_rules else given
        plan = plan if instance.haulage else replace(plan, hauls=())
        faults = check(instance, plan).violations
        if instance.haulage and not given.hauls:
            changes.append("it had no hauls")
        elif not changes and any(fault.startswith("haulage") for fault in faults):
            changes.append("its hauls did not fit")
        if instance.has_vehicles and any(fault.startswith(("truck type", "number of vehicles")) for fault in faults):
            changes.append("its trips were given today's vehicles")
        elif any(fault.startswith("truck type") for fault in faults):
            changes.append("its trips were given today's types of truck")
            if not instance.day_rules:
                untyped = [replace(trip, truck=None) for trip in plan.trips]
                plan = price(instance, [centre.id for centre in plan.centres], untyped, {})
        if changes:
            self._note(f"The start plan was repaired to fit today's farms ({'; '.join(changes)}).")
        self._plan, self._verdict = plan, check(instance, plan)

    def solution(self, context: Context) -> Solution | None:
        solution = None
        with suppress(InputError):  # it has too many centres, so there is nothing to build on
            solution = self._with_routes(context) if context.problem.day is None else self._with_vehicles(context)
        if solution and context.problem.hauls:
            solution = solution.with_hauls(context.problem, routes_of_hauls(self.instance, self.given.hauls))
        # The search's own insertion makes these repairs, since it knows the rules.
        if solution and self._changes and (self.instance.day_rules or self.instance.haulage):
            self._plan = context.plan(solution, {})
            self._verdict = check(self.instance, self._plan)
        if broken := self._verdict.broken_rules:
            self._note(f"The start plan breaks the rules, so the result may cost more. {list_faults(broken[:10])}")
        return solution

    def _with_vehicles(self, context: Context) -> Solution:
        return solution_of_runs(context.problem, runs_of_plan(self.instance, self._plan), pressure=REPAIR_PRESSURE)

    def _with_routes(self, context: Context) -> Solution:
        routes = routes_of_plan(self.instance, self._plan)
        if any(not rule.startswith("haulage") for rule in self._verdict.broken_rules):
            return context.solution(completed(self.instance, routes))
        types: dict[str | None, int] = {truck.type: i for i, truck in enumerate(self.instance.trucks)}
        trucks = [None] * len(self._plan.centres) + [types.get(trip.truck) for trip in self._plan.trips]
        return context.solution(routes, trucks)

    def as_result(self, run: dict[str, Any]) -> list[Plan]:
        """Itself, if it keeps the rules."""
        return [] if self._verdict.broken_rules else [priced_again(self.instance, self._plan, run)]

    def facts(self, result: Plan) -> dict[str, Any]:
        """For the result's `run`."""
        facts: dict[str, Any] = {"max_centres": self.instance.max_centres} if self.raises_limit else {}
        if self.notes:
            facts["notes"] = self.notes
        facts["changes"] = changes_from(self.given, result)
        if math.isfinite(self._verdict.cost):
            facts["start"] = self._costs(result)
        return facts

    def _costs(self, result: Plan) -> dict[str, Any]:
        """The saving is on its own trips and loads at today's prices; failing that, on what it said that it cost."""
        stood = self._stood if math.isfinite(self._stood) else self.given.cost
        is_known = 0 < stood < math.inf
        cost = tidy(stood if self._changes and is_known else self._verdict.cost)
        costs = {"cost": cost, "feasible": not self._verdict.broken_rules, "saving": tidy(round(cost - result.cost, 6))}
        return costs | ({"repaired_cost": tidy(self._verdict.cost), "as_it_stood": is_known} if self._changes else {})

    def _note(self, message: str) -> None:
        if not self._is_quiet:
            log.warning("%s", message)
        self.notes.append(message)
