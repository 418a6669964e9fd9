"""The public functions that take a plan. Each takes a `Plan`, or the path of any file that holds one."""

import os
import threading
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gpu_vansas.common.errors import InfeasibleError, InputError, list_faults, refuse
from gpu_vansas.model import checker
from gpu_vansas.model.haul_pricing import priced_again
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan

if TYPE_CHECKING:
    from pandas import DataFrame

File = str | os.PathLike[str]
PRICED_FACTS = ("start", "free_plan", "collection_first", "status", "lower_bound", "gap_percent")  # of a run


def solve(
    instance: Instance,
    *,
    start: Plan | File | None = None,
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
        settings: time_limit, iterations, patience, seed, keep, move_cost, preset, variant, tracks, admitted, decoder,
            walk_depth, team, boxes, threads, device, device_index, f, k, m, alpha and beta, as for the command line.
            `boxes` may mix names with your own functions.

    Raises:
        InputError, DeviceError, InfeasibleError, NoPlanError
    """
    from gpu_vansas.search.job import Job

    first = None if start is None else _plan_of(instance, start, as_start=True)
    job = Job(instance, settings, first, Path(checkpoint) if checkpoint else None, Path(resume) if resume else None)
    return job.run(cancel or threading.Event())


def check(instance: Instance, plan: Plan | File) -> checker.Verdict:
    """Price a plan again, and name every rule that it breaks."""
    return checker.check(instance, _plan_of(instance, plan))


def write(
    instance: Instance, plan: Plan | File, *paths: File, sheets: File | None = None, language: str = "en"
) -> None:
    """Check a plan, and write it in the form that each path's suffix asks for, such as .html or .xlsx.

    Args:
        sheets: A folder for a small page and a GPX file for each driver.
        language: "en" or "th".

    Raises:
        InputError, InfeasibleError
    """
    from gpu_vansas import reports

    outputs, folder = list(map(Path, paths)), None if sheets is None else Path(sheets)
    if language not in reports.LANGUAGES:
        raise InputError(f"language must be one of {', '.join(reports.LANGUAGES)}, not {language!r}")
    if not (outputs or folder):
        raise InputError("give a path to write, or a folder as sheets")
    fitting = fit_to_report(instance, _plan_of(instance, plan), "the plan does not fit this instance")
    reports.prepare(instance, outputs, [] if isinstance(plan, Plan) else [Path(plan)], folder)
    refuse(reports.write(instance, fitting, outputs, language, folder))


def to_frames(instance: Instance, plan: Plan | File) -> dict[str, "DataFrame"]:
    """Check a plan, and give the tables of its workbook by name, without their totals."""
    import pandas as pd

    from gpu_vansas.reports.cells import plain_rows
    from gpu_vansas.reports.spreadsheets import tables_for

    fitting = fit_to_report(instance, _plan_of(instance, plan), "the plan does not fit this instance")
    rows = {name: plain_rows(table(instance, fitting)) for name, table in tables_for(instance, fitting).items()}
    return {name: pd.DataFrame(body, columns=headings) for name, (headings, *body) in rows.items()}


def fit_to_report(instance: Instance, plan: Plan, refusal: str) -> Plan:
    """Checked, and with all its figures. At new prices it says so, and drops what they make untrue."""
    verdict, run = checker.check(instance, plan), plan.run
    if violations := verdict.broken_rules:
        raise InfeasibleError(f"{refusal}: {list_faults(violations)}")
    if not verdict.ok:
        note = f"Priced again with today's figures: the plan said {plan.cost:,.2f}, and now costs {verdict.cost:,.2f}."
        run = {name: value for name, value in run.items() if name not in PRICED_FACTS} | {"notes": [note]}
    return priced_again(instance, plan, run)


def _plan_of(instance: Instance, plan: Plan | File, as_start: bool = False) -> Plan:
    if not isinstance(instance, Instance):
        raise TypeError(f"this takes an Instance, such as gpu_vansas.read(path), not {instance!r:.60}")
    if isinstance(plan, Plan):
        return plan
    if not isinstance(plan, str | os.PathLike):
        raise TypeError(f"this takes a Plan, or the path of one, not {plan!r:.60}")
    from gpu_vansas.readers.plans import read_plan

    return read_plan(Path(plan), instance, as_start=as_start)
