// The paper's decoder (section 4.1). The twin of cpu_fallback/next_fit.py.
// A block takes a track and sorts its keys. Next-fit itself is a chain, so one thread walks it.

__device__ inline int roomiest(const Decoded& decoded, int centres) {
    int best = 0;
    for (int slot = 1; slot < centres; ++slot)
        if (decoded.room[slot] > decoded.room[best]) best = slot;
    return best;
}

// Add a farm to a route whose last stop so far is `previous`, or the centre if it has none.
__device__ inline i64 append(const Encoding& encoding, const Decoded& decoded, int slot, int previous, int farm) {
    const int centre = decoded.centre[slot];
    const int replaced = previous == centre ? -encoding.trip_cost : leg_cost(encoding, previous, centre);
    decoded.room[slot] -= encoding.quantity[farm];
    return leg_cost(encoding, previous, farm) + leg_cost(encoding, farm, centre) - replaced +
           direct_cost(encoding, farm, centre);
}

extern "C" __global__ void price_by_next_fit(int first, const float* all_keys, i64* costs, i64* signatures,
                                             u64* scratch, int scratch_words, ENCODING_PARAMETERS) {
    const Encoding encoding = {ENCODING_ARGUMENTS};
    const Decoded decoded = lay_out_decoded(encoding, farm_count, scratch, scratch_words);
    const i64 track = i64(first) + blockIdx.x;
    const float* keys = all_keys + track * elements;

    const int centres = open_centres(encoding, keys, decoded, max_centres);
    unsigned short* slots = decoded.slot;
    rank_keys(keys + site_count + farm_count, centres, decoded.order);
    for (int turn = threadIdx.x; turn < centres; turn += blockDim.x) slots[turn] = index_at(decoded.order, turn);
    rank_keys(keys + site_count, farm_count, decoded.order);
    if (threadIdx.x != 0) return;

    i64 trips_cost = 0;
    int turn = 0, truck_room = 0, previous = 0;
    for (int rank = 0; rank < farm_count; ++rank) {
        const int farm = farms[index_at(decoded.order, rank)];
        if (decoded.is_centre[farm] || quantity[farm] == 0) continue;
        for (; decoded.room[slots[turn]] < quantity[farm] && turn < centres - 1; ++turn) truck_room = 0;
        if (decoded.room[slots[turn]] < quantity[farm]) {
            const int slot = roomiest(decoded, centres);
            trips_cost += append(encoding, decoded, slot, decoded.centre[slot], farm);
            continue;
        }
        if (truck_room < last_load[farm]) {
            previous = decoded.centre[slots[turn]];
            truck_room = vehicle_capacity;
        }
        trips_cost += append(encoding, decoded, slots[turn], previous, farm);
        previous = farm;
        truck_room -= last_load[farm];
    }
    close_accounts(encoding, decoded, centres, trips_cost, costs + track, signatures + track);
}
