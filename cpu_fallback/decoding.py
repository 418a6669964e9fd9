"""From keys to costs for a range of tracks, and from keys to routes for one."""

import numpy as np

from gpu_vansas.cpu_fallback.allocation import decode_by_allocation
from gpu_vansas.cpu_fallback.draft import Draft, close_accounts
from gpu_vansas.cpu_fallback.encoding import ALLOCATION, NEXT_FIT, Encoding
from gpu_vansas.cpu_fallback.insertion import decode_by_insertion
from gpu_vansas.cpu_fallback.next_fit import decode_by_next_fit
from gpu_vansas.jit import compiled


@compiled
def decode(encoding: Encoding, keys: np.ndarray, draft: Draft) -> tuple[int, int, int, int]:
    """One track's cost and signature, and the numbers of centres and legs left in the draft."""
    if encoding.decoder == NEXT_FIT:
        trips_cost, centres, legs = decode_by_next_fit(encoding, keys, draft)
    elif encoding.decoder == ALLOCATION:
        (trips_cost, centres), legs = decode_by_allocation(encoding, keys, draft), 0
    else:
        trips_cost, centres, legs = decode_by_insertion(encoding, keys, draft)
    centres_cost, signature = close_accounts(encoding, draft, centres)
    return trips_cost + centres_cost, signature, centres, legs


@compiled
def price(
    first: int,
    last: int,
    encoding: Encoding,
    keys: np.ndarray,
    costs: np.ndarray,
    signatures: np.ndarray,
    draft: Draft,
) -> None:
    for track in range(first, last):
        costs[track], signatures[track], _, _ = decode(encoding, keys[track], draft)


@compiled
def write_tour(encoding: Encoding, draft: Draft, centres: int, legs: int, tour: np.ndarray) -> None:
    """Write a draft as its length, then `~centre` and the stops for each route."""
    following = draft.scratch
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
