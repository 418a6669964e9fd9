"""Drivers' breaks: when each may begin, and how long it lasts."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gpu_vansas.model.clock import DAY, Span
from gpu_vansas.readers.finding.tables import Cell, text
from gpu_vansas.readers.naming.vocabulary import WORDS, key
from gpu_vansas.readers.parsing.durations import is_by_the_clock
from gpu_vansas.readers.parsing.records import Record, Records
from gpu_vansas.readers.parsing.times import Window, parse_time, parse_windows

NONE = WORDS["no"] | WORDS["none"]
LENGTH = re.compile(r"(?i)(?<![\d:.-])[(\[]?(\d{1,3}) ?(?:minutes?|mins?|นาที)\.?[)\]]?")
ONLY_A_LENGTH = re.compile(
    r"(?i)[\d.,]+ ?(?:minutes?|mins?|m|นาที|hours?|hrs?|ชม\.?|ชั่วโมง)|1 ?h|[3-9]\d|0?[01]:\d\d(:00)?"
)
ASK_WHEN = "Say when it may begin, as 11:30-13:00 under break, and give its length under break_minutes"


class Rest(NamedTuple):
    """As a row or the settings state it. Either half may come from the other."""

    windows: tuple[Window, ...] = ()
    minutes: tuple[float, ...] = ()  # for all, or for each


NO_REST = Rest(minutes=(0.0,))


def parse_rest(where: str, cell: Cell, has_minutes: bool) -> Rest:
    """Such as "12:00-13:00", "11:30-13:00 (45 min)", or "12:00" where the length is given elsewhere."""
    written = text(cell)
    if key(written) in NONE:
        return NO_REST
    minutes, spans = tuple(map(float, LENGTH.findall(written))), LENGTH.sub("", written).strip(" ,")
    if (minutes and not spans) or (ONLY_A_LENGTH.fullmatch(written) and not has_minutes):
        raise ValueError(f"{written[:40]!r} says only how long the break is. {ASK_WHEN}")
    spans = re.sub(r"(?i)\b(?:at|from|for)\b", "", re.sub(r"(?i)between (.+?) and ", r"\1-", spans)).strip()
    try:
        return Rest(tuple(parse_windows(where, spans)), minutes)
    except ValueError:
        starts = [parse_time(where, start.strip()) for start in re.split(r"[;&\n]|, |\band\b", spans)]
        return Rest(tuple((start, replace(start)) for start in starts if start), minutes)


def read_rests(records: Records, row: int, record: Record) -> list[Rest]:
    """One for each set of columns."""
    lengths = {tag: _lengths(records, row, record, f"break_minutes{tag}") for tag in records.tags_of("break_minutes")}
    tags, rests = records.tags_of("break", "break_start", "break_end"), []
    if len(lengths) == 1 and tags and lengths.keys().isdisjoint(tags):  # "Lunch" and "Break minutes"
        lengths = dict.fromkeys(tags, *lengths.values())
    for tag in dict.fromkeys([*tags, *lengths]):
        minutes, rest = lengths.get(tag, ()), Rest()
        if (name := f"break{tag}") in record:
            try:
                rest = parse_rest(records.where(row, name), record[name], bool(minutes))
            except ValueError as error:
                records.fault(row, f"{records.named[name].heading} {error}")
            records.note_times(name, [time for window in rest.windows for time in window])
        first, last = (records.time(row, record, f"break_{end}{tag}") for end in ("start", "end"))
        if first or last:
            rest = rest._replace(windows=(*rest.windows, (first, last or (first and replace(first)))))
        if rest.windows or rest.minutes or minutes:
            rests.append(Rest(rest.windows, rest.minutes or minutes))
    return rests


def _lengths(records: Records, row: int, record: Record, name: str) -> tuple[float, ...]:
    written = text(record[name])
    if written in ("", "-") or key(written) in NONE:
        return () if written in ("", "-") else (0.0,)
    pieces = [written] if is_by_the_clock(written) else re.split(r"[;+/&\n]|, |(?<=\d\d),(?=\d\d)|\band\b", written)
    cells = [record[name]] if len(pieces) == 1 else [piece.strip() for piece in pieces]
    return tuple(records.amount(row, {**record, name: cell}, name) for cell in cells)


def breaks_of(own: Sequence[Rest], for_all: Rest, work: Span) -> list[tuple[float, float, float]]:
    """As the model takes them, once the times are settled. `work` is from the first shift's start to the last's end."""
    breaks = []
    for rest in own or [for_all]:
        windows = rest.windows or (for_all.windows if len(own) == 1 else ())
        lengths: Sequence[float | None] = rest.minutes or for_all.minutes or [None]
        if not windows and any(lengths):
            raise ValueError(f"its break has a length, but no time. {ASK_WHEN}")
        if windows and len(lengths) not in (1, len(windows)):
            raise ValueError(f"there are {len(lengths)} break_minutes for {len(windows)} break(s)")
        for (first, last), length in zip(windows, [*lengths] * len(windows), strict=False):
            if not (first and last) or (length is None and first.minutes == last.minutes):
                raise ValueError("its break needs both ends, as in 12:00-13:00, or its start and break_minutes")
            begins, ends = first.minutes, last.minutes
            if length is None:
                ends, length = begins, ends - begins
            days = DAY * (ends + length <= work[0] and begins + DAY < work[1])  # in a night shift
            if own and not days and ends + length <= work[0] and work[0] < begins + DAY / 2 < work[1]:
                raise ValueError(f"its break at {first.written} is before its shift. Use the 24-hour clock")
            breaks += [(begins + days, ends + days, length)] if length else []
    return sorted(set(breaks))
