"""The options that several commands share."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from gpu_vansas import fields
from gpu_vansas.cli.help import COMMON, Grouped

if TYPE_CHECKING:
    from gpu_vansas.model.instance import Instance
    from gpu_vansas.model.plan import Plan

Command = Callable[..., Any]
FILE = click.Path(path_type=Path, readable=False)

TYPES: dict[str, Any] = {"file": FILE, "count": int, "words": lambda names: [name.strip() for name in names.split(",")]}
METAVARS = {"file": "FILE", "count": "N", "factor": "FACTOR", "number": "X", "date": "YYYY-MM-DD"}
METAVARS |= {unit: name.upper() for unit, name in fields.MEASURES.items()}


@dataclass
class Outputs:
    paths: tuple[Path, ...]
    sheets: Path | None
    language: str


@dataclass
class Source:
    """An instance as the command line names it."""

    path: Path
    options: dict[str, Any]

    def read(self, check_size: Callable[[int], None] | None = None, only_legs: bool = False) -> "Instance":
        from gpu_vansas.readers import read_with

        return read_with(self.path, self.options, check_size, only_legs)

    def read_plan(self, path: Path, instance: "Instance", as_start: bool = False) -> "Plan":
        from gpu_vansas.readers import new_reading
        from gpu_vansas.readers.plans import read_plan

        return read_plan(path, instance, new_reading(self.options), as_start)

    def files(self) -> list[Path]:
        """Every file that an output must not replace."""
        from gpu_vansas.readers.finding.locate import resolve, taken_files

        taken = taken_files(resolve(self.path), self.options.get("farms"))
        return [*taken, *(v for v in self.options.values() if isinstance(v, Path))]


def takes_instance(command: Command) -> Command:
    """Adds INSTANCE and the options for reading it, and passes them on as `source`."""

    def gather(arguments: dict[str, Any], given: dict[str, Any]) -> None:
        arguments["source"] = Source(arguments.pop("instance"), given)

    return click.argument("instance", type=FILE)(_with_options(command, fields.OF_AN_INSTANCE, gather))


def takes_settings(command: Command) -> Command:
    """Adds the search's options, and passes on those that were given as `settings`."""
    return _with_options(command, fields.OF_A_SEARCH, lambda arguments, given: arguments.update(settings=given))


_output_option = click.option(
    "--output",
    "-o",
    "outputs",
    type=FILE,
    multiple=True,
    metavar="FILE",
    help="By extension: .json .csv .xlsx .geojson .gpx .html .ics .sol, a map as .png or .svg, or the convergence plot "
    "as NAME-convergence.png or .svg. '-' prints JSON in place of the table. May be repeated.",
)


def takes_outputs(command: Command) -> Command:
    """Adds the options for what to write, and passes them on as `outputs`."""

    @functools.wraps(command)
    def gathering(outputs: tuple[Path, ...], sheets: Path | None, language: str, **arguments: Any) -> Any:
        return command(outputs=Outputs(outputs, sheets, language), **arguments)

    languages = click.Choice(["en", "th"])
    click.option("--language", type=languages, default="en", help="Of the report and sheets. [en]")(gathering)
    click.option("--sheets", type=FILE, metavar="FOLDER", help="A small page and GPX file for each driver.")(gathering)
    return _output_option(gathering)


def _with_options(
    command: Command, groups: dict[str, str], gather: Callable[[dict[str, Any], dict[str, Any]], None]
) -> Command:
    flagged = [field for field in fields.FIELDS.values() if field.flag and field.group in groups]

    @functools.wraps(command)
    def gathering(**arguments: Any) -> Any:
        values = {field.option: arguments.pop(field.option) for field in flagged}
        gather(arguments, {name: value for name, value in values.items() if value not in (None, ())})
        return command(**arguments)

    for field in reversed(flagged):
        section = COMMON if field.common else groups[field.group]
        click.option(*flags_of(field), field.option, cls=Grouped, section=section, **_form_of(field))(gathering)
    return gathering


def flags_of(field: fields.Field) -> list[str]:
    """A weight also has the flag that is spelt like its setting."""
    flag = "--" + field.option.replace("_", "-")
    return list(field.flags) or ([flag, f"{flag}-kg"] if field.unit == "weight" else [flag])


def _form_of(field: fields.Field) -> dict[str, Any]:
    purpose = field.help + (" May be repeated." if field.unit == "list" else "")
    form: dict[str, Any] = {"help": f"{purpose} [{field.default}]" if field.default else purpose}
    if field.unit == "switch":
        return form | {"is_flag": True, "default": None}
    if field.choices:
        return form | {"type": click.Choice(field.choices)}
    kind = TYPES.get(field.unit, float if field.unit in fields.FIGURES and not field.several else str)
    return form | {"type": kind, "multiple": field.unit == "list", "metavar": field.metavar or METAVARS[field.unit]}
