"""Which day of an older plan stands for each of today's days and seasons."""

from dataclasses import replace

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.text import first_of
from gpu_vansas.common.weekdays import falls_on
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, in_period

MOST_NAMED = 8


def on_todays_days(instance: Instance, plan: Plan) -> Plan:
    """A plan for a single day or season serves for each. Routes that match no period are dropped."""
    old = plan.periods
    if not instance.horizon:
        return _for_one_day(instance, plan) if old else plan
    if set(old) <= set(instance.horizon.periods) and old:
        return plan
    sources = {period: _likest(period, old) if old else Period() for period in instance.horizon.periods}
    if not any(source is not None for source in sources.values()):
        days = (first_of(list(map(str, periods)), MOST_NAMED) for periods in (old, sources))
        raise InputError("the start plan is for {}, and none of those is among {}".format(*days))
    days_plans = {period: plan.in_just(source) for period, source in sources.items() if source is not None}
    trips = [in_period(trip, period) for period, day in days_plans.items() for trip in day.trips]
    hauls = [in_period(haul, period) for period, day in days_plans.items() for haul in day.hauls]
    return replace(plan, cost=0.0, trips=tuple(trips), hauls=tuple(hauls), vehicles=())


def _for_one_day(instance: Instance, plan: Plan) -> Plan:
    seasons = {period.season for period in plan.periods}
    source = _likest(Period(day=instance.date.isoformat()), plan.periods) if instance.date else None
    source = plan.periods[0] if len(plan.periods) == 1 else source if len(seasons) == 1 else None
    if source is None:
        flags = [f"--start-{name}" for name in Period._fields if getattr(plan.periods[0], name)]
        raise InputError(
            f"the start plan is for {first_of(list(map(str, plan.periods)), MOST_NAMED)}, and {instance.name} is for a "
            f"single day. Choose one with {' and '.join(flags)}, or in Python with the plan's `on`"
        )
    return plan.on(source.day, source.season)


def _likest(period: Period, old: list[Period]) -> Period | None:
    """The same day, or else the same day of the week. Of those, one in the same season."""
    alike = [one for one in old if one.day in (None, period.day) or _share_a_weekday(one.day, period.day)]
    return min(alike, key=lambda one: (one.day != period.day, one.season != period.season), default=None)


def _share_a_weekday(day: str | None, other: str | None) -> bool:
    return falls_on(day or "") == falls_on(other or "") is not None
