// String removal, from SISR. The twin of cpu_fallback/teams/strings.py.

constexpr int LONGEST_STRING = 10, FEWEST_STRINGS = 2, MOST_REMOVED = 16;

// The string starts at or before `stop`. Half of all strings leave a gap of stops in place.
__device__ inline void remove_string(Draft& draft, int head, int stop, int length, int longest) {
    const int gap = length > 1 ? max(0, below(draft, 2 * longest) + 1 - longest) : 0;
    const int before_gap = gap ? 1 + below(draft, length - 1) : length;
    // A string that would pass the route's end starts sooner.
    const int onward = length + gap - below(draft, length + gap);
#pragma unroll 1
    for (int back = length + gap - stretch_from(draft, head, stop, onward).count; back > 0; --back) {
        const int earlier = before(record_of(draft, stop));
        if (earlier == head) break;
        stop = earlier;
    }
#pragma unroll 1
    for (int piece = before_gap, left = length; piece > 0 && stop != head; piece = left) {
        stop = cut(draft, head, stop, piece);
        left -= piece;
        if (left > 0) stop = stretch_from(draft, head, stop, gap).following;
    }
    free_if_empty(draft, head);
}

// Unplace one string of stops from each of a few routes that pass near a place.
__device__ inline void remove_strings(Draft& draft, int place) {
    const Tables& tables = draft.tables;
    const int longest = max(1, min(LONGEST_STRING, tables.supplier_count / max(int(draft.tally[FLEET]), 1)));
    int strings = min(max(1 + below_for_all(draft, 4 * tables.mean_removed - 1 - longest) / (1 + longest), FEWEST_STRINGS), MOST_LISTED);
    const int farm = lane() < tables.near_supplier_count ? near_supplier(tables, place, lane()) : NOWHERE;
    const int own_head = farm == NOWHERE ? NOWHERE : owner(draft, farm);
    for (u32 fresh = lanes_where(own_head >= tables.places); fresh && strings > 0 && draft.unplaced < MOST_REMOVED; --strings) {
        const int head = of_lane(own_head, first_lane(fresh)), stop = of_lane(farm, first_lane(fresh));
        remove_string(draft, head, stop, min(1 + below_for_all(draft, longest), MOST_REMOVED - draft.unplaced), longest);
        fresh &= lanes_where(own_head != head);
    }
}

// At odds of 4:1:4:2:8: random, largest first, farthest first, nearest first, and along the strings either way.
// Each lane counts the farms before its own.
__device__ inline void order_unplaced(Draft& draft, int centre) {
    const int rule = below(draft, 19), farm = lane() < draft.unplaced ? draft.desk->unplaced[lane()] : NOWHERE;
    i64 rank = 0;
    if (farm != NOWHERE) {
        if (rule < 4) rank = i64(branch(draft.state, farm) >> 40);
        else if (rule >= 11) rank = rule < 15 ? lane() : -lane();
        else rank = rule < 5 ? -draft.tables.quantity[farm] : leg(draft.tables, centre, farm) * (rule < 9 ? -1 : 1);
        rank = rank * (1 << 16) + farm;
    }
    int turn = 0;
#pragma unroll 4
    for (int other = 0; other < draft.unplaced; ++other) turn += of_lane(rank, other) < rank;
    __syncwarp(WHOLE_WARP);  // every lane has its farm
    if (farm != NOWHERE) draft.desk->unplaced[turn] = farm;
    __syncwarp(WHOLE_WARP);  // the farms are in order
}
