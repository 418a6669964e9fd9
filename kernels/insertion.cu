// The decoder for farms: cheapest insertion in the order of group B. The twin of cpu_fallback/insertion.py.
// A block takes a track. For each farm its threads scan the legs side by side, and one makes the insertion.

constexpr int DEAREST_DIRECT = 1 << 29;
constexpr i64 NO_FIT = 0x7fffffffffffffffll;
constexpr i64 LEG_RANGE = 1 << 16;      // a candidate is its added cost times this, plus its leg
constexpr i64 OVERLOADING = 1ll << 56;  // puts a full centre's candidates behind all others

__device__ inline void add_empty_route(const Encoding& encoding, const Decoded& decoded, int leg, int slot) {
    decoded.tail[leg] = decoded.head[leg] = decoded.centre[slot];
    decoded.length[leg] = -encoding.trip_cost;  // so that its first stop pays for the trip
    decoded.route[leg] = leg;
    decoded.slot[leg] = slot;
    decoded.truck_room[leg] = encoding.vehicle_capacity;
}

// The first cheapest leg with room for the farm. If every centre is full, one is overloaded.
__device__ inline int cheapest_leg(const Encoding& encoding, const Decoded& decoded, int legs, int farm) {
    const int* into = encoding.cost_into + farm * encoding.places;
    const int* onward = encoding.cost + farm * encoding.places;
    const int load = encoding.last_load[farm], quantity = encoding.quantity[farm];
    const bool goes_direct = encoding.direct_loads[farm] > 0;
    i64 least = NO_FIT;
    for (int leg = threadIdx.x; leg < legs; leg += blockDim.x) {
        if (decoded.truck_room[decoded.route[leg]] < load) continue;
        const int slot = decoded.slot[leg];
        i64 added = into[decoded.tail[leg]] + onward[decoded.head[leg]] - decoded.length[leg];
        if (goes_direct) added += min(direct_cost(encoding, farm, decoded.centre[slot]), i64(DEAREST_DIRECT));
        least = min(least, added * LEG_RANGE + leg + (decoded.room[slot] < quantity ? OVERLOADING : 0));
    }
    return int(block_min(least) & (LEG_RANGE - 1));
}

// Put a farm on a leg, which now ends there; `new_leg` leads on. Returns the added cost.
__device__ inline i64 split_leg(const Encoding& encoding, const Decoded& decoded, int leg, int new_leg, int farm) {
    const int into = leg_cost(encoding, decoded.tail[leg], farm), onward = leg_cost(encoding, farm, decoded.head[leg]);
    const int slot = decoded.slot[leg];
    const i64 added = into + onward - decoded.length[leg] + direct_cost(encoding, farm, decoded.centre[slot]);
    decoded.tail[new_leg] = farm;
    decoded.head[new_leg] = decoded.head[leg];
    decoded.length[new_leg] = onward;
    decoded.route[new_leg] = decoded.route[leg];
    decoded.slot[new_leg] = slot;
    decoded.head[leg] = farm;
    decoded.length[leg] = into;
    decoded.truck_room[decoded.route[leg]] -= encoding.last_load[farm];
    decoded.room[slot] -= encoding.quantity[farm];
    return added;
}

struct Insertion {
    i64 trips_cost;  // known to the first thread only
    int centres, legs;
};

__device__ inline Insertion decode_by_insertion(const Encoding& encoding, const float* keys, const Decoded& decoded) {
    __shared__ int legs;
    const int site_count = encoding.site_count, farm_count = encoding.farm_count;
    const int centres = open_centres(encoding, keys, decoded, wanted_centres(encoding, keys[site_count + farm_count]));
    for (int slot = threadIdx.x; slot < centres; slot += blockDim.x) add_empty_route(encoding, decoded, slot, slot);
    if (threadIdx.x == 0) legs = centres;
    rank_keys(keys + site_count, farm_count, decoded.order);

    i64 trips_cost = 0;
    for (int rank = 0; rank < farm_count; ++rank) {
        const int farm = encoding.farms[index_at(decoded.order, rank)];
        if (decoded.is_centre[farm] || encoding.quantity[farm] == 0) continue;
        const int leg = cheapest_leg(encoding, decoded, legs, farm);
        if (threadIdx.x == 0) {
            const bool starts_route = decoded.tail[leg] == decoded.head[leg];
            trips_cost += split_leg(encoding, decoded, leg, legs++, farm);
            if (starts_route) add_empty_route(encoding, decoded, legs++, decoded.slot[leg]);
        }
        __syncthreads();  // the farm is in place
    }
    return {trips_cost, centres, legs};
}

extern "C" __global__ void price_by_insertion(int first, const float* all_keys, i64* costs, i64* signatures,
                                              u64* scratch, int scratch_words, ENCODING_PARAMETERS) {
    const Encoding encoding = {ENCODING_ARGUMENTS};
    const Decoded decoded = lay_out_decoded(encoding, farm_count, scratch, scratch_words);
    const i64 track = i64(first) + blockIdx.x;
    const Insertion built = decode_by_insertion(encoding, all_keys + track * elements, decoded);
    if (threadIdx.x == 0) close_accounts(encoding, decoded, built.centres, built.trips_cost, costs + track, signatures + track);
}
