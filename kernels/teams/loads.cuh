// Deliveries and further measures. A type that cannot hold a route's load is barred from it, as in day.cuh.
// The twin of cpu_fallback/teams/loads.py. Each lane makes its own passes along a route.

constexpr int COLLECTED = 0, DELIVERED = 1, MEASURES_A_PASS = 4;

__device__ inline bool has_deliveries(const Tables& tables) { return DAY && tables.day.has_deliveries; }
__device__ inline int weight_at(const Tables& tables, int farm, int column) { return tables.day.weights[2 * farm + column]; }

__device__ inline int collected_at(const Tables& tables, int farm) {
    return has_deliveries(tables) ? weight_at(tables, farm, COLLECTED) : tables.last_load[farm];
}

__device__ inline int delivered_at(const Tables& tables, int farm) {
    return has_deliveries(tables) ? weight_at(tables, farm, DELIVERED) : 0;
}

// On the leg out of a node: what is collected up to there, and what is delivered beyond.
__device__ inline int aboard_after(const Draft& draft, int head, int left) {
    int aboard = 0;
    bool is_beyond = left == head;
    for (int stop = after(record_of(draft, head)); stop != head; stop = after(record_of(draft, stop))) {
        aboard += weight_at(draft.tables, stop, is_beyond ? DELIVERED : COLLECTED);
        is_beyond |= stop == left;
    }
    return aboard;
}

__device__ inline int barred_by_weight(const Draft& draft, int head, int left, int farm) {
    const Tables& tables = draft.tables;
    int peak = 0, collected = 0, barred = 0;
    const auto call_at = [&](int stop) {  // its delivery has been aboard all the way
        collected += weight_at(tables, stop, COLLECTED);
        peak = max(peak + weight_at(tables, stop, DELIVERED), collected);
    };
    for (int node = head;;) {
        if (node == left) call_at(farm);
        if ((node = after(record_of(draft, node))) == head) break;
        call_at(node);
    }
#pragma unroll 1
    for (int truck = 0; truck < tables.rules.types; ++truck) barred |= int(peak > tables.day.most_weight[truck]) << truck;
    return barred;
}

// A few measures from `first` on, whose sums stay in registers. `farm` is one more stop, or NOWHERE.
__device__ inline int barred_by_measures(const Draft& draft, int head, int farm, int first) {
    const Day& day = draft.tables.day;
    int sizes[MEASURES_A_PASS] = {}, barred = 0;
    int node = head;
    do {
        const int stop = node == head ? farm : node;
#pragma unroll
        for (int i = 0; i < MEASURES_A_PASS; ++i)
            if (stop != NOWHERE && first + i < day.measures) sizes[i] = min(sizes[i] + day.sizes[stop * day.measures + first + i], LARGEST_SIZE);
    } while ((node = after(record_of(draft, node))) != head);
#pragma unroll 1
    for (int truck = 0; truck < draft.tables.rules.types; ++truck) {
#pragma unroll
        for (int i = 0; i < MEASURES_A_PASS; ++i)
            if (first + i < day.measures) barred |= int(sizes[i] > day.most_sizes[truck * day.measures + first + i]) << truck;
    }
    return barred;
}

// With a farm after the node `left`, unless that is NOWHERE.
__device__ inline int barred_by_loads(const Draft& draft, int head, int left, int farm) {
    int barred = has_deliveries(draft.tables) ? barred_by_weight(draft, head, left, farm) : 0;
#pragma unroll 1
    for (int first = 0; first < draft.tables.day.measures; first += MEASURES_A_PASS)
        barred |= barred_by_measures(draft, head, left == NOWHERE ? NOWHERE : farm, first);
    return barred;
}
