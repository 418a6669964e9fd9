"""The dates that are planned. Rows of different dates are never planned on one day."""

import datetime
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from gpu_vansas.model.clock import DAY
from gpu_vansas.model.horizon import MOST_DAYS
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
        self.date, self.has_dates = wanted, False
        self.days: list[str] = []  # if there are several

    def settle(self, listings: Sequence[Listing]) -> None:
        """Keeps one day's rows, or gives each row its day. Dated times then count from that day's midnight."""
        places = [place for listing in listings for place in listing.places]
        windows = [*self._shifts, *(window for place in places for window in _windows_of(place))]
        _complete_ends(windows)
        dated = {id(time): time for window in windows for time in window if time and time.date}.values()
        if not dated:
            return
        self.has_dates = any(time and time.date for place in places for window in _windows_of(place) for time in window)
        self._field, *other_readings = likely_readings({time.date for time in dated if time.date}, self._wanted)
        spans = [self._common_span(_windows_of(place)) for place in places]
        day = self._wanted.toordinal() if self._wanted else self._first_day([*spans, self._common_span(self._shifts)])
        begins, ends = (DAY * day + minutes for minutes in self._working_day())

        def is_elsewhen(windows: Sequence[Window]) -> bool:
            span = self._common_span(windows)
            return span is not None and not (span[0] < ends and span[1] > begins)

        def has_a_time_that_day(place: Place) -> bool:
            choices = [] if any(place.dates) else [[window] for window in place.windows if self._common_span([window])]
            return not all(map(is_elsewhen, choices or [_windows_of(place)]))

        if not self._wanted and not all(map(has_a_time_that_day, places)):
            self._give_each_row_its_day(listings, dated if other_readings else ())
            return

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

    def _give_each_row_its_day(self, listings: Sequence[Listing], doubtful: Iterable[Time]) -> None:
        faults = self._reading.faults
        for time in [time for time in doubtful if time.date and len(set(time.date)) > 1][:1]:
            faults.append(f"{time.where} {time.written} could have its day or its month first. Write it as 2026-03-02")
        for time in [time for shift in self._shifts for time in shift if time and time.date][:1]:
            faults.append(
                f"{time.where} {time.written} has a date, and the trucks are the same on every date. "
                "Take it out, or plan one day with --date"
            )
        for listing in listings:
            listing.places = list(map(self._on_its_day, listing.places))
        self.days = sorted({place.day for listing in listings for place in listing.places} - {""})
        if len(self.days) > MOST_DAYS:
            faults.append(
                f"{listings[0].records.table.source}: there are orders for {len(self.days):,} dates, and the limit is "
                f"{MOST_DAYS}. Keep fewer, or plan one day with --date"
            )

    def _on_its_day(self, place: Place) -> Place:
        """With its own copies of the times, which rows of other days may share."""
        windows = [[window] for window in place.windows if self._common_span([window]) and not any(place.dates)]
        spans = list(filter(None, map(self._common_span, windows or [_windows_of(place)])))
        if not spans:
            if place.has_work:
                self._reading.faults.append(f"{place.where}: {place.id} has no date, and other orders do. Give it one")
            return place
        day = self._day_of(spans[0])
        if day is None or any(self._day_of(span) != day for span in spans):
            self._reading.faults.append(
                f"{place.where}: the times of {place.id} are on several dates, and the plan cannot choose an order's "
                "date. Give it one, or plan one day with --date"
            )
            return place
        date = datetime.date.fromordinal(day)

        def local(time: Time | None) -> Time | None:
            if time and time.date:  # a time of day is then the same on any date
                return replace(time, minutes=max(self._absolute(time) - DAY * day, 0.0), date=None, is_from_start=True)
            return time and replace(time)

        def of_the_day(windows: tuple[Window, ...]) -> tuple[Window, ...]:
            own = [one for one in windows if not (span := self._common_span([one])) or self._meets(span, day)]
            if windows and not own:
                self._reading.faults.append(f"{place.where}: the order is for {date}, and its times are not")
            return tuple((local(first), local(last)) for first, last in own)

        return replace(
            place,
            day=date.isoformat(),
            windows=of_the_day(place.windows),
            hours=of_the_day(place.hours),
            deliver_by=local(place.deliver_by),
            loads=tuple(load._replace(deliver_by=local(load.deliver_by)) for load in place.loads),
        )

    def _day_of(self, span: Span) -> int | None:
        """None if it does not end with that day's night."""
        begins, ends = self._working_day()
        days = (int((span[0] - since) // DAY) for since in (begins, 0))
        return next((day for day in days if span[1] <= DAY * day + max(ends, DAY + END_OF_NIGHT)), None)

    def _meets(self, span: Span, day: int) -> bool:
        own = self._day_of(span)
        return own == day or (own is None and span[0] < DAY * (day + 1) and span[1] > DAY * day)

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
        elif others and not has_work:
            strays = [time for window in _windows_of(others[0]) for time in window if time and time.date]
            cause = "Nor is any other load"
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
