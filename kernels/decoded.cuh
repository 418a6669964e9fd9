// The plan that a block builds for one track, and the steps that the decoders share.
// The twin of cpu_fallback/decoded.py and encoding.py.

struct Encoding {
    const int *cost, *cost_into, *quantity, *last_load, *direct_loads, *capacity;
    const i64* opening_cost;
    const int *sites, *farms, *centre_counts, *lone_hauls;
    int places, site_count, farm_count, count_choices, elements, required_sites, max_centres;
    int total_quantity, vehicle_capacity, trip_cost, haul_capacity;
    i64 overload_cost, typical_quantity;
};

// Encoding's fields as kernel parameters. CuPy passes arrays one by one, and keeps them alive.
#define ENCODING_PARAMETERS                                                                                   \
    const int *cost, const int *cost_into, const int *quantity, const int *last_load, const int *direct_loads, \
        const int *capacity, const i64 *opening_cost, const int *sites, const int *farms,                     \
        const int *centre_counts, const int *lone_hauls, int places, int site_count, int farm_count,          \
        int count_choices, int elements, int required_sites, int max_centres, int total_quantity,             \
        int vehicle_capacity, int trip_cost, int haul_capacity, i64 overload_cost, i64 typical_quantity
#define ENCODING_ARGUMENTS                                                                                    \
    cost, cost_into, quantity, last_load, direct_loads, capacity, opening_cost, sites, farms, centre_counts,  \
        lone_hauls, places, site_count, farm_count, count_choices, elements, required_sites, max_centres,     \
        total_quantity, vehicle_capacity, trip_cost, haul_capacity, overload_cost, typical_quantity

// Routes are rings of legs, and an empty route is one leg from its centre to itself.
// layout.py adds up the same arrays to size a decoded.
struct Decoded {
    u64* order;
    int *centre, *room;                        // by slot
    int *length, *truck_room;                  // by leg; a route's room is kept at its first leg
    unsigned short *tail, *head, *route, *slot;  // by leg
    bool* is_centre;                           // by place
};

// The decoded lies in shared memory, or if it is too large for that, in this block's part of `scratch`.
// It has legs for `stops` farms.
__device__ inline Decoded lay_out_decoded(const Encoding& encoding, int stops, u64* scratch, int scratch_words) {
    const int legs = 2 * stops + encoding.max_centres;
    int sorted = 1;
    while (sorted < max(encoding.site_count, stops)) sorted *= 2;
    Decoded decoded;
    decoded.order = scratch_words ? scratch + i64(blockIdx.x) * scratch_words : shared_memory();
    decoded.centre = reinterpret_cast<int*>(decoded.order + sorted);
    decoded.room = decoded.centre + encoding.max_centres;
    decoded.length = decoded.room + encoding.max_centres;
    decoded.truck_room = decoded.length + legs;
    decoded.tail = reinterpret_cast<unsigned short*>(decoded.truck_room + legs);
    decoded.head = decoded.tail + legs;
    decoded.route = decoded.head + legs;
    decoded.slot = decoded.route + legs;
    decoded.is_centre = reinterpret_cast<bool*>(decoded.slot + legs);
    return decoded;
}

// Open the required sites, then others by group A: `wanted` in all, or more if those are too small.
__device__ inline int open_centres(const Encoding& encoding, const float* keys, const Decoded& decoded, int wanted) {
    __shared__ int opened;
    const int required = encoding.required_sites;
    for (int place = threadIdx.x; place < encoding.places; place += blockDim.x) decoded.is_centre[place] = false;
    rank_keys(keys + required, encoding.site_count - required, decoded.order);
    if (threadIdx.x == 0) {
        int centres = 0;
        for (i64 held = 0; centres < encoding.max_centres && (centres < wanted || held < encoding.total_quantity);) {
            const int site =
                encoding.sites[centres < required ? centres : required + index_at(decoded.order, centres - required)];
            decoded.is_centre[site] = true;
            decoded.centre[centres] = site;
            decoded.room[centres++] = encoding.capacity[site] - encoding.quantity[site];
            held += encoding.capacity[site];
        }
        opened = centres;
    }
    __syncthreads();  // the centres are open
    return opened;
}

__device__ inline int wanted_centres(const Encoding& encoding, float key) {
    return encoding.centre_counts[i64(key * KEY_STEPS) * encoding.count_choices / KEY_STEPS];
}

__device__ inline bool is_in_use(const Encoding& encoding, const Decoded& decoded, int slot) {
    return slot < encoding.required_sites || decoded.room[slot] < encoding.capacity[decoded.centre[slot]];
}

__device__ inline int leg_cost(const Encoding& encoding, int from, int to) {
    return encoding.cost[from * encoding.places + to];
}

__device__ inline i64 direct_cost(const Encoding& encoding, int farm, int centre) {
    const int row = farm * encoding.places;
    return i64(encoding.direct_loads[farm]) *
           (encoding.trip_cost + encoding.cost[row + centre] + encoding.cost_into[row + centre]);
}

// An estimate, as in decoded.py.
__device__ inline i64 haul_estimate(const Encoding& encoding, int site, i64 intake) {
    if (encoding.haul_capacity == 0) return 0;
    return encoding.lone_hauls[site] * intake / encoding.haul_capacity + encoding.lone_hauls[site] / 4;
}

// Add opening, haulage and the penalty for overload, and sign the centres in use. For one thread.
__device__ inline void close_accounts(const Encoding& encoding, const Decoded& decoded, int centres, i64 trips_cost,
                                      i64* cost, i64* signature) {
    i64 opening = 0, excess = 0;
    u64 hash = 0;
    for (int slot = 0; slot < centres; ++slot) {
        const int site = decoded.centre[slot];
        if (is_in_use(encoding, decoded, slot)) {
            opening += encoding.opening_cost[site] + haul_estimate(encoding, site, i64(encoding.capacity[site]) - decoded.room[slot]);
            excess += max(-decoded.room[slot], 0);
            hash ^= branch(0, site);
        }
    }
    *cost = trips_cost + opening + excess * encoding.overload_cost / encoding.typical_quantity;
    *signature = i64(hash >> 2) + 1;
}
