"""Which window each call takes, and on which leg each break falls. Every way that might be the best is followed."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from gpu_vansas.model.clock import Span
from gpu_vansas.model.shifts import Break, Shift

TOLERANCE = 4e-7  # minutes


class Call(NamedTuple):
    drive: float  # minutes from the call before
    windows: Sequence[Span]
    stay: float


class Choice(NamedTuple):
    breaks: Sequence[Break]  # on the way to a call
    window: Span


class Label(NamedTuple):
    """A shift so far. It takes `minutes` if it leaves from `earliest` to `latest`, and longer if it leaves sooner."""

    minutes: float
    earliest: float
    latest: float
    trail: Any = None  # the last choice, and the trail before it

    def then(self, drive: float, window: Span, stay: float = 0.0) -> "Label | None":
        """None if it comes too late."""
        reach, (first, last) = self.minutes + drive, window
        if max(self.earliest + reach, first) > last + TOLERANCE:
            return None
        wait = max(first - reach - self.latest, 0.0)
        earliest = max(first - reach, self.earliest) - wait
        return Label(reach + wait + stay, earliest, max(min(last - reach, self.latest), earliest), self.trail)

    def resting(self, drive: float, breaks: Sequence[Break]) -> "Label | None":
        deadline, resting, free = chain_of(breaks)
        in_time = self.then(0.0, (0.0, deadline))
        return in_time and in_time.then(drive + resting, (free, math.inf))

    @property
    def end(self) -> float:
        return self.earliest + self.minutes


def chain_of(breaks: Sequence[Break]) -> tuple[float, float, float]:
    """For breaks in a row: the latest that the first may begin, their minutes, and the soonest that the last ends."""
    deadline, resting, free = math.inf, 0.0, 0.0
    for earliest, latest, minutes in breaks:
        deadline, resting, free = min(deadline, latest - resting), resting + minutes, max(free, earliest) + minutes
    return deadline, resting, free


def best_choices(shift: Shift, calls: Sequence[Call], is_shortest: bool) -> list[Choice] | None:
    """None if there is no way. Breaks before leaving and after the end show only in the first and the last window."""
    breaks, last = shift.breaks, len(calls) - 1
    labels = [[Label(0.0, max(shift.start, chain_of(breaks[:n])[2]), math.inf)] for n in range(len(breaks) + 1)]
    for number, (drive, windows, stay) in enumerate(calls):
        before, labels = labels, [[] for _ in labels]
        for taken, label in ((taken, label) for taken, own in enumerate(before) for label in own):
            for more in range(taken, len(breaks) + 1 if 0 < number < last else taken + 1):
                arrived = label.resting(drive, breaks[taken:more]) if more > taken else label
                deadline = chain_of(breaks[more:])[0]  # it must be free by then
                for first, latest in windows if arrived else ():
                    window = max(first, label.earliest) if number == 0 else first, min(latest, deadline - stay)
                    if arrived and (done := arrived.then(0.0 if more > taken else drive, window, stay)):
                        labels[more].append(done._replace(trail=(Choice(breaks[taken:more], window), label.trail)))
        labels = [_undominated(own, is_shortest) for own in labels]
    ends = [label for own in labels for label in own]
    if not ends:
        return None
    trail, choices = min(ends, key=lambda one: (round(one.minutes, 7) * is_shortest, one.end, one.minutes)).trail, []
    while trail:
        choice, trail = trail
        choices.append(choice)
    return choices[::-1]


def _undominated(labels: list[Label], is_shortest: bool) -> list[Label]:
    """If only the end matters, the soonest alone is kept."""
    kept = list[Label]()
    for label in sorted(labels, key=lambda label: (round(label.end, 7), label.minutes, -label.latest)):
        if not any(
            not is_shortest or (one.minutes <= label.minutes + 1e-9 and one.latest >= label.latest) for one in kept
        ):
            kept.append(label)
    return kept
