"""Searching on from a plan with one site after another forced open."""

import copy
import math
import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gpu_vansas.common.errors import InfeasibleError, NoPlanError, refuse
from gpu_vansas.model.exchange import nearest_closable
from gpu_vansas.model.feasibility import why_infeasible
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, lasting_facts
from gpu_vansas.model.pricing import verified
from gpu_vansas.model.why_not import (
    answer_from,
    closed_sites,
    evident_answers,
    is_cheaper,
    no_answer,
    rough_plans,
    stored_answers,
)
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.job import Job
from gpu_vansas.search.replanning.outcome import unserved

SHORTEST_SEARCH = 0.1  # seconds; with less for each site, those that are last get none


class WhyNot:
    """As with a `Job`, whatever can be refused or compiled happens on creation. The plan must be a checked one."""

    def __init__(self, instance: Instance, plan: Plan, sites: Sequence[str] | None, given: dict[str, Any]) -> None:
        unknown = (site for site in sites or () if site not in instance.index)
        refuse([f"{site!r} is not the id of a place in {instance.name}" for site in unknown])
        refuse([f"why_not may change any centre, so it takes no {n}" for n in ("keep", "move_cost") if given.get(n)])
        self._instance, self._plan = instance, plan
        self._asked = closed_sites(instance, plan) if sites is None else list(dict.fromkeys(sites))
        # A GPU would be started again for each site, which takes longer than most of these searches.
        self._given = {"device": "cpu"} | {name: value for name, value in given.items() if value is not None}
        self._time_limit = Job(instance, self._given, plan, is_inner=True).settings.time_limit
        self._answers = stored_answers(instance, plan)

    def run(self, cancel: threading.Event, show: Callable[[float, str], object] | None = None) -> Plan:
        """`show` is called with the share done and the site. The most promising sites go first."""
        instance, plan, clock = self._instance, self._plan, StoppingRule.clock
        ends, evident = clock() + (self._time_limit or math.inf), evident_answers(instance, plan)
        sites = [site for site in self._asked if site not in evident]
        rough = rough_plans(instance, plan, sites)
        for site, other in rough.items():
            self._offer(other, [site], "rough")
        sites.sort(key=lambda site: rough[site].cost if site in rough else math.inf)
        for done, site in enumerate(sites):
            if cancel.is_set() or (done and clock() >= ends):
                self._answers.setdefault(site, no_answer("not searched"))
                continue
            if show:
                show(done / len(sites), site)
            seconds = max((ends - clock()) / (len(sites) - done), SHORTEST_SEARCH)
            ends += self._search(site, rough.get(site), seconds if self._time_limit else None, cancel)
        answers = self._answers | {site: evident[site] for site in self._asked if site in evident}
        return replace(plan, run=plan.run | {"why_not": answers, "why_not_instance": instance.fingerprint()})

    def _search(self, site: str, rough: Plan | None, seconds: float | None, cancel: threading.Event) -> float:
        """Returns the seconds that went to compiling."""
        forced, job = self._forced(site), None
        try:
            terms = self._given | {"time_limit": seconds}
            job = Job(forced, terms, rough or self._with_room(forced, site), is_inner=True)
            other = job.run(cancel)
        except InfeasibleError:
            self._answers[site] = no_answer("infeasible", why_infeasible(forced))
        except NoPlanError:
            self._fail(site, "not found")
        else:
            if unserved(self._instance, other) > unserved(self._instance, self._plan):
                self._fail(site, "serves less")
            else:
                own, facts = {centre.id for centre in self._plan.centres}, lasting_facts(self._plan.run)
                opened = [centre.id for centre in other.centres if centre.id not in own]
                self._offer(verified(self._instance, replace(other, run=facts)), opened, "search", site)
        return job.compile_seconds if job else 0.0

    def _forced(self, site: str) -> Instance:
        forced = copy.copy(self._instance)
        forced.roles = np.where(np.array(forced.ids) == site, "must", forced.roles)
        return forced.with_max_centres(max(forced.max_centres, len(self._plan.centres)))

    def _with_room(self, forced: Instance, site: str) -> Plan:
        """If no more may open, the nearest centre closes. The search's repair then places its farms."""
        plan, nearest = self._plan, nearest_closable(forced, self._plan, forced.index[site])
        if len(plan.centres) < forced.max_centres or nearest is None:
            return plan
        closed = forced.ids[nearest]
        centres = tuple(centre for centre in plan.centres if centre.id != closed)
        return replace(plan, centres=centres, trips=tuple(trip for trip in plan.trips if trip.centre != closed))

    def _fail(self, site: str, reason: str) -> None:
        if self._answers.get(site, {}).get("cost") is None:
            self._answers[site] = no_answer(reason)

    def _offer(self, other: Plan, opened: list[str], method: str, searched: str = "") -> None:
        """It answers for each site that it opens, unless a cheaper plan does. The cheapest of all is kept whole."""
        answers = self._answers
        for site in (site for site in opened if site in answers or site in self._asked):
            known = answers.get(site, {}).get("cost")
            if known is not None and known <= other.cost:
                answers[site] = answers[site] | ({"method": method} if site == searched else {})
                continue
            answer = answer_from(self._plan, other, site, method)
            kept = [one for one in answers.values() if "plan" in one]
            if is_cheaper(answer, self._plan) and all(other.cost < one["cost"] for one in kept):
                answers |= {at: {k: v for k, v in one.items() if k != "plan"} for at, one in answers.items()}
                answer["plan"] = other.to_dict()
            answers[site] = answer
