"""The columns that say when a farm is visited: how often, on which days, or a tick for each day."""

import re

from gpu_vansas.common.weekdays import SHORT
from gpu_vansas.readers.finding.tables import text
from gpu_vansas.readers.naming.vocabulary import WORDS, Heading, key
from gpu_vansas.readers.naming.weekdays import days_in_word, spelt_like
from gpu_vansas.readers.parsing.days import ALL_WEEK, weekday_sets_in
from gpu_vansas.readers.parsing.records import Cells, Record, Records
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.unused.words import is_just, says, without

CHECKS = frozenset("✓✔☑✅√🗸/")
TICKS, CROSSES = CHECKS | frozenset("•●*■"), frozenset("xX\u00d7✗✘❌☒")
NO_TICK = frozenset(("", "-", "\u2013", "☐"))
AROUND_A_DAY = re.compile(r"(?i)(?<![a-z])(?:visit|collect(?:ion)?|pick[ _]?up|on)(?![a-z])|\?|เก็บ")
NO_DAY = "none"


def is_a_mark(cell: str) -> bool:
    return (
        cell.rstrip("\ufe0f") in TICKS | CROSSES | NO_TICK or key(cell) in WORDS["yes"] | WORDS["no"] | WORDS["ticked"]
    )


def days_headed(headings: list[str], reading: Reading) -> dict[int, str]:
    """The day of each heading that is one, by its position. Single letters count only as a row, as in M T W T F."""
    if reading.days and not reading.days.are_weekdays:
        own = {at: _own_day(heading, reading) for at, heading in enumerate(headings)}
        if any(own.values()):
            return {at: day for at, day in own.items() if day}
    found = {at: heading for at, heading in enumerate(headings) if len(days_in_word(heading)) == 1}
    if sum(len(key(heading)) <= 2 for heading in found.values()) < 3:
        found = {at: heading for at, heading in found.items() if len(key(heading)) > 2}
    try:
        days = ALL_WEEK.in_order(" ".join(found.values()))
    except ValueError:
        return {}
    names = spelt_like(next(iter(found.values())))
    return {at: names[SHORT.index(day)] for at, day in zip(found, days, strict=True)}


def _own_day(heading: str, reading: Reading) -> str:
    assert reading.days is not None
    try:
        day, *others = reading.days.in_order(heading)
    except ValueError:
        return ""
    return "" if others else day


def adopt_visits(records: Records) -> None:
    """Headings such as "Number of visits each week" are too many to list, so they are known by their words."""
    for column in records.unused():
        rest = without(column.heading, "around_visits")
        is_weekly = says(column.heading, "week") or says(column.heading, "visits")
        names = {"visits": "times_a_week"} if is_weekly else {}
        names |= {"on": "which_days"}
        for name in (name for name, meaning in names.items() if name not in records.named and is_just(rest, meaning)):
            is_of_days = any(map(weekday_sets_in, column.rows))
            if is_of_days == (name == "on") and "" not in records.reading.columns.get(name, ()):
                records.adopt(name, column, Heading.of(column.heading, records.columns[name]))
                break
    _adopt_ticks(records)


def _adopt_ticks(records: Records) -> None:
    columns = records.unused()
    days = days_headed([AROUND_A_DAY.sub("", one.heading).strip(" _") for one in columns], records.reading)
    if len(set(days.values())) < max(len(days), 1 if records.reading.days else 2):
        return
    for at, day in days.items():
        column = Heading(names=day, heading=columns[at].heading, label="ticks", when=day)
        records.adopt(f"tick {day}", columns[at], column)
    ticked = [columns[at] for at in days]
    if _crosses_mean_no(ticked, records):
        records.crosses_mean_no = True
        records.reading.infer(f"{records.table.source}: beside the ticks, a cross means no visit.")


def _crosses_mean_no(columns: list[Cells], records: Records) -> bool:
    """They do where there are ticks too, and nothing else says no."""
    rows = (
        {text(row[one.position]).rstrip("\ufe0f") if one.position < len(row) else "" for one in columns}
        for row in records.sample
    )
    marks = set[str]().union(*(row for row in rows if row != {""}))
    return bool(marks & CHECKS and marks & CROSSES) and marks <= CHECKS | CROSSES


def stated(record: Record, name: str) -> str:
    return "" if key(cell := text(record.get(name, ""))) == "na" else cell


def days_of(records: Records, row: int, record: Record) -> str:
    """A row's sets of days, from its cell or from its ticks."""
    written, names = stated(record, "on"), records.names_like("tick")
    ticked = [name.removeprefix("tick ") for name in names if _is_ticked(records, row, record, name)]
    if ticked and key(written):
        records.fault(row, f"{records.named['on'].heading} repeats what the ticks say; give the days once")
    if ticked or key(written) or not names:
        return ", ".join(ticked) or written
    is_left_open = "visits" in record and (text(record["visits"]) or not any(text(record[name]) for name in names))
    return "" if is_left_open else NO_DAY


def _is_ticked(records: Records, row: int, record: Record, name: str) -> bool:
    cell = text(record[name]).rstrip("\ufe0f")
    is_doubtful = cell in "✗✘❌" and cell and not records.crosses_mean_no
    if not is_a_mark(cell) or is_doubtful:
        records.fault(row, f"{records.named[name].heading} is {cell[:20]!r}: write x for a visit, or leave it blank")
    if cell in CROSSES:
        return not records.crosses_mean_no
    return cell in TICKS or key(cell) in WORDS["yes"] | WORDS["ticked"]
