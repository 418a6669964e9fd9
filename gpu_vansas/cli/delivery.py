"""Handing a plan to the user: files, then standard output."""

from collections.abc import Iterable
from pathlib import Path

import click

from gpu_vansas import reports
from gpu_vansas.cli.console import say, say_unless_said
from gpu_vansas.cli.options import Outputs
from gpu_vansas.common.errors import refuse
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.terminal import DECIMALS, route_table


class Delivery:
    """Made before the search, so that a bad output is found before any time is spent."""

    def __init__(self, instance: Instance, outputs: Outputs, inputs: Iterable[Path | None]) -> None:
        self._instance, self._outputs = instance, outputs
        self.files = [path for path in outputs.paths if str(path) != "-"]
        self.prints_json = len(self.files) < len(outputs.paths)
        reports.prepare(instance, self.files, filter(None, inputs), outputs.sheets)

    def deliver(self, plan: Plan) -> None:
        """The plan is printed even if a file fails, so that it is not lost."""
        faults = reports.write(self._instance, plan, self.files, self._outputs.language, self._outputs.sheets)
        if self.prints_json:
            click.echo(plan.to_json().encode(), nl=False)
            for remark in remarks(self._instance, plan, DECIMALS):
                say_unless_said(remark)
        else:
            click.echo(route_table(self._instance, plan))
        refuse(faults)
        if written := [*reports.written_files(self._instance, self.files, plan), *filter(None, [self._outputs.sheets])]:
            say(f"Wrote {', '.join(map(str, written))}.")
