"""The command why-not."""

from pathlib import Path
from typing import Any

import click

from gpu_vansas.cli.console import INTERRUPTED, cancel_on_signal, printing, progress_bar, say
from gpu_vansas.cli.help import Sectioned
from gpu_vansas.cli.options import FILE, Outputs, Source, takes_instance, takes_outputs, takes_settings
from gpu_vansas.common.errors import InputError
from gpu_vansas.common.text import printable


@click.command("why-not", cls=Sectioned)
@takes_outputs
@click.option("--cheaper", type=FILE, metavar="FILE", help="If a plan is found that beats PLAN, save it here as JSON.")
@takes_settings
@takes_instance
@click.argument("plan_file", metavar="PLAN", type=FILE)
@click.argument("named", metavar="[SITE]...", nargs=-1)
def why_not(
    source: Source,
    settings: dict[str, Any],
    outputs: Outputs,
    cheaper: Path | None,
    plan_file: Path,
    named: tuple[str, ...],
) -> None:
    """Find what the best plan that opens a site costs.

    Each SITE is an id. With none, all closed sites are tried. They share the time limit. The outputs hold PLAN itself,
    with the answers.
    """
    from gpu_vansas.api import fit_to_report
    from gpu_vansas.cli.delivery import Delivery
    from gpu_vansas.common.own_files import refuse_others
    from gpu_vansas.common.writing import check_writable
    from gpu_vansas.model.plan import Plan
    from gpu_vansas.model.why_not import closed_sites
    from gpu_vansas.reports.site_answers import answer_text
    from gpu_vansas.reports.spreadsheets import lists_changes
    from gpu_vansas.search.why_not import WhyNot

    if cheaper and cheaper.suffix.lower() != ".json":
        raise InputError(f"{cheaper}: the cheaper plan is saved as .json")
    instance, inputs, further = source.read(), [*source.files(), plan_file], [cheaper] if cheaper else []
    saved = source.read_plan(plan_file, instance)
    delivery = Delivery(instance, outputs, inputs, lists_changes(saved), saved.date)
    check_writable([*delivery.files, *further], inputs)
    refuse_others(further)
    plan = fit_to_report(instance, saved, f"{plan_file} does not fit {source.path} with these options")
    if plan.run.get("notes") != saved.run.get("notes"):
        say(plan.run["notes"][0])
    search = WhyNot(instance, plan, named or None, settings)
    with cancel_on_signal() as cancel:
        with progress_bar() as show:
            plan = search.run(cancel, show)
        answers, asked = plan.run["why_not"], list(dict.fromkeys(named)) or closed_sites(instance, plan)
        delivery.deliver(plan)
        with printing():
            lines = map(printable, answer_text(instance, plan, asked))
            click.echo("\n".join(["", *lines]), err=delivery.prints_json)
        if short := [
            s for s in asked if answers[s].get("method") == "rough" or answers[s].get("reason") == "not searched"
        ]:
            say(f"{len(short)} of {len(asked)} site(s) got no search. Name the sites, or raise --time-limit.")
        best = next((answer["plan"] for answer in answers.values() if "plan" in answer), None)
        if best and cheaper:
            Plan.from_dict(best).save(cheaper)
            say(f"Wrote {cheaper}.")
        elif best:
            say("To keep the cheaper plan, add --cheaper FILE.json.")
        elif cheaper:
            say(f"No cheaper plan was found, so {cheaper} is not written.")
    if cancel.is_set():
        raise SystemExit(INTERRUPTED)
