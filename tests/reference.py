"""Writes the reference of commands and fields: `python -m tests.reference > docs/reference.md`."""

import click

from gpu_vansas.cli import main
from gpu_vansas.cli.help import Grouped
from gpu_vansas.cli.options import flags_of
from gpu_vansas.fields import FIELDS, MEASURES, OF_A_SEARCH, OF_AN_INSTANCE

FLAGGED = {field.option for field in FIELDS.values() if field.flag}
INTRODUCTION = """# Reference

This page lists every command and every field. It is made from the program's own
[table of fields](../gpu_vansas/fields/fields.toml), which also has the other headings that each column may have.
The [glossary](glossary.md) explains the terms.

A field can often be given in several ways. For example, the time spent at a farm is the column `service_minutes` in
that farm's row. For farms with a blank there, it is the flag `--service-minutes`, or else the setting `service_minutes`
in `instance.toml` or on a sheet called `settings`. In Python, each flag is a keyword of `read` or `solve`, with
underscores in place of its hyphens.
"""


def row(*cells):
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def table(headings, rows):
    return "\n".join([row(*headings), "|" + "---|" * len(headings), *(row(*cells) for cells in rows)])


def choices(values):
    return f" One of {', '.join(f'`{value}`' for value in values)}." if values else ""


def meaning(field):
    unit = f" In {MEASURES[field.unit]}." if field.unit in MEASURES and field.unit != "money" else ""
    return field.help + unit + choices(field.choices)


def ways(field):
    columns = [f"`{field.heading(kind)}` of {kind}" for kind in ("places", "trucks") if getattr(field, kind)]
    setting = f"`{field.heading('setting')}`" if field.setting else ""
    return f"`{flags_of(field)[0]}`" if field.flag else "", setting, "; ".join(columns)


def own_options(command):
    options = (one for one in command.params if isinstance(one, click.Option))
    own = (one for one in options if not (isinstance(one, Grouped) and one.name in FLAGGED))
    return [
        (f"`{max(one.opts, key=len)}`", (one.help or "") + choices(getattr(one.type, "choices", ()))) for one in own
    ]


def reference():
    parts = [INTRODUCTION, "## Commands\n"]
    for name, command in main.commands.items():
        arguments = [one.human_readable_name for one in command.params if isinstance(one, click.Argument)]
        parts += [f"### {' '.join([name, *arguments])}\n", command.get_short_help_str(200) + "\n"]
        if options := own_options(command):
            parts.append(table(("Option", "Meaning"), options) + "\n")
    parts += ["## The fields of an instance\n", "Every command that takes an INSTANCE has these flags.\n"]
    for group, title in OF_AN_INSTANCE.items():
        listed = [f for f in FIELDS.values() if f.group == group and any(ways(f)) and not f.is_a_spelling]
        rows = [(*ways(f), meaning(f), f.default) for f in listed]
        parts += [f"### {title}\n", table(("Flag", "Setting", "Column", "Meaning", "Default"), rows) + "\n"]
    parts += ["## The settings of a search\n", "`solve` and `sweep` have these flags.\n"]
    for group, title in OF_A_SEARCH.items():
        rows = [(ways(f)[0], meaning(f), f.default) for f in FIELDS.values() if f.group == group]
        parts += [f"### {title}\n", table(("Flag", "Meaning", "Default"), rows) + "\n"]
    return "\n".join(parts)


if __name__ == "__main__":
    print(reference(), end="")
