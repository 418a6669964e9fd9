"""The planner's commands: solve, check, report and sweep."""

import sys
import time
from functools import partial
from pathlib import Path
from typing import Any

import click

from gpu_vansas.cli.console import INTERRUPTED, cancel_on_signal, printing, progress_bar, say, say_unless_said
from gpu_vansas.cli.help import RESUMING, Grouped, Sectioned
from gpu_vansas.cli.options import FILE, Outputs, Source, takes_instance, takes_outputs, takes_settings
from gpu_vansas.cli.replanning import Replanning, takes_replanning
from gpu_vansas.cli.why_not import why_not
from gpu_vansas.common.errors import InfeasibleError, InputError, NoPlanError
from gpu_vansas.common.text import printable

SAME_FILE = "\0checkpoint"
EXAMPLES = """\b
Examples:
  gpu-vansas solve thai-95 --output report.html
  gpu-vansas solve farms.csv --vehicle-capacity 5000 --centre-capacity inf --fuel-price 30
  gpu-vansas solve farms.xlsx --shift 6:00-15:00 --vehicles 3 --sheets drivers
  gpu-vansas solve today.xlsx --start yesterday.json --keep trips
  gpu-vansas solve today.xlsx --start morning.json --now 11:00 --broken-down "pickup 1"
"""
resuming_option = partial(click.option, cls=Grouped, section=RESUMING)


@click.command(cls=Sectioned, epilog=EXAMPLES)
@takes_outputs
@takes_replanning
@resuming_option("--checkpoint", type=FILE, metavar="FILE", help="Save the run's state here as it goes.")
@resuming_option(
    "--resume",
    is_flag=False,
    flag_value=SAME_FILE,
    metavar="[FILE]",
    help="Go on from a checkpoint, and keep saving to it; by default the one named by --checkpoint.",
)
@takes_settings
@takes_instance
def solve(
    source: Source,
    settings: dict[str, Any],
    outputs: Outputs,
    replanning: Replanning,
    checkpoint: Path | None,
    resume: str | None,
) -> None:
    """Find a cheap plan, and print its routes."""
    began = time.perf_counter()
    from gpu_vansas.cli.delivery import Delivery
    from gpu_vansas.common.writing import check_writable

    if resume == SAME_FILE and checkpoint is None:
        raise click.UsageError("--resume needs a file, or --checkpoint")
    resume_from = checkpoint if resume == SAME_FILE else Path(resume) if resume else None
    checkpoint = checkpoint or resume_from
    instance = source.read()
    inputs = [*source.files(), *replanning.files]
    delivery = Delivery(instance, outputs, [*inputs, resume_from], has_changes=bool(replanning.start or resume))
    check_writable([*delivery.files, *filter(None, [checkpoint])], inputs)
    start, news = replanning.read_start(source, instance), replanning.read_news(source, instance)

    from gpu_vansas.model.locks import Locks
    from gpu_vansas.search.fixed_job import job_for
    from gpu_vansas.search.run.search import Search

    settings |= {"keep": replanning.keep, "move_cost": replanning.move_cost}
    locks = Locks(replanning.lock_trip, replanning.lock_farm, replanning.lock_centre)
    job = job_for(instance, settings, start, locks, news, checkpoint, resume_from)
    with cancel_on_signal() as cancel:
        with progress_bar() as show:

            def observe(search: Search) -> None:
                best, context = search.record.best, search.context
                status = (
                    f"best {context.true_cost(best) / context.tariff.units:,.2f}"
                    if best and best.feasible
                    else "no plan yet"
                )
                show(context.stop.progress(search.record.iteration), status)

            job.observers.append(observe)
            try:
                plan = job.run(cancel, spent=time.perf_counter() - began - job.compile_seconds)
            except NoPlanError:
                if cancel.is_set():
                    say("There is no feasible plan to write yet.")
                    raise KeyboardInterrupt from None
                raise
        delivery.deliver_new(plan)
    if plan.run["interrupted"]:
        raise SystemExit(INTERRUPTED)


@click.command(cls=Sectioned)
@takes_instance
@click.argument("plan_file", metavar="PLAN", type=FILE)
def check(source: Source, plan_file: Path) -> None:
    """Price a plan from the instance alone, and name each rule that it breaks."""
    from gpu_vansas.model import checker

    instance = source.read()
    plan = source.read_plan(plan_file, instance)
    verdict = checker.check(instance, plan)
    with printing():
        if verdict.ok:
            click.echo(f"The plan is feasible and costs {verdict.cost:,.3f}.")
            return
        click.echo("\n  ".join(["The plan breaks these rules:", *map(printable, verdict.violations)]))
    raise SystemExit(InfeasibleError.exit_status)


@click.command(cls=Sectioned)
@takes_outputs
@takes_instance
@click.argument("plan_file", metavar="PLAN", type=FILE)
def report(source: Source, plan_file: Path, outputs: Outputs) -> None:
    """Check a saved plan and write it in other forms, without solving again."""
    from gpu_vansas.api import fit_to_report
    from gpu_vansas.cli.delivery import Delivery
    from gpu_vansas.reports.spreadsheets import lists_changes

    instance = source.read()
    saved = source.read_plan(plan_file, instance)
    delivery = Delivery(instance, outputs, [*source.files(), plan_file], lists_changes(saved))
    if "date" in source.options and saved.date not in (None, instance.date):
        raise InputError(
            f"{plan_file} is the plan for {saved.date}, and keeps that date. To drive it on {instance.date}, "
            "solve with it as --start, and --keep trips"
        )
    plan = fit_to_report(instance, saved, f"{plan_file} does not fit {source.path} with these options")
    if plan.run.get("notes") != saved.run.get("notes"):
        say(plan.run["notes"][0])
    delivery.deliver(plan)


@click.command(cls=Sectioned)
@click.option("--from", "fewest", type=click.IntRange(1), help="The fewest centres. [the fewest that hold it all]")
@click.option(
    "--to",
    "most",
    type=click.IntRange(1),
    help="The most centres. [--max-centres, or five more than the fewest; with factories, until the cost rises]",
)
@click.option("--output", "-o", "outputs", type=FILE, multiple=True, help="A table (.csv, .xlsx) or plot (.png, .svg).")
@takes_settings
@takes_instance
def sweep(
    source: Source, settings: dict[str, Any], fewest: int | None, most: int | None, outputs: tuple[Path, ...]
) -> None:
    """Show cost against the number of centres. Limits apply to each count."""
    from gpu_vansas.model.feasibility import refuse_if_infeasible
    from gpu_vansas.research import sweep as sweeping
    from gpu_vansas.research import sweep_report
    from gpu_vansas.search.job import Job

    instance = source.read()
    sweep_report.prepare(outputs, source.files())
    sites = max(1, len(instance.sites))
    fewest = fewest or min(instance.fewest_centres(), most or sites)
    most = most or source.options.get("max_centres")
    seeks_least = bool(instance.haulage) and not most
    most = most or fewest + (sweeping.WIDEST_SEARCH if seeks_least else 5)
    if not fewest <= min(most, sites):
        raise InputError(f"cannot sweep from {fewest} to {most} centres with {sites} possible sites")
    counts = range(fewest, min(most, sites) + 1)
    try:
        refuse_if_infeasible(instance.with_max_centres(counts[-1]))
    except InfeasibleError as error:  # here the limit comes from --to
        raise InfeasibleError(str(error).replace("--max-centres", "--to")) from None
    Job(instance.with_max_centres(counts[-1]), settings)  # compiles while Ctrl-C still ends the process
    points = []
    with cancel_on_signal() as cancel:
        with progress_bar() as show:
            for point in sweeping.sweep(instance, counts, cancel, settings, seeks_least):
                points.append(point)
                show(len(points) / len(counts), f"{point.max_centres} centres done")
        if points:
            try:
                sweep_report.write(instance, points, outputs)
            finally:
                with printing():
                    click.echo(sweep_report.as_text(instance, points))
    if cancel.is_set():
        raise SystemExit(INTERRUPTED)
    if not any(point.plan for point in points):
        raise NoPlanError("no plan found for any number of centres")


@click.command(cls=Sectioned)
@click.option(
    "--output", "-o", type=FILE, required=True, metavar="FILE", help="A .csv file, or '-' for standard output."
)
@takes_instance
def matrix(source: Source, output: Path) -> None:
    """Write the km, litres and minutes of every leg. --distances reads the file back."""
    from gpu_vansas.common.own_files import refuse_others
    from gpu_vansas.common.writing import check_writable, write_atomically, writing_together
    from gpu_vansas.reports.legs import write_legs

    if str(output) != "-" and output.suffix.lower() != ".csv":
        raise InputError(f"{output}: the legs are written as .csv")
    files = [output] if str(output) != "-" else []
    check_writable(files, source.files())
    refuse_others(files)
    instance = source.read(only_legs=True)
    for note in instance.notes:
        say_unless_said(note)
    if not files:
        with printing():
            write_legs(instance, sys.stdout.buffer)
        return
    with writing_together(refuse_others), write_atomically(output) as file:
        write_legs(instance, file)
    say(f"Wrote {output}.")


COMMANDS = (solve, check, report, why_not, sweep, matrix)
