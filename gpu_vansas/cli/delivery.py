"""Handing a plan to the user: files, then standard output."""

import datetime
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
        self,
        instance: Instance,
        outputs: Outputs,
        inputs: Iterable[Path | None],
        has_changes: bool = False,
        date: datetime.date | None = None,
    ) -> None:
        self._instance, self._language = instance, outputs.language
        self._set = reports.OutputSet([path for path in outputs.paths if str(path) != "-"], outputs.sheets)
        self.prints_json = len(self._set.named) < len(outputs.paths)
        reports.prepare(instance, self._set, filter(None, inputs), has_changes, date)
        self.files = self._set.files(instance, has_changes)

    def deliver_new(self, plan: Plan) -> None:
        self.deliver(plan.dated(self._instance.date), is_only_copy=True)

    def deliver(self, plan: Plan, is_only_copy: bool = False) -> None:
        """If the files fail, the plan is still printed, and an only copy is saved in the temporary folder."""
        try:
            if self._set.named or self._set.sheets:
                reports.write(self._instance, plan, self._set, self._language)
        except InputError as error:
            rescued = _rescue(plan) if is_only_copy else ""
            with suppress(InputError):
                self._print(plan)
            raise InputError(f"{error}\nNo output was changed.{rescued}") from None
        self._print(plan)
        if written := [*self._set.files(self._instance, lists_changes(plan)), *self._set.folders]:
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
    """Says where it went, if anywhere. Its folder is one that other users cannot read."""
    with suppress(OSError):
        file = Path(tempfile.mkdtemp(prefix="gpu-vansas-")) / "plan.json"
        with suppress(InputError):
            plan.save(file)
            return f" The plan is saved as {file}, from which `gpu-vansas report` can write them."
        file.parent.rmdir()
    return ""
