// What the lanes of a warp do together. All of them must make each call. None of these orders memory.

__device__ inline u32 lanes_where(bool holds) { return __ballot_sync(WHOLE_WARP, holds); }
__device__ inline int first_lane(u32 lanes) { return __ffs(lanes) - 1; }
__device__ inline int lanes_before(u32 lanes) { return __popc(lanes & ((1u << lane()) - 1)); }

template <class Value>
__device__ inline Value of_lane(Value value, int source) {
    return __shfl_sync(WHOLE_WARP, value, source);
}

template <class Value>
__device__ inline Value warp_sum(Value value) {
    for (int gap = WARP / 2; gap > 0; gap /= 2) value += __shfl_xor_sync(WHOLE_WARP, value, gap);
    return value;
}

// For values that are seldom anything but 0.
template <class Value>
__device__ inline Value sparse_sum(Value value) {
    return lanes_where(value != 0) ? warp_sum(value) : 0;
}

// Over this lane and those before it.
__device__ inline int running_sum(int value) {
    for (int gap = 1; gap < WARP; gap *= 2) {
        const int earlier = of_lane(value, (lane() - gap) & (WARP - 1));
        if (lane() >= gap) value += earlier;
    }
    return value;
}

// For a lane that waits on another warp. Cards before Volta cannot sleep.
__device__ inline void doze() {
#if __CUDA_ARCH__ >= 700
    __nanosleep(200);
#endif
}

constexpr int MOST_LISTED = 8;

// A short list, of which each lane holds one node.
struct Listing {
    int own = NOWHERE, count = 0;
};

// True if it was not yet listed, and there was room.
__device__ inline bool enlist(Listing& listing, int node) {
    if (lanes_where(lane() < listing.count && listing.own == node) || listing.count == MOST_LISTED) return false;
    if (lane() == listing.count) listing.own = node;
    ++listing.count;
    return true;
}
