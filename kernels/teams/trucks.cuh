// Choosing a route's type of truck. The twin of cpu_fallback/teams/trucks.py. Only rules call for any of it.

constexpr int RETYPED_ONE_IN = 10, HOPE = 3;

__device__ inline i64 truck_price(const Draft& draft, int truck, int centre, const Sums& sums) {
    return surplus_cost(draft.tables, truck, sums) + penalty(draft, 0, excess(draft.tables, truck, centre, sums));
}

struct Choice {
    i64 price;
    int truck;
};

// Where a route would give up its `present` type, if it has one. For any one lane.
__device__ inline Choice best_truck(const Draft& draft, int present, int centre, const Sums& sums) {
    const Tables& tables = draft.tables;
    const bool is_spared = present != NOWHERE && record_of(draft, type_node(tables, present))[TRIPS] < 0;
    Choice best = {NEVER, 0};
#pragma unroll 1
    for (int truck = 0; truck < tables.rules.types; ++truck) {
        const i64 over = trips_excess(tables, record_of(draft, type_node(tables, truck)), 1) - is_spared * tables.rules.load_a_trip;
        const i64 price = truck_price(draft, truck, centre, sums) + (truck == present ? 0 : penalty(draft, 0, over));
        if (price < best.price) best = {price, truck};
    }
    return best;
}

__device__ inline void retype(Draft& draft, int head, int truck) {
    const int present = record_of(draft, head)[TRUCK];
    if (truck == present) return;
    enlist(draft.routes, head);
    const int node = lane() == 0 ? head : lane() <= 2 ? type_node(draft.tables, lane() == 1 ? present : truck) : NOWHERE;
    edit(draft, node, [&](Record& record) {
        if (node == head) count_route(draft, record, -1), record[TRUCK] = truck, count_route(draft, record, 1);
        else spend_trips(draft, record, lane() == 1 ? -1 : 1);
    });
}

__device__ inline void choose_truck(Draft& draft, int head) {
    const Record route = record_of(draft, head);
    retype(draft, head, best_truck(draft, route[TRUCK], route[OWNER], sums_of(route)).truck);
}

// After a stop that the route's truck cannot hold.
__device__ inline void upgrade(Draft& draft, int head) {
    if (draft.tables.rules.types == 1) return;
    const Record route = record_of(draft, head);
    if (overload(draft.tables, route[TRUCK], sums_of(route)) > 0 && head != draft.pinned) choose_truck(draft, head);
}

// A large truck never pays for its first few stops, and a small one is never chosen while a large has room.
__device__ inline void pin_any_truck(Draft& draft, int head) {
    if (draft.tables.rules.types == 1 || draft.pinned != NOWHERE || owner(draft, head) == NOWHERE) return;
    draft.pinned = head;
    retype(draft, head, below(draft, draft.tables.rules.types));
}

// Now and then, for the first route that lost a string. It sheds its first stops until the rest fit.
__device__ inline void try_other_truck(Draft& draft) {
    if (draft.routes.count == 0 || below(draft, RETYPED_ONE_IN) > 0) return;
    const int head = of_lane(draft.routes.own, 0);
    pin_any_truck(draft, head);
    const Record route = record_of(draft, head);
    const int over = route[LOAD] - draft.tables.rules.truck_capacity[route[TRUCK]];
    if (over <= 0) return;
    const Stretch stops = stretch_from(draft, head, after(route), MOST_UNPLACED - draft.unplaced);
    const int load = stops.own == NOWHERE ? 0 : draft.tables.last_load[stops.own], before_it = running_sum(load) - load;
    if (const int shed = __popc(lanes_where(load > 0 && before_it < over))) unplace(draft, head, after(route), shed);
}

__device__ inline i64 gain(const Draft& draft, const Record& route, int truck) {
    const Sums sums = sums_of(route);
    return truck_price(draft, route[TRUCK], route[OWNER], sums) - truck_price(draft, truck, route[OWNER], sums);
}

__device__ inline void trade(Draft& draft, int head, int other) {
    const Record route = record_of(draft, head), other_route = record_of(draft, other);
    const int ours = route[TRUCK], theirs = other_route[TRUCK];
    if (other_route[OWNER] == NOWHERE || gain(draft, route, theirs) + gain(draft, other_route, ours) <= 0) return;
    retype(draft, head, theirs);
    retype(draft, other, ours);
}

// What `settle_routes` may well save.
__device__ inline i64 hope_of_trucks(const Tables& tables) { return RULED && tables.rules.types > 1 ? i64(HOPE) * tables.typical_leg : 0; }

// Make every changed route's sums exact. The listed ones then choose their types, and trade scarce ones.
__device__ inline void settle_routes(Draft& draft) {
    const Rules& rules = draft.tables.rules;
    sum_changed_routes(draft);
    for (int i = 0; i < draft.routes.count && rules.types > 1; ++i) {
        const int head = of_lane(draft.routes.own, i);
        if (owner(draft, head) == NOWHERE) continue;
        choose_truck(draft, head);
        for (int j = 0; j < i && rules.has_type_limits; ++j) trade(draft, head, of_lane(draft.routes.own, j));
    }
}
