// The walk decoder: each track anneals its own routes. The twin of cpu_fallback/walk.py.
// A block of one warp takes a track. Its first lane changes the plan, and all lanes price insertions and copy rows.

constexpr int PERCENT = 100, MOST_CENTRE_MOVES = 30, ROUTE_MOVES = 6, NEW_ROUTES = 4;
constexpr int WINDOW = 64, OVERLOADED_STEPS = 27, THRESHOLD_BITS = 10, OPEN_STEPS = 1 << 22;
constexpr i64 OVERLOADED = 1ll << 60;

template <class Word>
__device__ inline void copy_row(const Word* source, Word* target, int words) {
    for (int i = lane(); i < words; i += WARP) target[i] = source[i];
}

// Insertion builds each track's routes from its keys, and one thread lays them out as rings.
extern "C" __global__ void start_walks(int first, const float* all_keys, i64* costs, i64* signatures, int* plans,
                                       i64* tallies, u64* scratch, int scratch_words, ENCODING_PARAMETERS,
                                       TABLE_PARAMETERS) {
    const Encoding encoding = {ENCODING_ARGUMENTS};
    const Tables tables = {TABLE_ARGUMENTS};
    const Draft draft = lay_out_draft(encoding, farm_count, scratch, scratch_words);
    const i64 track = i64(first) + blockIdx.x;
    Walker walker = {plans + track * tables.words, tallies + track * TALLIES, nullptr, 0, 0};
    clear(tables, walker);
    const Insertion built = decode_by_insertion(encoding, all_keys + track * elements, draft);
    if (threadIdx.x > 0) return;
    close_accounts(encoding, draft, built.centres, built.trips_cost, costs + track, signatures + track);
    for (int slot = 0; slot < built.centres; ++slot)
        if (is_in_use(encoding, draft, slot)) count_centre(tables, walker, draft.centre[slot], 1);
    int* following = walker.plan + tables.owners;  // a stop has no owner until it is inserted
    for (int i = 0; i < built.legs; ++i)
        if (!draft.is_centre[draft.tail[i]]) following[draft.tail[i]] = draft.head[i];
    for (int i = 0; i < built.legs; ++i) {
        const int centre = draft.tail[i];
        if (!draft.is_centre[centre] || draft.head[i] == centre) continue;
        for (int left = start_route(tables, walker, centre), stop = draft.head[i]; stop != centre;) {
            const int next = following[stop];
            insert(tables, walker, stop, left);
            left = stop, stop = next;
        }
    }
}

// Copy the best tracks over the worst, a warp to a copy, and mark the last `proposing` copies.
extern "C" __global__ void copy_leaders(int first, int last, int* plans, i64* tallies, float* keys, i64* costs,
                                        i64* signatures, const i64* ranking, int tracks, int words, int elements,
                                        int leaders, int replaced, int proposing) {
    const i64 copy = first + thread_number() / WARP;
    if (copy >= last) return;
    const i64 source = ranking[copy % leaders], target = ranking[tracks - 1 - copy];
    copy_row(plans + source * words, plans + target * words, words);
    copy_row(keys + source * elements, keys + target * elements, elements);
    if (lane() < TALLIES)
        tallies[target * TALLIES + lane()] =
            lane() == PROPOSES ? copy >= replaced - proposing : tallies[source * TALLIES + lane()];
    if (lane() == 0) costs[target] = costs[source], signatures[target] = signatures[source];
}

// The closed site that eq. 14 has pulled farthest into the keys of open ones; NOWHERE if there is none.
__device__ inline int proposal(const Tables& tables, const Walker& walker, const float* keys) {
    i64 least = NEVER;
    for (int i = lane(); i < tables.site_count; i += WARP) {
        const int step = int(keys[i] * KEY_STEPS), site = tables.sites[i];
        if (step < OPEN_STEPS && owner(tables, walker, site) != site) least = min(least, i64(step) << 16 | site);
    }
    least = warp_min(least);
    return least == NEVER ? NOWHERE : int(least & 0xFFFF);
}

// With the trips that no packing could save.
__device__ inline i64 full_score(const Tables& tables, const Walker& walker) {
    if (walker.tally[CARRIED] <= walker.tally[FLEET] * tables.vehicle_capacity) return score(walker);
    const int needed = (int(walker.tally[CARRIED]) - 1) / tables.vehicle_capacity + 1;
    return score(walker) + (needed - walker.tally[FLEET]) * tables.trip_cost;
}

// Perhaps move a centre or a route, then unplace some farms. False if the step must be given up.
__device__ inline bool ruin(const Tables& tables, Walker& walker, int proposed, i64 threshold) {
    const int farms = tables.supplier_count;
    int place = proposed == NOWHERE ? tables.suppliers[below(walker, farms)] : near_supplier(tables, proposed, 0);
    const int head = owner(tables, walker, place), centre = centre_serving(tables, walker, place);
    int kind = below(walker, PERCENT);
    survey(tables, walker, place, walker.step->far_farm);
    if (proposed != NOWHERE || (kind < MOST_CENTRE_MOVES && kind * farms < 2 * PERCENT * walker.tally[CENTRES])) {
        kind = below(walker, 10);
        int closing = centre, opening = proposed;
        if (proposed == NOWHERE) opening = closed_site_near(tables, walker, kind < 5 ? centre : place);
        if (kind >= 8 && walker.tally[CENTRES] < tables.max_centres) closing = NOWHERE;
        else if (kind >= 7 && tables.opening_cost[centre] > 0 && proposed == NOWHERE) opening = NOWHERE;
        if (is_workable(tables, walker, closing, opening)) {
            if (!change_centre(tables, walker, closing, opening)) return false;
            place = opening == NOWHERE ? closing : opening;
        }
    } else if (kind >= PERCENT - ROUTE_MOVES && head >= tables.places) {
        shift_route(tables, walker, head, below(walker, 10) < 7 ? centre : NOWHERE);
        if (full_score(tables, walker) < min(threshold, walker.step->saved[COST])) return true;
    }
    remove_strings(tables, walker, place);
    order_unplaced(tables, walker, centre);
    return true;
}

// Tell the lanes which farm to bid for next, if any.
__device__ inline void offer(Walker& walker, int index, bool goes_on, bool starts_route) {
    Step& step = *walker.step;
    step.farm = goes_on && index < step.unplaced_count ? int(step.unplaced[index] & 0xFFFF) : NOWHERE;
    step.starts_route = starts_route;
    if (step.farm != NOWHERE) step.blink = below(walker, 4 * WARP);
}

// Change the plan around one farm, and undo that if it costs too much. A proposal is kept at any cost.
__device__ inline void take_step(const Tables& tables, Walker& walker, i64 temperature, int proposed) {
    Step& step = *walker.step;
    i64 threshold = OVERLOADED;
    bool goes_on = false;
    if (lane() == 0) {
        begin_step(walker);
        const i64 luck = tables.thresholds[below(walker, 1 << THRESHOLD_BITS)];
        if (proposed == NOWHERE) threshold = full_score(tables, walker) + (temperature * luck >> THRESHOLD_BITS);
        step.far_farm = tables.suppliers[below(walker, tables.supplier_count)];
        goes_on = ruin(tables, walker, proposed, threshold);
        offer(walker, 0, goes_on, goes_on && below(walker, PERCENT) < NEW_ROUTES);
    }
    __syncwarp(WHOLE_WARP);  // the farms are unplaced
    for (int placed = 1; step.farm != NOWHERE; ++placed) {
        const i64 bid = warp_min(lanes_bid(tables, walker));
        if (lane() == 0) {
            goes_on = bid != NEVER && can_move(walker);
            if (goes_on) accept_bid(tables, walker, step.farm, bid);
            goes_on = goes_on && score(walker) <= threshold + tables.hope;
            offer(walker, placed, goes_on, false);
        }
        __syncwarp(WHOLE_WARP);  // the bid is taken
    }
    if (lane() > 0) return;
    if (goes_on) close_idle_centres(tables, walker);
    if (!goes_on || full_score(tables, walker) > threshold) roll_back(walker);
}

__device__ inline void adapt_penalty(const Tables& tables, const Walker& walker, Tally kind, int overloaded_steps) {
    const i64 old = walker.tally[kind];
    const i64 adapted = overloaded_steps > OVERLOADED_STEPS ? old + old / 8 + 1 : old - old / 9;
    walker.tally[kind] = min(max(adapted, tables.least_penalty), tables.most_penalty);
}

// The first steps do not count, or a walk would never leave its start. If no plan is feasible, the last is kept.
__device__ inline void take_stint(const Tables& tables, Walker& walker, int* plan, i64* tally, int steps,
                                  i64 temperature, int proposed) {
    i64 best = NEVER;
    int centres_over = 0, trucks_over = 0, next_look = steps / 4;
    for (int step = 0; step < steps; ++step) {
        take_step(tables, walker, temperature, step == 0 ? proposed : NOWHERE);
        if (lane() == 0) {
            centres_over += walker.tally[CENTRE_EXCESS] > 0;
            trucks_over += walker.tally[TRUCK_EXCESS] > 0;
            if (step % WINDOW == WINDOW - 1) {
                adapt_penalty(tables, walker, CENTRE_PENALTY, centres_over);
                adapt_penalty(tables, walker, TRUCK_PENALTY, trucks_over);
                centres_over = trucks_over = 0;
            }
            const bool is_last = step == steps - 1;
            const bool is_best = walker.tally[CENTRE_EXCESS] + walker.tally[TRUCK_EXCESS] == 0 && walker.tally[COST] < best;
            walker.step->is_kept = (is_best && (step >= next_look || is_last)) || (is_last && best == NEVER);
            if (walker.step->is_kept) best = walker.tally[COST], next_look = step + 1 + tables.places / WARP;
        }
        __syncwarp(WHOLE_WARP);  // the step is judged
        if (walker.step->is_kept) {
            copy_row(walker.plan, plan, tables.words);
            copy_row(walker.tally, tally, TALLIES);
        }
        __syncwarp(WHOLE_WARP);  // the best plan is saved
    }
}

// One stint for each track, which is left with the best plan that it met, and with keys for its centres.
// The working plan lies in shared memory, or if it is too large for that, in this block's part of `scratch`.
extern "C" __global__ void walk(int first, int* plans, i64* tallies, float* all_keys, const float* proposals, i64* costs,
                                i64* signatures, int elements, i64 seed, i64 number, int steps, i64 temperature,
                                u64* scratch, int scratch_words, TABLE_PARAMETERS) {
    const Tables tables = {TABLE_ARGUMENTS};
    const i64 track = i64(first) + blockIdx.x;
    int* plan = plans + track * tables.words;
    i64* tally = tallies + track * TALLIES;
    Step* step = reinterpret_cast<Step*>(shared_memory());
    u64* working = scratch_words ? scratch + i64(blockIdx.x) * scratch_words : shared_memory() + STEP_BYTES / 8;
    Walker walker = {reinterpret_cast<int*>(working), step->tally, step, 0, track_stream(seed, ~number, track)};
    copy_row(plan, walker.plan, tables.words);
    copy_row(tally, walker.tally, TALLIES);
    __syncwarp(WHOLE_WARP);  // the plan is loaded
    const int proposed = walker.tally[PROPOSES] ? proposal(tables, walker, proposals + track * elements) : NOWHERE;
    take_stint(tables, walker, plan, tally, steps, temperature, proposed);
    if (lane() == 0) {
        tally[CENTRE_PENALTY] = walker.tally[CENTRE_PENALTY], tally[TRUCK_PENALTY] = walker.tally[TRUCK_PENALTY];
        tally[PROPOSES] = 0;
        const i64 excess = tally[CENTRE_EXCESS] + tally[TRUCK_EXCESS];
        costs[track] = tally[COST] + (excess ? OVERLOADED + (excess * tables.first_penalty >> 10) : 0);
        signatures[track] = tally[SIGNATURE] + 1;
    }
    float* keys = all_keys + track * elements;
    for (int i = lane(); i < tables.site_count; i += WARP) {
        const int key = int(keys[i] * KEY_STEPS);
        const bool is_open = plan[tables.owners + tables.sites[i]] == tables.sites[i];
        if (is_open != (key < OPEN_STEPS)) keys[i] = (is_open ? key / 4 : OPEN_STEPS + 3 * key) * STEP;
    }
}
