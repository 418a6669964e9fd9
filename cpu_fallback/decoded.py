"""The plan that a decoder builds, and the steps that the decoders share."""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.cpu_fallback.ranking import rank_keys
from gpu_vansas.search.native.jit import by_reference, helper, inlined
from gpu_vansas.search.native.streams import KEY_STEPS, branch
from gpu_vansas.search.tracks.encoding import Encoding

CENTRES, LEGS = range(2)


@by_reference
class Decoded(NamedTuple):
    """Routes are rings of legs. An empty route is one leg from its centre to itself."""

    counts: np.ndarray  # [CENTRES, LEGS]
    order: np.ndarray
    scratch: np.ndarray
    is_centre: np.ndarray  # [place]
    centre: np.ndarray  # [slot]
    room: np.ndarray  # [slot]
    # By leg. Unsigned indices spare numba its test for negative ones.
    tail: np.ndarray
    head: np.ndarray
    length: np.ndarray
    route: np.ndarray
    slot: np.ndarray
    truck_room: np.ndarray  # kept at the first leg of a route
    turns: np.ndarray  # the slots in the order that next-fit fills them


def new_decoded(encoding: Encoding) -> Decoded:
    places = len(encoding.cost)

    def by_leg(kind: type = np.int32) -> np.ndarray:
        return np.zeros(3 * places + 2, kind)

    return Decoded(
        counts=np.zeros(2, np.int64),
        order=by_leg(np.uint32),
        scratch=by_leg(np.uint32),
        is_centre=np.zeros(places, bool),
        centre=by_leg(),
        room=by_leg(),
        tail=by_leg(np.uint32),
        head=by_leg(np.uint32),
        length=by_leg(),
        route=by_leg(np.uint32),
        slot=by_leg(np.uint32),
        truck_room=by_leg(),
        turns=by_leg(),
    )


@helper
def open_centres(encoding: Encoding, keys: np.ndarray, decoded: Decoded, wanted: int) -> int:
    """Open the required sites, then others by group A: `wanted` in all, or more if those are too small."""
    required = encoding.required_sites
    rank_keys(keys[required : len(encoding.sites)], decoded.order, decoded.scratch)
    centres = held = 0
    while centres < encoding.max_centres and (centres < wanted or held < encoding.total_quantity):
        site = encoding.sites[centres if centres < required else required + decoded.order[centres - required]]
        decoded.is_centre[site] = True
        decoded.centre[centres] = site
        decoded.room[centres] = encoding.capacity[site] - encoding.quantity[site]
        held += encoding.capacity[site]
        centres += 1
    decoded.counts[CENTRES] = centres
    return centres


@inlined
def wanted_centres(encoding: Encoding, key: np.float32) -> int:
    choice = int(key * np.float32(KEY_STEPS)) * len(encoding.centre_counts) // KEY_STEPS
    return encoding.centre_counts[choice]


@inlined
def direct_cost(encoding: Encoding, farm: int, centre: int) -> int:
    if encoding.direct_loads[farm] == 0:
        return 0
    round_trip = encoding.trip_cost + encoding.cost[farm, centre] + encoding.cost_into[farm, centre]
    return encoding.direct_loads[farm] * round_trip


@inlined
def is_in_use(encoding: Encoding, decoded: Decoded, slot: int) -> bool:
    return slot < encoding.required_sites or decoded.room[slot] < encoding.capacity[decoded.centre[slot]]


@inlined
def _haulage(encoding: Encoding, site: int, intake: int) -> int:
    """An estimate: a share of a lone haul for each unit, and a quarter of one for the call and for room left empty."""
    if encoding.haul_capacity == 0:
        return 0
    return int(encoding.lone_hauls[site]) * intake // encoding.haul_capacity + encoding.lone_hauls[site] // 4


@helper
def close_accounts(encoding: Encoding, decoded: Decoded, trips_cost: int) -> tuple[int, int]:
    """The whole cost, with opening, haulage and a penalty for overload, and a signature of the centres in use."""
    cost, excess = trips_cost, 0
    signature = np.uint64(0)
    for slot in range(decoded.counts[CENTRES]):
        site = decoded.centre[slot]
        decoded.is_centre[site] = False
        if is_in_use(encoding, decoded, slot):
            cost += encoding.opening_cost[site] + _haulage(encoding, site, encoding.capacity[site] - decoded.room[slot])
            excess += max(-decoded.room[slot], 0)
            signature ^= branch(np.uint64(0), site)
    penalty = excess * encoding.overload_cost // encoding.typical_quantity
    return cost + penalty, int(np.int64(signature >> np.uint64(2))) + 1


@inlined
def add_empty_route(encoding: Encoding, decoded: Decoded, leg: int, slot: int) -> None:
    decoded.tail[leg] = decoded.head[leg] = decoded.centre[slot]
    decoded.length[leg] = -encoding.trip_cost  # so that its first stop pays for the trip
    decoded.route[leg] = leg
    decoded.slot[leg] = slot
    decoded.truck_room[leg] = encoding.vehicle_capacity


@inlined
def split_leg(encoding: Encoding, decoded: Decoded, leg: int, new_leg: int, farm: Any) -> int:
    """Put a farm on a leg, which now ends there; `new_leg` leads on. Returns the added cost."""
    into, onward = encoding.cost_into[farm, decoded.tail[leg]], encoding.cost[farm, decoded.head[leg]]
    slot = decoded.slot[leg]
    added = into + onward - decoded.length[leg] + direct_cost(encoding, farm, decoded.centre[slot])
    decoded.tail[new_leg], decoded.head[new_leg], decoded.length[new_leg] = farm, decoded.head[leg], onward
    decoded.head[leg], decoded.length[leg] = farm, into
    decoded.route[new_leg], decoded.slot[new_leg] = decoded.route[leg], slot
    decoded.truck_room[decoded.route[leg]] -= encoding.last_load[farm]
    decoded.room[slot] -= encoding.quantity[farm]
    return added
