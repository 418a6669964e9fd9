"""Timing a shift stop by stop, where several windows or a driver's breaks leave choices.

Each way to make the choices so far is a label: a time segment, and the next break that it has to take. Those that
another label beats are dropped.
"""

from typing import Any

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.time import TimeSegment, merge_times, read_time, setting_out, write_time
from gpu_vansas.search.routing.problem.rules import NEVER, Rules
from gpu_vansas.search.routing.state.segments import Labels

EQUAL = 1e-9  # minutes


@helper
def leave(rules: Rules, labels: Labels, row: int, shift: Any, counts_hours: bool) -> None:
    """Any of the first breaks may be over by then."""
    labels.counts[row], free = 0, 0.0
    for rest in range(shift.first_break, shift.end_break + 1):
        _offer(labels, row, counts_hours, rest, setting_out(max(shift.start, free)))
        if rest < shift.end_break:
            free = max(free, rules.breaks[rest].earliest) + rules.breaks[rest].duration


@helper
def call(
    rules: Rules,
    labels: Labels,
    rows: tuple[int, int],
    shift: Any,
    counts_hours: bool,
    driving: float,
    windows: tuple[int, int],
    within: tuple[float, float],
) -> None:
    """From one row of labels to another: a leg with any breaks on it, and work that begins in one of the windows."""
    source, target = rows
    labels.counts[target] = 0
    for label in labels.rows[source, : labels.counts[source]]:
        time, deadline, resting, free = read_time(label.time), NEVER, 0.0, 0.0
        arrival, last_leg = time, driving
        for rest in range(label.rest, shift.end_break + 1):
            if rest == shift.end_break or _end(arrival) + last_leg <= rules.breaks[rest].latest:
                for window in range(windows[0], windows[1]):
                    work = _within(read_time(rules.windows[window]), within[0], within[1])
                    _offer(labels, target, counts_hours, rest, merge_times(arrival, last_leg, work))
            if rest < shift.end_break:  # the leg must begin by the breaks' deadline, and cannot end before they do
                pause = rules.breaks[rest]
                deadline, resting = min(deadline, pause.latest - resting), resting + pause.duration
                free = max(free, pause.earliest) + pause.duration
                arrival, last_leg = merge_times(_by(time, deadline), driving + resting, setting_out(free)), 0.0


@helper
def best_ending(rules: Rules, labels: Labels, row: int, shift: Any) -> TimeSegment:
    """The breaks that are left are taken at home."""
    best = TimeSegment(NEVER, 1e300, 0.0, 0.0)
    for label in labels.rows[row, : labels.counts[row]]:
        deadline, resting = NEVER, 0.0
        for pause in rules.breaks[label.rest : shift.end_break]:
            deadline, resting = min(deadline, pause.latest - resting), resting + pause.duration
        time = _by(read_time(label.time), deadline)
        if time.warp < best.warp or (time.warp == best.warp and time.duration < best.duration):
            best = time
    return best


@inlined
def _end(time: TimeSegment) -> float:
    """At the soonest."""
    return time.earliest + time.duration - time.warp


@inlined
def _by(time: TimeSegment, deadline: float) -> TimeSegment:
    return merge_times(time, 0.0, TimeSegment(0.0, 0.0, -NEVER, deadline))


@inlined
def _within(work: TimeSegment, earliest: float, latest: float) -> TimeSegment:
    earliest, latest = max(work.earliest, earliest), min(work.latest, latest)
    return TimeSegment(work.duration, max(earliest - latest, 0.0), min(earliest, latest), latest)


@inlined
def _beats(one: TimeSegment, other: TimeSegment, counts_hours: bool) -> bool:
    if one.warp + max(_end(one) - _end(other) - EQUAL, 0.0) > other.warp:
        return False
    return not counts_hours or other.warp > 0 or (one.duration <= other.duration + EQUAL and one.latest >= other.latest)


@helper
def _offer(labels: Labels, row: int, counts_hours: bool, rest: int, time: TimeSegment) -> None:
    known, kept = labels.rows[row], 0
    for label in known[: labels.counts[row]]:
        if label.rest >= rest and _beats(read_time(label.time), time, counts_hours):
            return
    for number in range(labels.counts[row]):
        other = read_time(known[number].time)
        is_alike = (
            known[number].rest == rest and other.warp == time.warp and abs(other.duration - time.duration) < EQUAL
        )
        if is_alike and other.earliest <= time.latest and time.earliest <= other.latest:
            time = TimeSegment(
                time.duration, time.warp, min(time.earliest, other.earliest), max(time.latest, other.latest)
            )
        elif not (rest >= known[number].rest and _beats(time, other, counts_hours)):
            known[kept], kept = known[number], kept + 1
    known[kept].rest = rest
    write_time(known[kept].time, time)
    labels.counts[row] = kept + 1
    if kept + 1 == len(known):
        _drop_worst(labels, row)


@helper
def _drop_worst(labels: Labels, row: int) -> None:
    """The longest of those that are kept only for their hours, so that no way to be on time is lost."""
    known, worst, most = labels.rows[row], 0, -1.0
    for number in range(len(known)):
        time = read_time(known[number].time)
        demerit = time.warp + 1e-6 * time.duration
        for other in range(len(known)):
            if (
                other != number
                and known[other].rest >= known[number].rest
                and _beats(read_time(known[other].time), time, False)
            ):
                demerit = NEVER + time.duration + 1e-3 * _end(time)
        if demerit > most:
            worst, most = number, demerit
    labels.counts[row] -= 1
    known[worst] = known[labels.counts[row]]
