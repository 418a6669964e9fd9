"""An instance's single figures and its fuel rates, from `instance.toml` or from sheets."""

import difflib
import math
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.files import read_toml
from gpu_vansas.readers.finding.tables import Cell, Table, Uncalculated, text
from gpu_vansas.readers.naming.columns import chosen_columns
from gpu_vansas.readers.naming.vocabulary import COLUMNS, CURRENCIES, SETTINGS, WORDS, key
from gpu_vansas.readers.parsing.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.parsing.times import FORMATS
from gpu_vansas.readers.reading import Reading

CHOICES = {
    "centres_at": ("farms", "sites", "both"),
    "distance_unit": ("km", "m", "miles"),
    "paths": ("fuel", "fastest", "shortest"),
    "times": FORMATS,
}
TEXT_TERMS = ("road_type", "name", "note", "currency", "roads", "shift", "date", *CHOICES)
SWITCHES = ("trust_distances", "allow_unserved")
MAY_BE_ZERO = (
    "opening_cost",
    "trip_cost",
    "service_minutes",
    "unload_minutes",
    "day_cost",
    "hour_cost",
    "haul_trip_cost",
)
FORMAT_VERSION = 1


def read_toml_terms(path: Path, reading: Reading) -> dict[str, Any]:
    """Its sections come back under their names."""
    entries = read_toml(path, reading.encoding)
    rates, speeds = entries.pop("fuel_rates", {}), entries.pop("road_speeds", {})
    if not isinstance(speeds, dict) or not all(type(s) in (int, float) and 0 <= s < 1000 for s in speeds.values()):
        raise InputError(f"{path}, road_speeds: give each class of road its km/h, such as track = 15, or 0 to close it")
    if not isinstance(columns := entries.pop("columns", {}), dict):
        raise InputError(f'{path}, columns: write a [columns] section, with lines such as quantity = "Menge"')
    reading.columns = chosen_columns(columns, f"{path}, columns") | reading.columns
    terms = _terms([(f"{path}, {name}", name, _cell(value)) for name, value in entries.items()], "", reading)
    if not isinstance(rates, dict) or not all(type(r) in (int, float) and 0 < r < 1e9 for r in rates.values()):
        raise InputError(f"{path}, fuel_rates: give each road type a number above 0, such as gravel = 0.15")
    return terms | {"fuel_rates": rates, "road_speeds": speeds}


def read_column_table(table: Table, reading: Reading) -> None:
    """Rows of our name for a column and the user's, perhaps under the headings "ours" and "theirs"."""
    rows = [[text(cell) for cell in cells if text(cell)] for _, cells in table.rows()]
    pairs = ["=".join([*row, ""][:2]) for row in rows if key(row[0]) not in ("ours", "column", "columns", "field")]
    reading.columns = chosen_columns(pairs, table.source) | reading.columns


def read_sheet_terms(table: Table, reading: Reading) -> dict[str, Any]:
    """Rows of a name and its value. Rows before the first known name are titles."""
    entries: list[tuple[str, Cell, Cell]] = []
    for number, cells in table.rows():
        name, value, *_ = [*cells[next(i for i, cell in enumerate(cells) if text(cell)) :], ""]
        if key(value) != "value" and (entries or any(term.match(name, qualified=False) for term in SETTINGS.values())):
            entries.append((table.at(number), name, value))
    marks = decimal_marks(value for _, _, value in entries)
    return _terms(entries, settle_mark(reading.decimal, marks, marks, table.delimiter), reading)


def read_rate_table(table: Table, reading: Reading) -> dict[str, float]:
    faults = reading.faults
    records = Records(table, COLUMNS["rates"], list(COLUMNS["rates"]), reading)
    rates: dict[str, float] = {}
    for row, record in records:
        name, known_faults = text(record["road_type"]), len(faults)
        if not name or name.lower() in map(str.lower, rates):
            records.fault(row, f"road type {name!r} is {'listed twice' if name else 'blank'}")
        rates[name] = records.amount(row, record, "litres_per_km")
        if not rates[name] and len(faults) == known_faults:
            records.fault(row, "the fuel rate is 0")
    refuse(faults)
    return rates


def read_speed_table(table: Table, reading: Reading) -> dict[str, float]:
    records = Records(table, COLUMNS["speeds"], list(COLUMNS["speeds"]), reading)
    return {text(record["road_class"]): records.amount(row, record, "km_per_hour") for row, record in records}


def term_fault(term: str, value: Any) -> str | None:
    if term in CHOICES and value not in CHOICES[term]:
        return f"must be one of {', '.join(CHOICES[term])}, not {value!r}"
    if term == "shift" and not isinstance(value, str):
        return f"must be text such as '6:00-15:00', not {value!r}"
    if term in TEXT_TERMS + SWITCHES:
        return None
    if isinstance(value, bool) or not hasattr(value, "__float__") or not value >= 0:
        return f"must be a number of 0 or more, not {value!r}"
    if value == 0 and term not in MAY_BE_ZERO:
        return "must be above 0"
    if (
        term == "max_centres" or (term in ("max_trips", "max_stops", "vehicles") and value != math.inf)
    ) and value % 1 != 0:
        return f"must be a whole number, not {value}"
    if term == "detour" and not 1 <= value <= 100:
        return f"must be from 1 to 100, not {value}: a road is no shorter than the straight line"
    if term in ("gross_weight", "haul_gross_weight", "axle_load") and value < 200:
        return f"is in kg, and {value:g} is too light for a truck"
    if term in ("truck_height", "truck_width") and not 1 <= value <= 6:
        return f"is in metres, and must be from 1 to 6, not {value:g}"
    if term == "truck_length" and not 2 <= value <= 60:
        return f"is in metres, and must be from 2 to 60, not {value:g}"
    if term == "loaded_fuel" and not 1 <= value <= 10:
        return f"must be from 1 to 10, not {value:g}: it is a factor, such as 1.4"
    if term == "format_version" and value != FORMAT_VERSION:
        return f"is {value:g}, but this release reads {FORMAT_VERSION}; upgrade gpu-vansas"
    return None


def _cell(value: Any) -> Cell:
    return float(value) if type(value) in (int, float) and abs(value) < 1e300 else str(value)


def _terms(entries: Iterable[tuple[str, Cell, Cell]], mark: str | None, reading: Reading) -> dict[str, Any]:
    terms: dict[str, Any] = {}
    faults = []
    for where, name, cell in entries:
        found = [(term, match) for term, column in SETTINGS.items() if (match := column.match(name, qualified=False))]
        if not found:
            usual = [column.ours for column in SETTINGS.values()]
            close = difflib.get_close_matches(text(name).lower(), usual, 1)
            hint = f"did you mean {close[0]}?" if close else f"the settings are {', '.join(usual)}"
            faults.append(f"{where}: there is no setting called {text(name)!r}; {hint}")
        elif found[0][0] in terms:
            faults.append(f"{where}: {text(name)} is given twice")
        elif text(cell):
            term, (_, factor, unit) = found[0]
            for stated in (unit, key(re.sub(r"\d", "", text(cell)))) if SETTINGS[term].unit == "money" else ():
                if stated in CURRENCIES:
                    reading.currencies[CURRENCIES[stated]] = where
            try:
                terms[term] = _value(term, cell, factor, mark)
            except ValueError as error:
                faults.append(f"{where}: {text(name)} {error}")
    refuse(faults)
    return terms


def _value(term: str, cell: Cell, factor: float, mark: str | None) -> Any:
    if isinstance(cell, Uncalculated):
        raise ValueError(Uncalculated.FAULT)
    if term in CHOICES and (fault := term_fault(term, text(cell).lower())):
        raise ValueError(fault)
    if term in TEXT_TERMS:
        return text(cell).lower() if term in CHOICES else text(cell)
    if term in SWITCHES:
        if key(cell) not in WORDS["yes"] | WORDS["no"]:
            raise ValueError(f"must be yes or no, not {text(cell)!r}")
        return key(cell) in WORDS["yes"]
    if term in ("centre_capacity", "max_trips", "max_trip_hours") and key(cell) in ("inf", "unlimited"):
        return float("inf")
    value = parse_amount(cell, mark, SETTINGS[term].cell_units(factor)) * factor
    if fault := term_fault(term, value):
        raise ValueError(fault)
    return value
