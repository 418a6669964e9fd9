"""What a table holds, judged by its content alone."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.columns import find_header, name_columns
from gpu_vansas.readers.naming.vocabulary import COLUMNS, SETTINGS, UNITS, WORDS, key, words_of
from gpu_vansas.readers.parsing.directory import Directory, loosely
from gpu_vansas.readers.parsing.labels import find_labels
from gpu_vansas.readers.parsing.legs import is_list_of_legs
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.signs import TIME
from gpu_vansas.readers.unused.words import says

LIKE_HEADINGS = (
    "name",
    "note",
    "date",
    "shift",
    "times",
    "roads",
    "vehicles",
    "currency",
    "days",
    "visits",
)  # of the settings


class Contents:
    def __init__(self, table: Table, places: Directory, reading: Reading) -> None:
        self.table, self._places, self._reading = table, places, reading
        self._rows = [cells for _, cells in table.head()]

    def has(self, kind: str, *names: str) -> bool:
        return find_header(self.table, COLUMNS[kind], names, self._reading) is not None

    def has_headings(self, headings: Sequence[str]) -> bool:
        return any(set(map(key, headings)) <= set(map(key, cells)) for cells in self._rows)

    @cached_property
    def label(self) -> str:
        """Our name for the column that tells places apart, or ""."""
        return next((name for name in ("id", "name") if self.has("places", name)), "")

    @property
    def has_coordinates(self) -> bool:
        return self.has("places", "lat", "lon") or self.has("places", "x", "y")

    @property
    def lists_trips(self) -> bool:
        has_routes = self.has("routes", "route") or self.has("stops", "trip", "farm", "centre")
        return has_routes and not self.holds_settings

    @property
    def lists_trucks(self) -> bool:
        is_of_trucks = says(self.table.name, "trucks") or (self.has("trucks", "type") and not self.label)
        return self.has("trucks", "capacity") and (is_of_trucks or any(says(text(c), "trucks") for c in self._rows[0]))

    @property
    def lists_seasons(self) -> bool:
        return self.has("seasons", "season", "days") and any(says(text(cell), "season") for cell in self._rows[0])

    @property
    def holds_settings(self) -> bool:
        terms = [term for name, term in SETTINGS.items() if name not in LIKE_HEADINGS]
        return any(term.match(cells[0], qualified=False) for cells in self._rows for term in terms)

    @property
    def holds_times(self) -> bool:
        return any(len(text(cell)) <= 13 and TIME.match(text(cell).lower()) for cells in self._rows for cell in cells)

    @cached_property
    def holds_legs(self) -> bool:
        if is_list_of_legs(self.table, self._reading):
            return any(sum(self._places.find(cell) is not None for cell in cells) >= 2 for cells in self._rows)
        with suppress(InputError):
            row, _, _ = find_labels(self.table, self._places)
            return row == self.table.head()[0][0] or not self.label
        size = len(self._places.ids)
        is_square = all(len(cells) == size for cells in self._rows) and sum(1 for _ in self.table.rows()) == size
        return size > 2 and is_square and not self.label

    @property
    def role_of_legs(self) -> str:
        """Is "distances" or "minutes" if its name or its first cells say so, and otherwise ""."""
        cells = (self.table.name, *self._rows[0][:4], self._rows[:2][-1][0])
        said = {word for cell in cells for word in words_of(cell) if len(word) > 1 and self._places.find(word) is None}
        if not said.isdisjoint(UNITS["length"]) or any(word.startswith("dist") for word in said):
            return "distances"
        return "" if said.isdisjoint({*UNITS["minutes"], *WORDS["time"]}) else "minutes"

    @cached_property
    def known_places(self) -> list[bool]:
        """For each of its first rows, whether it is about a place that the instance has."""
        ours = COLUMNS["places"][self.label or "id"]
        header = find_header(self.table, {self.label: ours}, [self.label], self._reading)
        if header is None or not self.label:
            return []
        position = name_columns(self.table, header, {self.label: ours}, [], self._reading)[self.label].position
        rows = (cells for number, cells in self.table.head() if number > header.row and position < len(cells))
        return [self._places.find(cells[position]) is not None for cells in rows]

    def names_any(self, names: set[str]) -> bool:
        return any(loosely(text(cell)) in names for cells in self._rows[1:] for cell in cells[:2])
