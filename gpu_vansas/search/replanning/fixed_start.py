"""A run in which part of the start plan may not change, because it is locked or has been driven."""

from dataclasses import replace
from itertools import groupby
from typing import Any

from gpu_vansas.common.errors import InputError, list_faults
from gpu_vansas.model.changes import changes_from
from gpu_vansas.model.checker import check, check_day
from gpu_vansas.model.clock import clock
from gpu_vansas.model.driver_changes import changes_by_driver
from gpu_vansas.model.fixed_stops import FixedStops
from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.locks import Locks
from gpu_vansas.model.matching_days import on_todays_days
from gpu_vansas.model.plan import DONE, LOCKED, Plan, Stop, Trip
from gpu_vansas.model.pricing import price, verified
from gpu_vansas.model.progress import News, marked_at
from gpu_vansas.model.repair import centres_of, on_todays_trucks, with_lone_type
from gpu_vansas.model.so_far import set_free


class FixedStart:
    """The search is given `instance` and `start`, and `restored` turns its plans into the user's."""

    def __init__(self, real: Instance, given: Plan, locks: Locks, news: News | None) -> None:
        if news and (real.horizon or not real.has_clock):
            why = "is for several days" if real.horizon else "has no times of day. Give --vehicles and --shift"
            raise InputError(f"--now replans one day's timetable, and {real.name} {why}")
        given = on_todays_days(real, given if news else set_free(given))
        locks.refuse_strangers(real, given)
        self._real, self._news, self._fixed = real, news, None
        self.instance, self.start = locks.with_locked_centres(real, given), given
        if self.instance.max_centres_is_default:
            self.instance.max_centres = max(real.max_centres, len(centres_of(given)))
        if not (news or locks.trips or locks.farms):
            return
        self._given = marked = _with_vehicles(real, given, needs_times=bool(news))
        self._so_far = None
        if news:
            marked, self._so_far = marked_at(real, marked, news)
            self.instance = self.instance.with_centres([one for one in centres_of(given) if one in real.index])
        self._fixed = FixedStops(self.instance, locks.marked(real, marked), self._so_far)
        self.instance, self.start = self._fixed.instance, self._fixed.plan
        self._refuse_broken_rules(self._fixed)

    def restored(self, plan: Plan, keeps_trips: bool = False) -> Plan:
        """It has passed the checker on the real instance."""
        run: dict[str, Any] = plan.run | (
            {"max_centres": len(plan.centres)} if len(plan.centres) > self._real.max_centres else {}
        )
        if self._fixed is None:
            return verified(self._real, replace(plan, run=run))
        plan = self._fixed.restored(self._in_their_old_order(plan) if keeps_trips and self._news else plan)
        plan = replace(plan, trips=tuple(map(_with_whole_calls, plan.trips)), run={})
        names = self._fixed.real_names
        if "why_left" in run:
            run["why_left"] = {names.get(farm, farm): why for farm, why in run["why_left"].items()}
        if self._so_far:
            run = {name: facts for name, facts in run.items() if name not in ("start", "start_totals", "notes")}
            plan = replace(plan, run={"now": self._so_far.to_dict()})
        plan = priced_again(self._real, plan, run)
        facts: dict[str, Any] = {"changes": changes_from(*(self._of_farms(one) for one in (self._given, plan)))}
        facts |= {"drivers": changes_by_driver(self._given, plan, self._so_far)} if self._so_far else {}
        return verified(self._real, replace(plan, run=plan.run | facts))

    def _of_farms(self, plan: Plan) -> Plan:
        """Without the loads on broken trucks, whose farms have neither gone nor moved."""
        aboard = {stop.farm for stop in self._so_far.unfinished_stops()} if self._so_far else set()
        trips = (replace(trip, stops=tuple(one for one in trip.stops if one.farm not in aboard)) for trip in plan.trips)
        return replace(plan, trips=tuple(trips))

    def _in_their_old_order(self, plan: Plan) -> Plan:
        """A driver with the same loads as before keeps the same sheet, though another order might save a little."""
        types, old = {truck.type: truck for truck in self.instance.trucks}, self.start.trips_by_vehicle()
        trips = []
        for driven, own in plan.trips_by_vehicle().items():
            is_same = _loads(own) == _loads(old.get(driven, []))
            trips += (
                old[driven] if is_same and not check_day(self.instance, types[driven[0] or ""], old[driven]) else own
            )
        kept = priced_again(self.instance, replace(plan, trips=tuple(trips)), {})
        return kept if check(self.instance, kept).ok else plan

    def _refuse_broken_rules(self, fixed: FixedStops) -> None:
        """No search could mend a rule that the fixed stops break by themselves."""
        chained = {self.instance.ids[place] for place in self.instance.chained_places}
        trips = [replace(t, stops=tuple(s for s in t.stops if s.farm in chained), shift=None) for t in self.start.trips]
        types, faults = {truck.type: truck for truck in self.instance.trucks}, list[str]()
        for (truck, _), own in Plan(0.0, (), tuple(trip for trip in trips if trip.stops)).trips_by_vehicle().items():
            for violation in check_day(self.instance, types[truck or ""], own):
                if violation.rule == "forbidden leg":  # a further stop may lead round it
                    continue
                name = own[violation.facts.get("trip", 1) - 1].name or ""
                faults.append(violation.renamed(fixed.real_names, trip=name))
        if faults:
            part = f"what is fixed by {clock(self._news.now)}" if self._news else "what is locked"
            raise InputError(f"{part} does not fit {self._real.name}: {list_faults(faults)}")


def _with_vehicles(instance: Instance, plan: Plan, needs_times: bool) -> Plan:
    """With each trip's name. A plan that was typed gets its trucks and times, as far as its farms are known."""
    named = (replace(trip, name=name) for trip, name in zip(plan.trips, plan.trip_names(), strict=True))
    plan = with_lone_type(instance, replace(plan, trips=tuple(named)))
    plan = plan if needs_times else on_todays_trucks(instance, plan)
    lacks_trucks = any(instance.has_truck_types and not trip.truck for trip in plan.trips)
    lacks_vehicles = any(instance.has_vehicles and not trip.vehicle for trip in plan.trips)
    if not (lacks_trucks or lacks_vehicles or (needs_times and any(trip.leave is None for trip in plan.trips))):
        return plan
    known = (replace(trip, stops=tuple(s for s in trip.stops if s.farm in instance.index)) for trip in plan.trips)
    trips = [trip for trip in known if trip.stops and trip.centre in instance.index]
    priced = price(instance, [centre for centre in centres_of(plan) if centre in instance.index], trips, {})
    return replace(priced, hauls=plan.hauls)


def _loads(trips: list[Trip]) -> list[tuple[Any, ...]]:
    stops = ((trip.centre, stop) for trip in trips for stop in trip.stops)
    return sorted((centre, stop.farm, stop.product or "", stop.load, stop.delivered or 0) for centre, stop in stops)


def _with_whole_calls(trip: Trip) -> Trip:
    """A farm's fixed load and the rest of it are one stop, if a truck takes both in turn and has not yet been there."""
    stops: list[Stop] = []
    for _, call in groupby(trip.stops, lambda one: (one.farm, one.product, one.from_vehicle, one.status == DONE)):
        first, *others = own = list(call)
        delivered = sum(stop.delivered or 0 for stop in own) or None
        stops.append(replace(first, load=sum(stop.load for stop in own), delivered=delivered) if others else first)
    return replace(trip, stops=tuple(replace(one, status=None) if one.status == LOCKED else one for one in stops))
