// Two routes of one centre trade their tails (2-opt*). The twin of cpu_fallback/teams/tails.py.
// Each lane prices one tail of one neighbour.

constexpr int PARTNERS = 12, MENDABLE_FARMS = 3, MENDABLE_LEGS = 2, TURN_BITS = 5;

__device__ inline i64 overload_with(const Tables& tables, const Record& route, i64 added) {
    return max(route[LOAD] + added - (RULED ? tables.rules.truck_capacity[truck_of(route)] : tables.vehicle_capacity), 0ll);
}

__device__ inline int leg_from(const Draft& draft, int node, int way) {
    const Record record = record_of(draft, node);
    return (way == BACKWARD ? record_of(draft, before(record)) : record)[ONWARD];
}

__device__ inline int load_of(const Tables& tables, const Stretch& stops) {
    return warp_sum(stops.own == NOWHERE ? 0 : tables.last_load[stops.own]);
}

// This lane's. It takes a leg to cost the same both ways.
__device__ inline i64 trade_candidate(const Draft& draft, int stop, int way, int our_load, i64 limit) {
    const Tables& tables = draft.tables;
    const int rank = 1 + lane() / 2, their_way = lane() % 2, head = owner(draft, stop), centre = owner(draft, head);
    if (rank > min(PARTNERS, tables.near_supplier_count - 1)) return NEVER;
    const int partner = near_supplier(tables, stop, rank), other = owner(draft, partner);
    if (other < tables.places || other == head || owner(draft, other) != centre) return NEVER;
    const int kept = along(record_of(draft, partner), 1 - their_way), first = along(record_of(draft, stop), way);
    i64 change = i64(tables.near_legs[stop * tables.near_supplier_count + rank]) + leg_between(tables, centre, kept, first);
    change -= i64(leg_from(draft, stop, way)) + leg_from(draft, kept, their_way);
    if (change >= limit) return NEVER;
    i64 gained = -our_load;
    for (int next = partner, stops = 0; next != other; next = along(record_of(draft, next), their_way)) {
        if (++stops > LONGEST_TAIL) return NEVER;
        gained += tables.last_load[next];
    }
    const i64 over = overload_with(tables, record_of(draft, head), gained) + overload_with(tables, record_of(draft, other), -gained);
    if (over > i64(MENDABLE_FARMS) * tables.typical_quantity) return NEVER;
    change += i64(float(over) * float(tables.typical_leg) / float(2ll * tables.typical_quantity));
    return change < limit ? change * (1 << TURN_BITS) + lane() : NEVER;
}

// A route goes on from `stop` by the tail of the neighbour that suits it best, if any is worth trying.
__device__ inline void trade_tails(Draft& draft, int stop, i64 threshold) {
    const Tables& tables = draft.tables;
    const int head = owner(draft, stop), way = below(draft, 2);
    const Stretch ours = stretch_from(draft, head, along(record_of(draft, stop), way), LONGEST_TAIL, way);
    if (ours.following != head) return;
    const int our_load = load_of(tables, ours);
    const i64 candidate = warp_min(trade_candidate(draft, stop, way, our_load, threshold + i64(MENDABLE_LEGS) * tables.typical_leg));
    if (candidate == NEVER) return;
    const int turn = int(candidate & ((1 << TURN_BITS) - 1)), partner = near_supplier(tables, stop, 1 + turn / 2), their_way = turn % 2;
    const int other = owner(draft, partner), kept = along(record_of(draft, partner), 1 - their_way);
    const Stretch theirs = stretch_from(draft, other, partner, LONGEST_TAIL, their_way);
    const int gained = load_of(tables, theirs) - our_load;
    lay(draft, head, stop, way, theirs, gained);
    lay(draft, other, kept, their_way, ours, -gained);
    free_if_empty(draft, other);
}
