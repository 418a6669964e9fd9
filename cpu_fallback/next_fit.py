"""The paper's decoder (section 4.1). The twin of `kernels/next_fit.cu`."""

import numpy as np

from gpu_vansas.cpu_fallback.decoded import LEGS, Decoded, add_empty_route, close_accounts, open_centres, split_leg
from gpu_vansas.cpu_fallback.ranking import rank_keys
from gpu_vansas.search.native.jit import compiled, helper
from gpu_vansas.search.tracks.encoding import Encoding


@compiled
def price_by_next_fit(
    encoding: Encoding, keys: np.ndarray, costs: np.ndarray, signatures: np.ndarray, decoded: Decoded
) -> None:
    for track in range(len(keys)):
        costs[track], signatures[track] = close_accounts(
            encoding, decoded, decode_by_next_fit(encoding, keys[track], decoded)
        )


@helper
def decode_by_next_fit(encoding: Encoding, keys: np.ndarray, decoded: Decoded) -> int:
    """Returns the cost of the trips.

    A full truck starts a new route, and a full centre passes to the next by group C.
    A farm that the last centre cannot take rides alone to the centre with the most room.
    """
    sites, farms = len(encoding.sites), len(encoding.farms)
    centres = open_centres(encoding, keys, decoded, encoding.max_centres)
    slots = decoded.turns
    rank_keys(keys[sites + farms : sites + farms + centres], slots, decoded.scratch)
    rank_keys(keys[sites : sites + farms], decoded.order, decoded.scratch)
    cost = legs = turn = truck_room = homeward = 0
    for rank in range(farms):
        farm = encoding.farms[decoded.order[rank]]
        quantity = encoding.quantity[farm]
        if decoded.is_centre[farm] or quantity == 0:
            continue
        while decoded.room[slots[turn]] < quantity and turn < centres - 1:
            turn, truck_room = turn + 1, 0
        if decoded.room[slots[turn]] < quantity:
            add_empty_route(encoding, decoded, legs, _roomiest(decoded, centres))
            cost += split_leg(encoding, decoded, legs, legs + 1, farm)
            legs += 2
            continue
        if truck_room < encoding.last_load[farm]:
            add_empty_route(encoding, decoded, legs, slots[turn])
            homeward, truck_room, legs = legs, encoding.vehicle_capacity, legs + 1
        cost += split_leg(encoding, decoded, homeward, legs, farm)
        homeward, truck_room, legs = legs, truck_room - encoding.last_load[farm], legs + 1
    decoded.counts[LEGS] = legs
    return cost


@helper
def _roomiest(decoded: Decoded, centres: int) -> int:
    best = 0
    for slot in range(centres):
        if decoded.room[slot] > decoded.room[best]:
            best = slot
    return best
