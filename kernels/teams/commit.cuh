// A member's accepted change, and how it joins the team's plan unless an earlier one of its round is in the way.
// The twin of cpu_fallback/teams/commit.py. A lane takes an entry.

struct Amendment {
    int node, old_owner, old_room, old_trips;
    int record[WORDS];
};

struct Change {
    Amendment* entries;
    i64* sums;  // what it adds to the tallies, and then the number of its entries
};
constexpr i64 CONFLICT = 1ll << 40;

// Most accepted steps put every farm back where it was, and have no entries.
__device__ inline void record_change(const Draft& draft, bool is_accepted, const Change& change) {
    int entries = 0;
    for (int first = 0; first < draft.edited && is_accepted; first += WARP) {
        const Entry* entry = first + lane() < draft.edited ? entry_at(draft, first + lane()) : nullptr;
        const int* old = entry ? draft.plan + entry->node * WORDS : nullptr;
        bool differs = false;
        if (entry) {
            const bool is_stop = entry->node < draft.tables.places && entry->record[OWNER] >= draft.tables.places;
            for (int field = 0; field < WORDS; ++field)  // a stop's marks are only hints
                differs |= (field < PLAIN_WORDS || !is_stop) && entry->record[field] != old[field];
        }
        const u32 kept = lanes_where(differs);
        if (differs) {
            Amendment& amendment = change.entries[entries + lanes_before(kept)];
            amendment.node = entry->node, amendment.old_owner = old[OWNER];
            amendment.old_room = old[ROOM], amendment.old_trips = RULED ? old[TRIPS] : 0;
            for (int field = 0; field < WORDS; ++field) amendment.record[field] = entry->record[field];
        }
        entries += __popc(kept);
    }
    if (lane() == SUMS) change.sums[SUMS] = entries;
    if (!entries) return;
    const i64 cost = warp_sum(draft.cost), centres = warp_sum(draft.centre_excess), trucks = warp_sum(draft.truck_excess);
    if (lane() < SUMS)
        change.sums[lane()] = lane() == COST ? cost : lane() == CENTRE_EXCESS ? centres : lane() == TRUCK_EXCESS ? trucks : draft.desk->change[lane()];
}

// The head of the route that an entry changes, or NOWHERE.
__device__ inline int route_of(const Tables& tables, const Amendment& entry) {
    const int node = entry.node >= tables.places ? entry.node : entry.record[OWNER];
    return is_head(tables, node) ? node : NOWHERE;
}

__device__ inline bool is_pool(const Tables& tables, const Amendment& entry) {
    return entry.node >= 2 * tables.places || (entry.old_owner == entry.node && entry.record[OWNER] == entry.node);
}

__device__ inline i64 pool_surprise(int now, int old, int left) {
    return added_excess(now, i64(old) - left) - added_excess(old, i64(old) - left);
}

// How much more overload an entry adds than it did alone. Above 0, it is in conflict.
__device__ inline i64 surprise(const Tables& tables, const int* plan, const Amendment& entry, int stamp) {
    const int route = route_of(tables, entry), *now = plan + entry.node * WORDS;
    if (route != NOWHERE && plan[roster_word(tables, route, STAMP)] == stamp) return CONFLICT;
    if ((entry.old_owner == entry.node || entry.record[OWNER] == entry.node) && now[OWNER] != entry.old_owner) return CONFLICT;
    if (is_pool(tables, entry)) {
        const i64 room = pool_surprise(now[ROOM], entry.old_room, entry.record[ROOM]);
        const i64 trips = RULED ? pool_surprise(now[TRIPS], entry.old_trips, entry.record[TRIPS]) * tables.rules.load_a_trip : 0;
        return max(room, trips) > 0 ? CONFLICT : room + trips;
    }
    const bool has_new_routes = entry.old_owner == entry.node && now[ROOM] != entry.old_room;
    return has_new_routes ? CONFLICT : 0;
}

__device__ inline void apply(const Tables& tables, int* plan, const Amendment& entry, int stamp) {
    int* now = plan + entry.node * WORDS;
    if (is_pool(tables, entry)) {
        now[ROOM] += entry.record[ROOM] - entry.old_room;
        if constexpr (RULED) now[TRIPS] += entry.record[TRIPS] - entry.old_trips;
    } else {
        for (int field = 0; field < WORDS; ++field) now[field] = entry.record[field];
    }
    if (const int route = route_of(tables, entry); route != NOWHERE) atomicExch(plan + roster_word(tables, route, STAMP), stamp);
}

__device__ inline void relink(const Tables& tables, int* plan, int left, int right) {
    int *ahead = plan + roster_word(tables, left, LINKS), *behind = plan + roster_word(tables, right, LINKS);
    *ahead = links(before(ahead), right);
    *behind = links(left, after(behind));
}

// Take a head out of its centre's ring, and put it last in that of `centre`, unless that is NOWHERE.
__device__ inline void enrol(const Tables& tables, int* plan, int head, int centre) {
    const int* ring = plan + roster_word(tables, head, LINKS);
    relink(tables, plan, before(ring), after(ring));
    relink(tables, plan, centre == NOWHERE ? head : before(plan + roster_word(tables, centre, LINKS)), head);
    relink(tables, plan, head, centre == NOWHERE ? head : centre);
}

// Unless it touches a route of this `stamp`, or breaks a limit that it kept alone. Each lane holds one of the tallies.
__device__ inline void commit(const Tables& tables, int* plan, i64& tally, const Change& change, int entries, int stamp) {
    const i64 added = lane() < SUMS ? change.sums[lane()] : lane() == COMMITTED;
    bool is_in_the_way = lane() == CENTRES && tally + added > tables.max_centres;
    i64 at_centres = 0, of_types = 0;
    for (int i = lane(); i < entries; i += WARP) {
        const i64 more = surprise(tables, plan, change.entries[i], stamp);
        const bool is_type = change.entries[i].node >= tables.places;
        is_in_the_way |= more > 0, at_centres += is_type ? 0 : more, of_types += is_type ? more : 0;
    }
    tally += lane() == ACCEPTED;
    if (lanes_where(is_in_the_way)) return;
    at_centres = sparse_sum(at_centres), of_types = sparse_sum(of_types);
    tally += added + (lane() == CENTRE_EXCESS ? at_centres : lane() == TRUCK_EXCESS ? of_types : 0);
    __syncwarp(WHOLE_WARP);  // every entry is checked
    for (int first = 0; first < entries; first += WARP) {
        const Amendment* entry = first + lane() < entries ? change.entries + first + lane() : nullptr;
        if (entry) apply(tables, plan, *entry, stamp);
        const bool has_moved = entry && is_head(tables, entry->node) && entry->old_owner != entry->record[OWNER];
        for (u32 moved = lanes_where(has_moved); moved; moved &= moved - 1) {
            if (lane() == first_lane(moved)) enrol(tables, plan, entry->node, entry->record[OWNER]);
            __syncwarp(WHOLE_WARP);  // the rings are whole
        }
    }
    __syncwarp(WHOLE_WARP);  // the change is made
    if (!tables.rules.is_loaded) return;
    for (int i = lane(); i < entries; i += WARP)
        if (is_head(tables, change.entries[i].node)) mark_stops(tables, plan, change.entries[i].node);
    __syncwarp(WHOLE_WARP);  // its stops are marked
}
