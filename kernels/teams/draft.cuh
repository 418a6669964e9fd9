// One member's step in the making: the records that it has changed, laid over the team's plan, which it only reads.
// The twin of cpu_fallback/teams/draft.py. This file and those after it are compiled for each setting of RULED and DAY.
//
// Any lane may read a record. To write one, the warp first calls `edit`, and afterwards __syncwarp.

constexpr int WORDS = RULED ? RULED_WORDS : PLAIN_WORDS;
constexpr int MOST_UNPLACED = WARP, BUCKETS = 256, DESK_ENTRIES = 64;
constexpr u32 NO_TAG = u32(NOWHERE);

struct Entry {
    int node, next, is_altered;  // `next` is a tag, of the same bucket
    int record[WORDS];
};

// What a warp keeps in shared memory. Any further entries spill to global memory.
struct Desk {
    i64 change[SUMS];  // but for what the lanes hold
    int buckets[BUCKETS], unplaced[MOST_UNPLACED];
    Entry entries[DESK_ENTRIES];
};
static_assert(sizeof(Desk) == 1216 + DESK_ENTRIES * 4 * (3 + WORDS), "layout.py reserves this much");

struct Draft {
    const Tables& tables;
    const int* plan;
    const i64* tally;
    Desk* desk;
    Entry* spill;
    u64 state = 0;
    float centre_penalty = 0, truck_penalty = 0;
    i64 cost = 0, centre_excess = 0, truck_excess = 0;  // this lane's share of the change
    int edited = 0, unplaced = 0, pinned = NOWHERE;
    Listing routes = {}, near_centres = {};
};

__device__ inline int below(Draft& draft, int bound) {
    draft.state += 0x9E3779B97F4A7C15ull;
    return int((mix(draft.state) >> 32) * u64(bound) >> 32);
}

__device__ inline Entry* entry_at(const Draft& draft, int i) {
    return i < DESK_ENTRIES ? draft.desk->entries + i : draft.spill + (i - DESK_ENTRIES);
}

// A tag is a node above the number of its entry, so a search seldom reads more than the bucket.
__device__ inline u32 tag_of(const Draft& draft, int node) {
    u32 tag = draft.desk->buckets[u32(node) % BUCKETS];
    while ((tag != NO_TAG) & (tag >> 16 != u32(node))) tag = entry_at(draft, tag & 0xFFFF)->next;
    return tag;
}

// Of a node that is edited.
__device__ inline Entry* entry_of(const Draft& draft, int node) { return entry_at(draft, tag_of(draft, node) & 0xFFFF); }

__device__ inline const int* record_of(const Draft& draft, int node) {
    const u32 tag = tag_of(draft, node);
    return tag == NO_TAG ? draft.plan + node * WORDS : entry_at(draft, tag & 0xFFFF)->record;
}

__device__ inline void copy_record(int* to, const int* from) {
#pragma unroll
    for (int field = 0; field < WORDS; ++field) to[field] = from[field];
}

// Each lane names a node of its own, or NOWHERE, and gets a record that it may write.
__device__ inline int* edit(Draft& draft, int node) {
    const u32 tag = node == NOWHERE ? 0 : tag_of(draft, node), newcomers = lanes_where(tag == NO_TAG);
    const int i = tag == NO_TAG ? draft.edited + lanes_before(newcomers) : tag & 0xFFFF;
    Entry* entry = entry_at(draft, i);
    __syncwarp(WHOLE_WARP);  // every lane has read what it needs
    if (newcomers) {
        if (tag == NO_TAG) {
            entry->node = node, entry->is_altered = 0;
            entry->next = atomicExch(&draft.desk->buckets[u32(node) % BUCKETS], int(u32(node) << 16 | i));
            copy_record(entry->record, draft.plan + node * WORDS);
        }
        draft.edited += __popc(newcomers);
        __syncwarp(WHOLE_WARP);  // the entries can be found
    }
    return node == NOWHERE ? nullptr : entry->record;
}

// The first lane gets the record, and the others get none.
__device__ inline int* edit_one(Draft& draft, int node) { return edit(draft, lane() == 0 ? node : NOWHERE); }

__device__ inline int owner(const Draft& draft, int node) { return record_of(draft, node)[OWNER]; }

__device__ inline int centre_serving(const Draft& draft, int place) {
    const int node = owner(draft, place);
    return node >= draft.tables.places ? owner(draft, node) : node;
}

// Round a centre's ring, as it was when the round began.
__device__ inline int next_route(const Draft& draft, int node) {
    return after(draft.plan + draft.tables.roster + node);
}

// Stops in a row, one for each of the first `count` lanes, and the node that follows them.
struct Stretch {
    int own, count, following;
};

__device__ inline Stretch stretch_from(const Draft& draft, int head, int stop, int most, int way = FORWARD) {
    Stretch stretch = {NOWHERE, 0, stop};
    for (; stretch.count < most && stretch.following != head; ++stretch.count) {
        if (lane() == stretch.count) stretch.own = stretch.following;
        stretch.following = along(record_of(draft, stretch.following), way);
    }
    return stretch;
}

__device__ inline i64 penalty(const Draft& draft, i64 centre_excess, i64 truck_excess) {
    const float price = float(centre_excess) * draft.centre_penalty + float(truck_excess) * draft.truck_penalty;
    return i64(fminf(fmaxf(price, -DEAREST_PENALTY), DEAREST_PENALTY));
}

// What the step has added so far.
__device__ inline i64 score(const Draft& draft) {
    return warp_sum(draft.cost) + penalty(draft, sparse_sum(draft.centre_excess), sparse_sum(draft.truck_excess));
}
