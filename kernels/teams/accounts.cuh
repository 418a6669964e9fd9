// What routes, centres and direct shipments add to the tallies. A sign of -1 counts a thing out.
// The twin of cpu_fallback/teams/accounts.py. A function that takes a record is for the lane that holds it.

// What more trips would add, at a centre or of a type.
__device__ inline Amount trips_excess(const Tables& tables, const Record& pool, int trips) {
    if constexpr (RULED) return i64(added_excess(pool[TRIPS], trips)) * tables.rules.load_a_trip;
    return 0;
}

__device__ inline void spend_trips(Draft& draft, Record& pool, int trips) {
    if constexpr (RULED) {
        const i64 over = trips_excess(draft.tables, pool, trips);
        const bool is_type = pool[OWNER] == NOWHERE;
        draft.centre_excess += is_type ? 0 : over, draft.truck_excess += is_type ? over : 0;
        pool[TRIPS] -= trips;
    }
}

__device__ inline void fill_centre(Draft& draft, Record& centre, int amount, int trips) {
    draft.centre_excess += added_excess(centre[ROOM], amount);
    centre[ROOM] -= amount;
    spend_trips(draft, centre, trips);
}

// By the whole warp.
__device__ inline void spend_type(Draft& draft, int truck, int trips) {
    if (RULED && SELDOM(trips)) edit_one(draft, type_node(draft.tables, truck), [&](Record& type) { spend_trips(draft, type, trips); });
}

// What turns on its sums. Count it out before a change, and in again after.
__device__ inline void count_route(Draft& draft, const Record& route, int sign) {
    if constexpr (RULED) {
        draft.cost += sign * surplus_cost(draft.tables, route[TRUCK], sums_of(route));
        draft.truck_excess += sign * excess(draft.tables, route[TRUCK], route[OWNER], sums_of(route));
    } else {
        draft.truck_excess += sign * max(route[LOAD] - draft.tables.vehicle_capacity, 0);
    }
}

// By the whole warp.
__device__ inline void count_trip(Draft& draft, int centre, int truck, int sign) {
    if (lane() == 0) draft.desk->change[FLEET] += sign, draft.cost += sign * draft.tables.trip_cost;
    const int node = lane() == 0 ? centre : lane() == 1 ? type_node(draft.tables, truck) : NOWHERE;
    if (RULED) edit(draft, node, [&](Record& pool) { spend_trips(draft, pool, sign); });
}

struct Direct {
    i64 cost;
    Amount excess;
};

__device__ inline int direct_loads_of(const Tables& tables, int farm) { return tables.has_direct_loads ? tables.direct_loads[farm] : 0; }

// A farm's full loads, all together.
__device__ inline Direct direct_loads_to(const Tables& tables, int farm, int centre) {
    const i64 loads = direct_loads_of(tables, farm);
    if (!SELDOM(loads)) return {0, 0};
    Direct one = {tables.trip_cost + round_trip(tables, centre, farm), 0};
    if constexpr (RULED) {
        const Sums sums = sums_alone(tables, centre, farm, true);
        one = {one.cost + surplus_cost(tables, tables.rules.largest, sums), Amount(excess(tables, tables.rules.largest, centre, sums))};
    }
    return {loads * one.cost, Amount(loads * one.excess)};
}

__device__ inline void count_direct_loads(Draft& draft, int farm, int centre, int sign) {
    const Direct direct = direct_loads_to(draft.tables, farm, centre);
    draft.cost += sign * direct.cost, draft.truck_excess += sign * direct.excess;
}

// All that a farm would add that turns on its centre alone, with any new route's trip.
__device__ inline i64 centre_price(const Draft& draft, int farm, int centre, const Record& pool, int new_trips) {
    const Tables& tables = draft.tables;
    const Amount over = added_excess(pool[ROOM], tables.quantity[farm]) + trips_excess(tables, pool, direct_loads_of(tables, farm) + new_trips);
    const Direct direct = direct_loads_to(tables, farm, centre);
    return direct.cost + penalty(draft, over, direct.excess);
}
