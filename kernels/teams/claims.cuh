// Which of a round's changes are kept. The twin of cpu_fallback/teams/claims.py, which gives the rule.
//
// All members claim at once, by atomics whose result does not depend on their order. Each word holds the number of
// its pass above its figure, so that later claims replace earlier ones and nothing needs clearing.

constexpr int ITS_RECORD = 0, ITS_TRIPS = 1, RING = 2, THINGS = 3, PASS_BIT = 44;
constexpr i64 WHOLE = 1ll << 31;

struct Claims {
    u64 highest_rank, highest_whole, total, taken;
};

// Whether several changes of one round may add to this record.
__device__ inline bool is_shared(const Tables& tables, const Amendment& entry) {
    const bool stays = entry.old[OWNER] == entry.record[OWNER];
    return stays && (is_head(tables, entry.node) ? !RULED : entry.old[OWNER] == entry.node || entry.node >= tables.places);
}

// From a shared record's ROOM or TRIPS. A head has its LOAD there.
__device__ inline i64 left_of(const Tables& tables, int node, int word) {
    return is_head(tables, node) ? i64(tables.vehicle_capacity) - word : word;
}

// `visit` gets a thing, the amount that the change claims of it, and how much of it fits.
template <class Visit>
__device__ inline void visit_claims(const Tables& tables, const Change& change, Visit visit) {
    const Summary& summary = *change.summary;
    if (lane() == 0 && summary.added[CENTRES] > 0) visit(tables.things - 1, summary.added[CENTRES], summary.spare_centres);
#pragma unroll 1
    for (int i = lane(); i < summary.entries; i += WARP) {
        const Amendment entry = change.entries[i];
        const int node = entry.node, source = entry.old[OWNER], centre = entry.record[OWNER];
        if (is_shared(tables, entry)) {
#pragma unroll
            for (int thing = ITS_RECORD; thing <= (RULED ? ITS_TRIPS : ITS_RECORD); ++thing) {
                const i64 left = left_of(tables, node, entry.old[ROOM + thing]);
                const i64 drawn = left - left_of(tables, node, entry.record[ROOM + thing]);
                visit(THINGS * node + thing, max(left >= 0 ? drawn : -drawn, 0ll), max(left, -left));
            }
            continue;
        }
        visit(THINGS * node + ITS_RECORD, WHOLE, 0);
        if (!is_head(tables, node) || source == centre) continue;
        if (source != NOWHERE) visit(THINGS * source + RING, 1, 0);
        if (centre != NOWHERE) visit(THINGS * centre + RING, 1, 0);
    }
}

// A word with a figure of 0. Passes are numbered through the launch, two to a round.
__device__ inline u64 zero_of(int pass) { return u64(pass + 1) << PASS_BIT; }

__device__ inline void add_in_pass(u64* word, int pass, i64 amount) {
    atomicMax(word, zero_of(pass));
    atomicAdd(word, u64(amount));
}

// Below 0 if the pass did not touch the word.
__device__ inline i64 figure_in_pass(u64 word, int pass) { return i64(word - zero_of(pass)); }

__device__ inline void make_claims(const Tables& tables, Claims* claims, const Change& change, int pass) {
    const u64 rank = zero_of(pass) + change.summary->rank;
    visit_claims(tables, change, [&](int thing, i64 amount, i64) {
        atomicMax(&claims[thing].highest_rank, rank);
        if (amount == WHOLE) atomicMax(&claims[thing].highest_whole, rank);
        else if (amount > 0) add_in_pass(&claims[thing].total, pass, amount);
    });
}

__device__ inline bool claims_hold(const Tables& tables, const Claims* claims, const Change& change, int pass) {
    const u64 rank = zero_of(pass) + change.summary->rank;
    bool fails = false;
    visit_claims(tables, change, [&](int thing, i64 amount, i64 spare) {
        const i64 total = figure_in_pass(claims[thing].total, pass);
        const i64 taken = pass % 2 ? max(figure_in_pass(claims[thing].taken, pass - 1), 0ll) : 0;
        const bool fits = (amount == 0) | ((amount < WHOLE) & (taken + total <= spare));
        fails |= (claims[thing].highest_rank != rank) & !(fits & (claims[thing].highest_whole < rank));
    });
    return !lanes_where(fails);
}

// For a winner of a round's first pass.
__device__ inline void take_claims(const Tables& tables, Claims* claims, const Change& change, int pass) {
    visit_claims(tables, change, [&](int thing, i64 amount, i64) { add_in_pass(&claims[thing].taken, pass, amount); });
}

// Whether a change fits beside that pass's winners.
__device__ inline bool is_free(const Tables& tables, const Claims* claims, const Change& change, int pass) {
    bool fails = false;
    visit_claims(tables, change, [&](int thing, i64 amount, i64 spare) {
        const i64 taken = figure_in_pass(claims[thing].taken, pass);
        fails |= (taken >= 0) & (amount ? taken + amount > spare : taken >= WHOLE);
    });
    return !lanes_where(fails);
}
