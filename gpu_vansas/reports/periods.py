"""A plan for several days or seasons as the single days that the reports show, and what its totals are for."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from gpu_vansas.common import weekdays
from gpu_vansas.model.haul_pricing import priced_days
from gpu_vansas.model.horizon import Horizon
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan, lasting_facts
from gpu_vansas.model.planned_days import PlannedDay
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.words import Words

THAI = re.compile("[ก-๙]")

Days = Sequence[PlannedDay]


@dataclass(frozen=True, kw_only=True)
class PlanOfDay(Plan):
    """It has a date only if its orders have."""

    period: Period
    whole: Plan = field(repr=False)


def days_of(instance: Instance, plan: Plan) -> list[PlannedDay]:
    """A plan for a single day is its own only day."""
    if not (horizon := instance.horizon):
        return [PlannedDay(Period(), 1.0, instance, plan, tuple(range(len(plan.trips))))]
    kept, days = lasting_facts(plan.run) | {"why_left": plan.run.get("why_left")}, []
    for day in priced_days(instance, plan):
        run = kept | {"date": day.period.day if horizon.is_dated and date_of(day.period.day or "") else None}
        days.append(day._replace(plan=PlanOfDay(**vars(replace(day.plan, run=run)), period=day.period, whole=plan)))
    return days


def span_of(horizon: Horizon) -> str:
    """What the plan's cost is for."""
    if horizon.seasons:
        return "the year"
    named = set() if horizon.is_dated else set(map(weekdays.falls_on, horizon.days))
    return "the week" if None not in named and len(named) == len(horizon.days) else "all days"


def named(period: Period) -> dict[str, str]:
    """Its season and its day, where it has them."""
    return {part: name for part, name in period._asdict().items() if name}


def title_of(period: Period, say: Words) -> str:
    return dotted(period.season, day_title(period.day or "", say))


def day_title(name: str, say: Words) -> str:
    """A date gains its weekday. A weekday is translated only if it is in the other language."""
    if date := date_of(name):
        return f"{say(' '.join(weekdays.SHORT)).split()[date.weekday()]} {name}"
    weekday, is_thai = weekdays.falls_on(name), bool(THAI.search(name))
    is_a_letter = len(name) == 1 and not is_thai  # F may be the sixth of A to F
    return name if weekday is None or is_a_letter or is_thai == (say.language == "th") else say.weekday(weekday)


def date_of(name: str) -> datetime.date | None:
    with suppress(ValueError):
        if (date := datetime.date.fromisoformat(name)).isoformat() == name:
            return date
    return None
