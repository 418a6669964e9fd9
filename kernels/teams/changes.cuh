// What a member hands in when its step is accepted. The twin of cpu_fallback/teams/changes.py. A lane takes an entry.

constexpr int MEMBER_BITS = 12, LOTS = 1 << 18;

struct Amendment {
    Record old, record;
    int node;
};

struct Summary {
    i64 added[SUMS];  // to the tallies
    i64 entries, rank, spare_centres, is_settled;
};
static_assert(sizeof(Summary) == 96, "layout.py reserves this much");

struct Change {
    Amendment* entries;
    Summary* summary;
};

__device__ inline Change change_of(const Board& board, i64 member) {
    return {reinterpret_cast<Amendment*>(board.changes) + member * board.most_edits, reinterpret_cast<Summary*>(board.summaries) + member};
}

// A stop's head, and any other node itself.
__device__ inline int head_or_self(const Tables& tables, const Entry& entry) {
    return entry.node < tables.places && entry.record[OWNER] >= tables.places ? entry.record[OWNER] : entry.node;
}

// Marks each route and centre that is no longer as it was. Most accepted steps put every farm back, and mark none.
__device__ inline bool mark_altered(const Draft& draft) {
    bool any_differs = false;
#pragma unroll 1
    for (int i = lane(); i < draft.edited; i += WARP) {
        const Entry& entry = *entry_at(draft, i);
        const int marked = head_or_self(draft.tables, entry);
        const Record old = draft.plan[entry.node], record = entry.record;
        bool differs = false;
#pragma unroll
        for (int field = 0; field < WORDS; ++field)  // a stop's marks are only hints
            differs |= (record[field] != old[field]) & (field < PLAIN_WORDS || marked == entry.node);
        if (differs) atomicExch(&entry_of(draft, marked)->is_altered, 1);
        any_differs |= differs;
    }
    __syncwarp(WHOLE_WARP);  // what is altered is marked
    return lanes_where(any_differs);
}

// On a route that is altered, every edited stop gets an entry.
__device__ inline void record_change(Draft& draft, const Change& change, int member, bool is_proposed) {
    int entries = 0;
    for (int first = 0; first < draft.edited; first += WARP) {
        const Entry* entry = first + lane() < draft.edited ? entry_at(draft, first + lane()) : nullptr;
        const bool is_kept = entry && entry_of(draft, head_or_self(draft.tables, *entry))->is_altered;
        const u32 kept = lanes_where(is_kept);
        if (is_kept) change.entries[entries + lanes_before(kept)] = {draft.plan[entry->node], entry->record, entry->node};
        entries += __popc(kept);
    }
    const i64 cost = warp_sum(draft.cost), centres = warp_sum(draft.centre_excess), trucks = warp_sum(draft.truck_excess);
    Summary& summary = *change.summary;
    if (lane() < SUMS)
        summary.added[lane()] = lane() == COST ? cost : lane() == CENTRE_EXCESS ? centres : lane() == TRUCK_EXCESS ? trucks : draft.desk->change[lane()];
    if (lane() == 0) {
        summary.entries = entries, summary.spare_centres = draft.tables.max_centres - draft.tally[CENTRES];
        summary.rank = i64(is_proposed ? LOTS + 1 : 1 + below(draft, LOTS)) << MEMBER_BITS | member;
    }
    __syncwarp(WHOLE_WARP);  // the change is written
}
