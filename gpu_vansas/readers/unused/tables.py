"""What becomes of a file or sheet whose name does not say what it holds."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas.common.files import read_start
from gpu_vansas.common.own_files import kind_of
from gpu_vansas.readers.finding.locate import Sources, spare_tables
from gpu_vansas.readers.finding.tables import Table
from gpu_vansas.readers.naming.columns import ignore_flag, quoted
from gpu_vansas.readers.parsing.directory import Directory, loosely
from gpu_vansas.readers.parsing.places import Listing
from gpu_vansas.readers.parsing.supplements import add_rules, open_supplement
from gpu_vansas.readers.parsing.trucks import TruckRow
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.contents import Contents
from gpu_vansas.readers.unused.words import named_in, only_describes, says

A_REPLY = re.compile(r'"(distances|durations|sources_to_targets|origin_addresses|distanceMeters)"\s*:')
A_MAP = re.compile(r"\.(pbf|osm(\.gz|\.bz2)?)$", re.IGNORECASE)
LEG_ROLES = {"distances", "segments", "roads"}


class Doubt(NamedTuple):
    cause: str
    cure: str
    role: str = ""  # if a flag has chosen the table of this role, another like it is only an alternative


def settle_spare_tables(
    sources: Sources,
    listings: Sequence[Listing],
    trucks: Sequence[TruckRow],
    terms: Mapping[str, Any],
    reading: Reading,
) -> None:
    """Each is put to use, refused, or named in a note."""
    if not sources.spare:
        return
    places = [place for listing in listings for place in {one.id: one for one in listing.places}.values()]
    directory = Directory([place.id for place in places], [place.name for place in places])
    sources.spare = {name: spare for name, spare in sources.spare.items() if not _is_an_output(spare)}
    tables = {name: Contents(t, directory, reading) for name, t in spare_tables(sources, reading.encoding).items()}
    headings = [named.heading for named in listings[0].records.named.values()]
    plans = [Path(name).stem for name, held in tables.items() if held.lists_trips and not held.has_headings(headings)]
    chosen = sources.given | ({"distances"} if "roads" in terms or "roads" in sources.given else set())
    truck_names, unused = {loosely(name) for row in trucks for name in row.names}, []
    for name, spare in sources.spare.items():
        stem, held = spare.stem if isinstance(spare, Path) else spare.name, tables.get(name)
        if stem in plans or stem.rpartition("-")[0] in plans or says(stem, "records"):
            doubt = None
        elif held and (_adopt_legs(held, sources, reading) or _adopt_rules(held, listings, reading)):
            continue
        else:
            doubt = _doubt_of_table(held, truck_names) if held else _doubt_of_file(Path(str(spare)), sources)
        if doubt is None or doubt.role in chosen:
            unused.append(name)
        else:
            where = held.table.at(held.table.head()[0][0]) if held else spare
            reading.faults.append(
                f"{where}: this {doubt.cause}, and the plan would not use it. To use it, {doubt.cure}; "
                f"to leave it out, add {ignore_flag(name if isinstance(spare, Path) else stem)}"
            )
    if unused:
        reading.warn(f"{sources.where}: these tables are not used: {', '.join(unused[:20])}.")


def _is_an_output(spare: Table | Path) -> bool:
    return isinstance(spare, Path) and kind_of(spare) is not None


def _adopt_legs(held: Contents, sources: Sources, reading: Reading) -> bool:
    """A table that says it holds km or minutes serves, unless there is already such a table."""
    if not held.holds_legs or not (role := held.role_of_legs):
        return False
    if (LEG_ROLES if role == "distances" else {role}) & {*sources.tables, *sources.files}:
        return False
    sources.tables[role], reading.has_inferred = held.table, True
    return True


def _adopt_rules(held: Contents, listings: Sequence[Listing], reading: Reading) -> bool:
    """A table about the same places adds its rules to theirs. Its other columns are judged like any."""
    if held.holds_legs or held.has("places", "quantity") or not any(held.known_places):
        return False
    if (held.has_coordinates and not all(held.known_places)) or says(held.table.name, "left_out"):
        return False
    add_rules(open_supplement(held.table, held.label, reading), listings)
    return True


def _doubt_of_table(held: Contents, truck_names: set[str]) -> Doubt | None:
    name = held.table.name
    if held.holds_legs:
        cure = "make it the one table called distances, minutes or road_types, or add a truck's type to that name"
        return Doubt("is a table of legs", cure, held.role_of_legs or "distances")
    if held.lists_seasons:
        return Doubt("lists seasons", "make it the one table called seasons", "seasons")
    if held.lists_trucks or held.names_any(truck_names):
        return Doubt("is about trucks", "put it all in one table of trucks", "trucks")
    if held.has("places", "quantity") and (held.label or held.has_coordinates):
        return Doubt("lists more farms or loads", "put its rows with the farms", "farms")
    if held.has_coordinates and not only_describes(name):
        return Doubt("lists more places", "call it sites or factories", "sites")
    if held.holds_settings:
        return Doubt("holds settings", "put it all in one table of settings")
    names_a_rule = named_in(name, "lacking") or named_in(name, "applied")
    if says(name, "limit") or says(name, "left_out") or names_a_rule or held.holds_times:
        return Doubt("may state rules", "give them as columns of the farms or trucks")
    return None


def _doubt_of_file(path: Path, sources: Sources) -> Doubt | None:
    has_legs = not LEG_ROLES.isdisjoint({*sources.tables, *sources.files})
    if not has_legs and A_MAP.search(path.name):
        return Doubt("is a map", f"add --roads {quoted(str(path))}")
    if not has_legs and path.suffix.lower() == ".json" and A_REPLY.search(read_start(path)):
        return Doubt("is a router's reply", f"add --distances {quoted(str(path))}")
    return Doubt("may hold settings", "put them in instance.toml") if path.suffix.lower() == ".toml" else None
