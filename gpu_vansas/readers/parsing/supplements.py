"""A second table about the same places, such as one of their windows. Its rules are added to theirs by id."""

import difflib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gpu_vansas.readers.checking.units import settle_times
from gpu_vansas.readers.finding.tables import text
from gpu_vansas.readers.naming.columns import ignore_flag
from gpu_vansas.readers.parsing.directory import loosely
from gpu_vansas.readers.parsing.places import Listing, out_of_service, rules_of
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.parsing.service import Service
from gpu_vansas.readers.parsing.times import OPEN

BLANK = (None, "", OPEN)
DESCRIPTIONS = {"id", "name", "lat", "lon", "x", "y", "kind", "phone"}
ONLY_IN_ITS_OWN_ROW = ("centre", "depot", "depot_role")


def add_rules(records: Records, listings: Sequence[Listing]) -> None:
    reading, source = records.reading, records.table.source
    leave_out = f"or to leave this table out, add {ignore_flag(records.table.name)}"
    if records.named.keys() <= DESCRIPTIONS:
        return
    for name in records.named.keys() & ONLY_IN_ITS_OWN_ROW:
        reading.faults.append(f"{source}: move {records.named[name].heading!r} to the table of places, {leave_out}")
    for name in ("capacity", "max_truck"):
        records.need_unit(name, "kg", example="t")
    settle_times(records)
    positions, service, seen, strangers = _positions(listings), Service(records), set(), {}
    for row, record in records:
        label = text(record.get("id", record.get("name", "")))
        if loosely(label) in seen:
            records.fault(
                row, f"{label!r} is listed twice, and a place can have only one of each rule. Keep one row, {leave_out}"
            )
        elif loosely(label) not in positions:
            strangers[label] = row
        else:
            seen.add(loosely(label))
            rules = {name: rule for name, rule in rules_of(records, row, record).items() if rule not in BLANK}
            for listing, i in positions[loosely(label)]:
                place = listing.places[i]
                for name in [
                    name for name in rules if getattr(place, name) not in (*BLANK, rules[name]) and name != "phone"
                ]:
                    records.fault(
                        row, f"{place.where} also gives the {name.replace('_', ' ')} of {label!r}. Give it once"
                    )
                place = replace(place, **rules)
                listing.places[i] = out_of_service(place, reading) if service.is_out(row, record) else place
    _refuse_misspelt(strangers, positions.keys() - seen, records)
    reading.infer(f"{source}: rules for {len(seen):,} place(s); {records.describe()}.")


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
