"""Times of day as people write them. A bare figure is judged with the others of its table, and never guessed."""

import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.clock import DAY
from gpu_vansas.readers.finding.tables import Cell, text
from gpu_vansas.readers.parsing.dates import DATE, SERIALS, WrittenDate, of_serial, parse_date
from gpu_vansas.readers.parsing.numbers import bare

BLANK = ("", "-", "any", "none", "n/a", "anytime", "any time", "all day")
ALL_DAY = ("24/7", "24h", "24 h", "24 hours", "ตลอดวัน", "ทั้งวัน")
HALF = r"(?:\s*(?P<half>[ap])\.?\s?m\.?)"
CLOCK = re.compile(
    rf"(?P<hour>\d{{1,2}})(?:(?P<mark>[:.h])(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(\.\d+)?))?)?{HALF}?"
    r"\s*(?P<word>h|hrs?|uhr|น\.?|นาฬิกา|o'clock)?\s*(?:\(?\+(?P<days>\d)\)?)?"
)
OFFSET = r"(?<=:\d\d)\+(?!00:00)[01]\d:[03]0"  # the time is then the local one, which UTC may not be
DATED = re.compile(rf"(?P<date>{DATE.pattern})(?:,?[ t]+(?P<time>\d.*?)(?:{OFFSET})?)?")
DAYS_ON = re.compile(r"(?P<days>\d) days?,? (?P<time>\d.*)")
FIGURE = re.compile(r"\d+([.,]\d+)?")
BETWEEN = re.compile(r"\s*(?:--?|\u2014|~|\bto\b|\buntil\b|\bbis\b|ถึง)\s*")
PAIR = re.compile(r"[(\[]\s*([^,;]+?)\s*[,;]\s*([^,;]+?)\s*[)\]]")
BETWEEN_WINDOWS = [
    re.compile(rf"\s*(?:{marks})\s*")
    for marks in (
        r"(?<=[)\]])[,; ]+(?=[(\[])",
        r"[;|&\n]|,? ?(?:\band\b|\bor\b|และ|หรือ)",
        "[,/+]",
        r"(?<=[\dm.น]) (?=\d)",
    )
]
NAMED = {"noon": "12:00", "midday": "12:00", "midnight": "00:00"}
SIZES = {"hours": 60.0, "minutes": 1.0, "seconds": 1 / 60, "days": float(DAY)}
FORMATS = FIELDS["times"].choices
# A spreadsheet's 26:00 comes as 02:00 on the day after its epoch, which is one of these.
EPOCH_1900, EPOCH_1904 = datetime.date(1899, 12, 31), datetime.date(1904, 1, 1)
LATEST_HOUR = 48
LONGEST_PLAN = 31 * DAY


@dataclass
class Time:
    where: str  # the row and the heading
    written: str
    minutes: float = 0.0  # for a bare figure, not known until the table is settled
    figure: str = ""  # if it is bare
    date: WrittenDate | None = None
    has_half: bool = False  # it says AM or PM
    is_from_start: bool = False  # it counts from the start of the plan, and so is not a time of any day

    @property
    def names_its_day(self) -> bool:
        return self.is_from_start or self.date is not None


Window = tuple[Time | None, Time | None]
OPEN: Window = None, None


def parse_time(where: str, cell: Cell) -> Time | None:
    """A date alone comes back as its midnight."""
    written = bare(cell).lower()
    if written in BLANK:
        return None
    time, written = Time(where, text(cell)[:40]), NAMED.get(written, written)
    if later := DAYS_ON.fullmatch(written):
        written, time.minutes = later["time"], DAY * int(later["days"])
    elif dated := DATED.fullmatch(written):
        written, time.date = dated["time"] or "0:00", parse_date(dated["date"])
        if (date := time.date.day_first).year <= EPOCH_1904.year:
            epoch = EPOCH_1904 if date >= EPOCH_1904 else EPOCH_1900
            time.minutes, time.date = DAY * max((date - epoch).days, 0), None
    if FIGURE.fullmatch(written):
        time.figure = written.replace(",", ".")
        return time
    found = CLOCK.fullmatch(written)
    if not found or int(found["hour"]) > (12 if found["half"] else LATEST_HOUR):
        raise ValueError(f"{time.written!r} is not a time. Write it as 7:30 or 7:30 AM")
    hour = int(found["hour"])
    if found["half"]:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    time.minutes += 60 * hour + int(found["minute"] or 0) + float(found["second"] or 0) / 60
    time.minutes, time.has_half = time.minutes + DAY * int(found["days"] or 0), bool(found["half"])
    return time


def parse_window(where: str, cell: Cell) -> Window:
    """Both ends in one cell, of which one may be open. In "7-9 am", both are in the morning."""
    written = DATE.sub(lambda date: date[0].replace("-", "/"), bare(cell).lower())  # so that no date is split
    if written in BLANK or written in ALL_DAY:
        return OPEN
    ends = list(pair.groups()) if (pair := PAIR.fullmatch(written)) else BETWEEN.split(written.strip("[]()"))
    if len(ends) != 2:
        raise ValueError(f"{text(cell)[:40]!r} is not a window. Write its two ends, as in 7:30-9:00")
    first, last = (parse_time(where, end) for end in ends)
    if first and last and last.has_half and not first.has_half and CLOCK.fullmatch(ends[0]):
        halves = [parse_time(where, f"{ends[0]} {half}") for half in ("pm", "am")] if _is_to_twelve(ends[0]) else []
        first = next((half for half in halves if half and half.minutes <= last.minutes), next(iter(halves), first))
    return first, last


def parse_windows(where: str, cell: Cell, marks: Sequence[re.Pattern[str]] = BETWEEN_WINDOWS) -> list[Window]:
    """One or several in a cell, or none if it is always open. A comma may be part of a time, so it is tried late."""
    if listed := re.fullmatch(r"\[\s*([(\[].*[)\]])\s*\]", text(cell)):  # as Python writes a list of pairs
        cell = listed[1]
    try:
        return [window] if (window := parse_window(where, cell)) != OPEN else []
    except ValueError:
        for i, mark in enumerate(marks):
            if len(pieces := mark.split(written := bare(cell).lower())) > 1 and not PAIR.fullmatch(written):
                windows = [parse_windows(where, piece, marks[i + 1 :]) for piece in pieces if piece]
                return [window for listed in windows for window in listed] if all(windows) else []
        raise


def meaning_of(value: Any) -> Any:
    """With any times as they compare, wherever they were written."""
    if isinstance(value, Time):
        return value.minutes or value.figure, value.date
    return list(map(meaning_of, value)) if isinstance(value, tuple | list) else value


def _is_to_twelve(written: str) -> bool:
    return int(re.split(r"\D", written)[0]) <= 12


@dataclass
class Times:
    """All that one reading has met."""

    by_table: dict[tuple[str, str], list[Time]] = field(default_factory=lambda: defaultdict(list))

    def add(self, source: str, stated: str, time: Time | None) -> Time | None:
        """`stated` is the format that its heading gives, if any."""
        if time:
            self.by_table[source, stated].append(time)
        return time

    def settle(self, setting: str | None) -> tuple[list[str], list[str]]:
        """Gives every bare figure its minutes. Returns the faults, and what was inferred."""
        faults, inferred = [], []
        has_clock = any(not time.figure for times in self.by_table.values() for time in times)
        for (source, stated), times in self.by_table.items():
            if not (bare_times := [time for time in times if time.figure]):
                continue
            figures, example = [time.figure for time in bare_times], max(bare_times, key=lambda t: len(t.figure))
            formats = [stated or setting] if stated or setting else _formats_of(figures)
            if formats == ["minutes"] and has_clock and not setting:
                faults.append(
                    f"{example.where} {example.written} is in minutes, and other times are by the clock. "
                    "Write them all alike; or if the minutes count from midnight, add --times minutes"
                )
            elif len(formats) != 1:
                flags = " or ".join(f"--times {name}" for name in formats or FORMATS)
                faults.append(
                    f"{example.where} {example.written} could mean several times. Write it as 7:30, or add {flags}"
                )
            else:
                faults += _convert(bare_times, str(formats[0]))
                if not stated:
                    inferred.append(f"{source}: times such as {example.written} are {MEANINGS[str(formats[0])]}.")
        return faults, inferred


MEANINGS = {
    "clock": "hours and minutes",
    "hours": "hours of the day",
    "minutes": "minutes from the start, which is 00:00",
    "seconds": "seconds from the start, which is 00:00",
    "days": "days and their fractions, as a spreadsheet counts them",
}


def _formats_of(figures: Sequence[str]) -> list[str]:
    """Those that are plausible."""
    values, fractions = list(map(float, figures)), {figure.partition(".")[2] for figure in figures}
    smallest, largest, are_whole = min(values), max(values), not any(fraction.strip("0") for fraction in fractions)
    could_be_clock = all(_as_clock(figure) is not None for figure in figures)
    has_leading_zero = any(re.match(r"0\d", figure) for figure in figures)
    if could_be_clock and has_leading_zero and not (are_whole and largest <= 24):
        return ["clock"]
    if largest < 2 and not are_whole and not has_leading_zero:
        return ["days"]
    if largest <= LATEST_HOUR:
        has_two_places = all(len(fraction) in (0, 2) for fraction in fractions)
        if are_whole or not could_be_clock:
            formats = ["hours"]
        else:
            formats = ["clock"] if has_two_places and fractions - {"", "00", "25", "50"} else ["clock", "hours"]
        is_a_night = smallest >= 12 and largest <= 36
        return formats if largest <= 24 or is_a_night else [*formats, "minutes"]
    if int(smallest) in SERIALS and largest - smallest < 366:
        return ["days", "seconds"] if are_whole else ["days"]
    # In minutes, four figures in ten would end in 60 or more.
    ends_like_clock = all(value % 100 in (0, 15, 30, 45) for value in values) or len(set(values)) >= 8
    if could_be_clock and ends_like_clock and not any(0 < value < 100 for value in values):
        return ["clock", "minutes"]
    return ["minutes"] if largest <= 3 * DAY else ["seconds", "minutes"]


def _as_clock(figure: str) -> float | None:
    """From 7.30 or 730."""
    hour, _, minute = figure.partition(".")
    if len(hour) > 2 and not minute.strip("0"):
        hour, minute = hour[:-2], hour[-2:]
    minute = minute.ljust(2, "0")
    return 60.0 * int(hour) + int(minute) if len(minute) == 2 and int(minute) < 60 and int(hour) <= 36 else None


def _convert(times: Sequence[Time], form: str) -> list[str]:
    faults = []
    for time in times:
        minutes = _as_clock(time.figure) if form == "clock" else float(time.figure) * SIZES[form]
        if minutes is None:
            faults.append(f"{time.where} {time.written} is not a time by the clock")
            continue
        if form == "days" and int(minutes // DAY) in SERIALS:
            time.date, minutes = of_serial(int(minutes // DAY)), minutes % DAY
        if minutes > LONGEST_PLAN and form != "minutes":
            faults.append(f"{time.where} {time.written} would be {minutes / DAY:,.0f} days on. Write it as 7:30")
        # A fraction of a day that is shown to four places is within five seconds of its minute.
        is_rounded = form == "days" and abs(minutes - round(minutes)) < 0.08
        time.minutes += round(minutes, 0 if is_rounded else 6)
        time.is_from_start = form in ("minutes", "seconds")
    return faults
