"""A day's rules for one trip, which come down to one word: a bit for each type of truck that may not drive it.

A team never breaks them by choice, so it needs no measure of lateness. The word takes a pass along the route.
"""

from typing import NamedTuple

from gpu_vansas.cpu_fallback.teams.draft import Draft, after, owner
from gpu_vansas.cpu_fallback.teams.loads import barred_by_loads
from gpu_vansas.search.native.jit import helper, inlined, only_if_day
from gpu_vansas.search.tracks.walking import WalkTables

# The columns of `calls`, `unloadings` and `shifts`. The first four of the first two are alike.
EARLIEST, LATEST, STAY, BARRED, RELEASE, DUE, DESTINATIONS = range(7)
START, END, LONGEST, MOST_STOPS, MOST_KM = range(5)
EVERY_TYPE, NO_LIMIT = (1 << 30) - 1, 1 << 40


class Journey(NamedTuple):
    """A truck that sets out at t, no later than `latest`, is done at `here` by max(t + `busy`, `ready`)."""

    here: int
    barred: int
    stops: int
    km: int
    busy: int
    ready: int
    latest: int
    release: int
    due: int


@inlined
def _from(centre: int) -> Journey:
    return Journey(int(centre), 0, 0, 0, 0, 0, NO_LIMIT, 0, NO_LIMIT)


@inlined
def _leg(tables: WalkTables, origin: int, destination: int) -> tuple[int, int]:
    day = tables.day
    minutes = int(day.minutes[origin, destination]) if day.has_minutes else 0
    return minutes, int(day.km[origin, destination]) if day.has_km else 0


@inlined
def _on_to(tables: WalkTables, so_far: Journey, farm: int, centre: int) -> Journey:
    call, (minutes, km) = tables.day.calls[farm], _leg(tables, so_far.here, farm)
    busy, ready = so_far.busy + minutes, max(so_far.ready + minutes, int(call[EARLIEST]))
    is_lost = ready > call[LATEST] or not tables.day.delivers[call[DESTINATIONS], centre]
    return Journey(
        int(farm),
        EVERY_TYPE if is_lost else so_far.barred | int(call[BARRED]),
        so_far.stops + 1,
        so_far.km + km,
        busy + int(call[STAY]),
        ready + int(call[STAY]),
        min(so_far.latest, int(call[LATEST]) - busy),
        max(so_far.release, int(call[RELEASE])),
        min(so_far.due, int(call[DUE])),
    )


@helper
def _barred_once_home(tables: WalkTables, trip: Journey, centre: int) -> int:
    hours, (minutes, km) = tables.day.unloadings[centre], _leg(tables, trip.here, centre)
    busy, ready = trip.busy + minutes, max(trip.ready + minutes, int(hours[EARLIEST]))
    due, barred = min(trip.due, int(hours[LATEST])), trip.barred | int(hours[BARRED])
    if ready > due or busy > tables.day.longest_trip[centre]:
        return EVERY_TYPE
    latest, busy, ready = min(trip.latest, due - busy), busy + int(hours[STAY]), ready + int(hours[STAY])
    for truck in range(tables.rules.types):
        shift = tables.day.shifts[truck]
        leaves = min(latest, int(shift[END]) - busy)  # as late as it can, to wait the least
        is_late = leaves < max(int(shift[START]), trip.release) or ready > shift[END]
        is_long = max(busy, ready - leaves) > shift[LONGEST] or trip.km + km > shift[MOST_KM]
        barred |= int(is_late or is_long or trip.stops > shift[MOST_STOPS]) << truck
    return barred


@only_if_day
def barred_alone(tables: WalkTables, centre: int, farm: int) -> int:
    return _barred_once_home(tables, _on_to(tables, _from(centre), farm, centre), centre)


@only_if_day
def barred_along(tables: WalkTables, draft: Draft, head: int, left: int, farm: int) -> int:
    """With a farm after the node `left`, unless that is NOWHERE."""
    centre = owner(tables, draft, head)
    trip, node = _from(centre), int(head)
    while trip.barred != EVERY_TYPE:
        if node == left:
            trip = _on_to(tables, trip, farm, centre)
        node = after(tables, draft, node)
        if node == head:
            barred = _barred_once_home(tables, trip, centre)
            return barred if barred == EVERY_TYPE else barred | barred_by_loads(tables, draft, head, left, farm)
        trip = _on_to(tables, trip, node, centre)
    return EVERY_TYPE
