"""Saying which day a plan is for, so that an old one cannot pass for today's."""

from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.words import Words


def date_lines(plan: Plan, say: Words) -> list[str]:
    dates = {"Plan for {}": plan.date, "Made on {}": plan.made}
    return [say(form, say.day(date)) for form, date in dates.items() if date] or [say("Undated plan")]


def full_date(plan: Plan, say: Words) -> str:
    return dotted(*date_lines(plan, say))


def short_date(plan: Plan, say: Words) -> str:
    """For a title, or a name in a navigator's list."""
    return str(plan.date or (say("made {}", plan.made) if plan.made else ""))
