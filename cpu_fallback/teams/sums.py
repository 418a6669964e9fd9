"""All that a team knows of the rules: a route's sums, how a stop adds to them, and what they cost and break.

A further rule adds its words to the records, and its terms to the functions here.
"""

import numpy as np

from gpu_vansas.cpu_fallback.teams.day import barred_alone, barred_along
from gpu_vansas.cpu_fallback.teams.draft import Draft, after, owner, read, write
from gpu_vansas.cpu_fallback.teams.legs import f32, leg, length
from gpu_vansas.cpu_fallback.teams.loads import aboard_after, collected_at, delivered_at, has_deliveries
from gpu_vansas.search.native.jit import helper, inlined, only_if_day
from gpu_vansas.search.tracks.walking import (
    ABOARD,
    AHEAD,
    HAULED,
    LEG_SHIFT,
    LEGS,
    LOAD,
    MINUTES,
    NOWHERE,
    ONWARD,
    WalkTables,
)

# The load; the legs' cost; each leg's cost times the load aboard; the time, or under a day's rules the types barred.
Sums = tuple[int, int, int, int]
LARGEST_SUM, LONGEST_LEG = 1 << 30, 1 << 24


@inlined
def leg_time(tables: WalkTables, origin: int, destination: int) -> int:
    rules = tables.rules
    if not rules.is_timed:
        return 0
    if tables.has_points:
        time = np.ceil((length(tables, origin, destination) + rules.time_margin) * rules.time_a_length)
        return int(min(time, f32(LONGEST_LEG)))
    return int(rules.time[origin, destination])


@inlined
def sums_of(tables: WalkTables, draft: Draft, head: int) -> Sums:
    return (
        read(tables, draft, head, LOAD),
        read(tables, draft, head, LEGS),
        read(tables, draft, head, HAULED),
        read(tables, draft, head, MINUTES),
    )


@inlined
def put_sums(tables: WalkTables, draft: Draft, head: int, sums: Sums) -> None:
    """All but the load, which plain routes have too."""
    write(tables, draft, head, LEGS, min(sums[1], LARGEST_SUM))
    write(tables, draft, head, HAULED, min(sums[2], LARGEST_SUM))
    write(tables, draft, head, MINUTES, min(sums[3], LARGEST_SUM))


@helper
def sums_along(tables: WalkTables, draft: Draft, head: int) -> Sums:
    centre, time = owner(tables, draft, head), 0
    here, stop, legs = centre, after(tables, draft, head), read(tables, draft, head, ONWARD) >> LEG_SHIFT
    aboard = aboard_after(tables, draft, head, head) if has_deliveries(tables) else 0
    hauled = legs * aboard >> tables.rules.load_bits
    while stop != head:
        onward = read(tables, draft, stop, ONWARD) >> LEG_SHIFT
        aboard += collected_at(tables, stop) - delivered_at(tables, stop)
        legs, hauled = legs + onward, hauled + (onward * aboard >> tables.rules.load_bits)
        time += leg_time(tables, here, stop) + int(tables.rules.service[stop])
        here, stop = stop, after(tables, draft, stop)
    time = time + leg_time(tables, here, centre) | barred_along(tables, draft, head, NOWHERE, 0)
    return read(tables, draft, head, LOAD), legs, hauled, time


@helper
def mark_stops(tables: WalkTables, draft: Draft, head: int) -> None:
    """Give each stop the load aboard as it is left, and the legs that lie beyond the next."""
    aboard, stop = 0, after(tables, draft, head)
    ahead = read(tables, draft, head, LEGS) - (read(tables, draft, head, ONWARD) >> LEG_SHIFT)
    while stop != head:
        aboard += int(tables.last_load[stop])
        ahead = max(ahead - (read(tables, draft, stop, ONWARD) >> LEG_SHIFT), 0)
        write(tables, draft, stop, ABOARD, aboard)
        write(tables, draft, stop, AHEAD, ahead)
        stop = after(tables, draft, stop)


@inlined
def marks_after(tables: WalkTables, draft: Draft, head: int, left: int) -> tuple[int, int]:
    """The load aboard and the legs ahead, on the leg out of a node. A step leaves stops' marks as they were.

    With deliveries no mark could hold the load on leaving the centre, so the load is found by a pass along the route.
    """
    if left == head:
        aboard, ahead = 0, max(read(tables, draft, head, LEGS) - (read(tables, draft, head, ONWARD) >> LEG_SHIFT), 0)
    else:
        aboard, ahead = read(tables, draft, left, ABOARD), read(tables, draft, left, AHEAD)
    return aboard_after(tables, draft, head, left) if has_deliveries(tables) else aboard, ahead


@inlined
def with_stop(tables: WalkTables, draft: Draft, head: int, left: int, farm: int, inward: int, onward: int) -> Sums:
    """If a farm came after `left`, by these legs. The haul rests on the marks, so it is an estimate."""
    load, legs, hauled, time = sums_of(tables, draft, head)
    rules, weight = tables.rules, int(tables.last_load[farm])
    detour = inward + onward - read(tables, draft, left, ONWARD) >> LEG_SHIFT
    if rules.is_loaded:
        aboard, ahead = marks_after(tables, draft, head, left)
        behind = max(legs - ahead - (read(tables, draft, left, ONWARD) >> LEG_SHIFT), 0) + (inward >> LEG_SHIFT)
        own = collected_at(tables, farm) * ((onward >> LEG_SHIFT) + ahead) + delivered_at(tables, farm) * behind
        hauled += detour * aboard + own >> rules.load_bits
    if rules.is_timed:
        centre, right = owner(tables, draft, head), after(tables, draft, left)
        origin, destination = centre if left == head else left, centre if right == head else right
        time += leg_time(tables, origin, farm) + int(rules.service[farm]) + leg_time(tables, farm, destination)
        time -= leg_time(tables, origin, destination)
    return load + weight, legs + detour, hauled, time | barred_along(tables, draft, head, left, farm)


@inlined
def sums_alone(tables: WalkTables, centre: int, farm: int, is_full_load: bool) -> Sums:
    """Of a trip to one farm, for its stop or for one of its full loads."""
    load = tables.vehicle_capacity if is_full_load else int(tables.last_load[farm])
    out, back = leg(tables, centre, farm) >> LEG_SHIFT, leg(tables, farm, centre) >> LEG_SHIFT
    hauled = back * load if is_full_load else out * delivered_at(tables, farm) + back * collected_at(tables, farm)
    time = leg_time(tables, centre, farm) + int(tables.rules.service[farm]) + leg_time(tables, farm, centre)
    time |= barred_alone(tables, centre, farm)
    return load, out + back, hauled >> tables.rules.load_bits, time


@inlined
def surplus_cost(tables: WalkTables, truck: int, sums: Sums) -> int:
    """Beyond a plain route's cost."""
    prices = tables.rules.truck_prices[truck]
    return int(prices[0]) + int(prices[1] * f32(sums[1]) + prices[2] * f32(sums[2]))


@only_if_day
def _is_barred(tables: WalkTables, truck: int, sums: Sums) -> int:
    return sums[3] >> truck & 1


@inlined
def overload(tables: WalkTables, truck: int, sums: Sums) -> int:
    """A type that is barred holds nothing, so that each stop taken off such a route is a gain."""
    return sums[0] if _is_barred(tables, truck, sums) else max(sums[0] - int(tables.rules.truck_capacity[truck]), 0)


@inlined
def excess(tables: WalkTables, truck: int, centre: int, sums: Sums) -> int:
    """Lateness counts as overload of the truck."""
    rules = tables.rules
    late = sums[3] - int(rules.longest[centre])
    return overload(tables, truck, sums) + (int(f32(late) * rules.load_a_time) + 1 if late > 0 else 0)
