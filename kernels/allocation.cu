// The decoder for choosing among depots. The twin of cpu_fallback/allocation.py, which explains the estimate.
// One warp takes a track. For each farm its lanes scan the centres side by side, and one hands over the load.

constexpr int SLOT_BITS = 16;    // a candidate is a round trip, with its slot in the low bits
constexpr i64 FULL = 1ll << 60;  // puts a full centre's candidate behind the rest

// The candidate of the nearest centre with room. If every centre is full, of the nearest.
__device__ inline i64 nearest_with_room(const Encoding& encoding, const Decoded& decoded, int centres, int farm) {
    const int* into = encoding.cost_into + farm * encoding.places;
    const int* onward = encoding.cost + farm * encoding.places;
    i64 least = 2 * FULL;
    for (int slot = threadIdx.x; slot < centres; slot += blockDim.x) {
        const i64 round_trip = into[decoded.centre[slot]] + onward[decoded.centre[slot]];
        least = min(least, round_trip << SLOT_BITS | slot | (decoded.room[slot] > 0 ? 0 : FULL));
    }
    return block_min(least);
}

__device__ inline i64 packing_cost(const Encoding& encoding, const Decoded& decoded, int centres) {
    i64 used = 0, spare = 0;
    for (int slot = 0; slot < centres; ++slot) {
        if (is_in_use(encoding, decoded, slot)) {
            ++used;
            spare += max(decoded.room[slot], 0);
        }
    }
    const i64 one_farm_each = max(used, 1ll) * encoding.typical_quantity;
    return used * (encoding.overload_cost / 6 * one_farm_each / (one_farm_each + 6 * spare));
}

extern "C" __global__ void price_by_allocation(int first, const float* all_keys, i64* costs, i64* signatures,
                                               u64* scratch, int scratch_words, ENCODING_PARAMETERS) {
    __shared__ int taken;
    const Encoding encoding = {ENCODING_ARGUMENTS};
    const Decoded decoded = lay_out_decoded(encoding, 0, scratch, scratch_words);
    const i64 track = i64(first) + blockIdx.x;
    const float* keys = all_keys + track * elements;
    const int centres = open_centres(encoding, keys, decoded, wanted_centres(encoding, keys[site_count]));

    i64 haulage = 0;
    for (int listed = 0; listed < farm_count; ++listed) {
        const int farm = farms[listed];
        for (int left = decoded.is_centre[farm] ? 0 : quantity[farm]; left > 0; left -= taken) {
            const i64 candidate = nearest_with_room(encoding, decoded, centres, farm);
            if (threadIdx.x == 0) {
                int& room = decoded.room[candidate & ((1 << SLOT_BITS) - 1)];
                taken = room > 0 ? min(left, room) : left;
                room -= taken;
                haulage += taken * ((candidate & (FULL - 1)) >> SLOT_BITS);
            }
            __syncthreads();  // the load is handed over
        }
    }
    if (threadIdx.x == 0) {
        const i64 trips_cost = haulage / vehicle_capacity * 3 / 4 + packing_cost(encoding, decoded, centres);
        close_accounts(encoding, decoded, centres, trips_cost, costs + track, signatures + track);
    }
}
