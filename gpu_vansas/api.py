"""The public functions that take a plan. Each takes a `Plan`, or the path of any file that holds one."""

import datetime
import os
import threading
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gpu_vansas.common.errors import InfeasibleError, InputError, list_faults
from gpu_vansas.model import checker
from gpu_vansas.model.arguments import as_names
from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, Trip, priced_again_note

if TYPE_CHECKING:
    from pandas import DataFrame

File = str | os.PathLike[str]
PRICED_FACTS = (
    "start",
    "start_totals",
    "why_not",
    "why_not_instance",
    "free_plan",
    "collection_first",
    "without_balance",
    "mean_season",
    "peak_season",
    "status",
    "lower_bound",
    "gap_percent",
)  # of a run


def solve(
    instance: Instance,
    *,
    start: Plan | File | None = None,
    lock_trips: Iterable[str] = (),
    lock_farms: Iterable[str] = (),
    lock_centres: Iterable[str] = (),
    now: str | float | datetime.time | None = None,
    collected: Mapping[str, float | None] | Iterable[str] | None = None,
    broken_down: Iterable[str] = (),
    load_lost: Iterable[str] = (),
    checkpoint: File | None = None,
    resume: File | None = None,
    cancel: threading.Event | None = None,
    on_progress: Callable[[Any], object] | None = None,
    **settings: Any,
) -> Plan:
    """Search for the cheapest plan. The plan that comes back has passed the checker.

    Args:
        start: A plan to improve on, which is repaired if the farms have changed. If it is feasible, the result is
            never dearer.
        lock_trips, lock_farms, lock_centres: The names of those in the start that may not change.
        now: A time of day, such as "11:00". What the start has done by then is fixed, and the rest is planned again.
        collected: The farms that have been collected by now, each with its weight or None. By default, those that the
            start says.
        broken_down, load_lost: Vehicles that can do no more, such as "pickup 1". Another truck fetches the load of one
            that is `broken_down`.
        checkpoint: A file to save the run's state in as it goes.
        resume: A checkpoint to go on from, with its settings.
        cancel: Set it from another thread to stop and get the best plan so far.
        on_progress: Called after each iteration with a `Progress`, which has `iteration`, `seconds`, `cost`, `plan`
            and `tracks`, and whose `stop()` ends the run.
        settings: time_limit, iterations, patience, seed, keep, move_cost, preset, variant, tracks, admitted, decoder,
            walk_depth, team, boxes, threads, device, device_index, f, k, m, alpha and beta, as for the command line.
            `boxes` may mix names with your own functions, and `update` is your own rule for updating the tracks.

    Raises:
        InputError, DeviceError, InfeasibleError, NoPlanError
    """
    from gpu_vansas.model.locks import Locks
    from gpu_vansas.model.progress import News
    from gpu_vansas.search.fixed_job import job_for
    from gpu_vansas.search.job import Ending
    from gpu_vansas.search.run.progress import Progress

    first = None if start is None else plan_of(instance, start, as_start=True)
    locks = Locks(*map(as_names, (lock_trips, lock_farms, lock_centres)))
    news = News.of(now, collected, as_names(broken_down), as_names(load_lost))
    job = job_for(
        instance, settings, first, locks, news, *(Path(file) if file else None for file in (checkpoint, resume))
    )
    ending = Ending(cancel or threading.Event())
    if on_progress:
        job.observers.append(lambda search: on_progress(Progress(search, ending, job.as_given)))
    return job.run(ending).dated(instance.date).shown_with(instance)


def why_not(
    instance: Instance,
    plan: Plan | File,
    sites: Iterable[str] | str | None = None,
    *,
    cancel: threading.Event | None = None,
    **settings: Any,
) -> Plan:
    """Search from a plan with each site in turn forced open, and give the same plan with the answers.

    `run["why_not"][site]` has the `cost` of the best checked plan found that opens the site, and the centres that it
    `closes`. If there is no such plan, the cost is None, and `reason` says why. Earlier answers are kept.

    Args:
        sites: Their ids. By default, all that are closed.
        cancel: Set it from another thread to stop and get the answers so far.
        settings: As for `solve`. The sites share `time_limit`, while `iterations` and `patience` are for each.

    Raises:
        InputError, DeviceError, InfeasibleError
    """
    from gpu_vansas.search.why_not import WhyNot

    fitting = fit_to_report(instance, plan_of(instance, plan), "the plan does not fit this instance")
    asked = None if sites is None else as_names(sites)
    return WhyNot(instance, fitting, asked, settings).run(cancel or threading.Event()).shown_with(instance)


def check(instance: Instance, plan: Plan | File) -> checker.Verdict:
    """Price a plan again, and name every rule that it breaks."""
    return checker.check(instance, plan_of(instance, plan))


def write(
    instance: Instance, plan: Plan | File, *paths: File, sheets: File | None = None, language: str = "en"
) -> None:
    """Check a plan, and write it in the form that each path's suffix asks for, such as .html or .xlsx.

    The files appear together or not at all, and replace only earlier outputs.

    Args:
        sheets: A folder for a small page and a GPX file for each driver.
        language: "en" or "th".

    Raises:
        InputError, InfeasibleError
    """
    from gpu_vansas import reports
    from gpu_vansas.reports.spreadsheets import lists_changes

    outputs = reports.OutputSet(list(map(Path, paths)), None if sheets is None else Path(sheets))
    if language not in reports.LANGUAGES:
        raise InputError(f"language must be one of {', '.join(reports.LANGUAGES)}, not {language!r}")
    if not (outputs.named or outputs.sheets):
        raise InputError("give a path to write, or a folder as sheets")
    fitting = fit_to_report(instance, plan_of(instance, plan), "the plan does not fit this instance")
    inputs = [] if isinstance(plan, Plan) else [Path(plan)]
    reports.prepare(instance, outputs, inputs, lists_changes(fitting), fitting.date)
    reports.write(instance, fitting, outputs, language)


def to_frames(instance: Instance, plan: Plan | File) -> dict[str, "DataFrame"]:
    """Check a plan, and give the tables of its workbook by name, without their totals."""
    import pandas as pd

    from gpu_vansas.reports.board import board_tables
    from gpu_vansas.reports.cells import plain_rows
    from gpu_vansas.reports.plan_tables import tables_of
    from gpu_vansas.reports.words import Words

    fitting = fit_to_report(instance, plan_of(instance, plan), "the plan does not fit this instance")
    tables = tables_of(instance, fitting) | board_tables(instance, fitting, Words("en"))
    rows = {name: plain_rows(table) for name, table in tables.items()}
    return {name: pd.DataFrame(body, columns=headings) for name, (headings, *body) in rows.items()}


def fit_to_report(instance: Instance, plan: Plan, refusal: str) -> Plan:
    """Checked, and with all its figures. It keeps its own date, and its notes say what today's input has changed."""
    verdict, run, news = checker.check(instance, plan), plan.run, []
    if violations := verdict.broken_rules:
        raise InfeasibleError(f"{refusal}: {list_faults(violations)}")
    if not verdict.ok:
        news.append(priced_again_note(plan.cost, verdict.cost))
        run = {name: value for name, value in run.items() if name not in (*PRICED_FACTS, "notes")}
    if instance.date and not plan.date:
        run = run | {"date": instance.date.isoformat()}
    elif instance.date not in (None, plan.date):
        news.append(f"This plan is for {plan.date}, and the input is now dated {instance.date}.")
    fitting = priced_again(instance, plan, run)
    if any(_times_differ(old, new) for old, new in zip(plan.trips, fitting.trips, strict=True)):
        news.append("Timed again with today's figures: its times differ from those that it was made with.")
    notes = run["notes"] if isinstance(run.get("notes"), list) else []
    return replace(fitting, run=run | {"notes": [n for n in news if n not in notes] + notes}) if news else fitting


def _times_differ(old: Trip, new: Trip) -> bool:
    """By a minute or more."""
    pairs = ((old.leave, new.leave), (old.unload, new.unload))
    return any(before is not None and (now is None or abs(now - before) >= 1) for before, now in pairs)


def plan_of(instance: Instance, plan: Plan | File, as_start: bool = False) -> Plan:
    if not isinstance(instance, Instance):
        raise TypeError(f"this takes an Instance, such as gpu_vansas.read(path), not {instance!r:.60}")
    if isinstance(plan, Plan):
        return plan
    if not isinstance(plan, str | os.PathLike):
        raise TypeError(f"this takes a Plan, or the path of one, not {plan!r:.60}")
    from gpu_vansas.readers.plans import read_plan

    return read_plan(Path(plan), instance, as_start=as_start)
