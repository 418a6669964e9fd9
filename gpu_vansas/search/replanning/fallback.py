"""A run that keeps something of its start. Where that leaves no plan, a freer search finds one to go on from."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.repair import centres_of
from gpu_vansas.search.control.settings import Settings
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.replanning.baselines import MakeRun, share_of
from gpu_vansas.search.replanning.keeping import (
    centres_to_keep,
    freer_instances,
    may_be_enough,
    why_not_kept,
    with_just,
)
from gpu_vansas.search.replanning.outcome import NoFeasiblePlan, best_plan
from gpu_vansas.search.replanning.start import Start
from gpu_vansas.search.run.search import Search

KEEPING_SHARE = 0.4  # of the time left, in which a search that keeps things must find a plan
FREER_SHARE = 1 / 3  # of the time left, for each freer search; the last goes on until it has a plan
SHORTEST_FREER_SEARCH = 0.1  # seconds

Observer = Callable[[Search], None]


class Ended(NamedTuple):
    search: Search
    reason: str


RunSearch = Callable[[Instance, Sequence[Start], Sequence[Observer]], Ended]  # from the best of those starts


class Replanning:
    def __init__(self, start: Start, settings: Settings, make: MakeRun, resumed_centres: Sequence[str]) -> None:
        self._start, self._settings, self._make = start, settings, make
        self._preferred = centres_to_keep(start.instance, start.given)
        self.centres = list(resumed_centres)  # none while it is proven that the preferred ones would not do
        if not self.centres and may_be_enough(start.instance, self._preferred):
            self.centres = self._preferred

    @property
    def instance(self) -> Instance:
        whole = self._start.instance
        return with_just(whole, self.centres, self._start.wanted, self._settings) if self.centres else whole

    def run(self, search: RunSearch, stop: StoppingRule, baseline: Plan | None) -> tuple[Plan, Ended]:
        start, freer = self._start, None
        if not self.centres:
            freer = self._fall_back(start.given, stop, baseline)
        # A freer plan that happens to keep all that is asked is a start like any other.
        other = None if self._settings.keeps_trips else freer or baseline
        is_fit = other and set(centres_of(other)) == set(self.centres)
        ended = search(self.instance, self._starts(other if is_fit else None), [self._give_up_if_due])
        if not (self._has_plan(ended.search) or stop.cancel.is_set()):
            nearest = ended.search.record.best
            assert nearest is not None
            freer = freer or self._fall_back(ended.search.context.plan(nearest, {}), stop, baseline)
            ended = search(self.instance, self._starts(freer), [])
        plan = best_plan(*ended, self._settings, start, freer)
        if set(centres_of(plan)) != set(centres_of(start.given)):
            start.note(f"The start plan's centres had to change ({why_not_kept(start.instance, start.given)}).")
        return plan, ended

    def _starts(self, other: Plan | None) -> list[Start]:
        return [self._start, Start(self._start.instance, other, is_ours=True)] if other else [self._start]

    def _has_plan(self, search: Search) -> bool:
        return self._start.is_feasible or bool(search.record.best and search.record.best.feasible)

    def _give_up_if_due(self, search: Search) -> None:
        stop = search.context.stop
        is_due = stop.elapsed() - stop.spent_before > KEEPING_SHARE * ((stop.time_limit or 0.0) - stop.spent_before)
        if stop.time_limit and is_due and not self._has_plan(search):
            stop.cancel.set()

    def _fall_back(self, nearest: Plan, stop: StoppingRule, baseline: Plan | None) -> Plan:
        """A plan on freer terms, whose centres are kept from now on."""
        try:
            plan = self._freer_plan(nearest, stop)
        except NoFeasiblePlan:
            if baseline is None:
                raise
            plan = baseline
        self.centres = centres_of(plan)
        return plan

    def _freer_plan(self, nearest: Plan, stop: StoppingRule) -> Plan:
        """Each search goes on from the nearest plan of the one before."""
        whole = self._start.instance
        instances = list(freer_instances(whole, self._preferred, self._settings))
        for instance in instances:
            share = 1.0 if instance is instances[-1] else FREER_SHARE
            seconds = stop.time_limit and max(share * (stop.time_limit - stop.elapsed()), SHORTEST_FREER_SEARCH)
            run = self._make(instance, share_of(self._settings, 1.0) | {"time_limit": seconds}, nearest, is_inner=True)
            stop.started += run.compile_seconds
            run.observers.append(self._ending_with_a_plan(share))
            try:
                return priced_again(whole, run.run(stop.cancel), {})
            except NoFeasiblePlan as failure:
                nearest, reason = failure.nearest or nearest, failure.reason
            if stop.cancel.is_set():
                break
        raise NoFeasiblePlan.after(whole, nearest, stop.elapsed(), reason)

    def _ending_with_a_plan(self, share: float) -> Observer:
        """At once if it has the preferred centres. Others are worth some time to choose."""
        preferred = {self._start.instance.index[centre] for centre in self._preferred}

        def observe(search: Search) -> None:
            best, stop = search.record.best, search.context.stop
            has_chosen = share * stop.progress(search.record.iteration) >= FREER_SHARE
            if best and best.feasible and (set(best.centres) == preferred or has_chosen):
                stop.cancel.set()

        return observe
