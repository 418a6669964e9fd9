"""A walk's moves of routes and centres, among the centres near one farm. The twin of `kernels/walk_centres.cuh`."""

from gpu_vansas.cpu_fallback.rings import (
    MOST_NEAR_CENTRES,
    NEAR_CENTRES,
    UNPLACED,
    Walker,
    added_excess,
    after,
    below,
    can_move,
    cheapest_cut,
    count_centre,
    cut_time,
    owner,
    penalty,
    remove,
    reroot,
    room,
    time_penalty,
    trips_of,
    trips_penalty,
)
from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.tracks.walking import CENTRES, HELD, NOWHERE, WalkTables

SURVEYED_FARMS, SURVEYED_SITES = 12, 4
ATTRACTING_FARMS = 6  # the routes of this many neighbours may move to a new centre


@inlined
def centre_serving(tables: WalkTables, walker: Walker, place: int) -> int:
    node = owner(tables, walker, place)
    return owner(tables, walker, node) if node >= tables.places else node


@inlined
def list_centre(walker: Walker, centre: int) -> None:
    """If the list is full, the newcomer takes the last place."""
    listed = walker.counts[NEAR_CENTRES]
    for i in range(listed):
        if walker.near_centres[i] == centre:
            return
    walker.counts[NEAR_CENTRES] = min(listed + 1, MOST_NEAR_CENTRES)
    walker.near_centres[walker.counts[NEAR_CENTRES] - 1] = centre


@helper
def survey(tables: WalkTables, walker: Walker, place: int, far_farm: int) -> None:
    """List the centres near a place, and one from anywhere: the last free room may be far away."""
    list_centre(walker, centre_serving(tables, walker, far_farm))
    for rank in range(min(SURVEYED_SITES, tables.near_sites.shape[1])):
        site = tables.near_sites[place, rank]
        if owner(tables, walker, site) == site:
            list_centre(walker, site)
    for rank in range(min(SURVEYED_FARMS, tables.near_suppliers.shape[1])):
        list_centre(walker, centre_serving(tables, walker, tables.near_suppliers[place, rank]))


@helper
def _transfer_cost(tables: WalkTables, walker: Walker, head: int, centre: int) -> int:
    change, cut, volume = cheapest_cut(tables, walker, head, centre)
    source = owner(tables, walker, head)
    excess = added_excess(room(tables, walker, centre), volume) + added_excess(room(tables, walker, source), -volume)
    change += time_penalty(tables, walker, head, cut_time(tables, walker, head, centre, cut))
    if centre == source:
        return change
    trips = trips_of(tables, walker, head)
    change += trips_penalty(tables, walker, centre, trips) + trips_penalty(tables, walker, source, -trips)
    return change + penalty(walker, excess, 0)


@helper
def shift_route(tables: WalkTables, walker: Walker, head: int, barred: int) -> bool:
    """Give a route to the best of the near centres but `barred`. False if that cannot be done."""
    least, best = 1 << 62, NOWHERE
    for i in range(walker.counts[NEAR_CENTRES]):
        centre = walker.near_centres[i]
        if centre != barred:
            change = _transfer_cost(tables, walker, head, centre)
            if change < least:
                least, best = change, centre
    if best == NOWHERE or not can_move(walker):
        return False
    reroot(tables, walker, head, best)
    return True


@helper
def closed_site_near(tables: WalkTables, walker: Walker, place: int) -> int:
    """The nearer the likelier; NOWHERE if none turns up."""
    for _ in range(4):
        luck = below(walker, 1 << 12)
        site = tables.near_sites[place, luck * luck * tables.near_sites.shape[1] >> 24]
        if owner(tables, walker, site) != site:
            return site
    return NOWHERE


@helper
def is_workable(tables: WalkTables, walker: Walker, closing: int, opening: int) -> bool:
    """Whether the rules allow a change, and the centres left could hold everything. Either may be NOWHERE."""
    centres, held = walker.tally[CENTRES], walker.tally[HELD]
    if closing != NOWHERE:
        centres, held = centres - 1, held - tables.capacity[closing]
    if opening != NOWHERE:
        centres, held = centres + 1, held + tables.capacity[opening]
    is_allowed = closing != opening and (closing == NOWHERE or tables.required[closing] == 0)
    return is_allowed and 0 < centres <= tables.max_centres and held >= min(tables.total_quantity, walker.tally[HELD])


@helper
def change_centre(tables: WalkTables, walker: Walker, closing: int, opening: int) -> bool:
    """The closed centre's farm is left unplaced. False if the step must be given up."""
    if opening != NOWHERE:
        if owner(tables, walker, opening) != NOWHERE:
            remove(tables, walker, opening)
        count_centre(tables, walker, opening, 1)
        list_centre(walker, opening)
    if closing != NOWHERE:
        while after(walker, closing) != closing:
            if not shift_route(tables, walker, after(walker, closing) - tables.slots, closing):
                return False
        count_centre(tables, walker, closing, -1)
        if tables.quantity[closing] > 0:
            walker.unplaced[0], walker.counts[UNPLACED] = closing, 1
    for rank in range(0 if opening == NOWHERE else min(ATTRACTING_FARMS, tables.near_suppliers.shape[1])):
        head = owner(tables, walker, tables.near_suppliers[opening, rank])
        is_elsewhere = head >= tables.places and owner(tables, walker, head) != opening
        if is_elsewhere and can_move(walker) and _transfer_cost(tables, walker, head, opening) < 0:
            reroot(tables, walker, head, opening)
    return True


@helper
def close_idle_centres(tables: WalkTables, walker: Walker) -> None:
    for i in range(walker.counts[NEAR_CENTRES]):
        site = walker.near_centres[i]
        is_idle = after(walker, site) == site and owner(tables, walker, site) == site
        if is_idle and tables.quantity[site] == 0 and tables.required[site] == 0 and can_move(walker):
            count_centre(tables, walker, site, -1)
