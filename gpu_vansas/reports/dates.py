"""Saying which day a plan is for, so that an old one cannot pass for today's."""

from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.periods import PlanOfDay, title_of
from gpu_vansas.reports.words import Words


def date_lines(plan: Plan, say: Words) -> list[str]:
    if isinstance(plan, PlanOfDay) and not plan.date:
        return [title_of(plan.period, say), *date_lines(plan.whole, say)]
    has_periods = bool(plan.trips) and any(Period.of(plan.trips[0]))
    dates = {"Plan for the days from {}" if has_periods else "Plan for {}": plan.date, "Made on {}": plan.made}
    return [say(form, say.day(date)) for form, date in dates.items() if date] or [say("Undated plan")]


def full_date(plan: Plan, say: Words) -> str:
    return dotted(*date_lines(plan, say))


def short_date(plan: Plan, say: Words) -> str:
    """For a title, or a name in a navigator's list."""
    if isinstance(plan, PlanOfDay) and not plan.date:
        return dotted(title_of(plan.period, say), short_date(plan.whole, say))
    return str(plan.date or (say("made {}", plan.made) if plan.made else ""))
