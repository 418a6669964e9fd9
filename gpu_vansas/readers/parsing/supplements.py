"""A second table about the same places, such as one of their windows. Its rules are added to theirs by id."""

import difflib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gpu_vansas.readers.checking.units import settle_times
from gpu_vansas.readers.finding.tables import text
from gpu_vansas.readers.naming.columns import CHOSEN, ignore_flag
from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.places import Listing, Place, out_of_service, rules_of
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.service import Service
from gpu_vansas.readers.parsing.times import OPEN
from gpu_vansas.readers.unused.words import says

BLANK = (None, "", OPEN)
DESCRIPTIONS = {"id", "name", "lat", "lon", "x", "y", "kind", "phone"}
ROLES = {"centre", "role", "depot", "depot_role"}
# A status, a date or a start may as well be that of a loan or a meeting.
OF_ANYTHING = {"in_service", "out_of_service", "date", "earliest", "latest", "window"}


def add_rules(records: Records, listings: Sequence[Listing]) -> None:
    if records.named.keys() <= DESCRIPTIONS or not _is_plainly_of_the_plan(records):
        return
    for name in ("capacity", "max_truck"):
        records.need_unit(name, "kg", example="t")
    settle_times(records)
    positions, service, seen, strangers = _positions(listings), Service(records), set(), {}
    for row, record in records:
        label = text(record.get("id", record.get("name", "")))
        if loosely(label) in seen:
            records.fault(row, f"{label!r} is listed twice, and a place can have only one of each rule. Keep one row")
        elif loosely(label) not in positions:
            strangers[label] = row
        else:
            seen.add(loosely(label))
            for listing, i in positions[loosely(label)]:
                place = _with_rules(listing.places[i], records, row, record)
                listing.places[i] = out_of_service(place, records.reading) if service.is_out(row, record) else place
    _refuse_misspelt(strangers, positions.keys() - seen, records)
    records.reading.infer(f"{records.table.source}: rules for {len(seen):,} place(s); {records.describe()}.")


def _is_plainly_of_the_plan(records: Records) -> bool:
    """If it is not, that is a fault."""
    table = records.table
    for name, named in records.named.items():
        is_plain = named.match.rank == CHOSEN or says(f"{table.name} {named.heading}", "of_the_plan")
        if name in ROLES or (name in OF_ANYTHING and not is_plain):
            records.reading.faults.append(
                f"{table.source}: {named.heading!r} may be a rule for the places that it lists. If it is, move that "
                f"column to their own table; if not, add {ignore_flag(table.name)}"
            )
            return False
    return True


def _with_rules(place: Place, records: Records, row: int, record: Record) -> Place:
    rules = {name: rule for name, rule in rules_of(records, row, record).items() if rule not in BLANK}
    for name, rule in rules.items():
        if getattr(place, name) not in (*BLANK, rule) and name != "phone":
            records.fault(row, f"{place.where} also gives the {name.replace('_', ' ')} of {place.id!r}. Give it once")
    return replace(place, **rules)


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
