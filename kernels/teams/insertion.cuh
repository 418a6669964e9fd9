// Where an unplaced farm goes: each lane prices a few positions, and the cheapest candidate wins.
// The twin of cpu_fallback/teams/insertion.py, which explains the floors.

constexpr i64 NO_FLOOR = -(1ll << 40);
constexpr int NODE_BITS = 16, BLINKS = 64;

__device__ inline i64 candidate_of(i64 cost, int node) {
    return min(cost, (1ll << 46) - 1) * (1 << NODE_BITS) + node;
}

__device__ inline i64 floor_of(const Tables& tables, int detour) {
    if constexpr (RULED) return detour > 0 ? i64(float(detour) * tables.rules.least_factor) : NO_FLOOR;
    return detour;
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
    return 0;
}

__device__ inline Choice new_route_truck(const Draft& draft, int farm, int centre) {
    if constexpr (RULED) return best_truck(draft, NOWHERE, centre, sums_alone(draft.tables, centre, farm, false));
    return {0, 0};
}

// This lane's, from its listed centre. The farm bears a share of the trip, in 64ths.
__device__ inline i64 new_route_candidate(const Draft& draft, int farm, int share) {
    const int centre = draft.near_centres.own;
    if (lane() >= draft.near_centres.count) return NEVER;
    const int* pool = record_of(draft, centre);
    if (pool[OWNER] != centre) return NEVER;
    const i64 cost = draft.tables.trip_cost + round_trip(draft.tables, centre, farm) + new_route_truck(draft, farm, centre).price;
    return candidate_of((cost * share >> 6) + centre_price(draft, farm, centre, pool, 1), centre);
}

// A stop or a head, beside which a lane prices positions.
struct Neighbour {
    int node, head;
    const int *record, *route;
    int inward, reach;  // the leg into it, and that between it and the farm
};

// This lane's, for both sides of its node. Those of a head are the two ends of its route.
__device__ inline i64 candidate_beside(const Draft& draft, int farm, const Neighbour& neighbour, int blink) {
    const Tables& tables = draft.tables;
    const auto [node, head, record, route, inward, reach] = neighbour;
    const i64 at_centre = centre_price(draft, farm, route[OWNER], record_of(draft, route[OWNER]), 0);
    i64 least = NEVER;
#pragma unroll
    for (int way = FORWARD; way <= BACKWARD; ++way) {
        const int left = way == FORWARD ? node : before(record);
        Position at = {head, left, node, route[OWNER], inward, 0, 0, 0, 0, 0};
        if (way == FORWARD || RULED) at = position_after(draft, head, route, left, way == FORWARD ? record : record_of(draft, left), farm);
        at.inward = way == FORWARD && !tables.is_directed ? reach : leg_between(tables, at.centre, left, farm);
        at.onward = way == BACKWARD && !tables.is_directed ? reach : leg_between(tables, at.centre, farm, at.right);
        const i64 floor = floor_of(tables, 2 * reach - (at.old << ((left == head) | (at.right == head))));
        const i64 price = at.inward + at.onward - at.old + route_price(draft, route, at, farm);
        least = min(least, (left + blink) % BLINKS ? candidate_of(max(price, floor) + at_centre, left) : NEVER);
    }
    return least;
}

// The first lanes take the listed routes, the next a farm from anywhere, and all that are left a neighbour each.
// Only those whose routes have room count, and of the neighbours only the nearest few.
__device__ inline i64 position_candidate(const Draft& draft, int farm, int far_farm, int blink) {
    const Tables& tables = draft.tables;
    const int rank = lane() - draft.routes.count;  // a farm is its own nearest, so rank 0 is spare
    const int neighbour = farm * tables.near_supplier_count + (rank > 0 && rank < tables.near_supplier_count ? rank : 0);
    const int node = rank < 0 ? draft.routes.own : rank == 0 ? far_farm : tables.near_suppliers[neighbour];
    const int* record = record_of(draft, node);
    const int head = rank < 0 ? node : record[OWNER];
    const int* second = record_of(draft, rank < 0 ? before(record) : max(head, 0));  // a head's last stop, or a stop's head
    const int* route = rank < 0 ? record : second;
    const i64 heaviest = i64(tables.vehicle_capacity) - tables.last_load[farm] + (RULED ? tables.typical_quantity : 0);
    const bool has_room = (head >= tables.places) & (route[OWNER] != NOWHERE) & (route[LOAD] <= heaviest);
    const u32 neighbours = lanes_where(has_room & (rank > 0));
    if (!has_room || lanes_before(neighbours) >= tables.most_neighbours) return NEVER;
    const int reach = rank > 0 ? tables.near_legs[neighbour] : leg(tables, rank < 0 ? route[OWNER] : node, farm);
    return candidate_beside(draft, farm, {node, head, record, route, rank < 0 ? second[ONWARD] : record[INWARD], reach}, blink);
}

__device__ inline void accept_candidate(Draft& draft, int farm, i64 candidate, bool is_forced) {
    int left = int(candidate & ((1 << NODE_BITS) - 1));
    const int* record = record_of(draft, left);
    int head = left < draft.tables.places ? record[OWNER] : left;
    if (head < draft.tables.places) {
        const int centre = left;
        left = head = free_head(draft, farm);
        start_route(draft, left, centre, new_route_truck(draft, farm, centre).truck);
        if (RULED && is_forced) pin_any_truck(draft, left);
        record = record_of(draft, head);
    }
    insert(draft, farm, position_after(draft, head, record_of(draft, head), left, record, farm));
    if (RULED) upgrade(draft, head);
}
