"""An instance's single figures and its fuel rates, from `instance.toml` or from sheets."""

import datetime
import difflib
import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas import fields
from gpu_vansas.common.errors import InputError, refuse
from gpu_vansas.common.files import read_toml
from gpu_vansas.readers.finding.tables import Cell, Table, Uncalculated, text
from gpu_vansas.readers.naming.columns import chosen_columns, ignore_flag
from gpu_vansas.readers.naming.vocabulary import COLUMNS, CURRENCIES, SETTINGS, UNITS, WORDS, key, words_of
from gpu_vansas.readers.naming.weekdays import days_in_word
from gpu_vansas.readers.parsing.dates import is_a_date, parse_date
from gpu_vansas.readers.parsing.days import Days
from gpu_vansas.readers.parsing.durations import is_by_the_clock, parse_duration, unit_of_stops
from gpu_vansas.readers.parsing.measures import limit_named
from gpu_vansas.readers.parsing.numbers import decimal_marks, parse_amount, settle_mark
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.words import named_in, says

FORMAT_VERSION = 1
# What a unit may be for, as in "baht/litre", without changing its size.
FOR_EACH = {"fuel_price": {*UNITS["litres"], "ลิตร"}, "cost_per_km": {"km", "กม"}}
FOR_EACH |= {term: {"h", "hr", "hour", "ชม", "ชั่วโมง"} for term in ("hour_cost", "overtime_cost", "balance")}


class Entry(NamedTuple):
    where: str
    name: Cell
    value: Cell
    unit: str = ""  # from a cell of its own


def read_toml_terms(path: Path, reading: Reading) -> dict[str, Any]:
    """Its sections come back under their names."""
    entries = read_toml(path, reading.encoding)
    rates, speeds = entries.pop("fuel_rates", {}), entries.pop("road_speeds", {})
    if not isinstance(speeds, dict) or not all(type(s) in (int, float) and 0 <= s < 1000 for s in speeds.values()):
        raise InputError(f"{path}, road_speeds: give each class of road its km/h, such as track = 15, or 0 to close it")
    if not isinstance(columns := entries.pop("columns", {}), dict):
        raise InputError(f'{path}, columns: write a [columns] section, with lines such as quantity = "Menge"')
    reading.columns = chosen_columns(columns, f"{path}, columns") | reading.columns
    if not isinstance(seasons := entries.pop("seasons", []), list | dict):
        raise InputError(f"{path}, seasons: write a [[seasons]] section for each, or a table called seasons")
    ignored = entries.pop("ignore", [])
    reading.ignored += map(str, ignored if isinstance(ignored, list) else [ignored])
    terms = _terms([Entry(f"{path}, {name}", name, _cell(value)) for name, value in entries.items()], "", reading)
    if not isinstance(rates, dict) or not all(type(r) in (int, float) and 0 < r < 1e9 for r in rates.values()):
        raise InputError(f"{path}, fuel_rates: give each road type a number above 0, such as gravel = 0.15")
    terms |= {"seasons": seasons} if seasons and not reading.ignores("seasons") else {}
    return terms | {"fuel_rates": rates, "road_speeds": speeds}


def read_column_table(table: Table, reading: Reading) -> None:
    """Rows of our name for a column and the user's, perhaps under the headings "ours" and "theirs"."""
    rows = [[text(cell) for cell in cells if text(cell)] for _, cells in table.rows()]
    pairs = ["=".join([*row, ""][:2]) for row in rows if key(row[0]) not in ("ours", "column", "columns", "field")]
    reading.columns = chosen_columns(pairs, table.source) | reading.columns


def read_sheet_terms(table: Table, reading: Reading) -> dict[str, Any]:
    """Rows of a name, its value, and perhaps its unit. They may have titles and a row of headings above them."""
    entries: list[Entry] = []
    headings: dict[str, int] = {}
    for number, cells in table.rows():
        first = next(i for i, cell in enumerate(cells) if text(cell))
        if any(key(cell) in WORDS["value"] for cell in cells[first + 1 :]):
            headings = {
                word: i for i, cell in enumerate(cells) for word in ("value", "unit") if key(cell) in WORDS[word]
            }
            continue
        name, value = cells[first], _cell_at(cells, max(headings.get("value", 0), first + 1))
        unit = text(_cell_at(cells, headings.get("unit", first + 2)))
        if _term_of(name) == ("days", "") and all(
            map(days_in_word, listed := [*filter(None, map(text, cells[first + 1 :]))])
        ):
            value = "; ".join(listed)  # one in each cell
        is_a_unit = "unit" in headings or _is_a_unit(unit)
        if key(name) == "ignore":
            reading.ignored += filter(None, map(text, cells[first + 1 :]))
        elif entries or headings or _term_of(name) or not _is_title(value):
            entries.append(Entry(table.at(number), name, value, unit if is_a_unit else ""))
    marks = decimal_marks(entry.value for entry in entries)
    return _terms(entries, settle_mark(reading.decimal, marks, marks, table.delimiter), reading)


def _cell_at(cells: Sequence[Cell], position: int) -> Cell:
    return cells[position] if position < len(cells) else ""


def _is_a_unit(cell: str) -> bool:
    """As against the explanation that often stands beside a value."""
    words = words_of(cell)
    return cell == "%" or (
        len(words) <= 3 and any(word in UNITS[kind] for word in words[:1] for kind in fields.MEASURES)
    )


def _is_title(value: Cell) -> bool:
    is_a_year = re.fullmatch(r"(20|25)\d\d", text(value))
    return bool(is_a_year) or not (text(value)[:1].isdigit() or key(value) in WORDS["yes"] | WORDS["no"])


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
    field = fields.SETTINGS[term]
    if field.several and isinstance(value, tuple):
        return next(filter(None, map(field.fault, value)), None)
    if field.unit == "time" and not isinstance(value, str):
        return f"must be text such as {field.example or '12:00-13:00'!r}, not {value!r}"
    if field.unit == "date" and not _is_iso_date(value):
        return f"must be a date such as 2026-03-02, not {value!r}"
    if term == "days":
        try:
            Days.of(value)
        except ValueError as error:
            return str(error)
    if term == "format_version" and value != FORMAT_VERSION:
        return f"is {value:g}, but this release reads {FORMAT_VERSION}; upgrade gpu-vansas"
    return field.fault(value)


def _cell(value: Any) -> Cell:
    if isinstance(value, list):
        return "; ".join(map(str, value))
    return float(value) if type(value) in (int, float) and abs(value) < 1e300 else str(value)


def _is_iso_date(value: Any) -> bool:
    try:
        datetime.datetime.fromisoformat(str(value))
    except ValueError:
        return False
    return True


def _term_of(name: Cell) -> tuple[str, str] | None:
    """Our name for a setting, and the unit that the user's name states."""
    matches = ((term, column.match(name, qualified=False)) for term, column in SETTINGS.items())
    return next(((term, match.unit) for term, match in matches if match), None)


def _terms(entries: Iterable[Entry], mark: str | None, reading: Reading) -> dict[str, Any]:
    terms: dict[str, Any] = {}
    faults = []
    for entry in entries:
        where, name = entry.where, text(entry.name)
        if reading.ignores(name) or not text(entry.value):
            continue
        if (found := _term_of(name)) is None and (limit := limit_named(name)) and text(entry.value)[0].isdigit():
            try:
                terms[f"{limit} {entry.unit}".strip()] = parse_amount(entry.value, mark, words_of(name))
            except ValueError as error:
                faults.append(f"{where}: {name} {error}")
        elif found is None:
            faults += [] if _only_describes(entry) else [f"{where}: {_no_such_setting(name)}"]
        elif found[0] in terms:
            faults.append(f"{where}: {name} is given twice")
        else:
            try:
                terms[found[0]] = _value(*found, entry, mark, reading)
            except ValueError as error:
                faults.append(f"{where}: {name} {error}")
    refuse(faults)
    return terms


def _only_describes(entry: Entry) -> bool:
    """Such as who prepared the sheet, and when. A figure, a yes or a no may always be a rule."""
    name, value = text(entry.name), text(entry.value)
    if says(name, "describes") and not says(name, "limit") and not re.search("number|size", key(name)):
        return True
    is_misspelt = difflib.get_close_matches(name.lower(), SETTINGS, 1, 0.7)
    is_plain = is_a_date(value) or (_is_title(value) and not any(map(str.isdigit, value[1:])))
    return is_plain and not (
        is_misspelt or says(name, "limit") or named_in(name, "lacking") or named_in(name, "applied")
    )


def _no_such_setting(name: str) -> str:
    usual = [column.ours for column in SETTINGS.values()]
    close = difflib.get_close_matches(name.lower(), usual, 1, 0.75)
    hint = f"did you mean {close[0]}?" if close else f"the settings are {', '.join(usual)}."
    if applied := named_in(name, "applied"):
        hint = f"give the trucks' {' and '.join(applied[0].split())}."
    if (lacking := named_in(name, "lacking")) and not close:
        hint = f"we cannot plan {lacking[0]}."
    return f"there is no setting called {name!r}; {hint} To leave it out, add {ignore_flag(name)}"


def _value(term: str, named_unit: str, entry: Entry, mark: str | None, reading: Reading) -> Any:
    field, cell = fields.SETTINGS[term], entry.value
    if isinstance(cell, Uncalculated):
        raise ValueError(Uncalculated.FAULT)
    if field.unit == "date":
        return _date(text(cell))
    if field.unit == "switch":
        if key(cell) not in WORDS["yes"] | WORDS["no"]:
            raise ValueError(f"must be yes or no, not {text(cell)!r}")
        return key(cell) in WORDS["yes"]
    if field.unlimited and key(cell) in ("inf", "unlimited"):
        return math.inf
    if field.several:
        pieces = re.split(r"\s*;\s*|, ", cell) if isinstance(cell, str) else [cell]
        return tuple(_figure(term, named_unit, entry._replace(value=piece), mark, reading) for piece in pieces)
    value: str | float = text(cell).lower() if field.choices else text(cell)
    if field.unit in fields.FIGURES:
        value = _figure(term, named_unit, entry, mark, reading)
    if fault := term_fault(term, value):
        raise ValueError(fault)
    return value


def _date(written: str) -> datetime.date:
    if not is_a_date(written) or len(set(date := parse_date(written))) > 1:
        raise ValueError(f"{written[:40]!r} is not plainly one date. Write it as 2026-03-02")
    return date.day_first


def _unit_beside(term: str, written: str) -> str:
    column = SETTINGS[term]
    words = [word for word in words_of(written) if word not in {*WORDS["for_each"], *FOR_EACH.get(term, ())}]
    if "%" in written or (column.units and words and (len(words) > 1 or words[0] not in column.units)):
        raise ValueError(f"is in {written!r}, which is not a unit that we know for it")
    return words[0] if words else ""


def _figure(term: str, named_unit: str, entry: Entry, mark: str | None, reading: Reading) -> float:
    """In our unit. Its own may stand in its name, beside the figure, or in a cell of its own."""
    column, cell = SETTINGS[term], entry.value
    if column.unit in ("minutes", "hours") and is_by_the_clock(cell):
        return parse_duration(cell, column.unit)
    in_cell, beside = key(re.sub(r"\d", "", text(cell))), _unit_beside(term, entry.unit)
    units = [unit for unit in (named_unit, in_cell, beside) if unit in column.units]
    if len({column.units[unit] for unit in units}) > 1:
        raise ValueError(f"has two units, {' and '.join(dict.fromkeys(units))}. Keep one")
    if column.unit == "money":
        reading.currencies |= {CURRENCIES[unit]: entry.where for unit in units}
    factor = column.units[units[0]] if units else 1.0
    figure = parse_amount(cell, mark, column.cell_units(factor))
    if column.unit == "minutes" and not units:
        if (unit := unit_of_stops([figure])) is None:
            raise ValueError(f"names no unit. Add it, as in '{figure:g} min'")
        factor = column.units[unit]
    return figure * factor
