// How a change whose claims hold joins the team's plan, while other warps apply theirs.
// The twin of cpu_fallback/teams/commit.py. A lane takes an entry.

__device__ inline void add_to_tally(i64* tally, i64 amount) {
    if (amount) atomicAdd(reinterpret_cast<u64*>(tally), u64(amount));
}

// Returns the overload that the change paid for and others have eased, as a figure of 0 or less.
__device__ inline i64 draw_on(const Tables& tables, int* pool, const Amendment& entry, int field) {
    const int added = entry.record[field] - entry.old[field];
    if (added == 0) return 0;
    const i64 now = left_of(tables, entry.node, atomicAdd(pool + field, added));
    const i64 left = left_of(tables, entry.node, entry.old[field]), drawn = is_head(tables, entry.node) ? added : -added;
    return added_excess(now, drawn) - added_excess(left, drawn);
}

// Two changes may each alter one end of a route, and so one half of its head's links.
__device__ inline void add_to_shared(const Tables& tables, int* now, i64* tally, const Amendment& entry) {
    i64 eased = draw_on(tables, now, entry, ROOM);
    if constexpr (RULED) eased += draw_on(tables, now, entry, TRIPS) * tables.rules.load_a_trip;
    add_to_tally(tally + (entry.node < tables.places ? CENTRE_EXCESS : TRUCK_EXCESS), eased);
    if (RULED || entry.record[LINKS] == entry.old[LINKS]) return;
    atomicAdd(now + LINKS, int(u32(entry.record[LINKS]) - u32(entry.old[LINKS])));
    atomicAdd(now + ONWARD, entry.record[ONWARD] - entry.old[ONWARD]);
}

__device__ inline void relink(const Tables& tables, int* plan, int left, int right) {
    int *ahead = plan + tables.roster + left, *behind = plan + tables.roster + right;
    *ahead = links(before(ahead), right);
    *behind = links(left, after(behind));
}

// Take a head out of its centre's ring, and put it last in that of `centre`, unless that is NOWHERE.
__device__ inline void enrol(const Tables& tables, int* plan, int head, int centre) {
    const int* ring = plan + tables.roster + head;
    relink(tables, plan, before(ring), after(ring));
    relink(tables, plan, centre == NOWHERE ? head : before(plan + tables.roster + centre), head);
    relink(tables, plan, head, centre == NOWHERE ? head : centre);
}

__device__ inline void commit(const Tables& tables, int* plan, i64* tally, const Change& change) {
    const int entries = int(change.summary->entries);
    add_to_tally(tally + lane(), lane() < SUMS ? change.summary->added[lane()] : lane() == COMMITTED);
    for (int first = 0; first < entries; first += WARP) {
        const Amendment* entry = first + lane() < entries ? change.entries + first + lane() : nullptr;
        if (entry && is_shared(tables, *entry)) add_to_shared(tables, plan + entry->node * WORDS, tally, *entry);
        else if (entry) reinterpret_cast<Record*>(plan)[entry->node] = entry->record;
        const bool has_moved = entry && is_head(tables, entry->node) && entry->old[OWNER] != entry->record[OWNER];
        for (u32 moved = lanes_where(has_moved); moved; moved &= moved - 1) {
            if (lane() == first_lane(moved)) enrol(tables, plan, entry->node, entry->record[OWNER]);
            __syncwarp(WHOLE_WARP);  // the rings are whole
        }
    }
    if (!RULED || !tables.rules.is_loaded) return;
    __syncwarp(WHOLE_WARP);  // the change is made
    for (int i = lane(); i < entries; i += WARP)
        if (is_head(tables, change.entries[i].node)) mark_stops(tables, plan, change.entries[i].node);
}
