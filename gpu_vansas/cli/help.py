"""Help that lists a command's options in sections, with the common ones first."""

from typing import Any

import click

from gpu_vansas.fields import OF_A_SEARCH, OF_AN_INSTANCE

COMMON, REPLANNING, RESUMING = "Common options", "Starting from a plan", "Stopping and resuming"
SECTIONS = (COMMON, *OF_AN_INSTANCE.values(), REPLANNING, RESUMING, *OF_A_SEARCH.values())


class Grouped(click.Option):
    def __init__(self, *arguments: Any, section: str, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.section = section

    def get_help_record(self, context: click.Context) -> tuple[str, str]:
        """With its first flag alone, which keeps the column narrow."""
        flag = self.opts[0] if self.is_flag else f"{self.opts[0]} {self.make_metavar(context)}"
        return flag, self.help or ""


class Sectioned(click.Command):
    def format_options(self, context: click.Context, formatter: click.HelpFormatter) -> None:
        options = [option for option in self.get_params(context) if isinstance(option, click.Option)]
        for section in SECTIONS:
            listed = (option for option in options if getattr(option, "section", COMMON) == section)
            if records := list(filter(None, (option.get_help_record(context) for option in listed))):
                with formatter.section(section):
                    formatter.write_dl(records)
