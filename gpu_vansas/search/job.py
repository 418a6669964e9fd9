"""One call of `solve`: its settings settled, its code compiled, and its search run and described."""

import logging
import math
import threading
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.versions import versions
from gpu_vansas.model.feasibility import refuse_if_infeasible, refuse_rules
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.plan_totals import totals_today
from gpu_vansas.model.repair import centres_of
from gpu_vansas.search import boxes
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.own_code import with_own_code
from gpu_vansas.search.control.settings import PAPER_ITERATIONS, PRESET_BOXES, Settings, usable_cores
from gpu_vansas.search.control.stop import StoppingRule, default_time_limit, search_seconds
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.population import Entrant
from gpu_vansas.search.replanning.baselines import baselines_for
from gpu_vansas.search.replanning.fallback import Ended, Observer, Replanning
from gpu_vansas.search.replanning.keeping import move_cost
from gpu_vansas.search.replanning.outcome import best_plan, described, idle_plan, unserved
from gpu_vansas.search.replanning.seasons import SeasonsApart
from gpu_vansas.search.replanning.start import Start
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run.account import effort, population, trace
from gpu_vansas.search.run.preparation import Preparation
from gpu_vansas.search.run.rule_set import refuse_oversized
from gpu_vansas.search.run.search import Search
from gpu_vansas.search.run.stage import Handover
from gpu_vansas.search.storing.checkpoint import Checkpoint, CheckpointWriter, check_target, fingerprint
from gpu_vansas.search.tracks.rule_set import RuleSet

log = logging.getLogger("gpu_vansas")

LEAST_SEARCH, USUAL_START = 0.5, 3.0  # seconds
SIZED = ("tracks", "decoder", "walk_depth", "team", "boxes")  # the settings that a run may choose for itself


class Ending(threading.Event):
    """Ends one search of a run. It is also set when the whole run is cancelled."""

    def __init__(self, cancel: threading.Event) -> None:
        super().__init__()
        self._cancel = cancel

    def is_set(self) -> bool:
        return super().is_set() or self._cancel.is_set()


class Job:
    """Everything that can be refused or compiled happens on creation, so that `run` keeps to its time.

    One that `is_inner` serves another job, so it says nothing of its start and has no baseline.
    """

    def __init__(
        self,
        instance: Instance,
        given: dict[str, Any],
        start: Plan | None = None,
        checkpoint: Path | None = None,
        resume: Path | None = None,
        is_inner: bool = False,
    ) -> None:
        if not isinstance(instance, Instance):
            raise TypeError(f"solve takes an Instance, such as gpu_vansas.read(path), not {instance!r:.60}")
        self.observers: list[Callable[[Search], Any]] = []
        # Only what the user gives may name code to run. A checkpoint may not.
        self._given = with_own_code({name: value for name, value in given.items() if value is not None}, Path())
        self._checkpoint = checkpoint
        self._fingerprint = fingerprint(instance) if checkpoint or resume else ""
        self._saved = saved = Checkpoint.read(resume, instance, self._fingerprint) if resume else None
        self.settings = _with_a_limit(Settings(**(saved.settings(self._given) if saved else self._given)), instance)
        if self.settings.follows_paper:
            refuse_rules(instance, "the paper preset")
        refuse_oversized(instance, self.settings)
        usual = ("anneal",) if self.settings.keeps_trips else PRESET_BOXES[self.settings.preset]
        self._boxes = boxes.resolve(self.settings.boxes or usual)
        if saved and list(self._boxes) != saved.header["settings"]["boxes"]:
            raise InputError(f"{resume}: the run had the boxes {saved.header['settings']['boxes']}")
        if saved and start is None and saved.header.get("start"):
            start = Plan.from_dict(saved.header["start"], str(resume))
        if checkpoint:
            check_target(checkpoint)
        if self.settings.keeps_centres and start is None:
            raise InputError("--keep and --move-cost need a plan to keep: give it as --start")
        self._start = Start(instance, start, is_inner) if start else None
        self._whole = self._start.instance if self._start else instance
        refuse_if_infeasible(self._whole)
        self._replanning, resumed_centres = None, saved.header.get("centres", ()) if saved else ()
        if self._start and self.settings.keeps_centres and centres_of(self._start.given):
            self._replanning = Replanning(self._start, self.settings, Job, resumed_centres)
        self.instance = self._replanning.instance if self._replanning else self._whole
        keeps_nothing = self.settings.keeps_centres and not self._centres
        has_baseline = not (saved or is_inner or keeps_nothing)
        # Before the baseline's, whose compiled parts are mostly among these.
        self._prepared = Preparation(self.instance, self.settings, self._boxes)
        self.settings, self.compile_seconds = self._prepared.settings, self._prepared.compile_seconds
        self._baselines = baselines_for(self.instance, self.settings, self._start, Job) if has_baseline else []
        self._baseline_facts: dict[str, Any] = saved.header.get("rival") or {} if saved else {}
        has_seasons = SeasonsApart.applies(self._whole, self.settings) and not is_inner
        self._seasons = SeasonsApart(self._whole, self.settings, Job) if has_seasons else None
        self.compile_seconds += sum(one.compile_seconds for one in (*self._baselines, self._seasons) if one)

    @property
    def _centres(self) -> list[str]:
        """Those that are kept."""
        return self._replanning.centres if self._replanning else []

    def run(self, cancel: threading.Event, spent: float = 0.0) -> Plan:
        """`spent` seconds are already gone."""
        instance, settings, start = self.instance, self.settings, self._start
        if settings.time_limit and spent > settings.time_limit + (0 if "time_limit" in self._given else USUAL_START):
            log.warning(
                "Reading and starting took %.1f s, so the time limit of %g s will be overrun, and the search is short. "
                "Allow more with --time-limit.",
                spent,
                settings.time_limit,
            )
        if not (instance.needs_visit.any() and len(instance.sites)):
            why = "no possible centre" if instance.needs_visit.any() else "nothing to collect"
            run = {"device": "cpu", "seed": settings.seed, "stopped": why, "interrupted": False}
            return described(self._whole, idle_plan(instance), start, {}, run)
        seconds = search_seconds(settings.time_limit or 0.0, max(len(instance), instance.visits))
        together = seconds * (1 - policy.SEASONS_APART) if self._seasons else seconds
        stop = StoppingRule(
            together or None, settings.iterations, settings.patience, cancel, StoppingRule.clock() - spent
        )
        baseline = self._best_baseline(cancel)
        if self._replanning:
            plan, ended = self._replanning.run(partial(self._search, stop), stop, baseline)
        else:
            first = start or (baseline and Start(instance, baseline, is_ours=True))
            ended = self._search(stop, instance, [first] if first else [])
            plan = best_plan(*ended, settings, start, baseline)
        run = self._describe(*ended)
        if self._seasons:
            plan = self._seasons.improved(plan, stop, seconds)
            plan, run["seconds"] = start.with_its_names(plan) if start else plan, round(stop.elapsed(), 3)
            run |= {"stopped": "interrupted", "interrupted": True} if cancel.is_set() else {}
        return self._with_start_totals(described(self._whole, plan, start, self._baseline_facts, run))

    def as_given(self, plan: Plan) -> Plan:
        """One of the search's plans, for the instance that the user gave."""
        return plan

    def _with_start_totals(self, plan: Plan) -> Plan:
        """Its litres and opening costs, where it did the same work as the plan."""
        facts = plan.run.get("start", {})
        if not self._start or facts.get("saving") is None or "repaired_cost" in facts:
            return plan
        totals = totals_today(self._whole, self._start.given)
        is_as_compared = math.isclose(totals.pop("cost") or 0, facts["cost"])
        return replace(plan, run=plan.run | {"start_totals": totals}) if is_as_compared else plan

    def _best_baseline(self, cancel: threading.Event) -> Plan | None:
        """It notes the facts of each that leaves no farm unserved."""
        plans = []
        for baseline in self._baselines:
            plan = baseline.run(cancel)
            plans += [plan] if plan else []
            if not (plan and unserved(self.instance, plan)):
                self._baseline_facts |= baseline.facts(plan)
        return min(plans, key=lambda plan: (unserved(self.instance, plan), plan.cost), default=None)

    def _search(
        self, whole_run: StoppingRule, instance: Instance, starts: Sequence[Start], observers: Sequence[Observer] = ()
    ) -> Ended:
        """It gets half a second however little is left, or half the run's time if that is less."""
        settings, seconds = self.settings, whole_run.time_limit or 0.0
        spent = min(whole_run.elapsed(), max(seconds - LEAST_SEARCH, seconds / 2))
        stop = replace(whole_run, cancel=Ending(whole_run.cancel), started=StoppingRule.clock() - spent)
        with Workers(settings.threads or usable_cores(), stop.cut_short) as workers:
            kept = self._start.wanted if self._start and settings.keeps_trips else None
            context = self._prepared.context(instance, workers, stop, kept, move_cost(settings))
            solutions = [start.solution(context) for start in starts]
            stop.spent_before = stop.elapsed()
            search = Search(context, self._prepared.stage)
            search.observers = [*self.observers, *self._checkpoint_writers(search), *observers]
            reason = search.run(self._handover(search, solutions))
        whole_run.started = min(whole_run.started, stop.started)  # a checkpoint brings its own seconds
        return Ended(search, reason)

    def _handover(self, search: Search, solutions: list[Solution]) -> Handover:
        saved, self._saved = self._saved, None  # for the first search only
        if saved:
            return saved.restore(search)
        for solution in solutions:
            search.record.offer(solution)
        return Handover([Entrant(0, search.record.best)] if search.record.best else [])

    def _used_settings(self, search: Search) -> dict[str, Any]:
        used = {
            "boxes": list(self._boxes),
            "threads": search.context.workers.threads,
            **search.stage.tracks()[-1].used(),
        }
        settings, rule = asdict(replace(self.settings, boxes=None, update=None)), self.settings.update
        settings["update"] = None if rule is None else getattr(rule, "__name__", type(rule).__name__)
        return settings | {name: value for name, value in used.items() if settings[name] is None}

    def _checkpoint_writers(self, search: Search) -> list[Callable[[Search], None]]:
        if self._checkpoint is None:
            return []
        chosen = [name for name in SIZED if getattr(self.settings, name) is None]
        facts = {
            "instance": self._fingerprint,
            "start": self._start and self._start.stored(),
            "centres": self._centres,
            "chosen": chosen,
            "has_day": self._prepared.rule_set is RuleSet.DAY,
            "rival": self._baseline_facts,
        }
        return [CheckpointWriter(self._checkpoint, lambda: facts | {"settings": self._used_settings(search)})]

    def _describe(self, search: Search, reason: str) -> dict[str, Any]:
        record, context = search.record, search.context
        return {
            "instance": self.instance.name,
            "device": (context.gpu or context.cpu).name,
            **({"device_lost": record.device_lost} if record.device_lost else {}),
            "seed": self.settings.seed,
            "stopped": reason,
            "interrupted": reason == "interrupted",
            "iterations": record.iteration,
            "seconds": round(context.stop.elapsed(), 3),
            "effort": effort(search),
            "population": population(search, reason),
            "settings": self._used_settings(search),
            "versions": versions(),
            "trace": trace(search),
        }


def _with_a_limit(settings: Settings, instance: Instance) -> Settings:
    if settings.time_limit or settings.iterations or settings.patience:
        return settings
    if settings.follows_paper:
        return replace(settings, iterations=PAPER_ITERATIONS)
    return replace(settings, time_limit=default_time_limit(max(int(instance.is_farm.sum()), instance.visits)))
