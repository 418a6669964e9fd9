"""What becomes of a file or sheet whose name does not say what it holds. Its content decides."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_start
from gpu_vansas.readers.finding.locate import Sources, spare_tables
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.columns import find_header, ignore_flag, quoted
from gpu_vansas.readers.naming.vocabulary import COLUMNS, SETTINGS, UNITS, WORDS, key, words_of
from gpu_vansas.readers.parsing.directory import Directory, loosely
from gpu_vansas.readers.parsing.labels import find_labels
from gpu_vansas.readers.parsing.legs import is_list_of_legs
from gpu_vansas.readers.parsing.places import FARM_COLUMNS, Listing
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.parsing.supplements import add_rules
from gpu_vansas.readers.parsing.trucks import TruckRow
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.words import named_in, says

A_REPLY = re.compile(r'"(distances|durations|sources_to_targets|origin_addresses|distanceMeters)"\s*:')
A_MAP = re.compile(r"\.(pbf|osm(\.gz|\.bz2)?)$", re.IGNORECASE)
LEG_ROLES = {"distances", "segments", "roads"}


class SpareTables:
    def __init__(
        self, sources: Sources, listings: Sequence[Listing], trucks: Sequence[TruckRow], reading: Reading
    ) -> None:
        self._sources, self._listings, self._trucks, self._reading = sources, listings, trucks, reading
        places = [place for listing in listings for place in listing.places]
        self._directory = Directory([place.id for place in places], [place.name for place in places])
        self._unused: list[str] = []

    def settle(self, terms: Mapping[str, Any]) -> None:
        """Each is put to use, refused, or named in a note."""
        sources, reading = self._sources, self._reading
        tables = spare_tables(sources, reading.encoding)
        plans = tuple(name.partition(".")[0] for name, table in tables.items() if self._is_a_plan(table))
        has_chosen_legs = "roads" in terms or not LEG_ROLES.isdisjoint(sources.given)
        for name, spare in sources.spare.items():
            stem = Path(name).stem if isinstance(spare, Path) else spare.name
            if stem in plans or stem.rpartition("-")[0] in plans or says(stem, "records"):
                self._unused.append(name)
            elif name in tables:
                self._settle_table(name, tables[name], has_chosen_legs)
            elif isinstance(spare, Path):
                self._settle_file(name, spare)
        if self._unused:
            reading.warn(f"{sources.where}: these tables are not used: {', '.join(self._unused[:20])}.")

    def _settle_file(self, name: str, path: Path) -> None:
        has_legs = not LEG_ROLES.isdisjoint({*self._sources.tables, *self._sources.files})
        if not has_legs and A_MAP.search(name):
            self._refuse(name, str(path), "is a map", f"add --roads {quoted(str(path))}")
        elif not has_legs and path.suffix.lower() == ".json" and A_REPLY.search(read_start(path)):
            self._refuse(name, str(path), "is a router's reply", f"add --distances {quoted(str(path))}")
        elif path.suffix.lower() == ".toml":
            self._refuse(name, str(path), "may hold settings", "put them in instance.toml")
        else:
            self._unused.append(name)

    def _settle_table(self, name: str, table: Table, has_chosen_legs: bool) -> None:
        reading, given = self._reading, self._sources.given
        if self._holds_legs(table):
            self._settle_legs(name, table, has_chosen_legs)
        elif self._has(table, "places", "quantity") and not self._has(table, "trucks", "capacity"):
            self._refuse_unless(
                "farms" in given, name, table, "lists more farms or loads", "put its rows with the farms"
            )
        elif self._share_known(
            table, [self._directory.find(cell) is not None for cell in self._labels(table, "places")]
        ):
            add_rules(Records(table, FARM_COLUMNS, [self._label(table, "places")], reading), self._listings)
        elif self._has(table, "places", "lat", "lon") or self._has(table, "places", "x", "y"):
            self._refuse_unless("sites" in given, name, table, "lists more places", "call it sites or factories")
        elif self._is_of_trucks(table):
            self._refuse_unless("trucks" in given, name, table, "is about trucks", "put it all in one table of trucks")
        elif any(
            term.match(cells[0], qualified=False) and term.unit
            for _, cells in table.head()
            for term in SETTINGS.values()
        ):
            self._refuse(name, table.source, "holds settings", "put it all in one table of settings")
        elif says(table.name, "limit") or named_in(table.name, "lacking"):
            self._refuse(name, table.source, "may state rules", "give them as columns of the farms or trucks")
        else:
            self._unused.append(name)

    def _settle_legs(self, name: str, table: Table, has_chosen_legs: bool) -> None:
        """One that says it holds km or minutes serves, unless there is already such a table."""
        sources, first_rows = self._sources, [cells for _, cells in table.head()[:2]]
        said = {word for cell in (table.name, *first_rows[0][:4], first_rows[-1][0]) for word in words_of(cell)}
        said = {word for word in said if len(word) > 1 and self._directory.find(word) is None}
        are_km = not said.isdisjoint(UNITS["length"]) or any(word.startswith("dist") for word in said)
        are_minutes = not said.isdisjoint({*UNITS["minutes"], *WORDS["time"]})
        present = {*sources.tables, *sources.files}
        if are_km and LEG_ROLES.isdisjoint(present):
            sources.tables["distances"] = table
        elif are_minutes and not are_km and "minutes" not in present:
            sources.tables["minutes"] = table
        else:
            is_replaced = "minutes" in sources.given if are_minutes and not are_km else has_chosen_legs
            cure = "make it the one table called distances, minutes or road_types"
            self._refuse_unless(is_replaced, name, table, "is a table of legs", cure)
            return
        self._reading.has_inferred = True

    def _is_a_plan(self, table: Table) -> bool:
        lists_trips = self._has(table, "routes", "route") or self._has(table, "stops", "trip", "farm", "centre")
        farms = self._listings[0].records.named.values()
        return lists_trips and not any(
            {key(named.heading) for named in farms} <= set(map(key, cells)) for _, cells in table.head()
        )

    def _holds_legs(self, table: Table) -> bool:
        if is_list_of_legs(table, self._reading):
            known = (sum(self._directory.find(cell) is not None for cell in cells) for _, cells in table.head())
            return any(count >= 2 for count in known)
        with suppress(InputError):
            row, _, _ = find_labels(table, self._directory)
            return row == table.head()[0][0] or not self._label(table, "places")
        size = len(self._directory.ids)
        return (
            size > 2
            and all(len(cells) == size for _, cells in table.head())
            and sum(1 for _ in table.rows()) == size
            and not self._label(table, "places")
        )

    def _is_of_trucks(self, table: Table) -> bool:
        if self._has(table, "trucks", "capacity"):
            return bool(self._label(table, "trucks"))
        names = {loosely(name) for row in self._trucks for name in row.names}
        return self._share_known(
            table, [loosely(cell) in names for cell in self._labels(table, "trucks")]
        ) and not says(table.name, "unrelated")

    def _has(self, table: Table, kind: str, *names: str) -> bool:
        return find_header(table, COLUMNS[kind], names, self._reading) is not None

    def _label(self, table: Table, kind: str) -> str:
        """Our name for the column that tells its rows apart, or ""."""
        return next(
            (
                name
                for name in ("id", "name", "plate", "type")
                if name in COLUMNS[kind] and self._has(table, kind, name)
            ),
            "",
        )

    def _labels(self, table: Table, kind: str) -> list[str]:
        if not (label := self._label(table, kind)):
            return []
        records = Records(table, {label: COLUMNS[kind][label]}, [label], replace(self._reading, opened=[]))
        return [text(cell) for cell in records.cells(label)]

    def _share_known(self, table: Table, are_known: Sequence[bool]) -> bool:
        """A table with coordinates and new ids lists places of its own."""
        has_points = self._has(table, "places", "lat") or self._has(table, "places", "x")
        return any(are_known) and (all(are_known) or not has_points)

    def _refuse_unless(self, is_replaced: bool, name: str, table: Table, cause: str, cure: str) -> None:
        """The user may have chosen another table of the same kind by a flag."""
        if is_replaced:
            self._unused.append(name)
        else:
            self._refuse(table.name if "sheet" in name else name, table.at(table.head()[0][0]), cause, cure)

    def _refuse(self, name: str, where: str, cause: str, cure: str) -> None:
        self._reading.faults.append(
            f"{where}: this {cause}, and the plan would not use it. "
            f"To use it, {cure}; to leave it out, add {ignore_flag(name)}"
        )
