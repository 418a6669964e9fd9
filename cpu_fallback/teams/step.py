"""One step of annealing: change the plan around a farm, and judge the change."""

from gpu_vansas.cpu_fallback.teams.centres import (
    change_centre,
    close_idle_centres,
    closed_site_near,
    is_workable,
    shift_route,
    successor,
    survey,
)
from gpu_vansas.cpu_fallback.teams.draft import (
    PINNED,
    UNPLACED,
    Draft,
    below,
    below_for_all,
    centre_serving,
    owner,
    score,
)
from gpu_vansas.cpu_fallback.teams.insertion import (
    BLINKS,
    NO_CANDIDATE,
    accept_candidate,
    cheapest_candidate,
    new_route_candidate,
)
from gpu_vansas.cpu_fallback.teams.rings import reverse
from gpu_vansas.cpu_fallback.teams.strings import order_unplaced, remove_strings
from gpu_vansas.cpu_fallback.teams.tails import trade_tails
from gpu_vansas.cpu_fallback.teams.trucks import hope_of_trucks, settle_routes, try_other_truck
from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.native.streams import random_index
from gpu_vansas.search.tracks.walking import (
    CARRIED,
    CENTRES,
    FLEET,
    NOWHERE,
    RENT,
    SUMS,
    THRESHOLD_BITS,
    WalkTables,
)

CHANCES = 1000
ROUTE_MOVES, TRADES, NEW_ROUTES = 100, 400, 20  # in CHANCES steps
LEAST_SHARE, MOST_SHARE, SHARES = 29, 48, 28  # in 64ths of a new route's trip; a draw above the most means all of it
ANY_COST = 1 << 60


@helper
def try_step(tables: WalkTables, draft: Draft, temperature: int, farm: int, proposed: int) -> bool:
    """True if the draft is then worth committing. A step that opens a proposed site is, at any cost."""
    _begin(draft)
    luck = int(tables.thresholds[below(draft, 1 << THRESHOLD_BITS)])
    threshold = temperature * luck >> THRESHOLD_BITS if proposed == NOWHERE else ANY_COST
    far_farm = int(tables.suppliers[below(draft, tables.supplier_count)])
    place = farm if proposed == NOWHERE else int(tables.near_suppliers[proposed, 0])
    head, centre = owner(tables, draft, place), centre_serving(tables, draft, place)
    kind = below_for_all(draft, CHANCES)
    survey(tables, draft, place, far_farm)
    if proposed != NOWHERE or kind < tables.centre_moves:
        place = _shift_centre(tables, draft, place, centre, proposed)
        if place == NOWHERE:
            return False
        threshold -= draft.tally[RENT] * draft.change[CENTRES]
    elif kind >= CHANCES - ROUTE_MOVES - TRADES and head >= tables.places:
        if kind < CHANCES - ROUTE_MOVES:
            trade_tails(tables, draft, place, threshold)
        else:
            if tables.is_directed and below(draft, 2):
                reverse(tables, draft, head)
            shift_route(tables, draft, head, centre if below(draft, 2) else NOWHERE)
        if score(tables, draft) < 0:
            return True
    remove_strings(tables, draft, place)
    try_other_truck(tables, draft)
    order_unplaced(tables, draft, centre)
    # Where detours cost something, a step that is already too dear cannot recover, but by a smaller truck.
    if not _insert_all(tables, draft, far_farm, threshold + hope_of_trucks(tables)):
        return False
    settle_routes(tables, draft)
    close_idle_centres(tables, draft)
    return score(tables, draft) + _added_shortfall(tables, draft) <= threshold


@inlined
def _begin(draft: Draft) -> None:
    for i in range(SUMS):
        draft.change[i] = 0
    for i in range(PINNED):
        draft.counts[i] = 0
    draft.counts[PINNED] = NOWHERE


@helper
def _shift_centre(tables: WalkTables, draft: Draft, place: int, centre: int, proposed: int) -> int:
    """Move a place's centre to a site nearby, close it, or add one. Returns the place to mend around, or NOWHERE."""
    kind, closing, opening = below_for_all(draft, 100), centre, proposed
    if kind >= 75 and draft.tally[CENTRES] < tables.max_centres:
        closing = NOWHERE
        if proposed == NOWHERE:
            opening = closed_site_near(tables, draft, place, 0)
    elif proposed == NOWHERE and not (60 <= kind < 75 and tables.opening_cost[centre] + draft.tally[RENT] > 0):
        opening = successor(tables, draft, centre, centre if kind < 45 else place)
    if not is_workable(tables, draft, closing, opening):
        return place
    if not change_centre(tables, draft, closing, opening):
        return NOWHERE
    return opening if closing == NOWHERE or (opening != NOWHERE and below(draft, 2)) else closing


@inlined
def _insert_all(tables: WalkTables, draft: Draft, far_farm: int, give_up_at: int) -> bool:
    """A new route seldom pays for its first stop alone, so it is mostly charged a share, and sometimes forced."""
    share = LEAST_SHARE + below(draft, SHARES)
    share = 64 if share > MOST_SHARE else share
    is_forced = below(draft, CHANCES) < NEW_ROUTES
    blinks = ~draft.state[0]
    for i in range(draft.counts[UNPLACED]):
        farm = int(draft.unplaced[i]) & 0xFFFF
        if is_forced:
            candidate = new_route_candidate(tables, draft, farm, share, NO_CANDIDATE)
        else:
            blink = int(random_index(blinks, i, BLINKS))
            candidate = cheapest_candidate(tables, draft, farm, far_farm, blink, share)
        if candidate == NO_CANDIDATE:
            return False
        accept_candidate(tables, draft, farm, candidate, is_forced)
        if tables.is_metric and score(tables, draft) > give_up_at:
            return False
        is_forced = False
    return True


@inlined
def _added_shortfall(tables: WalkTables, draft: Draft) -> int:
    """The cost of the trips that no packing could save, as in the boxes' `shortfall_cost`."""
    carried, fleet = draft.tally[CARRIED], draft.tally[FLEET]
    trips = _trips_short(tables, carried + draft.change[CARRIED], fleet + draft.change[FLEET])
    return (trips - _trips_short(tables, carried, fleet)) * tables.trip_cost


@inlined
def _trips_short(tables: WalkTables, carried: int, fleet: int) -> int:
    if carried <= fleet * tables.vehicle_capacity:
        return 0
    return (carried - 1) // tables.vehicle_capacity + 1 - fleet
