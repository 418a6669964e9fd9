"""Answers to "why not here?": what the best plan found that opens a site costs, as a plan's `run` keeps them."""

from typing import Any

import numpy as np

from gpu_vansas.model.exchange import exchanged
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan

Answer = dict[str, Any]

MOST_ROUGH_WORK = 12_000  # sites times the stops and trips of the plan, since each exchange is priced and checked whole
WORK_OF_RULES = 3  # vehicles and days take longer to price


def answer_from(plan: Plan, other: Plan, site: str, method: str) -> Answer:
    """`other` is a checked plan that opens the site."""
    before, after = ([centre.id for centre in one.centres] for one in (plan, other))
    return {
        "cost": other.cost,
        "method": method,
        "closes": [centre for centre in before if centre not in after],
        "opens": [centre for centre in after if centre not in (*before, site)],
        "farms": len({stop.farm for trip in other.trips if trip.centre == site for stop in trip.stops}),
    }


def no_answer(reason: str, proof: str = "") -> Answer:
    return {"cost": None, "reason": reason} | ({"proof": proof} if proof else {})


def evident_answers(instance: Instance, plan: Plan) -> dict[str, Answer]:
    """For the plan's own centres, and for the places that can never be one."""
    barred = np.setdiff1d(np.arange(len(instance)), instance.sites)
    answers = {instance.ids[at]: no_answer("never" if instance.roles[at] == "never" else "own load") for at in barred}
    return answers | {centre.id: {"cost": plan.cost, "method": "open"} for centre in plan.centres}


def closed_sites(instance: Instance, plan: Plan) -> list[str]:
    opened = {centre.id for centre in plan.centres}
    return [instance.ids[site] for site in instance.sites if instance.ids[site] not in opened]


def rough_plans(instance: Instance, plan: Plan, sites: list[str]) -> dict[str, Plan]:
    """There are none if they would keep the user waiting."""
    work = len(sites) * sum(len(trip.stops) + 1 for trip in plan.trips)
    if work * (WORK_OF_RULES if instance.has_vehicles or instance.horizon else 1) > MOST_ROUGH_WORK:
        return {}
    return {site: other for site in sites if (other := exchanged(instance, plan, instance.index[site]))}


def stored_answers(instance: Instance, plan: Plan) -> dict[str, Answer]:
    """None hold once the instance has changed, even in a way that leaves the plan's own cost as it was."""
    stored = plan.run.get("why_not")
    if not isinstance(stored, dict) or plan.run.get("why_not_instance") != instance.fingerprint():
        return {}
    return {site: answer for site, answer in stored.items() if site in instance.index and _is_sound(answer)}


def _is_sound(answer: Any) -> bool:
    """A plan from a file may hold anything there."""
    if not isinstance(answer, dict) or "cost" not in answer:
        return False
    kinds: dict[str, Any] = {"cost": int | float, "method": str, "closes": list, "opens": list, "farms": int}
    if answer["cost"] is None:
        return isinstance(answer.get("reason"), str)
    return all(isinstance(answer.get(name), kind) for name, kind in kinds.items())


def is_cheaper(answer: Answer, plan: Plan) -> bool:
    """By enough to show in a report."""
    return answer["cost"] is not None and round(answer["cost"] - plan.cost, 2) < 0
