"""A plan to improve on: what it costs as it stands, and its repair to fit today's instance."""

import logging
import math
from dataclasses import replace
from typing import Any

from gpu_vansas.model.changes import changes_from, named_after
from gpu_vansas.model.checker import check
from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.matching_days import on_todays_days
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Haul, Plan, Trip, in_period
from gpu_vansas.model.pricing import price, routes_of_plan
from gpu_vansas.model.repair import (
    centres_of,
    changes_since,
    listed,
    on_todays_centres,
    on_todays_trucks,
    repaired_routes,
    with_lone_type,
)
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.search.replanning.keeping import centres_to_keep
from gpu_vansas.search.routing.conversion import runs_of_plan, upper_level_of
from gpu_vansas.search.routing.plans import solution_of_runs
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.context import Context

log = logging.getLogger("gpu_vansas")

REPAIR_PRESSURE = 1e5  # on the first penalties, so that a repair breaks a rule only if it must
MOST_FAULTS = 5  # that are named
REPAIR_ENDS = 0.5  # of a time limit; after that, a repair takes the first place that has room


class Start:
    """It may raise the instance's default limit on centres. `solution` repairs it.

    Of one that `is_ours`, and not the user's, nothing is said.
    """

    def __init__(self, instance: Instance, given: Plan, is_ours: bool = False) -> None:
        self.notes, self._is_ours = list[str](), is_ours
        given = on_todays_days(instance, given)
        self._repairs = changes_since(instance, given)
        used = len(centres_to_keep(instance, given))
        self._raises_limit = instance.max_centres_is_default and used > instance.max_centres
        if self._raises_limit:
            self.note(f"max_centres is not set, so the start plan raises it from {instance.max_centres} to {used}.")
        self.instance = instance = instance.with_max_centres(used) if self._raises_limit else instance
        self.given = with_lone_type(instance, given)
        self.wanted = on_todays_trucks(instance, self.given)  # as much as could be kept
        self._plan = self._as_it_stands()
        self._verdict = check(instance, self._plan)
        self._stood = self._cost_as_it_stood()
        self._repairs += self._of_trucks_and_hauls()
        if self._repairs:
            self.note(f"The start plan was repaired to fit today's farms ({'; '.join(self._repairs)}).")

    @property
    def is_feasible(self) -> bool:
        return not self._verdict.broken_rules

    def solution(self, context: Context) -> Solution:
        """On the centres that the context allows."""
        solution = self._with_routes(context) if context.problem.rules is None else self._with_vehicles(context)
        if context.problem.hauls:
            solution = solution.with_hauls(
                context.problem, upper_level_of(self.instance, context.problem, self.given.hauls)
            )
        if self._repairs:
            self._plan = context.plan(solution, {})
            self._verdict = check(self.instance, self._plan)
        return solution

    def as_result(self) -> list[Plan]:
        """Itself, if it keeps the rules."""
        if not self.is_feasible:
            return []
        return [self._plan if self._repairs else priced_again(self.instance, self._plan, {})]

    def with_its_names(self, result: Plan) -> Plan:
        return result if self._is_ours else named_after(self.instance, result, self.given)

    def facts(self, result: Plan) -> dict[str, Any]:
        """For the result's `run`."""
        if self._is_ours:
            return {}
        has_costs = math.isfinite(self._verdict.cost) and self.instance.needs_visit.any()
        if self.instance.needs_visit.any() and (broken := self._verdict.broken_rules):
            faults = "; ".join(broken[:MOST_FAULTS])
            if len(broken) > MOST_FAULTS:
                faults += f"; and {len(broken) - MOST_FAULTS:,} more"
            self.note(f"The start plan breaks the rules, so the result may cost more ({faults}).")
        facts: dict[str, Any] = {"max_centres": self.instance.max_centres} if self._raises_limit else {}
        if self.notes:
            facts["notes"] = self.notes
        facts["changes"] = changes_from(self.given, result)
        return facts | ({"start": self._costs(result)} if has_costs else {})

    def stored(self) -> dict[str, Any]:
        """For a checkpoint, without the figures, which a closed leg makes infinite."""
        plan = self.given
        trips = tuple(
            in_period(Trip(one.centre, one.stops, truck=one.truck, vehicle=one.vehicle, name=one.name), Period.of(one))
            for one in plan.trips
        )
        hauls = tuple(in_period(Haul(haul.factory, haul.stops), Period.of(haul)) for haul in plan.hauls)
        cost = plan.cost if math.isfinite(plan.cost) else 0.0
        return Plan(cost, plan.centres, trips, left=plan.left, hauls=hauls).to_dict()

    def note(self, message: str) -> None:
        if not self._is_ours:
            log.warning("%s", message)
        self.notes.append(message)

    def _as_it_stands(self) -> Plan:
        """A trip with none of today's types is priced on the one that suits it."""
        instance, plan = self.instance, self.given
        places = {*centres_of(plan), *(stop.farm for trip in plan.trips for stop in trip.stops)}
        lacks_types = instance.has_truck_types and any(trip.truck is None for trip in self.wanted.trips)
        if lacks_types and places <= instance.index.keys():
            plan = price(instance, centres_of(plan), self.wanted.trips, {})
        return replace(plan, hauls=self.given.hauls if instance.haulage else ())

    def _cost_as_it_stood(self) -> float | None:
        """Its own trips and loads at today's prices; failing that, what it says that it cost."""
        stated = self.given.cost if 0 < self.given.cost < math.inf else None
        if self.instance.haulage and not self.given.hauls:
            return None
        if not math.isfinite(self._verdict.cost) or (stated and self._gone_trucks()):
            return stated
        return self._verdict.cost

    def _gone_trucks(self) -> set[str]:
        named = {trip.truck for trip in self.given.trips if trip.truck and self.instance.has_truck_types}
        return named - {trip.truck for trip in self.wanted.trips}

    def _of_trucks_and_hauls(self) -> list[str]:
        """The repairs that they need."""
        repairs, faults = [], self._verdict.violations
        if self.instance.haulage and not self.given.hauls:
            repairs.append("it had no hauls")
        elif not self._repairs and any(fault.of_hauls or fault.rule == "unknown place" for fault in faults):
            repairs.append("its hauls did not fit")
        if gone := self._gone_trucks():
            repairs.append(f"no longer in the fleet: {listed(gone)}")
        elif any(fault.rule == "number of vehicles" for fault in faults):
            repairs.append("its trips were given today's vehicles")
        return repairs

    def _with_vehicles(self, context: Context) -> Solution:
        """The search's own insertion makes this repair, since it knows the rules."""
        runs = runs_of_plan(context.instance, on_todays_centres(context.instance, self.wanted))
        return solution_of_runs(context.problem, runs, pressure=REPAIR_PRESSURE)

    def _with_routes(self, context: Context) -> Solution:
        instance, plan, stop = context.instance, self._plan, context.stop
        is_sound = all(fault.of_hauls for fault in self._verdict.broken_rules)
        if is_sound and set(centres_of(plan)) == set(centres_of(on_todays_centres(instance, plan))):
            types: dict[str | None, int] = {truck.type: i for i, truck in enumerate(instance.trucks)}
            trucks = [None] * len(plan.centres) + [types.get(trip.truck) for trip in plan.trips]
            return context.solution(routes_of_plan(instance, plan), trucks)

        def is_late() -> bool:
            return stop.cancel.is_set() or stop.elapsed() > REPAIR_ENDS * (stop.time_limit or math.inf)

        return context.solution(repaired_routes(instance, self.given, is_late))

    def _costs(self, result: Plan) -> dict[str, Any]:
        cost = tidy(self._verdict.cost if self._stood is None else self._stood)
        is_comparable = self._stood is not None and self._leaves_the_same(result)
        saving = tidy(round(cost - result.cost, 6)) if is_comparable else None
        costs = {"cost": cost, "feasible": self.is_feasible, "saving": saving}
        if self._repairs:
            costs |= {"repaired_cost": tidy(self._verdict.cost), "as_it_stood": self._stood is not None}
        return costs

    def _leaves_the_same(self, result: Plan) -> bool:
        """A farm that has gone counts as left now. One whose skip cost is paid makes no difference."""
        index, skip_cost = self.instance.index, self.instance.day.skip_cost
        visited = {stop.farm for trip in self.given.trips for stop in trip.stops}
        if not all(farm in index and self.instance.needs_visit[index[farm]] for farm in visited):
            return False
        differing = set(self.given.left).symmetric_difference(result.left)
        return all(farm in index and skip_cost[index[farm]] < math.inf for farm in differing)
