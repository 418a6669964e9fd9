"""A plan that the user gives to improve on."""

import logging
import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

from gpu_vansas.common.errors import InputError, list_faults
from gpu_vansas.model.checker import check
from gpu_vansas.model.feasibility import refuse_if_infeasible
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import price, routes_of_plan, tidy
from gpu_vansas.model.repair import changes_since, completed, repaired
from gpu_vansas.search.routing.day_plans import runs_of_plan, solution_of_runs
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.context import Context

log = logging.getLogger("gpu_vansas")


class Start:
    """It is repaired to fit the instance, whose default limit on centres it may raise."""

    def __init__(self, instance: Instance, given: Plan) -> None:
        self.given, self.notes = given, list[str]()
        used = sum(centre.id in instance.index for centre in given.centres)
        self.raises_limit = instance.max_centres_is_default and used > instance.max_centres
        if self.raises_limit:
            self._note(f"max_centres is not set, so the start plan raises it from {instance.max_centres} to {used}.")
        self.instance = instance = instance.with_max_centres(used) if self.raises_limit else instance
        refuse_if_infeasible(instance)
        self._changes = changes = changes_since(instance, given)
        plan = repaired(instance, given) if changes and not instance.day_rules else given
        faults = check(instance, plan).violations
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
        if broken := self._verdict.broken_rules:
            self._note(f"The start plan breaks the rules, so the result may cost more. {list_faults(broken[:10])}")
        return solution

    def _with_vehicles(self, context: Context) -> Solution:
        """The search's own insertion makes the repair, since it knows the rules."""
        solution = solution_of_runs(context.problem, runs_of_plan(self.instance, self._plan))
        if self._changes and self.instance.day_rules:
            self._plan = context.plan(solution, {})
            self._verdict = check(self.instance, self._plan)
        return solution

    def _with_routes(self, context: Context) -> Solution:
        routes = routes_of_plan(self.instance, self._plan)
        if self._verdict.broken_rules:
            return context.solution(completed(self.instance, routes))
        types: dict[str | None, int] = {truck.type: i for i, truck in enumerate(self.instance.trucks)}
        trucks = [None] * len(self._plan.centres) + [types.get(trip.truck) for trip in self._plan.trips]
        return context.solution(routes, trucks)

    def as_result(self, run: dict[str, Any]) -> list[Plan]:
        """Itself, if it keeps the rules."""
        centres = [centre.id for centre in self._plan.centres]
        return [] if self._verdict.broken_rules else [price(self.instance, centres, self._plan.trips, run)]

    def facts(self, result: Plan) -> dict[str, Any]:
        """For the result's `run`."""
        facts: dict[str, Any] = {"max_centres": self.instance.max_centres} if self.raises_limit else {}
        if self.notes:
            facts["notes"] = self.notes
        if math.isfinite(self._verdict.cost):
            cost, is_feasible = tidy(self._verdict.cost), not self._verdict.broken_rules
            facts["start"] = {"cost": cost, "feasible": is_feasible, "saving": tidy(round(cost - result.cost, 6))}
        return facts

    def _note(self, message: str) -> None:
        log.warning("%s", message)
        self.notes.append(message)
