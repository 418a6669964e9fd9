// Where an unplaced farm goes: each lane bids for a few positions, and the least bid wins.
// The twin of cpu_fallback/teams/bids.py, which explains the floors.

constexpr i64 NO_FLOOR = -(1ll << 40);
constexpr int NODE_BITS = 16, BLINKS = 64;

__device__ inline i64 bid_of(i64 cost, int node) { return min(cost, (1ll << 46) - 1) * (1 << NODE_BITS) + node; }

__device__ inline i64 floor_of(const Tables& tables, int detour) {
    if constexpr (RULED) return detour > 0 ? i64(float(detour) * tables.rules.least_factor) : NO_FLOOR;
    return detour;
}

// The penalty even on the largest truck.
__device__ inline i64 overload(const Draft& draft, const int* route, int farm) {
    const i64 over = max(i64(route[LOAD]) + draft.tables.last_load[farm] - draft.tables.vehicle_capacity, 0ll);
    return i64(fminf(float(over) * draft.truck_penalty, DEAREST_PENALTY));
}

// Beyond the detour.
__device__ inline i64 route_price(const Draft& draft, const int* route, const Position& at, int farm) {
    if constexpr (RULED) {
        const int truck = route[TRUCK];
        const Sums sums = with_stop(draft.tables, sums_of(route), at, farm);
        const bool may_grow = overload(draft.tables, truck, sums) > 0 && at.head != draft.pinned;
        const i64 price = may_grow ? best_truck(draft, truck, at.centre, sums).price : truck_price(draft, truck, at.centre, sums);
        return price - truck_price(draft, truck, at.centre, sums_of(route));
    }
    return overload(draft, route, farm);
}

__device__ inline Choice new_route_truck(const Draft& draft, int farm, int centre) {
    if constexpr (RULED) return best_truck(draft, NOWHERE, centre, sums_alone(draft.tables, centre, farm, draft.tables.last_load[farm]));
    return {0, 0};
}

// This lane's, from its listed centre. The farm bears a share of the trip, in 64ths.
__device__ inline i64 new_route_bid(const Draft& draft, int farm, int share) {
    const int centre = draft.near_centres.own;
    if (lane() >= draft.near_centres.count || owner(draft, centre) != centre) return NEVER;
    const i64 cost = draft.tables.trip_cost + round_trip(draft.tables, centre, farm) + new_route_truck(draft, farm, centre).price;
    return bid_of((cost * share >> 6) + centre_price(draft, farm, centre, 1), centre);
}

// This lane's, for both sides of a node. Those of a head are the two ends of its route.
__device__ inline i64 bid_beside(const Draft& draft, int farm, int node, int reach, int blink) {
    const Tables& tables = draft.tables;
    const int* record = record_of(draft, node);
    const int head = node >= tables.places ? node : record[OWNER];
    if (head < tables.places || record[OWNER] == NOWHERE) return NEVER;
    const int* route = record_of(draft, head);
    const i64 over = overload(draft, route, farm), at_centre = centre_price(draft, farm, route[OWNER], 0);
    i64 least = NEVER;
    for (int side = 0; side < 2; ++side) {
        const Position at = position_after(draft, head, route, side ? before(record) : node, farm);
        const int slack = at.old << (at.left == head || at.right == head);
        const i64 floor = node == head ? (over ? over : NO_FLOOR) : floor_of(tables, 2 * reach - slack) + over;
        const i64 price = at.inward + at.onward - at.old + route_price(draft, route, at, farm);
        if ((at.left + blink) % BLINKS) least = min(least, bid_of(max(price, floor) + at_centre, at.left));
    }
    return least;
}

// The first lanes take the listed routes, the next a farm from anywhere, and all that are left a neighbour each.
__device__ inline i64 position_bid(const Draft& draft, int farm, int far_farm, int blink) {
    const Tables& tables = draft.tables;
    const int rank = lane() - draft.routes.count;  // a farm is its own nearest, so rank 0 is spare
    if (rank > 0 && rank >= tables.near_supplier_count) return NEVER;
    const int node = rank < 0 ? draft.routes.own : rank == 0 ? far_farm : near_supplier(tables, farm, rank);
    return bid_beside(draft, farm, node, rank > 0 ? tables.near_legs[farm * tables.near_supplier_count + rank] : 0, blink);
}

__device__ inline void accept_bid(Draft& draft, int farm, i64 bid, bool is_forced) {
    int left = int(bid & ((1 << NODE_BITS) - 1));
    if (left < draft.tables.places && owner(draft, left) == left) {
        const int centre = left;
        left = free_head(draft, farm);
        start_route(draft, left, centre, new_route_truck(draft, farm, centre).truck);
        if (RULED && is_forced) pin_any_truck(draft, left);
    }
    const int head = insert(draft, farm, left);
    if (RULED) upgrade(draft, head);
}
