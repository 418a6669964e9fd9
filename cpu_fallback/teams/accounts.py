"""What routes, centres and direct shipments add to the tallies. A sign of -1 counts a thing out."""

from gpu_vansas.cpu_fallback.teams.draft import Draft, add, added_excess, edit, owner, penalty, read
from gpu_vansas.cpu_fallback.teams.legs import round_trip
from gpu_vansas.cpu_fallback.teams.sums import excess, put_sums, sums_alone, sums_along, sums_of, surplus_cost
from gpu_vansas.search.native.jit import helper, inlined, only_if_ruled, unless_ruled
from gpu_vansas.search.tracks.walking import (
    CENTRE_EXCESS,
    COST,
    FLEET,
    LOAD,
    ROOM,
    TRIPS,
    TRUCK,
    TRUCK_EXCESS,
    WalkTables,
)


@inlined
def type_node(tables: WalkTables, truck: int) -> int:
    return 2 * tables.places + truck


@inlined
def trips_excess(tables: WalkTables, draft: Draft, node: int, trips: int) -> int:
    """What more trips would add, at a centre or of a type."""
    return added_excess(read(tables, draft, node, TRIPS), trips) * tables.rules.load_a_trip


@only_if_ruled
def spend_trips(tables: WalkTables, draft: Draft, node: int, trips: int) -> None:
    edit(tables, draft, node)
    draft.change[CENTRE_EXCESS if node < tables.places else TRUCK_EXCESS] += trips_excess(tables, draft, node, trips)
    add(tables, draft, node, TRIPS, -trips)


@only_if_ruled
def spend_type(tables: WalkTables, draft: Draft, head: int, trips: int) -> None:
    spend_trips(tables, draft, type_node(tables, read(tables, draft, head, TRUCK)), trips)


@inlined
def fill_centre(tables: WalkTables, draft: Draft, centre: int, amount: int) -> None:
    edit(tables, draft, centre)
    draft.change[CENTRE_EXCESS] += added_excess(read(tables, draft, centre, ROOM), amount)
    add(tables, draft, centre, ROOM, -amount)


@helper
def _count_ruled_route(tables: WalkTables, draft: Draft, head: int, sign: int) -> None:
    truck, sums = read(tables, draft, head, TRUCK), sums_of(tables, draft, head)
    draft.change[COST] += sign * surplus_cost(tables, truck, sums)
    draft.change[TRUCK_EXCESS] += sign * excess(tables, truck, owner(tables, draft, head), sums)


@unless_ruled(_count_ruled_route)
def count_route(tables: WalkTables, draft: Draft, head: int, sign: int) -> None:
    """What turns on its sums. Count it out before a change, and in again after."""
    draft.change[TRUCK_EXCESS] += sign * max(read(tables, draft, head, LOAD) - tables.vehicle_capacity, 0)


@only_if_ruled
def sum_again(tables: WalkTables, draft: Draft, head: int) -> None:
    """For a route that is counted out."""
    if tables.rules.is_summed:
        put_sums(tables, draft, head, sums_along(tables, draft, head))


@inlined
def count_trip(tables: WalkTables, draft: Draft, head: int, sign: int) -> None:
    draft.change[FLEET] += sign
    draft.change[COST] += sign * tables.trip_cost
    spend_trips(tables, draft, owner(tables, draft, head), sign)
    spend_type(tables, draft, head, sign)


@only_if_ruled
def _direct_surplus(tables: WalkTables, farm: int, centre: int) -> int:
    return surplus_cost(tables, tables.rules.largest, sums_alone(tables, centre, farm, True))


@only_if_ruled
def direct_excess(tables: WalkTables, farm: int, centre: int) -> int:
    sums = sums_alone(tables, centre, farm, True)
    return int(tables.direct_loads[farm]) * excess(tables, tables.rules.largest, centre, sums)


@inlined
def direct_cost(tables: WalkTables, farm: int, centre: int) -> int:
    loads = int(tables.direct_loads[farm])
    if loads == 0:
        return 0
    return loads * (tables.trip_cost + round_trip(tables, centre, farm) + _direct_surplus(tables, farm, centre))


@only_if_ruled
def _count_direct_trips(tables: WalkTables, draft: Draft, farm: int, centre: int, sign: int) -> None:
    trips = sign * int(tables.direct_loads[farm])
    draft.change[TRUCK_EXCESS] += sign * direct_excess(tables, farm, centre)
    spend_trips(tables, draft, centre, trips)
    spend_trips(tables, draft, type_node(tables, tables.rules.largest), trips)


@inlined
def count_farm(tables: WalkTables, draft: Draft, farm: int, centre: int, sign: int) -> None:
    """All that turns on its centre alone."""
    fill_centre(tables, draft, centre, sign * int(tables.quantity[farm]))
    if tables.direct_loads[farm] > 0:
        draft.change[COST] += sign * direct_cost(tables, farm, centre)
        _count_direct_trips(tables, draft, farm, centre, sign)


@only_if_ruled
def centre_trips_excess(tables: WalkTables, draft: Draft, centre: int, trips: int) -> int:
    return trips_excess(tables, draft, centre, trips)


@inlined
def centre_price(tables: WalkTables, draft: Draft, farm: int, centre: int, new_trips: int) -> int:
    """What `count_farm` would add, with any new route's trip."""
    loads = int(tables.direct_loads[farm])
    over = added_excess(read(tables, draft, centre, ROOM), int(tables.quantity[farm]))
    over += centre_trips_excess(tables, draft, centre, loads + new_trips)
    if loads == 0:
        return penalty(tables, draft, over, 0) if over else 0
    return direct_cost(tables, farm, centre) + penalty(tables, draft, over, direct_excess(tables, farm, centre))
