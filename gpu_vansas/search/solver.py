"""`solve`: from an instance and settings to a checked plan."""

import logging
import math
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError, NoPlanError, list_faults
from gpu_vansas.common.versions import versions
from gpu_vansas.model.checker import check
from gpu_vansas.model.feasibility import advice_on_legs, refuse_if_infeasible, refuse_rules
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.pricing import plan_of_routes, price, routes_of_plan, tidy, verified
from gpu_vansas.model.repair import completed, repair
from gpu_vansas.search import boxes
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import (
    PAPER_ITERATIONS,
    PRESET_BOXES,
    Settings,
    usable_cores,
)
from gpu_vansas.search.control.stop import Stop
from gpu_vansas.search.control.workers import Workers
from gpu_vansas.search.population.devices import find_gpu
from gpu_vansas.search.population.walkers import Walkers
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.run import assembly
from gpu_vansas.search.run.account import effort, trace
from gpu_vansas.search.run.checkpoint import Checkpoint, CheckpointWriter, check_target
from gpu_vansas.search.run.district_loop import DistrictSearch
from gpu_vansas.search.run.loop import Search
from gpu_vansas.search.run.parts import parts_for
from gpu_vansas.search.run.warm_up import warm_up
from gpu_vansas.search.tracks.encoding import ALLOCATION, DECODER_NAMES

log = logging.getLogger("gpu_vansas")

File = str | os.PathLike[str]
LEAST_SEARCH, USUAL_START = 0.5, 3.0  # seconds
FREE_ON_RESUME = ("time_limit", "iterations", "patience", "threads", "device", "device_index")


def solve(
    instance: Instance,
    *,
    start: Plan | None = None,
    checkpoint: File | None = None,
    resume: File | None = None,
    cancel: threading.Event | None = None,
    **settings: Any,
) -> Plan:
    """Search for the cheapest plan. The plan that comes back has passed the checker.

    Args:
        start: A plan to improve on, which is repaired if the farms have changed. If it is feasible, the result is
            never dearer.
        checkpoint: A file to save the run's state in as it goes.
        resume: A checkpoint to go on from, with its settings.
        cancel: Set it from another thread to stop and get the best plan so far.
        settings: time_limit, iterations, patience, seed, preset, variant, tracks, admitted, decoder, walk_depth,
            boxes, threads, device, device_index, f, k, m, alpha and beta, as for the command line.
            `boxes` may mix names with your own functions.

    Raises:
        InputError, DeviceError, InfeasibleError, NoPlanError
    """
    job = Job(instance, settings, start, Path(checkpoint) if checkpoint else None, Path(resume) if resume else None)
    return job.run(cancel or threading.Event())


@dataclass
class Job:
    """Everything that can be refused or compiled happens on creation, so that `run` keeps to its time."""

    instance: Instance
    given: dict[str, Any]
    start: Plan | None = None
    checkpoint: Path | None = None
    resume: Path | None = None
    observers: list[Callable[[Search], None]] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not isinstance(self.instance, Instance):
            raise TypeError(f"solve takes an Instance, such as gpu_vansas.read(path), not {self.instance!r:.60}")
        self._fingerprint = self.instance.fingerprint() if self.checkpoint or self.resume else ""
        self._saved = Checkpoint.read(self.resume, self._fingerprint) if self.resume else None
        self.settings = self._settle(self._saved)
        if self.settings.follows_paper:
            refuse_rules(self.instance, "the paper preset")
        self._boxes = boxes.resolve(self.settings.boxes or PRESET_BOXES[self.settings.preset])
        if self._saved and list(self._boxes) != self._saved.header["settings"]["boxes"]:
            raise InputError(f"{self.resume}: the run had the boxes {self._saved.header['settings']['boxes']}")
        if self._saved and self.start is None and self._saved.header.get("start"):
            self.start = Plan.from_dict(self._saved.header["start"], str(self.resume))
        if self.checkpoint:
            check_target(self.checkpoint)
        self._notes: list[str] = []  # for the reports
        self._stored_start, self._has_raised_limit = self.start, False
        if self.start:
            self._fit_start(self.start)
        refuse_if_infeasible(self.instance)
        self._verdict = self.start and check(self.instance, self.start)
        began = time.perf_counter()
        built_in = [name for name, box in self._boxes.items() if boxes.is_built_in(box) and name in boxes.names()]
        decoders = [policy.choose_decoder(self.instance, self.settings)]
        if policy.uses_districts(self.instance, self.settings):
            decoders = [ALLOCATION] * policy.races_before_districts(self.instance)
        parts = parts_for(built_in, decoders, bool(self.instance.rules))
        has_compiled = warm_up(parts, self.settings.threads)
        loaded = time.perf_counter()
        self._gpu = find_gpu(self.settings, bool(self.instance.rules))
        self.compile_seconds = has_compiled * (loaded - began) + bool(self._gpu) * (time.perf_counter() - loaded)

    def run(self, cancel: threading.Event, spent: float = 0.0) -> Plan:
        """`spent` seconds are already gone. The search keeps half a second even so, or half its time if less."""
        instance, settings = self.instance, self.settings
        seconds = policy.search_seconds(settings.time_limit or 0.0, len(instance))
        stop = Stop(seconds or None, settings.iterations, settings.patience, cancel)
        stop.started -= min(spent, max(seconds - LEAST_SEARCH, seconds / 2))
        if settings.time_limit and spent > settings.time_limit + (0 if self.given.get("time_limit") else USUAL_START):
            log.warning(
                "Reading and starting took %.1f s, so the time limit of %g s will be overrun, and the search is short. "
                "Allow more with --time-limit.",
                spent,
                settings.time_limit,
            )
        if not instance.needs_visit.any():
            required = [(site, ()) for site in instance.sites if instance.roles[site] == "must"]
            run = {
                "device": "cpu",
                "seed": settings.seed,
                "stopped": "nothing to collect",
                "interrupted": False,
            }
            return verified(instance, plan_of_routes(instance, required, run))
        with Workers(settings.threads or usable_cores(), stop.cut_short) as workers:
            stored_tracks = self._saved.tracks if self._saved else None
            search = assembly.assemble(instance, settings, self._boxes, self._gpu, workers, stop, stored_tracks)
            if self._saved:
                self._saved.restore(search)
            search.observers = self.observers + self._checkpoint_writers(search)
            reason = assembly.run(search, settings, self._start_solution(search), resumed=bool(self._saved))
        return self._best_plan(search, self._describe(search, reason))

    def _fit_start(self, start: Plan) -> None:
        instance = self.instance
        used = sum(centre.id in instance.index for centre in start.centres)
        if instance.max_centres_is_default and used > instance.max_centres:
            self._note(f"max_centres is not set, so the start plan raises it from {instance.max_centres} to {used}.")
            self.instance = instance.with_max_centres(used)
        self._has_raised_limit = self.instance is not instance
        refuse_if_infeasible(self.instance)
        self.start, changes = repair(self.instance, start)
        if any(fault.startswith("truck type") for fault in check(self.instance, self.start).violations):
            untyped = [replace(trip, truck=None) for trip in self.start.trips]
            self.start = price(self.instance, [centre.id for centre in self.start.centres], untyped, {})
            changes.append("its trips were given today's types of truck")
        if changes:
            self._note(f"The start plan was repaired to fit today's farms ({'; '.join(changes)}).")

    def _note(self, message: str) -> None:
        log.warning("%s", message)
        self._notes.append(message)

    def _settle(self, saved: Checkpoint | None) -> Settings:
        given = {name: value for name, value in self.given.items() if value is not None}
        if saved:
            stored = saved.header["settings"]
            if "decoder" not in stored:  # format 1
                decoder = policy.choose_decoder(self.instance, Settings(preset=stored["preset"]))
                stored = stored | {"decoder": DECODER_NAMES[decoder], "walk_depth": None}
            for name in set(given) & set(stored) - {*FREE_ON_RESUME, "boxes"}:
                if given[name] != stored[name]:
                    raise InputError(f"{saved.path}: the run had {name} {stored[name]}, not {given[name]}")
            given = {name: value for name, value in stored.items() if name not in FREE_ON_RESUME[3:]} | given
        settings = Settings(**given)
        if settings.time_limit or settings.iterations or settings.patience:
            return settings
        if settings.follows_paper:
            return replace(settings, iterations=PAPER_ITERATIONS)
        return replace(settings, time_limit=policy.default_time_limit(int(self.instance.is_farm.sum())))

    def _used_settings(self, search: Search) -> dict[str, Any]:
        used = {
            "boxes": list(self._boxes),
            "threads": search.workers.threads,
        }
        if search.population.size and not isinstance(search, DistrictSearch):  # stated tracks would rule out districts
            used |= {"tracks": search.population.size, "decoder": DECODER_NAMES[search.population.decoder]}
        if isinstance(search.population, Walkers):
            used["walk_depth"] = max(1, search.population.schedule.steps // len(search.problem.suppliers))
        return asdict(replace(self.settings, boxes=None)) | used

    def _checkpoint_writers(self, search: Search) -> list[Callable[[Search], None]]:
        if self.checkpoint is None:
            return []
        start = self._stored_start.to_dict() if self._stored_start and math.isfinite(self._stored_start.cost) else None
        context = {"instance": self._fingerprint, "start": start}
        return [CheckpointWriter(self.checkpoint, lambda: context | {"settings": self._used_settings(search)})]

    def _start_solution(self, search: Search) -> Solution | None:
        if self.start is None:
            return None
        if broken := self._start_violations():
            self._note(f"The start plan breaks the rules, so the result may cost more. {list_faults(broken[:10])}")
        routes = routes_of_plan(self.instance, self.start)
        with suppress(InputError):  # it has too many centres, so there is nothing to build on
            if broken:
                return search.solution(completed(self.instance, routes))
            types: dict[str | None, int] = {truck.type: i for i, truck in enumerate(self.instance.trucks)}
            trucks = [None] * len(self.start.centres) + [types.get(trip.truck) for trip in self.start.trips]
            return search.solution(routes, trucks)
        return None

    def _start_violations(self) -> tuple[str, ...]:
        return self._verdict.broken_rules if self._verdict else ()

    def _best_plan(self, search: Search, run: dict[str, Any]) -> Plan:
        instance, best, plans = self.instance, search.record.best, []
        if best is not None and best.feasible:
            plans.append(plan_of_routes(instance, best.routes, run, best.trucks))
        if self.start and not self._start_violations():
            plans.append(price(instance, [centre.id for centre in self.start.centres], self.start.trips, run))
        if not plans:
            raise NoPlanError(
                f"no plan found for {instance.name} in {run['seconds']:.1f} s ({run['stopped']}), though it is not "
                "proven infeasible: every plan tried breaks a limit, or uses a forbidden leg. "
                "Allow more time, more centres or more capacity; `gpu-vansas exact` can settle a small instance"
                + advice_on_legs(instance)
            )
        plan = min(plans, key=lambda plan: plan.cost)
        if self._verdict and math.isfinite(self._verdict.cost):
            cost = tidy(self._verdict.cost)
            saving = tidy(round(cost - plan.cost, 6))
            run["start"] = {"cost": cost, "feasible": not self._start_violations(), "saving": saving}
        return verified(instance, plan)

    def _describe(self, search: Search, reason: str) -> dict[str, Any]:
        record, backend = search.record, search.population.backend
        return {
            "instance": self.instance.name,
            "device": backend.name,
            **({"device_lost": record.device_lost} if record.device_lost else {}),
            **({"max_centres": self.instance.max_centres} if self._has_raised_limit else {}),
            **({"notes": self._notes} if self._notes else {}),
            "seed": self.settings.seed,
            "stopped": reason,
            "interrupted": reason == "interrupted",
            "iterations": record.iteration,
            "seconds": round(search.stop.elapsed(), 3),
            "effort": effort(search),
            "settings": self._used_settings(search),
            "versions": versions(),
            "trace": trace(search),
        }
