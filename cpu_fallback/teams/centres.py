"""A step's moves of whole routes and of centres, among the centres near one farm."""

import numpy as np

from gpu_vansas.cpu_fallback.teams.accounts import centre_trips_excess, direct_cost
from gpu_vansas.cpu_fallback.teams.draft import (
    MOST_LISTED,
    NEAR_CENTRES,
    SEEN,
    UNPLACED,
    Draft,
    added_excess,
    after,
    before,
    centre_serving,
    enlist,
    next_route,
    owner,
    penalty,
    read,
)
from gpu_vansas.cpu_fallback.teams.legs import f32, leg
from gpu_vansas.cpu_fallback.teams.rings import count_centre, transfer_route, unplace
from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.native.streams import branch
from gpu_vansas.search.tracks.walking import CENTRES, HELD, NOWHERE, ONWARD, ROOM, WalkTables

SURVEYED_SITES, SURVEYED_FARMS = 4, 12
ATTRACTING_FARMS = 8  # the routes of this many neighbours may move to a new centre
TRIES, CANDIDATES = 4, 5  # to draw a closed site; and sites to succeed a centre


@helper
def survey(tables: WalkTables, draft: Draft, place: int, far_farm: int) -> None:
    """List one centre from anywhere, since the last free room may be far away, and then those near a place."""
    enlist(draft, draft.near_centres, NEAR_CENTRES, centre_serving(tables, draft, far_farm))
    if tables.site_count == 1:
        return
    for rank in range(min(SURVEYED_SITES, tables.near_site_count)):
        site = int(tables.near_sites[place, rank])
        if owner(tables, draft, site) == site:
            enlist(draft, draft.near_centres, NEAR_CENTRES, site)
    for rank in range(min(SURVEYED_FARMS, tables.near_supplier_count)):
        farm = int(tables.near_suppliers[place, rank])
        enlist(draft, draft.near_centres, NEAR_CENTRES, centre_serving(tables, draft, farm))


@helper
def cheapest_cut(tables: WalkTables, draft: Draft, head: int, centre: int) -> tuple[int, int, int, int]:
    """For giving a route to a centre: the change in cost, the stop that would come last, its volume and its trips."""
    source, first, last = owner(tables, draft, head), after(tables, draft, head), before(tables, draft, head)
    across = leg(tables, last, first)
    change = across - read(tables, draft, last, ONWARD) - read(tables, draft, head, ONWARD)
    least, volume, trips, stop = 1 << 62, 0, 1, first
    while stop != head:
        following = first if stop == last else after(tables, draft, stop)
        old = across if stop == last else read(tables, draft, stop, ONWARD)
        least = min(least, (leg(tables, stop, centre) + leg(tables, centre, following) - old) * (1 << 16) + stop)
        change += direct_cost(tables, stop, centre) - direct_cost(tables, stop, source)
        volume, trips = volume + int(tables.quantity[stop]), trips + int(tables.direct_loads[stop])
        stop = after(tables, draft, stop)
    return change + (least >> 16), least & 0xFFFF, volume, trips


@helper
def _transfer(tables: WalkTables, draft: Draft, head: int, centre: int) -> tuple[int, int]:
    """The change in cost with the centres' penalties, and the stop that would come last."""
    change, last, volume, trips = cheapest_cut(tables, draft, head, centre)
    source = owner(tables, draft, head)
    if centre == source:
        return change, last
    over = added_excess(read(tables, draft, centre, ROOM), volume) + centre_trips_excess(tables, draft, centre, trips)
    over += added_excess(read(tables, draft, source, ROOM), -volume)
    over += centre_trips_excess(tables, draft, source, -trips)
    return change + penalty(tables, draft, over, 0), last


@helper
def shift_route(tables: WalkTables, draft: Draft, head: int, barred: int) -> bool:
    """Give a route to the best of the near centres but `barred`. False if there is none."""
    least, best, best_last = 1 << 62, NOWHERE, NOWHERE
    for i in range(draft.counts[NEAR_CENTRES]):
        centre = int(draft.near_centres[i])
        if centre != barred:
            change, last = _transfer(tables, draft, head, centre)
            if change < least:
                least, best, best_last = change, centre, last
    if best != NOWHERE:
        transfer_route(tables, draft, head, best, best_last)
    return best != NOWHERE


@helper
def closed_site_near(tables: WalkTables, draft: Draft, place: int, candidate: int) -> int:
    """Each candidate has its own random numbers. The nearer the likelier; NOWHERE if none turns up."""
    bits = np.int64(branch(~draft.state[0], candidate))
    for attempt in range(TRIES):
        luck = int(bits >> 12 * attempt) & 0xFFF
        site = int(tables.near_sites[place, luck * luck * tables.near_site_count >> 24])
        if owner(tables, draft, site) != site:
            return site
    return NOWHERE


@helper
def successor(tables: WalkTables, draft: Draft, centre: int, place: int) -> int:
    """A closed site near `place` to take a centre's routes: among many, the likeliest of a few by a quick estimate."""
    if not tables.many_sites:
        return closed_site_near(tables, draft, place, 0)
    least, best = 1 << 62, NOWHERE
    for candidate in range(CANDIDATES):
        site = closed_site_near(tables, draft, place, candidate)
        if site != NOWHERE:
            change = int(tables.opening_cost[site]) - _haulage_spared(tables, draft, site)
            head = next_route(tables, draft, centre)
            while head != centre:
                change, head = change + cheapest_cut(tables, draft, head, site)[0], next_route(tables, draft, head)
            if change < least:
                least, best = change, site
    return best


@inlined
def _haulage_spared(tables: WalkTables, draft: Draft, site: int) -> int:
    """A centre's own farm needs no truck. Room for a typical farm is worth about a typical leg."""
    if owner(tables, draft, site) == NOWHERE:
        return 0
    room_worth = int(f32(tables.typical_leg) * f32(tables.last_load[site]) / f32(tables.typical_quantity))
    return room_worth + direct_cost(tables, site, centre_serving(tables, draft, site))


@helper
def is_workable(tables: WalkTables, draft: Draft, closing: int, opening: int) -> bool:
    """Whether the rules allow a change, and the centres left could hold everything. Either may be NOWHERE."""
    centres, held, routes = int(draft.tally[CENTRES]), int(draft.tally[HELD]), 0
    if closing != NOWHERE:
        if tables.required[closing]:
            return False
        centres, held, head = centres - 1, held - int(tables.capacity[closing]), next_route(tables, draft, closing)
        while head != closing:
            routes, head = routes + 1, next_route(tables, draft, head)
    if opening != NOWHERE:
        centres, held = centres + 1, held + int(tables.capacity[opening])
    is_allowed = closing != opening and 0 < centres <= tables.max_centres and routes <= tables.most_routes
    return is_allowed and held >= min(tables.total_quantity, draft.tally[HELD])


@helper
def change_centre(tables: WalkTables, draft: Draft, closing: int, opening: int) -> bool:
    """The closed centre's farm is left unplaced. False if its routes have nowhere to go."""
    if opening != NOWHERE:
        head = owner(tables, draft, opening)
        if head != NOWHERE:
            unplace(tables, draft, head, opening, 1)
        count_centre(tables, draft, opening, 1)
        draft.counts[UNPLACED], draft.counts[NEAR_CENTRES] = 0, min(draft.counts[NEAR_CENTRES], MOST_LISTED - 1)
        enlist(draft, draft.near_centres, NEAR_CENTRES, opening)
    if closing != NOWHERE:
        head = next_route(tables, draft, closing)
        while head != closing:
            if owner(tables, draft, head) == closing and not shift_route(tables, draft, head, closing):
                return False
            head = next_route(tables, draft, head)
        count_centre(tables, draft, closing, -1)
        if tables.quantity[closing] > 0:
            draft.unplaced[0], draft.counts[UNPLACED] = closing, 1
    if opening != NOWHERE:
        _attract_routes(tables, draft, opening)
    return True


@inlined
def _attract_routes(tables: WalkTables, draft: Draft, centre: int) -> None:
    for rank in range(min(ATTRACTING_FARMS, tables.near_supplier_count)):
        head = owner(tables, draft, tables.near_suppliers[centre, rank])
        if head >= tables.places and owner(tables, draft, head) != centre and enlist(draft, draft.seen, SEEN, head):
            change, last = _transfer(tables, draft, head, centre)
            if change < 0:
                transfer_route(tables, draft, head, centre, last)


@helper
def close_idle_centres(tables: WalkTables, draft: Draft) -> None:
    for i in range(draft.counts[NEAR_CENTRES]):
        site = int(draft.near_centres[i])
        is_idle = owner(tables, draft, site) == site and read(tables, draft, site, ROOM) == tables.capacity[site]
        if is_idle and not tables.required[site]:
            count_centre(tables, draft, site, -1)
