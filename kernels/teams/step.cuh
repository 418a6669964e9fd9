// One step of annealing: change the plan around a farm, and judge the change. The twin of cpu_fallback/teams/step.py.
// Every lane draws the same random numbers, so all take the same branches here.

constexpr int CHANCES = 1000, ROUTE_MOVES = 100, TRADES = 400, NEW_ROUTES = 20, LEAST_SHARE = 29, MOST_SHARE = 48, SHARES = 28;
constexpr i64 ANY_COST = 1ll << 60;

__device__ inline void begin_step(Draft& draft) {
#pragma unroll
    for (int i = 0; i < BUCKETS; i += WARP) draft.desk->buckets[i + lane()] = NO_TAG;
    if (lane() < SUMS) draft.desk->change[lane()] = 0;
    draft.centre_penalty = draft.tables.penalties[draft.tally[CENTRE_LEVEL]];
    draft.truck_penalty = draft.tables.penalties[draft.tally[TRUCK_LEVEL]];
    __syncwarp(WHOLE_WARP);  // the desk is clear
}

// Move a place's centre to a site nearby, close it, or add one. Returns the place to mend around, or NOWHERE.
__device__ inline int shift_centre(Draft& draft, int place, int centre, int proposed) {
    const int kind = below_for_all(draft, 100);
    int closing = centre, opening = proposed;
    if (kind >= 75 && draft.tally[CENTRES] < draft.tables.max_centres) {
        closing = NOWHERE;
        if (proposed == NOWHERE) opening = closed_site_near(draft, place, 0);
    } else if (proposed == NOWHERE && !(kind >= 60 && kind < 75 && draft.tables.opening_cost[centre] + draft.tally[RENT] > 0)) {
        opening = successor(draft, centre, kind < 45 ? centre : place);
    }
    if (!is_workable(draft, closing, opening)) return place;
    if (!change_centre(draft, closing, opening)) return NOWHERE;
    return closing == NOWHERE || (opening != NOWHERE && below(draft, 2)) ? opening : closing;
}

// A new route seldom pays for its first stop alone, so it is mostly charged a share, and sometimes forced.
__device__ inline bool insert_all(Draft& draft, int far_farm, i64 threshold) {
    const int drawn = LEAST_SHARE + below(draft, SHARES), share = drawn > MOST_SHARE ? 64 : drawn;
    bool is_forced = below(draft, CHANCES) < NEW_ROUTES;
    // Each lane makes one farm's draw and its floor beforehand.
    const int own = lane() < draft.unplaced ? draft.desk->unplaced[lane()] : far_farm, blink = int(random_index(~draft.state, lane(), BLINKS));
    const i64 floor = new_route_floor(draft, own, share);
#pragma unroll 1
    for (int i = 0; i < draft.unplaced; ++i, is_forced = false) {
        const Turn turn = {of_lane(own, i), of_lane(blink, i), far_farm, share, of_lane(floor, i), is_forced};
        if (!insert_cheapest(draft, turn)) return false;
        if (draft.tables.is_metric && score(draft) > threshold) return false;
    }
    return true;
}

// That no packing could save.
__device__ inline int trips_short(const Tables& tables, i64 carried, i64 fleet) {
    return carried <= fleet * tables.vehicle_capacity ? 0 : (int(carried) - 1) / tables.vehicle_capacity + 1 - int(fleet);
}

__device__ inline i64 added_shortfall(const Draft& draft) {
    const i64 carried = draft.tally[CARRIED], fleet = draft.tally[FLEET], *change = draft.desk->change;
    const i64 trips = trips_short(draft.tables, carried + change[CARRIED], fleet + change[FLEET]);
    return (trips - trips_short(draft.tables, carried, fleet)) * draft.tables.trip_cost;
}

// True if the draft is then worth committing. A step that opens a proposed site is, at any cost.
__device__ __forceinline__ bool try_step(Draft& draft, i64 temperature, int farm, int proposed) {
    const Tables& tables = draft.tables;
    begin_step(draft);
    const i64 luck = tables.thresholds[below(draft, 1 << THRESHOLD_BITS)];
    i64 threshold = proposed == NOWHERE ? temperature * luck >> THRESHOLD_BITS : ANY_COST;
    const int far_farm = tables.suppliers[below(draft, tables.supplier_count)];
    int place = proposed == NOWHERE ? farm : near_supplier(tables, proposed, 0);
    const int head = owner(draft, place), centre = centre_serving(draft, place), kind = below_for_all(draft, CHANCES);
    survey(draft, place, far_farm);
    if (proposed != NOWHERE || kind < tables.centre_moves) {
        if ((place = shift_centre(draft, place, centre, proposed)) == NOWHERE) return false;
        threshold -= draft.tally[RENT] * draft.desk->change[CENTRES];
    } else if (kind >= CHANCES - ROUTE_MOVES - TRADES && head >= tables.places) {
        if (kind < CHANCES - ROUTE_MOVES) {
            trade_tails(draft, place, threshold);
        } else {
            if (tables.is_directed && below(draft, 2)) reverse(draft, head);
            draft.is_blank = false;
            shift_route(draft, head, below(draft, 2) ? centre : NOWHERE);
        }
        draft.is_blank = false;
        if (RULED) sum_changed_routes(draft);
        if (score(draft) < 0) return true;
    }
    draft.is_blank = false;
    remove_strings(draft, place);
    if (RULED) try_other_truck(draft), sum_changed_routes(draft);
    order_unplaced(draft, centre);
    // Where detours cost something, a step that is already too dear cannot recover, but by a smaller truck.
    if (!insert_all(draft, far_farm, threshold + hope_of_trucks(tables))) return false;
    if (RULED) settle_routes(draft);
    close_idle_centres(draft);
    __syncwarp(WHOLE_WARP);  // the tallies' changes are all made
    return score(draft) + added_shortfall(draft) <= threshold;
}
