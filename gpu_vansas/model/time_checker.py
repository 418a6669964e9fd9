"""The checker's timing of one shift. It tries each time of leaving that could be best, and drives on from there."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations_with_replacement
from typing import Any, NamedTuple

from gpu_vansas.model.clock import ALWAYS, Span, clock
from gpu_vansas.model.shifts import Break
from gpu_vansas.model.violations import Violation

TIME_TOLERANCE = 1e-6  # minutes


class Deadline(NamedTuple):
    time: float
    rule: str
    wording: str  # of what cannot be done in time
    subjects: dict[str, Any]

    def missed_at(self, time: float) -> Violation:
        wording = self.wording + " before {amount:clock}, but must by {limit:clock}"
        if clock(time) == clock(self.time):
            wording += ", {lateness:.2g} min sooner"
        return Violation(self.rule, wording, **self.subjects, amount=time, limit=self.time, lateness=time - self.time)


class Event(NamedTuple):
    """A drive, a wait for one of the place's windows, and the work there. All are in minutes."""

    drive: float
    deadlines: list[Deadline]  # for the start of the work; the end of the last window is one
    takes: float
    windows: Sequence[Span] = ALWAYS

    def begins(self, arrival: float) -> float:
        return max(arrival, next((first for first, last in self.windows if arrival <= last + TIME_TOLERANCE), 0.0))

    @property
    def due(self) -> float:
        return min((deadline.time for deadline in self.deadlines), default=math.inf)


def missed_deadlines(events: Sequence[Event], now: float) -> Iterator[Violation]:
    """Even with no break."""
    for event in events:
        now = event.begins(now + event.drive)
        yield from (deadline.missed_at(now) for deadline in event.deadlines if now > deadline.time + TIME_TOLERANCE)
        now += event.takes


def soonest_end(events: Sequence[Event], breaks: Sequence[Break], leaving: float) -> float:
    """Infinite if it cannot keep every deadline and take every break."""
    # The soonest that it can be free, by the number of breaks that it has taken.
    free = {taken: max(leaving, _driven(0.0, 0.0, breaks[:taken])) for taken in range(len(breaks) + 1)}
    for event in events:
        before, free, due = free, {}, event.due + TIME_TOLERANCE
        for taken, now in before.items():
            for more in range(taken, len(breaks) + 1):
                arrival = _driven(now, event.drive, breaks[taken:more])
                if arrival < math.inf and (begins := event.begins(arrival)) <= due:
                    free[more] = min(free.get(more, math.inf), begins + event.takes)
    return min((now for taken, now in free.items() if _driven(now, 0.0, breaks[taken:]) < math.inf), default=math.inf)


def _driven(now: float, drive: float, breaks: Sequence[Break]) -> float:
    """When a leg ends, if each of these breaks interrupts it as soon as it may. Infinite if one is too late."""
    for rest in breaks:
        if now > rest.latest + TIME_TOLERANCE:
            return math.inf
        wait = max(rest.earliest - now, 0.0)
        now, drive = now + wait + rest.minutes, max(drive - wait, 0.0)
    return now + drive


def least_minutes(events: Sequence[Event], breaks: Sequence[Break], start: float) -> float:
    """From leaving to the end. If it cannot keep its times, those of its driving and work."""
    work, least = math.fsum(event.drive + event.takes for event in events), math.inf
    for leaving in _times_of_leaving(events, breaks, start):
        end = soonest_end(events, breaks, leaving)
        least = min(least, end - leaving)
        if end == math.inf or least <= work + TIME_TOLERANCE:
            break
    return work if least == math.inf else least


def _times_of_leaving(events: Sequence[Event], breaks: Sequence[Break], start: float) -> list[float]:
    """Leaving later saves waiting until some limit is just met with no wait before it, or until all waits are gone."""
    departures = [0.0, *accumulate(event.drive + event.takes for event in events)]
    times = [
        limit - departure - event.drive
        for event, departure in zip(events, departures, strict=False)
        for limit in {event.due, *(last for _, last in event.windows)}
    ]
    times += [rest.latest - departure for rest in breaks for departure in departures]
    times.append(max(start, _driven(0.0, 0.0, breaks), *(event.windows[-1][0] for event in events)))
    if not breaks and all(len(event.windows) == 1 for event in events):
        return [max(min(times), start)]
    rested = [0.0, *accumulate(rest.minutes for rest in breaks)]
    delays = {later - sooner for sooner, later in combinations_with_replacement(rested, 2)}
    return sorted({max(time - delay, start) for time in times if time < math.inf for delay in delays})
