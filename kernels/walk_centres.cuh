// A walk's moves of routes and centres, among the centres near one farm. The twin of cpu_fallback/walk_centres.py.

constexpr int SURVEYED_FARMS = 12, SURVEYED_SITES = 4, ATTRACTING_FARMS = 6;

__device__ inline int near_supplier(const Tables& tables, int place, int rank) {
    return tables.near_suppliers[place * tables.near_supplier_count + rank];
}

__device__ inline int centre_serving(const Tables& tables, const Walker& walker, int place) {
    const int node = owner(tables, walker, place);
    return node >= tables.places ? owner(tables, walker, node) : node;
}

// If the list is full, the newcomer takes the last place.
__device__ inline void list_centre(Step& step, int centre) {
    for (int i = 0; i < step.near_centre_count; ++i)
        if (step.near_centres[i] == centre) return;
    step.near_centre_count = min(step.near_centre_count + 1, MOST_NEAR_CENTRES);
    step.near_centres[step.near_centre_count - 1] = centre;
}

// List the centres near a place, and one from anywhere: the last free room may be far away.
__device__ inline void survey(const Tables& tables, const Walker& walker, int place, int far_farm) {
    list_centre(*walker.step, centre_serving(tables, walker, far_farm));
    for (int rank = 0; rank < min(SURVEYED_SITES, tables.near_site_count); ++rank) {
        const int site = tables.near_sites[place * tables.near_site_count + rank];
        if (owner(tables, walker, site) == site) list_centre(*walker.step, site);
    }
    for (int rank = 0; rank < min(SURVEYED_FARMS, tables.near_supplier_count); ++rank)
        list_centre(*walker.step, centre_serving(tables, walker, near_supplier(tables, place, rank)));
}

__device__ inline i64 transfer_cost(const Tables& tables, const Walker& walker, int head, int centre) {
    const Cut cut = cheapest_cut(tables, walker, head, centre);
    const int source = owner(tables, walker, head);
    const i64 excess =
        added_excess(room(tables, walker, centre), cut.volume) + added_excess(room(tables, walker, source), -cut.volume);
    const i64 change = cut.change + time_penalty(tables, walker, head, cut_time(tables, walker, head, centre, cut.last));
    if (centre == source) return change;
    const int trips = trips_of(tables, walker, head);
    return change + trips_penalty(tables, walker, centre, trips) + trips_penalty(tables, walker, source, -trips) +
           penalty(walker, excess, 0);
}

// Give a route to the best of the near centres but `barred`. False if that cannot be done.
__device__ inline bool shift_route(const Tables& tables, Walker& walker, int head, int barred) {
    i64 least = NEVER;
    int best = NOWHERE;
    for (int i = 0; i < walker.step->near_centre_count; ++i) {
        const int centre = walker.step->near_centres[i];
        const i64 change = centre == barred ? NEVER : transfer_cost(tables, walker, head, centre);
        if (change < least) least = change, best = centre;
    }
    if (best == NOWHERE || !can_move(walker)) return false;
    reroot(tables, walker, head, best);
    return true;
}

// The nearer the likelier; NOWHERE if none turns up.
__device__ inline int closed_site_near(const Tables& tables, Walker& walker, int place) {
    for (int attempt = 0; attempt < 4; ++attempt) {
        const int luck = below(walker, 1 << 12);
        const int site = tables.near_sites[place * tables.near_site_count + (luck * luck * tables.near_site_count >> 24)];
        if (owner(tables, walker, site) != site) return site;
    }
    return NOWHERE;
}

// Whether the rules allow a change, and the centres left could hold everything. Either may be NOWHERE.
__device__ inline bool is_workable(const Tables& tables, const Walker& walker, int closing, int opening) {
    i64 centres = walker.tally[CENTRES], held = walker.tally[HELD];
    if (closing != NOWHERE) --centres, held -= tables.capacity[closing];
    if (opening != NOWHERE) ++centres, held += tables.capacity[opening];
    const bool is_allowed = closing != opening && (closing == NOWHERE || !tables.required[closing]);
    return is_allowed && 0 < centres && centres <= tables.max_centres &&
           held >= min(i64(tables.total_quantity), walker.tally[HELD]);
}

// The closed centre's farm is left unplaced. False if the step must be given up.
__device__ inline bool change_centre(const Tables& tables, Walker& walker, int closing, int opening) {
    if (opening != NOWHERE) {
        if (owner(tables, walker, opening) != NOWHERE) remove(tables, walker, opening);
        count_centre(tables, walker, opening, 1);
        list_centre(*walker.step, opening);
    }
    if (closing != NOWHERE) {
        while (after(walker, closing) != closing)
            if (!shift_route(tables, walker, after(walker, closing) - tables.slots, closing)) return false;
        count_centre(tables, walker, closing, -1);
        if (tables.quantity[closing] > 0) walker.step->unplaced[walker.step->unplaced_count++] = closing;
    }
    for (int rank = 0; opening != NOWHERE && rank < min(ATTRACTING_FARMS, tables.near_supplier_count); ++rank) {
        const int head = owner(tables, walker, near_supplier(tables, opening, rank));
        const bool is_elsewhere = head >= tables.places && owner(tables, walker, head) != opening;
        if (is_elsewhere && can_move(walker) && transfer_cost(tables, walker, head, opening) < 0)
            reroot(tables, walker, head, opening);
    }
    return true;
}

__device__ inline void close_idle_centres(const Tables& tables, Walker& walker) {
    for (int i = 0; i < walker.step->near_centre_count; ++i) {
        const int site = walker.step->near_centres[i];
        const bool is_idle = after(walker, site) == site && owner(tables, walker, site) == site;
        if (is_idle && tables.quantity[site] == 0 && !tables.required[site] && can_move(walker))
            count_centre(tables, walker, site, -1);
    }
}
