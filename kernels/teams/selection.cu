// What selection among walking tracks needs. The twin of cpu_fallback/teams/selection.py.

constexpr int OPEN_STEPS = 1 << 22;
constexpr i64 FIRST_LEVEL = 45;

// Bring each track's cost, signature and keys into line with its plan, a warp to a track.
extern "C" __global__ void appraise(int first, int last, const int* plans, const i64* tallies, float* all_keys, i64* costs,
                                    i64* signatures, const int* sites, int site_count, int words, int record_words,
                                    const float* penalties) {
    const i64 track = first + thread_number() / WARP;
    if (track >= last) return;
    const i64* tally = tallies + track * TALLIES;
    if (lane() == 0) {
        const float centres = float(tally[CENTRE_EXCESS]) * penalties[max(tally[CENTRE_LEVEL], FIRST_LEVEL)];
        const float trucks = float(tally[TRUCK_EXCESS]) * penalties[max(tally[TRUCK_LEVEL], FIRST_LEVEL)];
        costs[track] = tally[COST] + i64(fminf(centres + trucks, float(1ll << 60)));
        signatures[track] = tally[SIGNATURE] + 1;
    }
    float* keys = all_keys + track * site_count;
    for (int i = lane(); i < site_count; i += WARP) {
        const int key = int(keys[i] * KEY_STEPS);
        const bool is_open = plans[track * words + sites[i] * record_words + OWNER] == sites[i];
        if (is_open != (key < OPEN_STEPS)) keys[i] = (is_open ? key / 4 : OPEN_STEPS + 3 * key) * STEP;
    }
}

template <class Word>
__device__ inline void copy_row(Word* rows, i64 source, i64 target, int words) {
    for (int i = lane(); i < words; i += WARP) rows[target * words + i] = rows[source * words + i];
}

// Copy the best tracks over the worst, a warp to a copy.
extern "C" __global__ void copy_leaders(int first, int last, int* plans, i64* tallies, float* keys, i64* costs,
                                        i64* signatures, const i64* ranking, int tracks, int words, int site_count,
                                        int leaders) {
    const i64 copy = first + thread_number() / WARP;
    if (copy >= last) return;
    const i64 source = ranking[copy % leaders], target = ranking[tracks - 1 - copy];
    copy_row(plans, source, target, words);
    copy_row(tallies, source, target, TALLIES);
    copy_row(keys, source, target, site_count);
    if (lane() == 0) costs[target] = costs[source], signatures[target] = signatures[source];
}

// The last tracks of a ranking each propose the closed site that eq. 14 has pulled farthest into the keys of open ones.
extern "C" __global__ void propose(int first, int last, i64* tallies, const float* keys, const float* proposals,
                                   const i64* ranking, const int* sites, int tracks, int site_count) {
    const i64 turn = first + thread_number() / WARP;
    if (turn >= last) return;
    const i64 track = ranking[tracks - 1 - turn];
    i64 least = NEVER;
    for (int i = lane(); i < site_count; i += WARP) {
        const int step = int(proposals[track * site_count + i] * KEY_STEPS);
        const bool is_closed = int(keys[track * site_count + i] * KEY_STEPS) >= OPEN_STEPS;
        if (is_closed && step < OPEN_STEPS) least = min(least, i64(step) << 16 | sites[i]);
    }
    least = warp_min(least);
    if (lane() == 0) tallies[track * TALLIES + PROPOSED] = least == NEVER ? NOWHERE : least & 0xFFFF;
}
