// Drawing, updating and keeping tracks. The twin of cpu_fallback/keys.py.
// A warp takes a track and its lanes take neighbouring keys, so that reads and writes coalesce.
// Every kernel works on the range from `first` up to `last`, which lets the launcher keep it short.

__device__ inline i64 thread_number() { return i64(blockIdx.x) * blockDim.x + threadIdx.x; }
__device__ inline int lane() { return threadIdx.x % WARP; }

extern "C" __global__ void draw(int first, int last, float* keys, int elements, i64 seed) {
    const i64 track = first + thread_number() / WARP;
    if (track >= last) return;
    const u64 stream = track_stream(seed, 0, track);
    for (int j = lane(); j < elements; j += WARP) keys[track * elements + j] = random_step(stream, j) * STEP;
}

// Fold a key from [-1, 2] into [0, 1), on the grid of steps.
__device__ inline float reflect(float key) {
    key = fabsf(key);
    key = fminf(key, 2.0f - key);
    return min(int(key * KEY_STEPS), KEY_STEPS - 1) * STEP;
}

// The best of a few random members of an island: the tracks that leave the same remainder by `islands`.
__device__ inline i64 pick_leader(const i64* best_costs, int tracks, int island, int islands, u64 stream, int counter) {
    constexpr int TOURNAMENT = 16;
    const int members = (tracks - island - 1) / islands + 1;
    i64 leader = -1;
    for (int entry = 0; entry < TOURNAMENT; ++entry) {
        const i64 member = island + islands * random_index(stream, counter + entry, members);
        if (leader < 0 || best_costs[member] < best_costs[leader]) leader = member;
    }
    return leader;
}

// Eq. 14 (eq. 15 if beta is 0) on a share of each track's keys; the rest are a leader's.
extern "C" __global__ void update(int first, int last, float* new_keys, const float* keys,
                                  const float* best_keys, const i64* best_costs, const i64* ranking, int tracks,
                                  int elements, i64 seed, i64 generation, float alpha, float beta, int islands,
                                  int updated_steps) {
    const i64 track = first + thread_number() / WARP;
    if (track >= last) return;
    const u64 stream = track_stream(seed, generation, track);
    const float* own_best = best_keys + track * elements;
    const float* global_best = best_keys + ranking[0] * elements;
    const float* second = keys + random_index(stream, elements, tracks) * elements;
    const float* third = keys + random_index(stream, elements + 1, tracks) * elements;
    const float* leader =
        best_keys + pick_leader(best_costs, tracks, int(track % islands), islands, stream, elements + 2) * elements;
    for (int j = lane(); j < elements; j += WARP) {
        new_keys[track * elements + j] =
            random_step(stream, j) < updated_steps
                ? reflect(alpha * own_best[j] + (1.0f - alpha) * global_best[j] + beta * (second[j] - third[j]))
                : leader[j];
    }
}

extern "C" __global__ void keep_bests(int first, int last, const float* keys, const i64* costs,
                                      const i64* signatures, float* best_keys, i64* best_costs,
                                      i64* best_signatures, int elements) {
    const i64 track = first + thread_number() / WARP;
    if (track >= last) return;
    const bool improved = costs[track] < best_costs[track];
    __syncwarp(WHOLE_WARP);  // every lane compares before lane 0 overwrites the cost
    if (!improved) return;
    for (int j = lane(); j < elements; j += WARP) best_keys[track * elements + j] = keys[track * elements + j];
    if (lane() == 0) {
        best_costs[track] = costs[track];
        best_signatures[track] = signatures[track];
    }
}

// Hash centre sets to the slots of `elites`, and keep the best rank in each. Signature 0 is skipped.
extern "C" __global__ void select_elites(int first, int last, const i64* ranking, const i64* signatures,
                                            int* elites, int slots) {
    const i64 rank = first + thread_number();
    if (rank >= last) return;
    const i64 signature = signatures[ranking[rank]];
    if (signature != 0) atomicMin(&elites[u64(signature) % slots], int(rank));
}
