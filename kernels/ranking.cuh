// What the threads of a block do together. All of them must make each call.

// Bitonic sort. Afterwards the low half of order[r] is the index of the key of rank r; ties go by index.
// `order` has room for `size` rounded up to a power of two.
__device__ inline void rank_keys(const float* keys, int size, u64* order) {
    int padded = 1;
    while (padded < size) padded *= 2;
    __syncthreads();  // the last ranking may still be in use
    for (int i = threadIdx.x; i < padded; i += blockDim.x)
        order[i] = i < size ? u64(int(keys[i] * KEY_STEPS)) << 32 | u32(i) : ~0ull;
    __syncthreads();
    for (int run = 2; run <= padded; run *= 2) {
        for (int gap = run / 2; gap > 0; gap /= 2) {
            for (int pair = threadIdx.x; pair < padded / 2; pair += blockDim.x) {
                const int low = 2 * pair - (pair & (gap - 1)), high = low + gap;
                const u64 one = order[low], other = order[high];
                if ((one > other) == ((low & run) == 0)) {
                    order[low] = other;
                    order[high] = one;
                }
            }
            __syncthreads();  // each pass reads what the one before wrote
        }
    }
}

__device__ inline int index_at(const u64* order, int rank) { return int(u32(order[rank])); }

// The least of a warp's values, for all its lanes.
__device__ inline i64 warp_min(i64 value) {
#if __CUDA_ARCH__ >= 800
    const int high = __reduce_min_sync(WHOLE_WARP, int(value >> 32));
    return i64(u64(high) << 32 | __reduce_min_sync(WHOLE_WARP, value >> 32 == high ? u32(value) : ~0u));
#else
    for (int gap = WARP / 2; gap > 0; gap /= 2) value = min(value, __shfl_xor_sync(WHOLE_WARP, value, gap));
    return value;
#endif
}

// The least of the threads' values, for all of them. A barrier must come between two calls.
__device__ inline i64 block_min(i64 value) {
    __shared__ i64 least_of_warp[WARP];
    value = warp_min(value);
    if (threadIdx.x % WARP == 0) least_of_warp[threadIdx.x / WARP] = value;
    __syncthreads();  // every warp has reported
    for (int warp = 0; warp < int(blockDim.x) / WARP; ++warp) value = min(value, least_of_warp[warp]);
    return value;
}
