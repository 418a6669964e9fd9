"""From keys to costs for a range of tracks, and from the last of them to its routes."""

import numpy as np

from gpu_vansas.cpu_fallback.allocation import price_by_allocation
from gpu_vansas.cpu_fallback.draft import CENTRES, LEGS, Draft
from gpu_vansas.cpu_fallback.insertion import price_by_insertion
from gpu_vansas.cpu_fallback.next_fit import price_by_next_fit
from gpu_vansas.search.native.jit import compiled
from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT, Encoding

# Each is an entry point of its own, so that a run compiles only those that it uses.
PRICING = {NEXT_FIT: price_by_next_fit, INSERTION: price_by_insertion, ALLOCATION: price_by_allocation}


def price(encoding: Encoding, keys: np.ndarray, costs: np.ndarray, signatures: np.ndarray, draft: Draft) -> None:
    """The draft is left holding the last track's plan."""
    PRICING[encoding.decoder](encoding, keys, costs, signatures, draft)


@compiled
def write_tour(encoding: Encoding, draft: Draft, tour: np.ndarray) -> None:
    """Write a draft as its length, then `~centre` and the stops for each route."""
    following, centres, legs = draft.scratch, draft.counts[CENTRES], draft.counts[LEGS]
    for leg in range(legs):
        following[draft.tail[leg]] = draft.head[leg]
    length = 0
    for leg in range(legs):
        centre, stop = draft.centre[draft.slot[leg]], np.int32(draft.head[leg])
        if draft.tail[leg] == centre and stop != centre:
            length += 1
            tour[length] = ~centre
            while stop != centre:
                length += 1
                tour[length], stop = stop, np.int32(following[stop])
    for slot in range(centres):
        centre = draft.centre[slot]
        has_no_route = draft.room[slot] == encoding.capacity[centre] - encoding.quantity[centre]
        if has_no_route and (encoding.quantity[centre] > 0 or slot < encoding.required_sites):
            length += 1
            tour[length] = ~centre
    tour[0] = length
