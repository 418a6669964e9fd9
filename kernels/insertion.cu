// The decoder for farms: cheapest insertion in the order of group B. The twin of cpu_fallback/insertion.py.
// A block takes a track. For each farm its threads scan the legs side by side, and one makes the insertion.

constexpr int DEAREST_DIRECT = 1 << 29;
constexpr i64 NO_FIT = 0x7fffffffffffffffll;
constexpr i64 LEG_RANGE = 1 << 16;      // a candidate is its added cost times this, plus its leg
constexpr i64 OVERLOADING = 1ll << 56;  // puts a full centre's candidates behind all others

__device__ inline void add_empty_route(const Encoding& encoding, const Draft& draft, int leg, int slot) {
    draft.tail[leg] = draft.head[leg] = draft.centre[slot];
    draft.length[leg] = -encoding.trip_cost;  // so that its first stop pays for the trip
    draft.route[leg] = leg;
    draft.slot[leg] = slot;
    draft.truck_room[leg] = encoding.vehicle_capacity;
}

// The first cheapest leg with room for the farm. If every centre is full, one is overloaded.
__device__ inline int cheapest_leg(const Encoding& encoding, const Draft& draft, int legs, int farm) {
    const int* into = encoding.cost_into + farm * encoding.places;
    const int* onward = encoding.cost + farm * encoding.places;
    const int load = encoding.last_load[farm], quantity = encoding.quantity[farm];
    const bool goes_direct = encoding.direct_loads[farm] > 0;
    i64 least = NO_FIT;
    for (int leg = threadIdx.x; leg < legs; leg += blockDim.x) {
        if (draft.truck_room[draft.route[leg]] < load) continue;
        const int slot = draft.slot[leg];
        i64 added = into[draft.tail[leg]] + onward[draft.head[leg]] - draft.length[leg];
        if (goes_direct) added += min(direct_cost(encoding, farm, draft.centre[slot]), i64(DEAREST_DIRECT));
        least = min(least, added * LEG_RANGE + leg + (draft.room[slot] < quantity ? OVERLOADING : 0));
    }
    return int(block_min(least) & (LEG_RANGE - 1));
}

// Put a farm on a leg, which now ends there; `new_leg` leads on. Returns the added cost.
__device__ inline i64 split_leg(const Encoding& encoding, const Draft& draft, int leg, int new_leg, int farm) {
    const int into = leg_cost(encoding, draft.tail[leg], farm), onward = leg_cost(encoding, farm, draft.head[leg]);
    const int slot = draft.slot[leg];
    const i64 added = into + onward - draft.length[leg] + direct_cost(encoding, farm, draft.centre[slot]);
    draft.tail[new_leg] = farm;
    draft.head[new_leg] = draft.head[leg];
    draft.length[new_leg] = onward;
    draft.route[new_leg] = draft.route[leg];
    draft.slot[new_leg] = slot;
    draft.head[leg] = farm;
    draft.length[leg] = into;
    draft.truck_room[draft.route[leg]] -= encoding.last_load[farm];
    draft.room[slot] -= encoding.quantity[farm];
    return added;
}

struct Insertion {
    i64 trips_cost;  // known to the first thread only
    int centres, legs;
};

__device__ inline Insertion decode_by_insertion(const Encoding& encoding, const float* keys, const Draft& draft) {
    __shared__ int legs;
    const int site_count = encoding.site_count, farm_count = encoding.farm_count;
    const int centres = open_centres(encoding, keys, draft, wanted_centres(encoding, keys[site_count + farm_count]));
    for (int slot = threadIdx.x; slot < centres; slot += blockDim.x) add_empty_route(encoding, draft, slot, slot);
    if (threadIdx.x == 0) legs = centres;
    rank_keys(keys + site_count, farm_count, draft.order);

    i64 trips_cost = 0;
    for (int rank = 0; rank < farm_count; ++rank) {
        const int farm = encoding.farms[index_at(draft.order, rank)];
        if (draft.is_centre[farm] || encoding.quantity[farm] == 0) continue;
        const int leg = cheapest_leg(encoding, draft, legs, farm);
        if (threadIdx.x == 0) {
            const bool starts_route = draft.tail[leg] == draft.head[leg];
            trips_cost += split_leg(encoding, draft, leg, legs++, farm);
            if (starts_route) add_empty_route(encoding, draft, legs++, draft.slot[leg]);
        }
        __syncthreads();  // the farm is in place
    }
    return {trips_cost, centres, legs};
}

extern "C" __global__ void price_by_insertion(int first, const float* all_keys, i64* costs, i64* signatures,
                                              u64* scratch, int scratch_words, ENCODING_PARAMETERS) {
    const Encoding encoding = {ENCODING_ARGUMENTS};
    const Draft draft = lay_out_draft(encoding, farm_count, scratch, scratch_words);
    const i64 track = i64(first) + blockIdx.x;
    const Insertion built = decode_by_insertion(encoding, all_keys + track * elements, draft);
    if (threadIdx.x == 0) close_accounts(encoding, draft, built.centres, built.trips_cost, costs + track, signatures + track);
}
