"""From keys to costs for a range of tracks, and from the last of them to its routes."""

import numpy as np

from gpu_vansas.cpu_fallback.allocation import price_by_allocation
from gpu_vansas.cpu_fallback.decoded import CENTRES, LEGS, Decoded
from gpu_vansas.cpu_fallback.insertion import price_by_insertion
from gpu_vansas.cpu_fallback.next_fit import price_by_next_fit
from gpu_vansas.search.native.jit import compiled
from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT, Encoding

# Each is an entry point of its own, so that a run compiles only those that it uses.
PRICING = {NEXT_FIT: price_by_next_fit, INSERTION: price_by_insertion, ALLOCATION: price_by_allocation}


def price(encoding: Encoding, keys: np.ndarray, costs: np.ndarray, signatures: np.ndarray, decoded: Decoded) -> None:
    """The decoded is left holding the last track's plan."""
    PRICING[encoding.decoder](encoding, keys, costs, signatures, decoded)


@compiled
def write_tour(encoding: Encoding, decoded: Decoded, tour: np.ndarray) -> None:
    """Write a decoded as its length, then `~centre` and the stops for each route."""
    following, centres, legs = decoded.scratch, decoded.counts[CENTRES], decoded.counts[LEGS]
    for leg in range(legs):
        following[decoded.tail[leg]] = decoded.head[leg]
    length = 0
    for leg in range(legs):
        centre, stop = decoded.centre[decoded.slot[leg]], np.int32(decoded.head[leg])
        if decoded.tail[leg] == centre and stop != centre:
            length += 1
            tour[length] = ~centre
            while stop != centre:
                length += 1
                tour[length], stop = stop, np.int32(following[stop])
    for slot in range(centres):
        centre = decoded.centre[slot]
        has_no_route = decoded.room[slot] == encoding.capacity[centre] - encoding.quantity[centre]
        if has_no_route and (encoding.quantity[centre] > 0 or slot < encoding.required_sites):
            length += 1
            tour[length] = ~centre
    tour[0] = length
