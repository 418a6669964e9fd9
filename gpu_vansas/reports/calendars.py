"""The farms' visits as iCalendar files (RFC 5545). Only a farm's own file has its loads, and none has a phone."""

import datetime
import hashlib
from collections.abc import Iterator, Sequence
from pathlib import Path

from gpu_vansas.common.own_files import CALENDAR_MARK
from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.calendar_dates import WEEK, dates_of
from gpu_vansas.reports.calendar_files import CalendarFile, farm_files, shared_files
from gpu_vansas.reports.cells import Units, amount, dotted
from gpu_vansas.reports.periods import days_of
from gpu_vansas.reports.visits import Visit, visits_by_farm
from gpu_vansas.reports.words import Words

LONGEST_LINE = 75  # octets
SHORTEST_EVENT = 15  # minutes, so that it shows
ESCAPES = str.maketrans({letter: f"\\{letter}" for letter in "\\;,"})
DATE, TIME = "%Y%m%d", "%Y%m%dT%H%M%S"


def write_calendars(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    by_farm, calendar = visits_by_farm(instance, days_of(instance, plan)), _Calendar(instance, plan, say)
    everyone = [visit for visits in by_farm.values() for visit in visits]
    for file in (*shared_files(instance, path), *farm_files(instance, path)):
        listed = everyone if file.farm is None else by_farm.get(file.farm, [])
        visits = [visit for visit in listed if visit.period.season == file.season]
        if visits or file.farm is None:
            with write_atomically(file.path) as output:
                output.writelines(map(_folded, calendar.lines(file, visits)))


class _Calendar:
    def __init__(self, instance: Instance, plan: Plan, say: Words) -> None:
        self._instance, self._say = instance, say
        self._dates = dates_of(instance, plan.date, plan.made or datetime.date.today())
        self._stamp = plan.made or min(self._dates.firsts.values())  # no clock is read, so that a run repeats

    def lines(self, file: CalendarFile, visits: Sequence[Visit]) -> Iterator[str]:
        yield from ("BEGIN:VCALENDAR", "VERSION:2.0", f"PRODID:{CALENDAR_MARK}{file.kind}//EN")
        yield f"X-WR-CALNAME:{_text(dotted(self._instance.name, file.season, file.farm))}"
        for visit in visits:
            yield from self._event(visit, is_own=file.farm is not None)
        yield "END:VCALENDAR"

    def _event(self, visit: Visit, is_own: bool) -> Iterator[str]:
        instance, say, (firsts, cycle) = self._instance, self._say, self._dates
        date = firsts[visit.period.day]
        # A later plan's event for the same visit then replaces this one.
        identity = ascii((instance.name, visit.farm, visit.period.season, visit.period.day if cycle else str(date)))
        title = dotted(say("Collection at {0}", tables.titled(instance, visit.farm)), visit.period.season)
        yield "BEGIN:VEVENT"
        yield f"UID:{hashlib.sha256(identity.encode()).hexdigest()[:32]}@gpu-vansas"
        yield f"DTSTAMP:{self._stamp:{TIME}}Z"
        yield from _times(visit, date)
        if cycle:
            yield (
                f"RRULE:FREQ=DAILY;INTERVAL={cycle}" if cycle % WEEK else f"RRULE:FREQ=WEEKLY;INTERVAL={cycle // WEEK}"
            )
        yield f"SUMMARY:{_text(title)}"
        yield "DESCRIPTION:" + "\\n".join(map(_text, self._details(visit, is_own)))
        yield from ("TRANSP:TRANSPARENT", "END:VEVENT")

    def _details(self, visit: Visit, is_own: bool) -> Iterator[str]:
        instance, say = self._instance, self._say
        yield f"{say('Centre')}: {', '.join(tables.titled(instance, centre) for centre in visit.centres)}"
        if visit.begins:
            yield f"{say('Time')}: {visit.times}"
        if is_own:
            unit = say(Units.of(instance).load)
            for product, weight in (visit.products or {"": visit.load}).items():
                yield f"{say('Load')}: {amount(weight)} {unit} {product}".strip()
            if visit.delivered:
                yield f"{say('Delivered')}: {amount(visit.delivered)} {unit}".strip()


def _times(visit: Visit, date: datetime.date) -> list[str]:
    """They name no zone, so they are the local time of whoever reads them. With no times, it lasts all day."""
    if not visit.begins:
        return [f"DTSTART;VALUE=DATE:{date:{DATE}}", f"DTEND;VALUE=DATE:{date + datetime.timedelta(1):{DATE}}"]
    midnight = datetime.datetime.combine(date, datetime.time())
    ends = {"DTSTART": visit.begins[0], "DTEND": visit.begins[-1] + max(visit.minutes, SHORTEST_EVENT)}
    return [f"{name}:{midnight + datetime.timedelta(minutes=round(at)):{TIME}}" for name, at in ends.items()]


def _text(text: str) -> str:
    return printable(text).translate(ESCAPES)


def _folded(line: str) -> bytes:
    """A long line goes on after a space on the next, and is never cut inside a letter."""
    rest, lines = line.encode(), []
    while len(rest) > LONGEST_LINE:
        lines.append(rest[:LONGEST_LINE].decode(errors="ignore").encode())
        rest = b" " + rest[len(lines[-1]) :]
    return b"\r\n".join([*lines, rest, b""])
