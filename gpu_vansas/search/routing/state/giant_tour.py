"""A plan in one array, the giant tour: each route is a mark, `~centre`, followed by its stops.

A centre with no stops after it is open but has no route. Under optional rules, the bits above the centre's give the
type of truck, trips stand in each vehicle's order, a full load is a mark with its farm in the top bits and no stops,
and a farm that is left is not listed. A further part of an order has its size in the bits above its node's.
Teams' tours list no full loads.
"""

from typing import Any

from gpu_vansas.search.native.jit import inlined

TRUCK_BIT, FOLLOWS_BIT, FARM_BIT, SIZE_BIT = 16, 31, 32, 16
ANY_TRUCK = (1 << FOLLOWS_BIT - TRUCK_BIT) - 1  # for a trip that is still to get a vehicle


@inlined
def route_mark(centre: int, truck: int) -> int:
    return ~(centre | truck << TRUCK_BIT)


@inlined
def trip_mark(centre: int, truck: int, follows: bool, full_load_of: int) -> int:
    """It `follows` the trip before on the same vehicle. A route is the full load of -1."""
    return route_mark(centre, truck) & ~(int(follows) << FOLLOWS_BIT | full_load_of + 1 << FARM_BIT)


@inlined
def centre_in(mark: Any) -> Any:
    return ~mark & 0xFFFF


@inlined
def truck_in(mark: Any) -> Any:
    return ~mark >> TRUCK_BIT & ANY_TRUCK


@inlined
def follows_in(mark: Any) -> Any:
    return ~mark >> FOLLOWS_BIT & 1


@inlined
def full_load_in(mark: Any) -> Any:
    return (~mark >> FARM_BIT) - 1


@inlined
def stop_entry(node: int, size: int) -> int:
    """The size is 0 but for a further part."""
    return node | size << SIZE_BIT


@inlined
def node_in(entry: Any) -> Any:
    return entry & 0xFFFF


@inlined
def size_in(entry: Any) -> Any:
    return entry >> SIZE_BIT
