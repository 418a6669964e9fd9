// What the lanes of a warp do together. All of them must make each call. None of these orders memory.

__device__ inline u32 lanes_where(bool holds) { return __ballot_sync(WHOLE_WARP, holds); }
__device__ inline int first_lane(u32 lanes) { return __ffs(lanes) - 1; }
__device__ inline int lanes_before(u32 lanes) { return __popc(lanes & ((1u << lane()) - 1)); }

template <class Value>
__device__ inline Value of_lane(Value value, int source) {
    return __shfl_sync(WHOLE_WARP, value, source);
}

__device__ inline int warp_sum(int value) {
#if __CUDA_ARCH__ >= 800
    return __reduce_add_sync(WHOLE_WARP, value);
#else
    for (int gap = WARP / 2; gap > 0; gap /= 2) value += __shfl_xor_sync(WHOLE_WARP, value, gap);
    return value;
#endif
}

// In two parts that each fit a word, so the sum must stay below 2^57.
__device__ inline i64 warp_sum(i64 value) {
    constexpr int LOW = 1 << 26;
    return i64(warp_sum(int(value >> 26))) * LOW + warp_sum(int(value & (LOW - 1)));
}

// Over this lane and those before it.
__device__ inline int running_sum(int value) {
    for (int gap = 1; gap < WARP; gap *= 2) {
        const int earlier = of_lane(value, (lane() - gap) & (WARP - 1));
        if (lane() >= gap) value += earlier;
    }
    return value;
}

constexpr int MOST_LISTED = 8;

// A short list, of which each lane holds one node.
struct Listing {
    int own = NOWHERE, count = 0;
};

// Unless it is listed already, or there is no room.
__device__ inline void enlist(Listing& listing, int node) {
    const bool is_new = !lanes_where((lane() < listing.count) & (listing.own == node)) & (listing.count < MOST_LISTED);
    if (is_new & (lane() == listing.count)) listing.own = node;
    listing.count += is_new;
}
