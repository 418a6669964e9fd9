"""A plan in one array, the giant tour: each route is `~centre` followed by its stops.

Under `Rules`, the bits above the centre's sixteen give the route's type of truck.
A centre with no stops after it is open but has no route.
"""

from typing import Any

from gpu_vansas.search.native.jit import inlined


@inlined
def route_mark(centre: int, truck: int) -> int:
    return ~(centre | truck << 16)


@inlined
def centre_in(mark: Any) -> Any:
    return ~mark & 0xFFFF


@inlined
def truck_in(mark: Any) -> Any:
    return ~mark >> 16
