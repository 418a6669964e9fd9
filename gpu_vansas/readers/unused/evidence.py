"""What an unused column is judged by: its own heading and cells, and what the other tables say."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from gpu_vansas.readers.naming.columns import FIGURE
from gpu_vansas.readers.naming.vocabulary import UNITS, WORDS, key, words_of
from gpu_vansas.readers.parsing.dates import is_a_date
from gpu_vansas.readers.parsing.records import Cells, Records
from gpu_vansas.readers.unused.words import only_describes, says

MOST_CATEGORIES = 100
EMPTY = WORDS["no"] | WORDS["all"] | {"none", "na", "nil", "ไม่มี", "00", "000"}


@dataclass
class OtherTables:
    """What the other tables say."""

    trucks: set[str] = field(default_factory=set)  # their names and types, as `loosely` spells them
    centres: set[str] = field(default_factory=set)  # of those that are no farms, or must open
    products: list[str] = field(default_factory=list)
    measures: set[str] = field(default_factory=set)  # the subjects of those that are planned
    has_choice_of_trucks: bool = False
    has_choice_of_centres: bool = False
    has_clock: bool = False
    may_leave_farms: bool = False
    unused: list["Unused"] = field(default_factory=list)
    in_use: list[tuple[Records, str]] = field(default_factory=list)  # the keys of the other headings


@dataclass
class Unused:
    records: Records
    cells: Cells

    @property
    def heading(self) -> str:
        return self.cells.heading

    @property
    def of_trucks(self) -> bool:
        return "plate" in self.records.columns

    @property
    def of_places(self) -> bool:
        return "quantity" in self.records.columns

    @property
    def of_farms(self) -> bool:
        return self.of_places and "depot" in self.records.columns

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells.rows if len(cell) > 8 or key(cell) not in EMPTY]

    @cached_property
    def figures(self) -> list[str]:
        return [cell for cell in self.filled if cell[0].isdigit() and not is_a_date(cell)]

    @cached_property
    def texts(self) -> list[str]:
        return [cell for cell in self.filled if not FIGURE.fullmatch(cell)]

    @cached_property
    def categories(self) -> list[str]:
        """Its texts, if they are few and short enough to sort the rows into kinds."""
        return [cell for cell in self.texts if len(cell) <= 30] if len(self.texts) <= MOST_CATEGORIES else []

    @cached_property
    def are_marks(self) -> bool:
        return all(key(cell) in WORDS["yes"] or key(cell) in WORDS["no"] for cell in self.cells.rows)

    @cached_property
    def only_describes(self) -> bool:
        return only_describes(self.heading)

    def says(self, *meanings: str) -> bool:
        """Of its heading."""
        return any(says(self.heading, meaning) for meaning in meanings)

    def texts_saying(self, meaning: str) -> list[str]:
        is_anywhere = says("\n".join(self.texts), meaning)  # one search, where there may be 30,000 addresses
        return [cell for cell in self.texts if says(cell, meaning)] if is_anywhere else []

    def states_unit(self, kind: str) -> bool:
        units = {word for word in UNITS[kind] if len(word) > 1 or re.search(rf"[(\[_ ]{word}[)\]]?$", self.heading)}
        return not units.isdisjoint(words_of(self.heading))
