"""The table of fields, from `fields.toml`. It imports nothing heavy, so that `--help` is quick."""

import math
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# The groups of the table, by what the help and the reference call them.
OF_AN_INSTANCE = {
    "places": "Farms and centres",
    "costs": "Costs",
    "legs": "Distances",
    "roads": "Road maps",
    "fleet": "Trucks and trips",
    "day": "A day's work",
    "loads": "Products, measures and deliveries",
    "drivers": "Drivers",
    "horizon": "Several days and seasons",
    "factories": "Factories",
    "reading": "Reading files",
}
OF_A_SEARCH = {"stopping": "When to stop", "machine": "The machine", "method": "The method"}
# The units of figures, by what we call each.
MEASURES = {"weight": "kg", "length": "km", "size": "m", "minutes": "min", "hours": "h", "money": "money"}
FIGURES = (*MEASURES, "count", "factor", "number")


@dataclass(frozen=True, kw_only=True)
class Field:
    name: str  # as the model knows it
    group: str
    unit: str  # one of FIGURES, a unit of the readers' vocabulary, or text, switch, file, date, list or words
    help: str
    default: str = ""  # in words

    choices: Sequence[str] = ()
    least: float | None = None  # with none, a figure must be above 0
    most: float = math.inf
    unlimited: bool = False  # it may be inf
    several: bool = False  # it may be several figures, with ; between them

    option: str  # the name of its setting, flag and keyword
    setting: str = ""  # its names in a settings file, if it may stand there
    flag: bool  # every setting has one, unless the table says not
    flags: Sequence[str] = ()  # if they do not follow from `option`
    metavar: str = ""
    common: bool = False  # the help lists it first

    column: str  # what the readers and --column call it
    places: Mapping[str, Any] | None = None  # its headings in a table of places, as `vocabulary.Column` takes them
    trucks: Mapping[str, Any] | None = None

    is_a_spelling: bool = False  # of another field, and so not worth listing

    template: Any = None  # its value in a template
    example: Any = None  # if the template leaves it blank

    fingerprint: bool = False  # it decides which plans are feasible, or what they cost
    teams: bool = False  # teams, and so a GPU, price it
    relaxable: bool = False  # it only forbids plans or adds to their cost, so teams may try a large plan without it
    screened: bool = (
        False  # it is the same wherever in its route a stop goes, or `evaluator.screening` prices it in full
    )

    def heading(self, table: str) -> str:
        """Our own name for it among "places", among "trucks", or as a "setting"."""
        return (self.setting if table == "setting" else getattr(self, table)["names"]).split()[0]

    def fault(self, value: Any) -> str | None:
        """What is wrong with a figure or a choice, to follow its name in a message."""
        if self.choices and value not in self.choices:
            return f"must be one of {', '.join(self.choices)}, not {value!r}"
        if self.unit not in FIGURES:
            return None
        if isinstance(value, bool) or not hasattr(value, "__float__") or not value >= 0:
            return f"must be a number of 0 or more, not {value!r}"
        if self.unit == "count" and not (self.unlimited if value == math.inf else value % 1 == 0):
            return f"must be a whole number, not {value}"
        if self.least is None:
            return None if value else "must be above 0"
        unit = f" {MEASURES[self.unit]}" if self.unit in MEASURES else ""
        bounds = f"from {self.least:g} to {self.most:g}" if self.most < math.inf else f"at least {self.least:g}"
        hint = ": it is a factor, such as 1.4" if self.unit == "factor" else ""
        return None if self.least <= value <= self.most else f"must be {bounds}{unit}, not {value:g}{hint}"


def _read_table() -> dict[str, Field]:
    table, fields = tomllib.loads(Path(__file__).with_name("fields.toml").read_text(encoding="utf-8")), {}
    for group, entries in table.items():
        for name, entry in entries.items():
            implied = {"option": name, "column": name, "flag": "setting" in entry}
            fields[name] = Field(name=name, group=group, **implied | entry)
    return fields


FIELDS = _read_table()
SETTINGS = {field.option: field for field in FIELDS.values() if field.setting}
