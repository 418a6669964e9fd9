// One member's step in the making: the records that it has changed, laid over the team's plan, which it only reads.
// The twin of cpu_fallback/teams/draft.py. This file and those after it are compiled for each setting of RULED and DAY.
//
// A warp runs one instruction after another, and waits at every branch. So records are read whole and passed by value,
// and the usual paths choose between values where they could have branched.

constexpr int WORDS = RULED ? RULED_WORDS : PLAIN_WORDS;
constexpr int MOST_UNPLACED = WARP, BUCKETS = 512, DESK_ENTRIES = 64;

// Of a load or a price. A plain route's fit a word, which halves the instructions for each sum.
template <bool IS_WIDE> struct AmountOf { using Type = i64; };
template <> struct AmountOf<false> { using Type = int; };
using Amount = AmountOf<RULED>::Type;

struct alignas(16) Record {
    int words[WORDS];
    __device__ int& operator[](int field) { return words[field]; }
    __device__ int operator[](int field) const { return words[field]; }
};

// A tag is a node above the number of its entry. A bucket is crowded unless its tag alone tells all that it holds.
constexpr u32 NO_TAG = 0xFFFF0000u, NO_ENTRY = 1 << 16, CROWDED = 1 << 15;

struct Entry {
    Record record;
    int node, is_altered;
    u32 next;  // a tag of the same bucket
};

// What a warp keeps in shared memory. Any further entries spill to global memory.
struct Desk {
    Entry entries[DESK_ENTRIES];
    u32 buckets[BUCKETS];
    i64 change[SUMS];  // but for what the lanes hold
    int unplaced[MOST_UNPLACED], ticket;
};
static_assert(sizeof(Desk) == 2256 + DESK_ENTRIES * 4 * (4 + WORDS), "layout.py reserves this much");

struct Draft {
    const Tables& tables;
    const Record* plan;
    const i64* tally;
    Desk* desk;
    Entry* spill;
    u64 state, round_state;  // of the member's own random numbers, and of those that all the members draw alike
    float centre_penalty = 0, truck_penalty = 0;
    i64 cost = 0;  // this lane's share of the change
    Amount centre_excess = 0, truck_excess = 0;
    bool is_blank = true;  // surely without edits. Where the compiler knows that, a look-up is one read
    int edited = 0, unplaced = 0, pinned = NOWHERE;
    Listing routes = {}, near_centres = {};
};

__device__ inline int next_below(u64& state, int bound) {
    state += GOLDEN;
    return int((mix(state) >> 32) * u32(bound) >> 32);
}

__device__ inline int below(Draft& draft, int bound) { return next_below(draft.state, bound); }
__device__ inline int below_for_all(Draft& draft, int bound) { return next_below(draft.round_state, bound); }

__device__ inline Entry* entry_at(const Draft& draft, int i) {
    return (i < DESK_ENTRIES ? draft.desk->entries : draft.spill - DESK_ENTRIES) + i;
}

// Kept out of line, since it is seldom needed and would be copied into every look-up.
__device__ __noinline__ u32 search_bucket(const Entry* entries, const Entry* spill, u32 tag, int node) {
    while (tag != NO_TAG) {
        const int i = tag % CROWDED;
        if (tag >> 16 == u32(node)) return i;
        tag = (i < DESK_ENTRIES ? entries[i] : spill[i - DESK_ENTRIES]).next;
    }
    return NO_ENTRY;
}

// The number of a node's entry, which is NO_ENTRY or more if it has none, and its record.
struct Found {
    u32 entry;
    Record record;
};

__device__ inline Found find(const Draft& draft, int node) {
    if (draft.is_blank) return {NO_ENTRY, draft.plan[node]};
    const u32 tag = draft.desk->buckets[u32(node) % BUCKETS];
    Found found = {tag ^ u32(node) << 16, draft.plan[node]};
    if (found.entry < DESK_ENTRIES) found.record = draft.desk->entries[found.entry].record;
    if (SELDOM(tag & CROWDED)) {
        found.entry = search_bucket(draft.desk->entries, draft.spill, tag, node);
        if (found.entry < NO_ENTRY) found.record = entry_at(draft, found.entry)->record;
    }
    return found;
}

__device__ inline Record record_of(const Draft& draft, int node) { return find(draft, node).record; }

// Of a node that is edited.
__device__ inline Entry* entry_of(const Draft& draft, int node) { return entry_at(draft, find(draft, node).entry); }

// Each lane names a node of its own, or NOWHERE, and `change` alters that node's record. It may look up no other.
template <class Change>
__device__ inline void edit(Draft& draft, int node, Change change) {
    Found found = find(draft, max(node, 0));
    const bool is_new = (node != NOWHERE) & (found.entry >= NO_ENTRY);
    const u32 newcomers = lanes_where(is_new), i = is_new ? draft.edited + lanes_before(newcomers) : found.entry;
    draft.edited += __popc(newcomers), draft.is_blank = false;
    __syncwarp(WHOLE_WARP);  // every lane has read what it needs
    if (node != NOWHERE) {
        u32 *bucket = &draft.desk->buckets[u32(node) % BUCKETS], next = NO_TAG;
        if (is_new) next = atomicExch(bucket, u32(node) << 16 | i);
        change(found.record);
        Entry* entry = entry_at(draft, i);
        entry->record = found.record;
        if (is_new) entry->node = node, entry->is_altered = 0, entry->next = next;
        if (SELDOM((next != NO_TAG) | (i >= DESK_ENTRIES))) atomicOr(bucket, CROWDED);
    }
    __syncwarp(WHOLE_WARP);  // the entries can be found
}

// By the first lane.
template <class Change>
__device__ inline void edit_one(Draft& draft, int node, Change change) {
    edit(draft, lane() == 0 ? node : NOWHERE, change);
}

__device__ inline int owner(const Draft& draft, int node) { return record_of(draft, node)[OWNER]; }

__device__ inline int centre_serving(const Draft& draft, int place) {
    const int node = owner(draft, place), above = owner(draft, max(node, 0));
    return node >= draft.tables.places ? above : node;
}

// Round a centre's ring, as it was when the round began.
__device__ inline int next_route(const Draft& draft, int node) {
    return after(reinterpret_cast<const int*>(draft.plan) + draft.tables.roster + node);
}

// Stops in a row, one for each of the first `count` lanes, and the node that follows them.
struct Stretch {
    int own, count, following;
};

__device__ inline Stretch stretch_from(const Draft& draft, int head, int stop, int most, int way = FORWARD) {
    Stretch stretch = {NOWHERE, 0, stop};
#pragma unroll 1
    for (; (stretch.count < most) & (stretch.following != head); ++stretch.count) {
        if (lane() == stretch.count) stretch.own = stretch.following;
        stretch.following = along(record_of(draft, stretch.following), way);
    }
    return stretch;
}

__device__ inline i64 penalty(const Draft& draft, Amount centre_excess, Amount truck_excess) {
    const float price = float(centre_excess) * draft.centre_penalty + float(truck_excess) * draft.truck_penalty;
    return i64(fminf(fmaxf(price, -DEAREST_PENALTY), DEAREST_PENALTY));
}

// What the step has added so far.
__device__ inline i64 score(const Draft& draft) {
    return warp_sum(draft.cost) + penalty(draft, warp_sum(draft.centre_excess), warp_sum(draft.truck_excess));
}
