"""The walk decoder: each track anneals its own routes. The twin of `kernels/walk.cu`."""

import numpy as np

from gpu_vansas.cpu_fallback.rings import (
    NOTED,
    UNPLACED,
    Walker,
    begin_step,
    below,
    can_move,
    clear,
    count_centre,
    insert,
    owner,
    roll_back,
    score,
    start_route,
)
from gpu_vansas.cpu_fallback.walk_centres import (
    centre_serving,
    change_centre,
    close_idle_centres,
    closed_site_near,
    is_workable,
    shift_route,
    survey,
)
from gpu_vansas.cpu_fallback.walk_strings import LANES, NO_BID, accept_bid, cheapest_bid, order_unplaced, remove_strings
from gpu_vansas.search.native.jit import compiled, helper, inlined
from gpu_vansas.search.native.streams import KEY_STEPS, track_stream
from gpu_vansas.search.tracks.walking import (
    CARRIED,
    CENTRE_EXCESS,
    CENTRE_PENALTY,
    CENTRES,
    COST,
    FLEET,
    NOWHERE,
    OPEN_STEPS,
    OVERLOADED,
    PROPOSES,
    SIGNATURE,
    THRESHOLD_BITS,
    TRUCK_EXCESS,
    TRUCK_PENALTY,
    WalkTables,
)

PERCENT = 100
MOST_CENTRE_MOVES, ROUTE_MOVES, NEW_ROUTES = 30, 6, 4  # in a hundred steps
WINDOW, OVERLOADED_STEPS = 64, 27  # the penalties steer to this many overloaded steps in a window
NEVER = 1 << 62


@compiled
def load_plan(tables: WalkTables, tour: np.ndarray, plan: np.ndarray, tally: np.ndarray, walker: Walker) -> None:
    """Lay out a giant tour as rings."""
    clear(tables, walker)
    for i in range(1, tour[0] + 1):
        walker.counts[NOTED] = 0
        if tour[i] < 0 and owner(tables, walker, ~tour[i]) == NOWHERE:
            count_centre(tables, walker, ~tour[i], 1)
        elif tour[i] >= 0:
            insert(
                tables, walker, tour[i], tour[i - 1] if tour[i - 1] >= 0 else start_route(tables, walker, ~tour[i - 1])
            )
    _copy(walker.plan, plan)
    _copy(walker.tally, tally)


@compiled
def walk(
    first: int,
    last: int,
    tables: WalkTables,
    plans: np.ndarray,
    tallies: np.ndarray,
    keys: np.ndarray,
    proposals: np.ndarray,
    costs: np.ndarray,
    signatures: np.ndarray,
    seed: int,
    number: int,
    steps: int,
    temperature: int,
    walker: Walker,
) -> None:
    """One stint for a range of tracks. Each is left with the best plan that it met, and with keys for its centres."""
    for track in range(first, last):
        plan, tally = plans[track], tallies[track]
        _copy(plan, walker.plan)
        _copy(tally, walker.tally)
        walker.state[0] = track_stream(seed, ~number, track)
        proposed = _proposal(tables, walker, proposals[track]) if tally[PROPOSES] else NOWHERE
        _take_stint(tables, walker, plan, tally, steps, temperature, proposed)
        tally[CENTRE_PENALTY], tally[TRUCK_PENALTY] = walker.tally[CENTRE_PENALTY], walker.tally[TRUCK_PENALTY]
        tally[PROPOSES] = 0
        excess = tally[CENTRE_EXCESS] + tally[TRUCK_EXCESS]
        costs[track] = tally[COST] + (OVERLOADED + (excess * tables.first_penalty >> 10) if excess else 0)
        signatures[track] = tally[SIGNATURE] + 1
        for i in range(len(tables.sites)):
            step, is_open = int(keys[track, i] * KEY_STEPS), plan[tables.owners + tables.sites[i]] == tables.sites[i]
            if is_open != (step < OPEN_STEPS):
                keys[track, i] = (step // 4 if is_open else OPEN_STEPS + 3 * step) / KEY_STEPS


@helper
def _proposal(tables: WalkTables, walker: Walker, keys: np.ndarray) -> int:
    """The closed site that eq. 14 has pulled farthest into the keys of open ones; NOWHERE if there is none."""
    least = NEVER
    for i in range(len(tables.sites)):
        step, site = int(keys[i] * KEY_STEPS), tables.sites[i]
        if step < OPEN_STEPS and owner(tables, walker, site) != site:
            least = min(least, step << 16 | site)
    return NOWHERE if least == NEVER else least & 0xFFFF


@helper
def _take_stint(
    tables: WalkTables, walker: Walker, plan: np.ndarray, tally: np.ndarray, steps: int, temperature: int, proposed: int
) -> None:
    """The first steps do not count, or a walk would never leave its start. If no plan is feasible, the last is kept."""
    best, centres_over, trucks_over = NEVER, 0, 0
    next_look, between_looks = steps // 4, 1 + tables.places // LANES  # so that copying costs the same at any size
    for step in range(steps):
        begin_step(walker)
        if not _take_step(tables, walker, temperature, proposed if step == 0 else NOWHERE):
            roll_back(walker)
        centres_over += walker.tally[CENTRE_EXCESS] > 0
        trucks_over += walker.tally[TRUCK_EXCESS] > 0
        if step % WINDOW == WINDOW - 1:
            _adapt_penalty(tables, walker, CENTRE_PENALTY, centres_over)
            _adapt_penalty(tables, walker, TRUCK_PENALTY, trucks_over)
            centres_over = trucks_over = 0
        is_last = step == steps - 1
        is_best = walker.tally[CENTRE_EXCESS] + walker.tally[TRUCK_EXCESS] == 0 and walker.tally[COST] < best
        if (is_best and (step >= next_look or is_last)) or (is_last and best == NEVER):
            best, next_look = walker.tally[COST], step + between_looks
            _copy(walker.plan, plan)
            _copy(walker.tally, tally)


@inlined
def _adapt_penalty(tables: WalkTables, walker: Walker, kind: int, overloaded_steps: int) -> None:
    old = walker.tally[kind]
    new = old + old // 8 + 1 if overloaded_steps > OVERLOADED_STEPS else old - old // 9
    walker.tally[kind] = min(max(new, tables.least_penalty), tables.most_penalty)


@inlined
def _full_score(tables: WalkTables, walker: Walker) -> int:
    """With the trips that no packing could save, as in `routing.routes.shortfall_cost`."""
    if walker.tally[CARRIED] <= walker.tally[FLEET] * tables.vehicle_capacity:
        return score(walker)
    needed = (walker.tally[CARRIED] - 1) // tables.vehicle_capacity + 1
    return score(walker) + (needed - walker.tally[FLEET]) * tables.trip_cost


@helper
def _take_step(tables: WalkTables, walker: Walker, temperature: int, proposed: int) -> bool:
    """Change the plan around one farm, and say whether to keep the change. A proposal is kept at any cost."""
    luck = tables.thresholds[below(walker, 1 << THRESHOLD_BITS)]
    threshold = (
        _full_score(tables, walker) + (temperature * luck >> THRESHOLD_BITS) if proposed == NOWHERE else OVERLOADED
    )
    far_farm = tables.suppliers[below(walker, len(tables.suppliers))]
    if not _ruin(tables, walker, far_farm, proposed, threshold):
        return False
    starts_route = below(walker, PERCENT) < NEW_ROUTES  # a new route seldom pays for its first stop alone
    for i in range(walker.counts[UNPLACED]):
        farm = walker.unplaced[i] & 0xFFFF
        bid = cheapest_bid(tables, walker, farm, far_farm, below(walker, 4 * LANES), starts_route and i == 0)
        if bid == NO_BID or not can_move(walker):
            return False
        accept_bid(tables, walker, farm, bid)
        if score(walker) > threshold + tables.hope:
            return False
    close_idle_centres(tables, walker)
    return _full_score(tables, walker) <= threshold


@helper
def _ruin(tables: WalkTables, walker: Walker, far_farm: int, proposed: int, threshold: int) -> bool:
    """Perhaps move a centre or a route, then unplace some farms. False if the step must be given up."""
    farms = len(tables.suppliers)
    place = tables.suppliers[below(walker, farms)] if proposed == NOWHERE else tables.near_suppliers[proposed, 0]
    head, centre, kind = owner(tables, walker, place), centre_serving(tables, walker, place), below(walker, PERCENT)
    survey(tables, walker, place, far_farm)
    # The more farms a centre has, the longer moving it takes and the less often it pays.
    if proposed != NOWHERE or (kind < MOST_CENTRE_MOVES and kind * farms < 2 * PERCENT * walker.tally[CENTRES]):
        kind, closing, opening = below(walker, 10), centre, proposed
        if proposed == NOWHERE:
            opening = closed_site_near(tables, walker, centre if kind < 5 else place)
        if kind >= 8 and walker.tally[CENTRES] < tables.max_centres:
            closing = NOWHERE
        elif kind >= 7 and tables.opening_cost[centre] > 0 and proposed == NOWHERE:
            opening = NOWHERE
        if is_workable(tables, walker, closing, opening):
            if not change_centre(tables, walker, closing, opening):
                return False
            place = closing if opening == NOWHERE else opening
    elif kind >= PERCENT - ROUTE_MOVES and head >= tables.places:
        shift_route(tables, walker, head, centre if below(walker, 10) < 7 else NOWHERE)
        if _full_score(tables, walker) < min(threshold, walker.saved[COST]):
            return True
    remove_strings(tables, walker, place)
    order_unplaced(tables, walker, centre)
    return True


@inlined
def _copy(source: np.ndarray, target: np.ndarray) -> None:
    for i in range(len(source)):
        target[i] = source[i]
