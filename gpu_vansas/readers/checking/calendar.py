"""The day that is planned. Rows that are dated for other days are never planned with it."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import replace

from gpu_vansas.model.clock import DAY
from gpu_vansas.readers.checking.windows import Span, span_of
from gpu_vansas.readers.parsing.dates import likely_readings
from gpu_vansas.readers.parsing.places import Listing, Place
from gpu_vansas.readers.parsing.times import OPEN, Time, Window
from gpu_vansas.readers.reading import Reading

END_OF_NIGHT = 6 * 60  # with no shift to go by, earlier times belong to the evening before


class Calendar:
    """Counts dated times in minutes from the year 1, so that they can be compared."""

    def __init__(self, shifts: Sequence[Window], wanted: datetime.date | None, reading: Reading) -> None:
        self._shifts, self._wanted, self._reading = shifts, wanted, reading
        self._field = 0  # of a `WrittenDate`
        self.date = wanted

    def keep_one_day(self, listings: Sequence[Listing]) -> None:
        """Dated times then count from that day's midnight."""
        places = [place for listing in listings for place in listing.places]
        windows = [*self._shifts, *(window for place in places for window in _windows_of(place))]
        _complete_ends(windows)
        dated = {id(time): time for window in windows for time in window if time and time.date}.values()
        if not dated:
            return
        self._field, *other_readings = likely_readings({time.date for time in dated if time.date}, self._wanted)
        spans = [self._common_span(_windows_of(place)) for place in places]
        day = self._wanted.toordinal() if self._wanted else self._first_day([*spans, self._common_span(self._shifts)])
        begins, ends = (DAY * day + minutes for minutes in self._working_day())

        def is_elsewhen(windows: Sequence[Window]) -> bool:
            span = self._common_span(windows)
            return span is not None and not (span[0] < ends and span[1] > begins)

        def of_the_day(windows: tuple[Window, ...]) -> tuple[Window, ...]:
            return tuple(window for window in windows if not is_elsewhen([window])) or windows

        for listing in listings:
            listing.places = [
                replace(p, windows=of_the_day(p.windows), hours=of_the_day(p.hours)) for p in listing.places
            ]
        places = [place for listing in listings for place in listing.places]
        elsewhen = [is_elsewhen(_windows_of(place)) for place in places]
        self.date = datetime.date.fromordinal(day)
        self._refuse_other_days(places, elsewhen, day)
        for time in dated:
            time.minutes = max(self._absolute(time) - DAY * day, 0.0)
        if other_readings and not self._wanted:
            self.date = None
            self._reading.infer("The day or the month could come first in the dates, so give --date for the sheets.")
        if self._wanted and any(elsewhen):
            self._reading.warn(f"{sum(elsewhen):,} row(s) are for other days than {self.date}, and are left out.")
        for listing in listings:
            count = len(listing.places)
            listing.places, elsewhen = _without(listing.places, elsewhen[:count]), elsewhen[count:]

    def _absolute(self, time: Time) -> float:
        assert time.date is not None
        return DAY * time.date[self._field].toordinal() + time.minutes

    def _common_span(self, windows: Sequence[Window]) -> Span | None:
        """Of the first window that has a date. One end alone stands for its day, but a first date for all days on."""
        for first, last in windows:
            if first and first.date and last and last.date:
                # A whole day counts as its last minute, which no other day's night can reach.
                is_whole_day = not first.minutes and last.minutes == DAY
                begins = self._absolute(first) + (DAY - 1 if is_whole_day else 0)
                return begins, max(self._absolute(last), begins + 1)
            if first and first.date:
                return self._absolute(first), self._absolute(first) + 1 if first.minutes else math.inf
            if last and last.date:
                return self._absolute(last) - 1, self._absolute(last)
        return None

    def _working_day(self) -> Span:
        hours = [span_of(shift) for shift in self._shifts if shift != OPEN]
        nights = [(start, end) for start, end in hours if DAY < end < math.inf]
        nights += [(start, end + DAY) for start, end in hours if 0 < end < start]
        if nights:
            end = max(end for _, end in nights)
            return min(end - DAY, *(start for start, _ in hours)), end
        return 0, DAY if hours or self._wanted else DAY + END_OF_NIGHT

    def _first_day(self, spans: Sequence[Span | None]) -> int:
        known = [span for span in spans if span]
        first_end = min(end for _, end in known)
        moment = max(start for start, _ in known) if first_end == math.inf else first_end - 1
        opening = max(start for start, _ in known if start <= moment)
        return int((opening - self._working_day()[0]) // DAY)

    def _refuse_other_days(self, places: Sequence[Place], elsewhen: Sequence[bool], day: int) -> None:
        others = [place for place, is_other in zip(places, elsewhen, strict=True) if is_other]
        has_work = any(place.has_work and not is_other for place, is_other in zip(places, elsewhen, strict=True))
        strays = [first for first, _ in self._shifts if first and first.date and self._absolute(first) // DAY != day]
        if strays:
            cause = "Keep only the shifts of the day to plan"
        elif others and not (self._wanted and has_work):
            strays = [time for window in _windows_of(others[0]) for time in window if time and time.date]
            cause = "Nor is any other load" if self._wanted else "A plan is for one day: choose it with --date"
        if strays:
            self._reading.faults.append(f"{strays[0].where} {strays[0].written} is not on {self.date}. {cause}")


def _without(places: Sequence[Place], elsewhen: Sequence[bool]) -> list[Place]:
    """A place that is listed only for other days stays, with no work, since other tables may name it."""
    kept, listed = [], {place.id for place, is_other in zip(places, elsewhen, strict=True) if not is_other}
    for place, is_other in zip(places, elsewhen, strict=True):
        if not is_other:
            kept.append(place)
        elif place.id not in listed:
            listed.add(place.id)
            role = place.role if place.is_farm else "never"
            kept.append(replace(place, loads=(), delivery=0.0, role=role, windows=(), hours=(), deliver_by=None))
    return kept


def _windows_of(place: Place) -> list[Window]:
    """That which best tells its day comes first."""
    return [place.dates, *place.windows, *place.hours, *((None, due) for due in place.deadlines)]


def _complete_ends(windows: Sequence[Window]) -> None:
    """An end with no date takes its start's, and a last date with no time of day includes that day."""
    for first, last in windows:
        if last and first and first.minutes and not last.date:
            last.date = first.date
        is_a_midnight = first and last and first.minutes and first.date not in (None, last.date)
        if last and last.date and not last.minutes and not is_a_midnight:
            last.minutes = DAY
