"""Handing a plan to the user: files, then standard output."""

import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import click

from gpu_vansas import reports
from gpu_vansas.cli.console import printing, say, say_unless_said
from gpu_vansas.cli.options import Outputs
from gpu_vansas.common.errors import InputError
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.remarks import remarks
from gpu_vansas.reports.spreadsheets import lists_changes
from gpu_vansas.reports.terminal import DECIMALS, route_table


class Delivery:
    """Made before the search, so that a bad output is found before any time is spent."""

    def __init__(
        self, instance: Instance, outputs: Outputs, inputs: Iterable[Path | None], has_changes: bool = False
    ) -> None:
        self._instance, self._language = instance, outputs.language
        self._set = reports.OutputSet([path for path in outputs.paths if str(path) != "-"], outputs.sheets)
        self.prints_json = len(self._set.named) < len(outputs.paths)
        reports.prepare(instance, self._set, filter(None, inputs), has_changes)
        self.files = self._set.files(instance, has_changes)

    def deliver_new(self, plan: Plan) -> None:
        """A plan that exists nowhere else is saved in the temporary folder if its files fail."""
        plan = plan.dated(self._instance.date)
        try:
            self.deliver(plan)
        except InputError as error:
            raise InputError(f"{error}{_rescue(plan)}") from None

    def deliver(self, plan: Plan) -> None:
        """The plan is printed even if the files fail."""
        try:
            if self._set.named or self._set.sheets:
                reports.write(self._instance, plan, self._set, self._language)
        except InputError as error:
            self._print(plan)
            raise InputError(f"{error}\nNo output was changed.") from None
        self._print(plan)
        if written := [*self._set.files(self._instance, lists_changes(plan)), *filter(None, [self._set.sheets])]:
            say(f"Wrote {', '.join(map(str, written))}.")

    def _print(self, plan: Plan) -> None:
        with printing():
            if self.prints_json:
                click.echo(plan.to_json().encode(), nl=False)
                for remark in remarks(self._instance, plan, DECIMALS):
                    say_unless_said(remark)
            else:
                click.echo(route_table(self._instance, plan))


def _rescue(plan: Plan) -> str:
    """Where it went, if anywhere."""
    with suppress(OSError, InputError):
        folder = Path(tempfile.mkdtemp(prefix="gpu-vansas-"))
        plan.save(folder / "plan.json")
        return f"\nThe plan is saved as {folder / 'plan.json'}, from which `gpu-vansas report` can write the outputs."
    return ""
