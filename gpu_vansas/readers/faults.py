"""A reader's fault as data: the cell that it is about, and the options of `read` that would answer it.

Every message begins with its table and row, and spells any way out as a flag. This is the one place that relies on
that, so the readers stay free to write for people.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from gpu_vansas.fields import FIELDS, OF_AN_INSTANCE
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.naming.columns import WIDEST_HEADER
from gpu_vansas.readers.reading import Reading

WORD = r"""(?:"[^"]*"|'[^']*'|[\w=.:/-]*[\w=])"""  # as `quoted` writes it
FLAG = re.compile(rf"--([a-z-]+)((?: {WORD}(?: --column {WORD})*)?)")  # columns in a row are one answer
SHEET = re.compile(r"""(.*), sheet (['"])(.*)\2""", re.DOTALL)
OTHER_UNIT = re.compile(r"Add it, as in '.* \((\w+)\)', or if it is in (\w+), add")
OPTIONS = {field.option: field for field in FIELDS.values() if field.flag and field.group in OF_AN_INSTANCE}
USUAL_ENCODINGS = ("cp874", "cp1252")


class Answer(NamedTuple):
    """A keyword of `read`. Its `value` is None where the user must type one."""

    option: str
    value: Any


@dataclass(frozen=True)
class Fault:
    """`row` and `column` count from 1. `rows` has the cells of the headings and of the row, by their row's number."""

    message: str
    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    column: int | None = None
    rows: dict[int, list[str]] | None = None
    answers: tuple[Answer, ...] = ()


def file_and_sheet(table: Table) -> tuple[str, str | None]:
    found = SHEET.fullmatch(table.source)
    return (found[1], table.name) if found else (table.source, None)


def fault_of(message: str, reading: Reading) -> Fault:
    source = max((source for source in reading.tables if message.startswith(source)), key=len, default=None)
    if source is None:
        farms = next(iter(reading.records.values()), None)
        headings = _cells(farms.table, {farms.header_row})[farms.header_row] if farms else []
        return Fault(message, answers=tuple(_answers(message, headings, reading)))
    table, said = reading.tables[source], message.removeprefix(source)
    row = int(found[1]) if (found := re.match(r", row (\d+)", said)) else None
    header_row = reading.records[source].header_row if source in reading.records else row
    rows = _cells(table, {number for number in (header_row, row) if number})
    headings = rows.get(header_row or 0, [])
    answers = tuple(_answers(said, headings, reading))
    return Fault(message, *file_and_sheet(table), row, _column(said, headings), rows or None, answers)


def _cells(table: Table, numbers: set[int]) -> dict[int, list[str]]:
    rows = {}
    for number, cells in table.rows():
        if number > max(numbers, default=0):
            break
        if number in numbers:
            rows[number] = [text(cell) for cell in cells[:WIDEST_HEADER]]
    return rows


def _column(said: str, headings: list[str]) -> int | None:
    """Of the heading that the cause begins with."""
    cause = said.partition(": ")[2].lstrip("'\"").removeprefix("the ")
    named = [(len(one), at) for at, one in enumerate(headings, 1) if one and re.match(rf"{re.escape(one)}\W", cause)]
    return max(named)[1] if named else None


def _answers(said: str, headings: list[str], reading: Reading) -> Iterator[Answer]:
    for flag, written in dict.fromkeys(FLAG.findall(said)):
        option, words = flag.replace("-", "_"), [_unquoted(word) for word in re.findall(WORD, written)[::2]] or [""]
        if option == "column":
            yield from () if said.startswith("--column") else _of_columns(words, said, headings)
        elif option == "ignore":
            is_offer = words[0] not in ("", "this", "the", "leaves")  # as against advice in words
            yield from (Answer("ignore", [name]) for name in _meant(words[0], headings) if is_offer)
        elif option == "farms":
            yield from (Answer("farms", name) for name in _names_in(said, reading))
        elif option == "encoding":
            yield from (Answer("encoding", name) for name in USUAL_ENCODINGS)
        elif option in OPTIONS:
            yield from _of_setting(option, words[0])


def _unquoted(word: str) -> str:
    return word[1:-1] if word[0] in "'\"" else word


def _of_columns(words: list[str], said: str, headings: list[str]) -> Iterator[Answer]:
    pairs = [word.split("=", 1) for word in words if "=" in word]
    if units := OTHER_UNIT.search(said):
        for ours, theirs in pairs:
            yield from (Answer("columns", {f"{ours}:{unit}": [theirs]}) for unit in (units[2], units[1]))
    elif any(theirs == "HEADING" for _, theirs in pairs):
        for ours, theirs in pairs:
            yield from (Answer("columns", {ours: [heading]}) for heading in _meant(theirs, headings))
    elif pairs:
        yield Answer("columns", {name: [theirs for ours, theirs in pairs if ours == name] for name, _ in pairs})


def _of_setting(option: str, value: str) -> Iterator[Answer]:
    field = OPTIONS[option]
    if field.unit == "switch":
        yield Answer(option, True)
    elif field.choices:
        yield from (Answer(option, choice) for choice in ([value] if value in field.choices else field.choices))
    elif field.unit == "file":
        yield from [Answer(option, value)] if "." in value else []
    elif field.unit != "list":
        yield Answer(option, None)


def _meant(heading: str, headings: list[str]) -> list[str]:
    """Where a message cannot say which heading, it may be any."""
    return list(dict.fromkeys(filter(None, headings))) if heading == "HEADING" else [heading]


def _names_in(said: str, reading: Reading) -> list[str]:
    """Of the sheets or files that could each list the farms."""
    found = re.search(r": (?:both )?(.*) (?:all list farms|could be the farms)", said)
    return found[1].split(" and ") if found else [table.name for table in reading.tables.values()]
