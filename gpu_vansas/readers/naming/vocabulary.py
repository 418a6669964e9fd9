"""Matching headings, names and units against `vocabulary.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from gpu_vansas import fields
from gpu_vansas.readers.finding.tables import Cell, text

_DATA = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
SPELLINGS = {"center": "centre", "liter": "litre", "meter": "metre"}
ASIDES = frozenset(("phone", "note", "driver"))  # columns that no plan depends on, and so no reason to refuse a file
KEPT = ("L", "M", "N", "Sc", "So")  # of Unicode's categories, in a key
NOT_KEPT_IN_ASCII = re.compile("[^a-z0-9$]")
QUALIFIED = 1000  # added to the rank of a name that needed a qualifier


def plain_letters(written: str) -> str:
    """In lower case, with no accents."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", written)).casefold()


@lru_cache(maxsize=4096)
def key(cell: Cell) -> str:
    """A heading without case, accents, spaces or punctuation, in one spelling. Currency signs stay."""
    if (written := text(cell)).isascii():  # the usual case, and far quicker
        kept = NOT_KEPT_IN_ASCII.sub("", written.lower())
    else:
        kept = "".join(letter for letter in plain_letters(written) if unicodedata.category(letter).startswith(KEPT))
    for american, british in SPELLINGS.items():
        kept = kept.replace(american, british)
    return kept


def words_of(cell: Cell) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text(cell))
    return [word for word in map(key, re.split(r"[\s_()\[\]/\\,.:;-]+", spaced)) if word]


def _keys(listed: str) -> tuple[str, ...]:
    return tuple(map(key, listed.split()))


QUALIFIERS, PERIODS, FILLERS = (_keys(_DATA[name]) for name in ("qualifiers", "periods", "fillers"))
TABLES = {role: [_keys(names) for names in tiers] for role, tiers in _DATA["tables"].items()}
WORDS = {meaning: frozenset(_keys(listed)) for meaning, listed in _DATA["words"].items()}
CURRENCIES = {key(code): code for code in _DATA["currencies"].pop("codes").split()}
CURRENCIES |= {word: shown for shown, listed in _DATA["currencies"].items() for word in _keys(listed)}
UNITS = {
    kind: {word: float(size) for listed, size in sizes.items() for word in _keys(listed)}
    for kind, sizes in _DATA["units"].items()
}
PRODUCTS, COUNTED = (
    {word: name for name, listed in _DATA[section].items() for word in _keys(listed)}
    for section in ("products", "counted")
)
OTHER_DAY_NAMES = [listed.split() for listed in _DATA["weekdays"].values()]
UNITS["money"] = dict.fromkeys(CURRENCIES, 1.0)
PER = re.compile(rf"(per)?({'|'.join(PERIODS)}|l|litre|km|trip)")
HOURLY = re.compile("(per|an|ต่อ)?(hour|hr|h|ชม|ชั่วโมง)$|^perhour")


class Match(NamedTuple):
    rank: int  # 0 for our own name
    factor: float  # from the heading's unit to ours
    unit: str  # as the heading states it, or ""


@dataclass(frozen=True)
class Column:
    names: str  # each may be followed by a unit
    unit: str = ""
    only_with_unit: str = ""  # names that count only then
    hints: str = ""  # a heading that holds one of these may be meant for it
    cells: tuple[str, ...] = ()  # the kinds of word that its cells must hold
    some_cells: tuple[str, ...] = ()  # or those of which they must hold one
    exact: bool = False  # a qualifier would change its meaning
    has_words: bool = False  # a column of figures under its heading is something else
    takes_codes: bool = False  # but under our own heading, figures are such words
    takes_no: bool = False  # a cell may say that there is no such time
    is_hourly: bool = False  # its heading may end with "per hour"

    @property
    def ours(self) -> str:
        return self.names.split()[0]

    @cached_property
    def units(self) -> Mapping[str, float]:
        return UNITS.get(self.unit, {})

    @cached_property
    def _names(self) -> tuple[str, ...]:
        return _keys(f"{self.names} {self.only_with_unit}")

    def match(self, heading: Cell, qualified: bool = True) -> Match | None:
        if isinstance(heading, float) or heading[:1].isdigit():  # a table of distances holds thousands of these
            return None
        for depth, rest in _unqualified(key(heading), 2 if qualified and not self.exact else 0):
            for rank, name in enumerate(self._names if rest.startswith(self._names) else ()):
                if not rest.startswith(name) or (unit := self._unit_in(rest[len(name) :])) is None:
                    continue
                unit = unit or self.stated_unit(f"{self.names} {self.only_with_unit}".split()[rank])
                if unit or rank < len(self.names.split()):
                    return Match(rank + QUALIFIED * depth, self.units.get(unit, 1.0), unit)
        return None

    def stated_unit(self, heading: Cell) -> str:
        """The last word of any heading that is one of this column's units, or ""."""
        return next((word for word in words_of(heading)[::-1] if word in self.units), "")

    def is_hinted_by(self, heading: Cell) -> bool:
        return any(hint in key(heading) for hint in _keys(self.hints))

    def cell_units(self, factor: float) -> list[str]:
        return sorted((unit for unit, size in self.units.items() if size == factor), key=len, reverse=True)

    def _unit_in(self, ending: str) -> str | None:
        """What follows the name: "" for nothing, the unit, or None if it is something else."""
        ending = HOURLY.sub("", ending, count=1) if self.is_hourly else ending
        if not ending or (self.units and self.unit != "time" and ending.removeprefix("per") in PERIODS):
            return ""
        for rest in (ending, ending.removeprefix("in")):
            for length in range(len(rest), 0, -1):
                if rest[:length] in self.units and (length == len(rest) or PER.fullmatch(rest[length:])):
                    return rest[:length]
        return None


@dataclass(frozen=True)
class Heading(Column):
    """A column that one table has under one heading, such as a product's or a second window's."""

    heading: str = ""
    label: str = ""  # what it holds, in words
    stated: str = ""  # its unit
    rank: int = 0
    factor: float = 1.0  # where it has no unit of ours
    cell_words: tuple[str, ...] = ()  # that a cell may then hold beside its figure
    when: str = ""  # the day, date or season that it is for

    @classmethod
    def of(
        cls, heading: str, ours: Column, label: str = "", unit: str = "", rank: int = 0, when: str = ""
    ) -> "Heading":
        return cls(ours.names, ours.unit, heading=heading, label=label, stated=unit, rank=rank, when=when)

    @cached_property
    def units(self) -> Mapping[str, float]:
        return UNITS.get(self.unit) or dict.fromkeys(self.cell_words, self.factor)

    @property
    def own_match(self) -> Match:
        return Match(self.rank, self.units.get(self.stated, self.factor), self.stated)

    def match(self, heading: Cell, qualified: bool = True) -> Match | None:
        return self.own_match if text(heading) == self.heading else None


@lru_cache(maxsize=4096)
def _unqualified(heading: str, most: int) -> list[tuple[int, str]]:
    """The heading, then what is left after one qualifier, and after two."""
    forms, found = [heading], []
    for depth in range(most + 1):
        found += [(depth, form) for form in forms]
        forms = [form[len(word) :] for form in forms for word in QUALIFIERS if form.startswith(word)]
    return found


def _columns_of_fields(table: str) -> dict[str, Column]:
    listed = ((field, getattr(field, table)) for field in fields.FIELDS.values())
    return {field.column: _column({"unit": field.unit} | headings) for field, headings in listed if headings}


def _column(entry: Mapping[str, Any]) -> Column:
    return Column(**{name: tuple(value) if isinstance(value, list) else value for name, value in entry.items()})  # type: ignore[arg-type]


COLUMNS = {kind: _columns_of_fields(kind) for kind in ("places", "trucks")}
for kind in ("legs", "segments", "speeds", "rates", "seasons", "routes", "stops"):
    COLUMNS[kind] = {name: _column(entry) for name, entry in _DATA[kind].items()}
SETTINGS = {
    name: Column(field.setting, field.unit if field.unit in fields.MEASURES else "")
    for name, field in fields.SETTINGS.items()
}


def table_role(name: str) -> tuple[int, str] | None:
    """Which table a file or sheet of this name holds, after how sure that is: the lower the surer."""
    passed_over = {*FILLERS, *UNITS["length"], *UNITS["minutes"], "in"}
    bare = "".join(word for word in words_of(name) if word not in passed_over)
    for sureness, (form, tier) in enumerate((form, tier) for form in (key(name), bare) for tier in (0, 1)):
        for role, tiers in TABLES.items():
            if form in tiers[tier]:
                return sureness, role
    return None
