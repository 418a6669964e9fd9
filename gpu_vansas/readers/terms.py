"""An instance's single figures and its fuel rates, from `instance.toml` or from sheets."""

import difflib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.files import read_toml
from gpu_vansas.readers.columns import MONEY, WEIGHT, Column, Records, key
from gpu_vansas.readers.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.tables import Cell, Table, text

TERMS = {
    "vehicle_capacity": Column("vehicle_capacity_kg vehicle_capacity truck_capacity", WEIGHT),
    "centre_capacity": Column("centre_capacity_kg centre_capacity depot_capacity", WEIGHT),
    "fuel_price": Column("fuel_price fuel_price_per_litre diesel_price", {**MONEY, "bahtl": 1, "bahtperlitre": 1}),
    "max_centres": Column("max_centres maximum_centres"),
    "opening_cost": Column("opening_cost", MONEY),
    "trip_cost": Column("trip_cost cost_per_trip", MONEY),
    "detour": Column("detour detour_factor"),
    "road_type": Column("road_type default_road_type"),
    "name": Column("name"),
    "note": Column("note"),
    "format_version": Column("format_version"),
}
TEXT_TERMS = ("road_type", "name", "note")
MAY_BE_ZERO = ("opening_cost", "trip_cost")
FORMAT_VERSION = 1
RATE_COLUMNS = {
    "road type": Column("road_type type road ประเภทถนน"),
    "fuel rate": Column(
        "litres_per_km fuel_rate fuel_consumption_rate fuel_consumption rate litres l",
        {"lkm": 1, "litrekm": 1, "km": 1, "perkm": 1, "l100km": 0.01, "100km": 0.01, "per100km": 0.01},
    ),
}


def read_toml_terms(path: Path, encoding: str | None) -> dict[str, Any]:
    """Fuel rates, if any, come back under "fuel_rates"."""
    entries = read_toml(path, encoding)
    rates = entries.pop("fuel_rates", {})
    terms = _terms([(f"{path}, {name}", name, _cell(value)) for name, value in entries.items()], "")
    if not isinstance(rates, dict) or not all(type(r) in (int, float) and 0 < r < 1e9 for r in rates.values()):
        raise InputError(f"{path}, fuel_rates: give each road type a number above 0, such as gravel = 0.15")
    return terms | {"fuel_rates": rates}


def read_sheet_terms(table: Table, decimal: str | None) -> dict[str, Any]:
    """Rows of a name and its value. Rows before the first known name are titles."""
    entries: list[tuple[str, Cell, Cell]] = []
    for number, cells in table.rows():
        name, value, *_ = [*cells[next(i for i, cell in enumerate(cells) if text(cell)) :], ""]
        if key(value) != "value" and (entries or any(term.match(name) for term in TERMS.values())):
            entries.append((table.at(number), name, value))
    marks = decimal_marks(value for _, _, value in entries)
    return _terms(entries, settle_mark(decimal, marks, marks, table.delimiter))


def read_rate_table(table: Table, decimal: str | None) -> dict[str, float]:
    faults: list[str] = []
    records = Records(table, RATE_COLUMNS, list(RATE_COLUMNS), decimal, faults)
    rates: dict[str, float] = {}
    for row, record in records:
        name, known_faults = text(record["road type"]), len(faults)
        if not name or name.lower() in map(str.lower, rates):
            records.fault(row, f"road type {name!r} is {'listed twice' if name else 'blank'}")
        rates[name] = records.amount(row, record, "fuel rate")
        if not rates[name] and len(faults) == known_faults:
            records.fault(row, "the fuel rate is 0")
    refuse(faults)
    return rates


def term_fault(term: str, value: Any) -> str | None:
    if term in TEXT_TERMS:
        return None
    if isinstance(value, bool) or not hasattr(value, "__float__") or not value >= 0:
        return f"must be a number of 0 or more, not {value!r}"
    if value == 0 and term not in MAY_BE_ZERO:
        return "must be above 0"
    if term == "max_centres" and value % 1 != 0:
        return f"must be a whole number, not {value}"
    if term == "detour" and not 1 <= value <= 100:
        return f"must be from 1 to 100, not {value}: a road is no shorter than the straight line"
    if term == "format_version" and value != FORMAT_VERSION:
        return f"is {value:g}, but this release reads {FORMAT_VERSION}; upgrade gpu-vansas"
    return None


def _cell(value: Any) -> Cell:
    return float(value) if type(value) in (int, float) and abs(value) < 1e300 else str(value)


def _terms(entries: Iterable[tuple[str, Cell, Cell]], mark: str | None) -> dict[str, Any]:
    terms: dict[str, Any] = {}
    faults = []
    for where, name, cell in entries:
        found = [(term, match[1]) for term, column in TERMS.items() if (match := column.match(name))]
        if not found:
            usual = [column.names.split()[0] for column in TERMS.values()]
            close = difflib.get_close_matches(text(name).lower(), usual, 1)
            hint = f"did you mean {close[0]}?" if close else f"the settings are {', '.join(usual)}"
            faults.append(f"{where}: there is no setting called {text(name)!r}; {hint}")
        elif found[0][0] in terms:
            faults.append(f"{where}: {text(name)} is given twice")
        elif text(cell):
            term, factor = found[0]
            try:
                terms[term] = _value(term, cell, factor, mark)
            except ValueError as error:
                faults.append(f"{where}: {text(name)} {error}")
    refuse(faults)
    return terms


def _value(term: str, cell: Cell, factor: float, mark: str | None) -> Any:
    if term in TEXT_TERMS:
        return text(cell)
    if term == "centre_capacity" and key(cell) in ("inf", "unlimited"):
        return float("inf")
    value = parse_amount(cell, mark, TERMS[term].cell_units(factor)) * factor
    if fault := term_fault(term, value):
        raise ValueError(fault)
    return value
