"""Time, as spans of a day that join in constant time (Vidal, Crainic, Gendreau and Prins, 2013).

A truck that comes late warps back to the end of the window, and the warp is penalised.
"""

from typing import Any, NamedTuple

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.routing.problem.day import NEVER, DayRules


class Span(NamedTuple):
    """It takes its least `duration` and `warp` if it begins from `earliest` to `latest`. A stored SPAN reads alike."""

    duration: float
    warp: float
    earliest: float
    latest: float


@inlined
def read(stored: Any) -> Span:
    return Span(stored.duration, stored.warp, stored.earliest, stored.latest)


@inlined
def write(stored: Any, span: Span) -> None:
    stored.duration, stored.warp, stored.earliest, stored.latest = span


@inlined
def join(one: Span, driving: float, other: Span) -> Span:
    reach = one.duration - one.warp + driving
    wait, warp = max(other.earliest - reach - one.latest, 0.0), max(one.earliest + reach - other.latest, 0.0)
    return Span(
        one.duration + driving + wait + other.duration,
        one.warp + warp + other.warp,
        max(other.earliest - reach, one.earliest) - wait,
        min(other.latest - reach, one.latest) + warp,
    )


@inlined
def least_warp(arrival: float, call: Span, deadline: float) -> float:
    """What a call must add between these times, even with no driving."""
    begins = max(min(arrival, call.latest), call.earliest)
    return max(arrival - call.latest, 0.0) + max(begins + call.duration - max(deadline, arrival), 0.0)


@inlined
def drive(day: DayRules, origin: int, destination: int) -> float:
    return day.minutes[origin, destination] if day.is_timed else 0.0


@inlined
def setting_out(release: float) -> Span:
    return Span(0.0, 0.0, release, NEVER)


@inlined
def loading(day: DayRules, farm: int) -> Span:
    return read(day.places[farm].loading)


@inlined
def unloading(day: DayRules, centre: int, due: float) -> Span:
    """A load that is due before the centre opens is late from the start."""
    hours = day.places[centre].unloading
    latest = min(hours.latest, due)
    return Span(hours.duration, max(hours.earliest - latest, 0.0), min(hours.earliest, latest), latest)


@inlined
def lateness(day: DayRules, truck: int, whole: Span) -> float:
    """Of a vehicle's whole day, in the units of overload."""
    return day.load_a_minute * (whole.warp + max(whole.duration - day.trucks[truck].longest, 0.0))
