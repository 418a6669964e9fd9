"""The researcher's commands: exact, experiment and analyse."""

import json
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import click

from gpu_vansas.cli.console import INTERRUPTED, cancel_on_signal, say
from gpu_vansas.cli.help import Sectioned
from gpu_vansas.cli.options import FILE, Outputs, Source, takes_instance, takes_outputs
from gpu_vansas.common.errors import InputError, NoPlanError

if TYPE_CHECKING:
    from gpu_vansas.research.experiments.spec import PlannedRun


@click.command(cls=Sectioned)
@takes_outputs
@click.option("--time-limit", type=float, metavar="S", help="Stop after this long. [300]")
@click.option("--start", type=FILE, metavar="FILE", help="A feasible plan to start from, such as one from solve.")
@click.option(
    "--export", type=FILE, metavar="FILE", help="Write the integer programme as .lp or .mps, in place of solving it."
)
@takes_instance
def exact(
    source: Source,
    outputs: Outputs,
    time_limit: float | None,
    start: Path | None,
    export: Path | None,
) -> None:
    """Solve with HiGHS, for a proven optimum or a lower bound."""
    from gpu_vansas.cli.delivery import Delivery
    from gpu_vansas.common.own_files import refuse_others
    from gpu_vansas.common.writing import check_writable
    from gpu_vansas.reports import CONVERGENCE_NAME
    from gpu_vansas.research.exact import compact
    from gpu_vansas.research.exact.data import Data, refuse_if_too_large
    from gpu_vansas.research.exact.proof import solve_exactly

    if plot := next((path for path in outputs.paths if CONVERGENCE_NAME.search(path.name)), None):
        raise InputError(f"{plot}: only solve has a convergence to plot")
    instance, inputs = source.read(refuse_if_too_large), [*source.files(), *filter(None, [start])]
    delivery = Delivery(instance, outputs, inputs)
    if export:
        if export.suffix.lower() not in (".lp", ".mps"):
            raise InputError(f"{export}: a model is exported as .lp or .mps")
        check_writable([export], inputs)
        refuse_others([export])
        compact.export(Data(instance), export)
        say(f"Wrote {export}.")
        if not (outputs.paths or outputs.sheets) and time_limit is None:
            return
    first_plan = source.read_plan(start, instance) if start else None
    with cancel_on_signal() as cancel:
        result = solve_exactly(instance, time_limit, first_plan, cancel)
        if result.plan:
            delivery.deliver_new(result.plan)
        elif delivery.prints_json:
            click.echo(json.dumps({"run": result.run}, indent=1))
        else:
            click.echo(f"Status: {result.status}. Lower bound {result.lower_bound:,.3f}.")
    if cancel.is_set():
        raise SystemExit(INTERRUPTED)
    if not result.plan:
        raise NoPlanError("no plan found in time; allow more, or pass a plan from solve with --start")


@click.command()
@click.argument("spec", type=FILE)
@click.option(
    "--results",
    "--output",
    "folder",
    type=FILE,
    metavar="FOLDER",
    help="Where runs are stored. [SPEC-results]",
)
@click.option(
    "--data", type=FILE, metavar="FOLDER", help="Where its instances and best-known costs lie. [beside the spec]"
)
@click.option("--jobs", type=click.IntRange(1, 1024), help="Runs at once on this machine. [one for each GPU, or 1]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address.")
def experiment(spec: Path, folder: Path | None, data: Path | None, jobs: int | None, scheduler: str | None) -> None:
    """Do the runs of a spec that are not yet stored, then analyse them all.

    SPEC is a TOML file, or one of the bundled specs: quick, paper-study, population, quick-benchmark, public-sets or
    large-sets. A spec that names code or a command runs it.
    """
    from gpu_vansas.research.experiments.spec import find_spec, read_spec

    folder = folder or Path(f"{spec.stem}-results")
    failed = do_missing_runs(read_spec(find_spec(spec), data), folder, jobs, scheduler)
    click.get_current_context().invoke(analyse, folder=folder)
    if failed:
        raise NoPlanError(f"{failed} run(s) failed; the same command will try them again")


def do_missing_runs(runs: "list[PlannedRun]", folder: Path, jobs: int | None, scheduler: str | None = None) -> int:
    """Returns how many failed."""
    from gpu_vansas.research.experiments.driver import drive
    from gpu_vansas.research.experiments.executors import DaskExecutor, Executor, LocalExecutor
    from gpu_vansas.research.experiments.store import Store

    store = Store(folder)
    store.open(runs)
    missing, failed = store.missing(runs), 0
    say(f"{len(runs)} runs, of which {len(missing)} are still to do.")
    if missing:
        executor: Executor = DaskExecutor(scheduler) if scheduler else LocalExecutor(jobs)
        with closing(executor), cancel_on_signal() as cancel:
            for number, (run, outcome) in enumerate(drive(missing, executor, store, cancel), 1):
                result = f"{outcome['plan']['cost']:,.3f}" if "plan" in outcome else outcome.get("error", "")
                say(f"[{number}/{len(missing)}] {run}: {outcome['status']}{':' if 'error' in outcome else ''} {result}")
                failed += outcome["status"] == "failed"
        if cancel.is_set():
            raise KeyboardInterrupt
    return failed


@click.command()
@click.argument("folder", type=FILE)
def analyse(folder: Path) -> None:
    """Write the tables and plots for an experiment's stored results."""
    from gpu_vansas.common.writing import writing_together
    from gpu_vansas.research.experiments import analysis

    with writing_together():
        target = analysis.analyse(folder)
    click.echo(f"Tables and plots are in {target}. Open index.html there to see them all.")


COMMANDS = (exact, experiment, analyse)
