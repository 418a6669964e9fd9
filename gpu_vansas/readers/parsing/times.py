"""Times of day as people write them. A bare figure is judged with the others of its table, and never guessed."""

import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from gpu_vansas.model.clock import DAY
from gpu_vansas.readers.finding.tables import Cell, text
from gpu_vansas.readers.parsing.numbers import bare

BLANK = ("", "-", "any", "none", "n/a", "anytime", "any time", "all day")
HALF = r"(?:\s*(?P<half>[ap])\.?\s?m\.?)"
CLOCK = re.compile(
    rf"(?P<hour>\d{{1,2}})(?:(?P<mark>[:.h])(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(\.\d+)?))?)?{HALF}?"
    r"\s*(?P<word>h|hrs?|uhr|น\.?|นาฬิกา|o'clock)?\s*(?:\(?\+(?P<days>\d)\)?)?"
)
DATED = re.compile(r"(?:(?P<date>\d{4}-\d\d-\d\d)[ t]|(?P<days>\d) days?,? )(?P<time>\d.*)")
FIGURE = re.compile(r"\d+([.,]\d+)?")
BETWEEN = re.compile(r"\s*(?:--?|\u2014|~|\bto\b|\buntil\b|\bbis\b|ถึง)\s*")
PAIR = re.compile(r"[(\[]\s*([^,;]+?)\s*[,;]\s*([^,;]+?)\s*[)\]]")
NAMED = {"noon": "12:00", "midday": "12:00", "midnight": "00:00"}
SIZES = {"hours": 60.0, "minutes": 1.0, "seconds": 1 / 60, "days": float(DAY)}
FORMATS = ("clock", *SIZES)
SPREADSHEET_EPOCH = datetime.date(1899, 12, 31)  # a spreadsheet's 26:00 comes as 02:00 on the day after this


@dataclass
class Time:
    where: str  # the row and the heading
    written: str
    minutes: float = 0.0  # for a bare figure, not known until the table is settled
    figure: str = ""  # if it is bare
    date: datetime.date | None = None
    has_half: bool = False  # it says AM or PM


def parse_time(where: str, cell: Cell) -> Time | None:
    written = bare(cell).lower()
    if written in BLANK:
        return None
    time, written = Time(where, text(cell)[:40]), NAMED.get(written, written)
    if dated := DATED.fullmatch(written):
        written, time.minutes = dated["time"], DAY * int(dated["days"] or 0)
        time.date = datetime.date.fromisoformat(dated["date"]) if dated["date"] else None
        if time.date and time.date.year <= 1900:
            time.minutes, time.date = DAY * max((time.date - SPREADSHEET_EPOCH).days, 0), None
    if FIGURE.fullmatch(written):
        time.figure = written.replace(",", ".")
        return time
    found = CLOCK.fullmatch(written)
    if not found or int(found["hour"]) > (12 if found["half"] else 48):
        raise ValueError(f"{time.written!r} is not a time. Write it as 7:30 or 7:30 AM")
    hour = int(found["hour"]) % 12 + 12 * (found["half"] == "p") if found["half"] else int(found["hour"])
    time.minutes += 60 * hour + int(found["minute"] or 0) + float(found["second"] or 0) / 60
    time.minutes, time.has_half = time.minutes + DAY * int(found["days"] or 0), bool(found["half"])
    return time


def parse_window(where: str, cell: Cell) -> tuple[Time | None, Time | None]:
    """Both ends in one cell, of which one may be open. In "7-9 am", both are in the morning."""
    written = bare(cell).lower()
    if written in BLANK:
        return None, None
    ends = list(pair.groups()) if (pair := PAIR.fullmatch(written)) else BETWEEN.split(written.strip("[]()"))
    if len(ends) != 2:
        raise ValueError(f"{text(cell)[:40]!r} is not one window. Write its two ends, as in 7:30-9:00")
    first, last = (parse_time(where, end) for end in ends)
    if first and last and last.has_half and not first.has_half and CLOCK.fullmatch(ends[0]):
        halves = [parse_time(where, f"{ends[0]} {half}") for half in ("pm", "am")] if _is_to_twelve(ends[0]) else []
        first = next((half for half in halves if half and half.minutes <= last.minutes), next(iter(halves), first))
    return first, last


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
        """Gives every time its minutes. Returns the faults, and what was inferred."""
        faults, inferred, every = [], [], [time for times in self.by_table.values() for time in times]
        has_clock = any(not time.figure for time in every)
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
                inferred += [f"{source}: times such as {example.written} are {MEANINGS[str(formats[0])]}."] * (
                    not stated
                )
        return faults + _count_days([time for time in every if time.date]), inferred


MEANINGS = {
    "clock": "hours and minutes",
    "hours": "hours of the day",
    "minutes": "minutes from the start, which is 00:00",
    "seconds": "seconds from the start, which is 00:00",
    "days": "fractions of a day",
}


def _formats_of(figures: Sequence[str]) -> list[str]:
    """Those that are plausible."""
    largest, fractions = max(map(float, figures)), {figure.partition(".")[2] for figure in figures}
    could_be_clock = all(_as_clock(figure) is not None for figure in figures)
    has_leading_zero = any(re.match(r"0\d", figure) for figure in figures)
    if not any(fraction.strip("0") for fraction in fractions) and largest <= 24:
        return ["hours"]
    if largest < 2 and not has_leading_zero:
        return ["days"]
    if largest <= 24:
        is_written_so = all(len(fraction) in (0, 2) for fraction in fractions) and not fractions <= {
            "",
            "00",
            "25",
            "50",
        }
        return (
            ["hours"] if not could_be_clock else ["clock"] if has_leading_zero or is_written_so else ["clock", "hours"]
        )
    if could_be_clock and has_leading_zero:
        return ["clock"]
    if could_be_clock and all(
        float(figure) % 100 in (0, 15, 30, 45) and not 0 < float(figure) < 100 for figure in figures
    ):
        return ["clock", "minutes"]
    return ["minutes"] if largest <= 3 * DAY else ["seconds", "minutes"]


def _as_clock(figure: str) -> float | None:
    """From 7.30 or 730."""
    hour, _, minute = figure.partition(".")
    if len(hour) > 2 and not minute.strip("0"):
        hour, minute = hour[:-2], hour[-2:]
    minute = minute.ljust(2, "0")
    return 60.0 * int(hour) + int(minute) if len(minute) == 2 and int(minute) < 60 and int(hour) <= 24 else None


def _convert(times: Sequence[Time], form: str) -> list[str]:
    faults = []
    for time in times:
        minutes = _as_clock(time.figure) if form == "clock" else float(time.figure) * SIZES[form]
        if minutes is None:
            faults.append(f"{time.where} {time.written} is not a time by the clock")
        # A fraction of a day that is shown to four places is within three seconds of its minute.
        is_rounded = form == "days" and abs((minutes or 0) - round(minutes or 0)) < 0.08
        time.minutes += round(minutes or 0, 0 if is_rounded else 6)
    return faults


def _count_days(dated: Sequence[Time]) -> list[str]:
    first = min((time.date for time in dated if time.date), default=datetime.date.min)
    for time in dated:
        if (days := ((time.date or first) - first).days) > 1:
            return [f"{time.where} {time.written} is {days} days after the first time, and a plan is for one day"]
        time.minutes += DAY * days
    return []
