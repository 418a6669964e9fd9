// Where an unplaced farm goes: each lane prices a few positions, and the cheapest candidate wins.
// The twin of cpu_fallback/teams/insertion.py, which explains the floors.

constexpr i64 NO_FLOOR = -(1ll << 40);
constexpr int NODE_BITS = 16, BLINKS = 64;

__device__ inline i64 candidate_of(i64 cost, int node) {
    return min(cost, (1ll << 46) - 1) * (1 << NODE_BITS) + node;
}

__device__ inline Amount floor_of(const Tables& tables, int detour) {
    if constexpr (RULED) return Amount(detour > 0 ? i64(float(detour) * tables.rules.least_factor) : NO_FLOOR);
    return detour;
}

// Beyond the detour.
__device__ inline Amount route_price(const Draft& draft, const Record& route, const Position& at, int farm) {
    if constexpr (RULED) {
        const int truck = route[TRUCK];
        const Sums sums = with_stop(draft.tables, sums_of(route), at, farm);
        const bool may_grow = draft.tables.rules.types > 1 && overload(draft.tables, truck, sums) > 0 && at.head != draft.pinned;
        const i64 price = may_grow ? best_truck(draft, truck, at.centre, sums).price : truck_price(draft, truck, at.centre, sums);
        return price - truck_price(draft, truck, at.centre, sums_of(route));
    }
    return 0;
}

__device__ inline Choice new_route_truck(const Draft& draft, int farm, int centre) {
    if constexpr (RULED) return best_truck(draft, NOWHERE, centre, sums_alone(draft.tables, centre, farm, false));
    return {0, 0};
}

// This lane's, from its listed centre, or else from the last. The farm bears a share of the trip, in 64ths.
__device__ inline i64 new_route_candidate(const Draft& draft, int farm, int share) {
    const int centre = of_lane(draft.near_centres.own, min(lane(), draft.near_centres.count - 1));
    const Record pool = record_of(draft, centre);
    const i64 cost = draft.tables.trip_cost + round_trip(draft.tables, centre, farm) + new_route_truck(draft, farm, centre).price;
    const i64 candidate = candidate_of((cost * share >> 6) + centre_price(draft, farm, centre, pool, 1), centre);
    return pool[OWNER] == centre ? candidate : NEVER;
}

// No new route for this lane's farm costs less. Where a truck's own fuel may save some, there is no such floor.
__device__ inline i64 new_route_floor(const Draft& draft, int farm, int share) {
    if (RULED && draft.tables.rules.is_summed) return NO_FLOOR;
    int nearest = round_trip(draft.tables, of_lane(draft.near_centres.own, 0), farm);
#pragma unroll 1
    for (int i = 1; i < draft.near_centres.count; ++i) nearest = min(nearest, round_trip(draft.tables, of_lane(draft.near_centres.own, i), farm));
    return (i64(draft.tables.trip_cost) + nearest) * share >> 6;
}

// A lane's candidate, and the leg that it would split.
struct Offer {
    i64 candidate;
    Position at;
};

// A stop or a head, beside which a lane prices positions.
struct Neighbour {
    int node, head;
    Record record, route;
    int inward, to_farm, reach;  // the legs into it and from it to the farm, and the latter as the table of neighbours has it
};

// This lane's, for both sides of its node. Those of a head are the two ends of its route.
__device__ inline Offer offer_beside(const Draft& draft, int farm, const Neighbour& neighbour, int blink) {
    const Tables& tables = draft.tables;
    const auto& [node, head, record, route, inward, to_farm, reach] = neighbour;
    const i64 at_centre = centre_price(draft, farm, route[OWNER], record_of(draft, route[OWNER]), 0);
    Offer best = {NEVER, {}};
#pragma unroll
    for (int way = FORWARD; way <= BACKWARD; ++way) {
        const int left = way == FORWARD ? node : before(record);
        Position at = {head, left, node, route[OWNER], inward, 0, 0, 0, 0, 0};
        if (way == FORWARD || DAY || (RULED && tables.rules.is_loaded))
            at = position_after(draft, head, route, left, way == FORWARD ? record : record_of(draft, left), farm);
        int& nearer = way == FORWARD ? at.inward : at.onward;
        at.inward = way == FORWARD ? to_farm : leg_between(tables, at.centre, left, farm);
        at.onward = way == BACKWARD && !tables.is_directed ? to_farm : leg_between(tables, at.centre, farm, at.right);
        const int exact = nearer;
        if (!tables.is_directed) nearer = reach;
        const Amount floor = floor_of(tables, 2 * reach - (at.old << ((left == head) | (at.right == head))));
        const Amount price = at.inward + at.onward - at.old + route_price(draft, route, at, farm);
        const i64 candidate = candidate_of(max(price, floor) + at_centre, left);
        nearer = exact;
        if ((u32(left + blink) % BLINKS != 0) & (candidate < best.candidate)) best.candidate = candidate, best.at = at;
    }
    return best;
}

// The first lanes take the listed routes, the next a farm from anywhere, and all that are left a neighbour each.
// Only those whose routes have room count, and of the neighbours only the nearest few.
__device__ inline Offer position_offer(const Draft& draft, int farm, int far_farm, int blink) {
    const Tables& tables = draft.tables;
    const int rank = lane() - draft.routes.count;  // a farm is its own nearest, so rank 0 is spare
    const int neighbour = farm * tables.near_supplier_count + (u32(rank) < u32(tables.near_supplier_count) ? rank : 0);
    const int near = tables.near_suppliers[neighbour], near_leg = tables.near_legs[neighbour];
    const int node = rank < 0 ? draft.routes.own : rank == 0 ? far_farm : near;
    const Record record = record_of(draft, node);
    const int head = rank < 0 ? node : record[OWNER];
    const Record second = record_of(draft, rank < 0 ? before(record) : max(head, 0));  // a head's last stop, or a stop's head
    const Record route = rank < 0 ? record : second;
    const Amount heaviest = Amount(tables.vehicle_capacity) - tables.last_load[farm] + (RULED ? tables.typical_quantity : 0);
    const bool has_room = (head >= tables.places) & (route[OWNER] != NOWHERE) & (route[LOAD] <= heaviest);
    const u32 neighbours = lanes_where(has_room & (rank > 0));
    if (!has_room | (lanes_before(neighbours) >= tables.most_neighbours)) return {NEVER, {}};
    const int to_farm = leg(tables, rank < 0 ? route[OWNER] : node, farm), reach = rank > 0 ? near_leg : to_farm;
    return offer_beside(draft, farm, {node, head, record, route, rank < 0 ? second[ONWARD] : record[INWARD], to_farm, reach}, blink);
}

// Only what the rules in use need of it is passed.
__device__ inline Position position_of_lane(const Tables& tables, const Position& own, int left, int source) {
    Position at = {of_lane(own.head, source), left, of_lane(own.right, source), of_lane(own.centre, source), 0, 0, 0, 0, 0, 0};
    at.inward = of_lane(own.inward, source), at.onward = of_lane(own.onward, source);
    if (RULED && tables.rules.is_summed) at.old = of_lane(own.old, source);
    if (RULED && tables.rules.is_loaded) at.aboard = of_lane(own.aboard, source), at.ahead = of_lane(own.ahead, source);
    if (DAY) at.barred = of_lane(own.barred, source);
    return at;
}

// The one leg of a route that has just been started.
__device__ inline Position on_new_route(Draft& draft, int farm, int centre, bool is_forced) {
    const int head = free_head(draft, farm);
    start_route(draft, head, centre, new_route_truck(draft, farm, centre).truck);
    if (RULED && is_forced) pin_any_truck(draft, head);
    const Record route = record_of(draft, head);
    Position at = position_after(draft, head, route, head, route, farm);
    at.inward = leg(draft.tables, centre, farm), at.onward = leg(draft.tables, farm, centre);
    return at;
}

// One farm's turn to be inserted.
struct Turn {
    int farm, blink, far_farm, share;
    i64 new_route_floor;
    bool is_forced;  // onto a new route
};

// At the cheapest of the lanes' candidates. False if there is none.
__device__ inline bool insert_cheapest(Draft& draft, const Turn& turn) {
    const Offer offer = position_offer(draft, turn.farm, turn.far_farm, turn.blink);
    i64 least = warp_min(turn.is_forced ? NEVER : offer.candidate);
    if (turn.new_route_floor <= least >> NODE_BITS) least = min(least, warp_min(new_route_candidate(draft, turn.farm, turn.share)));
    if (least == NEVER) return false;
    const int node = int(least & ((1 << NODE_BITS) - 1));
    const u32 winners = lanes_where(offer.candidate == least);
    Position at = position_of_lane(draft.tables, offer.at, node, first_lane(winners) & (WARP - 1));
    if (SELDOM(!winners)) at = on_new_route(draft, turn.farm, node, turn.is_forced);
    insert(draft, turn.farm, at);
    if (RULED) upgrade(draft, at.head);
    return true;
}
