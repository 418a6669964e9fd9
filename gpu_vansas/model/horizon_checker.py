"""The checker's rules for several days and seasons. Each single day is checked as any other plan is."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from gpu_vansas.common.text import first_of
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import horizon_of
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.planned_days import PlannedDay, calls_in
from gpu_vansas.model.violations import Violation

MOST_NAMED = 7


def unknown_periods(instance: Instance, plan: Plan) -> Iterator[Violation]:
    periods = instance.horizon.periods if instance.horizon else (Period(),)
    known = first_of(list(map(str, periods)), MOST_NAMED)
    for period in dict.fromkeys(map(Period.of, (*plan.trips, *plan.hauls))):
        if period in periods:
            continue
        if not instance.horizon:
            yield Violation(
                "day", "the plan has trips for {period}, but the instance is for one day", period=str(period)
            )
        elif any(period):
            wording = "the plan has trips for {period}, but the instance is for {known}"
            yield Violation("day", wording, period=str(period), known=known)
        else:
            yield Violation("day", "a trip names no day or season, and the instance is for {known}", known=known)


def horizon_rules(instance: Instance, plan: Plan, days: Sequence[PlannedDay]) -> Iterator[Violation]:
    horizon = horizon_of(instance)
    for first in range(0, len(days), horizon.length):
        week = days[first : first + horizon.length]
        for violation in (*_pattern_rules(instance, plan, first), *_centre_rules(week)):
            yield violation.in_period(Period(week[0].period.season))
    for farm in set(plan.left).difference(*(day.plan.left for day in days)):
        yield Violation("left farm", "{farm} is listed as left, but misses no visit", farm=farm)


def _pattern_rules(instance: Instance, plan: Plan, first: int) -> Iterator[Violation]:
    horizon, calls = horizon_of(instance), calls_in(instance, plan, first)
    opened, left = {centre.id for centre in plan.centres}, set(plan.left)
    has_work = instance.needs_visit if horizon.is_dated else horizon.supplies[first].has_work | instance.is_mere_visit
    for place, farm in enumerate(instance.ids):
        called, patterns = tuple(sorted(calls.get(place, ()))), horizon.patterns[place]
        if not has_work[place] or farm in opened or called in patterns:
            continue
        if farm in left and instance.may_leave[place] and any(set(called) <= set(one) for one in patterns):
            continue
        if not called:
            yield Violation("visiting days", "farm {farm} is never visited", farm=farm)
        else:
            wording = "farm {farm} is visited on {days}, but may be on {patterns}"
            allowed = first_of(list(map(horizon.named, patterns)), MOST_NAMED).replace(", ", " or ")
            yield Violation("visiting days", wording, farm=farm, days=horizon.named(called), patterns=allowed)


def _centre_rules(week: Sequence[PlannedDay]) -> Iterator[Violation]:
    """Each of a farm's products keeps one centre on all its days, and so do deliveries that travel apart."""
    centres, days = defaultdict(set), defaultdict(set)
    for day in week:
        for trip in day.plan.trips:
            for stop in trip.stops:
                order = stop.farm, stop.product, bool(stop.delivered and not stop.load)
                centres[order].add(trip.centre)
                days[order].add(day.period)
    for order, used in centres.items():
        if len(used) > 1 and len(days[order]) > 1:
            wording = "farm {farm} has the centres {centres: and }, and must keep one on all its days"
            yield Violation("one centre", wording, farm=order[0], centres=sorted(used))
