"""A second table about the same places, such as one of their windows. Its rules are added to theirs by id."""

import difflib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from gpu_vansas.readers.checking.units import settle_times
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.columns import CHOSEN, ignore_flag
from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.load_columns import FARM_COLUMNS
from gpu_vansas.readers.parsing.places import OF_WINDOWS, Listing, Place, out_of_service, rules_of
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.repeats import adopt_repeats
from gpu_vansas.readers.parsing.service import Service
from gpu_vansas.readers.parsing.times import OPEN, meaning_of
from gpu_vansas.readers.parsing.visit_columns import adopt_visits
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.words import says

BLANK = (None, "", OPEN, ())
ADDED_UP = ("windows", "hours", "delivery")  # over a place's rows
DESCRIPTIONS = {"id", "name", "lat", "lon", "x", "y", "kind", "phone"}
ROLES = {"centre", "role", "depot", "depot_role"}
# A status, a date or a start may as well be that of a loan or a meeting.
OF_ANYTHING = {"in_service", "out_of_service", "date", "earliest", "latest", "window", "deliveries", "on", "tick"}


def open_supplement(table: Table, label: str, reading: Reading) -> Records:
    """What a row of the farms is for can be said only there."""
    columns = {name: column for name, column in FARM_COLUMNS.items() if name not in ("product", "way")}
    records = Records(table, columns, [label], reading)
    adopt_repeats(records, OF_WINDOWS)
    adopt_visits(records)
    return records


def add_rules(records: Records, listings: Sequence[Listing]) -> None:
    if records.named.keys() <= DESCRIPTIONS or not _is_plainly_of_the_plan(records):
        return
    for name in ("capacity", "max_truck", "deliveries"):
        records.need_unit(name, "kg", example="t")
    settle_times(records)
    positions, service, strangers, idle = _positions(listings), Service(records), {}, set()
    seen: dict[str, tuple[int, dict[str, Any]]] = {}  # each place's first row, and the rules of all its rows
    for row, record in records:
        label, rules = text(record.get("id", record.get("name", ""))), _rules(records, row, record)
        if loosely(label) not in positions:
            strangers[label] = row
            if "delivery" in rules:
                records.fault(row, f"{label!r} has a delivery, but is not among the farms")
            continue
        first, known = seen.setdefault(loosely(label), (row, {}))
        idle |= {loosely(label)} if service.is_out(row, record) else set()
        for name, rule in rules.items():
            if name in known and name not in ADDED_UP and meaning_of(known[name]) != meaning_of(rule):
                what = name.replace("_", " ")
                records.fault(row, f"{label!r} is listed twice, and differs in its {what} from row {first}. Keep one")
            known[name] = known[name] + rule if name in known and name in ADDED_UP else rule
    for label, (row, rules) in seen.items():
        days = []  # a farm may have several rows for a day, and has its delivery once
        for listing, i in positions[label]:
            place = listing.places[i]
            own = {
                name: rule for name, rule in rules.items() if name != "delivery" or meaning_of(place.dates) not in days
            }
            days.append(meaning_of(place.dates))
            place = _with_rules(place, own, records, row)
            listing.places[i] = out_of_service(place, records.reading) if label in idle else place
    _refuse_misspelt(strangers, positions.keys() - seen.keys(), records)
    records.reading.infer(f"{records.table.source}: rules for {len(seen):,} place(s); {records.describe()}.")


def _is_plainly_of_the_plan(records: Records) -> bool:
    """If it is not, that is a fault."""
    table = records.table
    for name, named in records.named.items():
        is_plain = named.match.rank == CHOSEN or says(f"{table.name} {named.heading}", "of_the_plan")
        if name.split()[0] in ("on", "tick"):  # they may as well be days off
            is_plain |= says(f"{table.name} {named.heading}", "of_visits")
            is_plain &= not says(table.name, "negative")
        if name in ROLES or (name.split()[0] in OF_ANYTHING and not is_plain):
            records.reading.faults.append(
                f"{table.source}: {named.heading!r} may be a rule for the places that it lists. If it is, move that "
                f"column to their own table; if not, add {ignore_flag(table.name)}"
            )
            return False
    return True


def _rules(records: Records, row: int, record: Record) -> dict[str, Any]:
    rules = rules_of(records, row, record) | {"delivery": records.optional(row, record, "deliveries") or None}
    return {name: rule for name, rule in rules.items() if rule not in BLANK}


def _with_rules(place: Place, rules: dict[str, Any], records: Records, row: int) -> Place:
    for name, rule in rules.items():
        own = getattr(place, name) or None if name == "delivery" else getattr(place, name)
        if own not in BLANK and meaning_of(own) != meaning_of(rule) and name != "phone":
            records.fault(row, f"{place.where} also gives the {name.replace('_', ' ')} of {place.id!r}. Give it once")
    return replace(place, **rules) if place.is_in_service else place


def _positions(listings: Sequence[Listing]) -> dict[str, list[tuple[Listing, int]]]:
    """By id or name. Where two tables share an id, it is the first's."""
    positions: dict[str, list[tuple[Listing, int]]] = {}
    for listing in listings[::-1]:
        for label in ("name", "id"):
            own = defaultdict(list)
            for i, place in enumerate(listing.places):
                own[loosely(getattr(place, label))].append((listing, i))
            positions |= own
    positions.pop("", None)
    return positions


def _refuse_misspelt(strangers: dict[str, int], unmentioned: set[str], records: Records) -> None:
    """Rows for places that are not in today's list are usual, but a slip in an id would lose its rule."""
    for label, row in list(strangers.items())[:100]:
        close = difflib.get_close_matches(loosely(label), unmentioned, 1, 0.75)
        if close and not any(map(str.isdigit, label)):
            records.fault(row, f"no place is called {label!r}; did you mean {close[0]!r}?")
    if strangers:
        records.reading.warn(
            f"{records.table.source}: not among the places, so not used: {', '.join(list(strangers)[:20])}"
        )
