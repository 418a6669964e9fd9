// All that a team knows of the rules: a route's sums, how a stop adds to them, and what they cost and break.
// The twin of cpu_fallback/teams/sums.py.

struct Sums {
    i64 load, legs, hauled, time;  // under a day's rules, the time gives way to the types barred
};
constexpr i64 LARGEST_SUM = 1 << 30;
constexpr float LONGEST_LEG = 1 << 24;

__device__ inline int leg_time(const Tables& tables, int from, int to) {
    const Rules& rules = tables.rules;
    if (!rules.is_timed) return 0;
    if (!tables.has_points) return rules.time[from * tables.places + to];
    return int(fminf(ceilf((length(tables, from, to) + rules.time_margin) * rules.time_a_length), LONGEST_LEG));
}

__device__ inline Sums sums_of(const Record& route) { return {route[LOAD], route[LEGS], route[HAULED], route[MINUTES]}; }

// All but the load, which plain routes have too.
__device__ inline void put_sums(Record& route, const Sums& sums) {
    route[LEGS] = int(min(sums.legs, LARGEST_SUM));
    route[HAULED] = int(min(sums.hauled, LARGEST_SUM));
    route[MINUTES] = int(min(sums.time, LARGEST_SUM));
}

// By the whole warp, a lane to a stop.
__device__ inline Sums sums_along(const Draft& draft, int head) {
    const Tables& tables = draft.tables;
    const Record route = record_of(draft, head);
    const int centre = route[OWNER];
    Sums sums = {0, 0, 0, 0};
    if (lane() == 0) sums.legs = route[ONWARD] >> LEG_SHIFT, sums.time = leg_time(tables, centre, after(route));
    if (has_deliveries(tables)) {
        sums.load = aboard_after(draft, head, head);
        sums.hauled = sums.legs * sums.load >> tables.rules.load_bits;
    }
    for (int next = after(route); next != head;) {
        const Stretch stretch = stretch_from(draft, head, next, WARP);
        const int stop = stretch.own;
        const int aboard = int(sums.load) + running_sum(stop == NOWHERE ? 0 : collected_at(tables, stop) - delivered_at(tables, stop));
        if (stop != NOWHERE) {
            const Record record = record_of(draft, stop);
            const i64 onward = record[ONWARD] >> LEG_SHIFT;
            sums.legs += onward;
            sums.hauled += onward * aboard >> tables.rules.load_bits;
            sums.time += tables.rules.service[stop] + leg_time(tables, stop, after(record) == head ? centre : after(record));
        }
        sums.load = of_lane(aboard, WARP - 1), next = stretch.following;
    }
    return {route[LOAD], warp_sum(sums.legs), warp_sum(sums.hauled), warp_sum(sums.time) | barred_along(draft, head, NOWHERE, 0)};
}

// Give each stop the load aboard as it is left, and the legs that lie beyond the next. For one lane, in the plan itself.
__device__ inline void mark_stops(const Tables& tables, int* plan, int head) {
    const int* route = plan + head * WORDS;
    int aboard = 0, ahead = route[LEGS] - (route[ONWARD] >> LEG_SHIFT);
    for (int stop = after(route); stop != head; stop = after(plan + stop * WORDS)) {
        int* record = plan + stop * WORDS;
        record[ABOARD] = aboard += tables.last_load[stop];
        record[AHEAD] = ahead = max(ahead - (record[ONWARD] >> LEG_SHIFT), 0);
    }
}

// A leg of a route, on which a farm might go.
struct Position {
    int head, left, right, centre;
    int old, inward, onward;  // the leg, and the two that would take its place
    int aboard, ahead;        // a step leaves stops' marks as they were
    int barred;               // with the farm there
};

// `record` is that of `left`. The two new legs are left for the caller.
__device__ inline Position position_after(const Draft& draft, int head, const Record& route, int left, const Record& record, int farm) {
    Position at = {head, left, after(record), route[OWNER], record[ONWARD], 0, 0, 0, 0, barred_along(draft, head, left, farm)};
    if constexpr (RULED) {
        at.aboard = left == head ? 0 : record[ABOARD];
        at.ahead = left == head ? max(route[LEGS] - (route[ONWARD] >> LEG_SHIFT), 0) : record[AHEAD];
    }
    if (has_deliveries(draft.tables) && draft.tables.rules.is_loaded) at.aboard = aboard_after(draft, head, left);
    return at;
}

// The haul rests on the marks, so it is an estimate.
__device__ inline Sums with_stop(const Tables& tables, Sums sums, const Position& at, int farm) {
    const Rules& rules = tables.rules;
    const i64 weight = tables.last_load[farm], detour = (at.inward + at.onward - at.old) >> LEG_SHIFT;
    if (rules.is_loaded) {
        const i64 behind = max(sums.legs - at.ahead - (at.old >> LEG_SHIFT), 0ll) + (at.inward >> LEG_SHIFT);
        const i64 beyond = (at.onward >> LEG_SHIFT) + at.ahead;
        sums.hauled += (detour * at.aboard + collected_at(tables, farm) * beyond + delivered_at(tables, farm) * behind) >> rules.load_bits;
    }
    if (rules.is_timed) {
        const int from = at.left == at.head ? at.centre : at.left, to = at.right == at.head ? at.centre : at.right;
        sums.time += leg_time(tables, from, farm) + rules.service[farm] + leg_time(tables, farm, to) - leg_time(tables, from, to);
    }
    return {sums.load + weight, sums.legs + detour, sums.hauled, sums.time | at.barred};
}

// Of a trip to one farm, for its stop or for one of its full loads.
__device__ inline Sums sums_alone(const Tables& tables, int centre, int farm, bool is_full_load) {
    const int load = is_full_load ? tables.vehicle_capacity : tables.last_load[farm];
    const i64 back = leg(tables, farm, centre) >> LEG_SHIFT;
    const int time = leg_time(tables, centre, farm) + tables.rules.service[farm] + leg_time(tables, farm, centre);
    const i64 out = leg(tables, centre, farm) >> LEG_SHIFT;
    const i64 hauled = is_full_load ? back * load : out * delivered_at(tables, farm) + back * collected_at(tables, farm);
    return {load, out + back, hauled >> tables.rules.load_bits, time | barred_alone(tables, centre, farm)};
}

// Beyond a plain route's cost.
__device__ inline i64 surplus_cost(const Tables& tables, int truck, const Sums& sums) {
    const float* prices = tables.rules.truck_prices + 3 * truck;
    return i64(prices[0]) + (tables.rules.is_summed ? i64(prices[1] * float(sums.legs) + prices[2] * float(sums.hauled)) : 0);
}

// A type that is barred holds nothing, so that each stop taken off such a route is a gain.
__device__ inline i64 overload(const Tables& tables, int truck, const Sums& sums) {
    return DAY && sums.time >> truck & 1 ? sums.load : max(sums.load - tables.rules.truck_capacity[truck], 0ll);
}

// Lateness counts as overload of the truck.
__device__ inline i64 excess(const Tables& tables, int truck, int centre, const Sums& sums) {
    const Rules& rules = tables.rules;
    const i64 late = rules.is_timed ? sums.time - rules.longest[centre] : 0;
    return overload(tables, truck, sums) + (late > 0 ? i64(float(late) * rules.load_a_time) + 1 : 0);
}
