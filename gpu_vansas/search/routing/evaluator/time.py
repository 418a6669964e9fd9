"""Time segments, which merge in constant time (Vidal, Crainic, Gendreau and Prins, 2013).

A truck that comes late warps back to the end of the window, and the warp is penalised.
"""

from typing import Any, NamedTuple

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.routing.problem.rules import NEVER, Rules


class TimeSegment(NamedTuple):
    """It takes its least `duration` and `warp` if it begins from `earliest` to `latest`."""

    duration: float
    warp: float
    earliest: float
    latest: float


@inlined
def read_time(stored: Any) -> TimeSegment:
    return TimeSegment(stored.duration, stored.warp, stored.earliest, stored.latest)


@inlined
def write_time(stored: Any, time: TimeSegment) -> None:
    stored.duration, stored.warp, stored.earliest, stored.latest = time


@inlined
def merge_times(one: TimeSegment, driving: float, other: TimeSegment) -> TimeSegment:
    reach = one.duration - one.warp + driving
    wait, warp = max(other.earliest - reach - one.latest, 0.0), max(one.earliest + reach - other.latest, 0.0)
    return TimeSegment(
        one.duration + driving + wait + other.duration,
        one.warp + warp + other.warp,
        max(other.earliest - reach, one.earliest) - wait,
        min(other.latest - reach, one.latest) + warp,
    )


@inlined
def setting_out(release: float) -> TimeSegment:
    return TimeSegment(0.0, 0.0, release, NEVER)


@inlined
def unloading(rules: Rules, centre: int, due: float) -> TimeSegment:
    """A load that is due before the centre opens is late from the start."""
    hours = rules.places[centre].unloading
    latest = min(hours.latest, due)
    return TimeSegment(hours.duration, max(hours.earliest - latest, 0.0), min(hours.earliest, latest), latest)


@inlined
def release_of(rules: Rules, stops: Any) -> float:
    """For a segment that is a whole trip."""
    return max(stops.release, rules.places[stops.first].first_release)
