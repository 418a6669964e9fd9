// A walk's string removal and reinsertion. The twin of cpu_fallback/walk_strings.py.

constexpr int MEAN_REMOVED = 7, LONGEST_STRING = 10, LONGEST_GAP = 3;
constexpr i64 NODE_RANGE = 1 << 15;  // a bid is its cost times this, plus the node to follow, or a new route's centre

// The string starts at or before `stop`. Half of all strings leave a gap of stops in place.
__device__ inline void remove_string(const Tables& tables, Walker& walker, int head, int stop, int length) {
    Step& step = *walker.step;
    const int gap = length > 1 ? max(0, below(walker, 2 * LONGEST_GAP) + 1 - LONGEST_GAP) : 0;
    const int gap_starts = 1 + below(walker, length - 1);
    for (int back = below(walker, length + gap); back > 0; --back)
        if (before(walker, stop) != head) stop = before(walker, stop);
    for (int i = 0; i < length + gap && stop != head && step.unplaced_count < MOST_UNPLACED && can_move(walker); ++i) {
        const int following = after(walker, stop);
        if (i < gap_starts || i >= gap_starts + gap) {
            remove(tables, walker, stop);
            step.unplaced[step.unplaced_count++] = stop;
        }
        stop = following;
    }
}

// Unplace one string of stops from each of a few routes that pass near a place.
__device__ inline void remove_strings(const Tables& tables, Walker& walker, int place) {
    const int longest = max(1, min(LONGEST_STRING, tables.supplier_count / max(int(walker.tally[FLEET]), 1)));
    const int strings = 1 + below(walker, 4 * MEAN_REMOVED - 1 - longest) / (1 + longest);
    for (int rank = 0, ruined = 0; rank < tables.near_supplier_count && ruined < strings; ++rank) {
        const int farm = near_supplier(tables, place, rank), head = owner(tables, walker, farm);
        bool is_fresh = head >= tables.places;
        for (int i = 0; i < ruined; ++i) is_fresh &= walker.step->ruined[i] != head;
        if (!is_fresh) continue;
        remove_string(tables, walker, head, farm, 1 + below(walker, longest));
        walker.step->ruined[ruined++] = head;
    }
}

// At odds of 4:4:2:1: random, largest first, farthest first, nearest first. Each farm's rank goes above its index.
__device__ inline void order_unplaced(const Tables& tables, Walker& walker, int centre) {
    const int rule = below(walker, 11);
    i64* unplaced = walker.step->unplaced;
    for (int i = 0; i < walker.step->unplaced_count; ++i) {
        const int farm = int(unplaced[i]);
        const i64 rank = rule < 4   ? below(walker, 1 << 16)
                         : rule < 8 ? -tables.quantity[farm]
                                    : leg(tables, centre, farm) * (rule < 10 ? -1 : 1);
        const i64 entry = rank * (1 << 16) + farm;
        int slot = i;
        for (; slot > 0 && unplaced[slot - 1] > entry; --slot) unplaced[slot] = unplaced[slot - 1];
        unplaced[slot] = entry;
    }
}

__device__ inline i64 make_bid(i64 cost, int node) { return min(cost, 1ll << 46) * NODE_RANGE + node; }

__device__ inline i64 stop_cost(const Tables& tables, const Walker& walker, int head, int from, int farm, int to) {
    return detour(tables, from, farm, to) + time_penalty(tables, walker, head, stop_time(tables, from, farm, to));
}

// This lane's best place for the step's farm: a new route from one near centre, or beside one neighbour.
// The lanes read the same row of each table, so their loads fall in a few cache lines.
__device__ inline i64 lanes_bid(const Tables& tables, const Walker& walker) {
    const Step& step = *walker.step;
    const int farm = step.farm, quantity = tables.quantity[farm];
    i64 least = NEVER;
    if (lane() < step.near_centre_count) {
        const int centre = step.near_centres[lane()];
        const i64 cost = tables.trip_cost + detour(tables, centre, farm, centre) + direct_cost(tables, farm, centre) +
                         time_penalty(tables, walker, NOWHERE, stop_time(tables, centre, farm, centre)) +
                         trips_penalty(tables, walker, centre, tables.direct_loads[farm] + 1);
        if (owner(tables, walker, centre) == centre)
            least = make_bid(cost + penalty(walker, added_excess(room(tables, walker, centre), quantity), 0), centre);
    }
    if (step.starts_route || lane() >= tables.near_supplier_count || lane() == step.blink) return least;
    const int neighbour = lane() ? near_supplier(tables, farm, lane()) : step.far_farm;
    const int head = owner(tables, walker, neighbour);
    if (head < tables.places) return least;
    const int centre = owner(tables, walker, head), left = before(walker, neighbour), right = after(walker, neighbour);
    const i64 overload = penalty(walker, added_excess(room(tables, walker, centre), quantity),
                                 added_excess(room(tables, walker, head), tables.last_load[farm]));
    const i64 floor = overload > 0 ? 0 : -NEVER;
    const i64 fixed =
        overload + direct_cost(tables, farm, centre) + trips_penalty(tables, walker, centre, tables.direct_loads[farm]);
    const i64 onward = stop_cost(tables, walker, head, neighbour, farm, right == head ? centre : right);
    least = min(least, make_bid(fixed + max(onward, floor), neighbour));
    if (left == head)
        least = min(least, make_bid(fixed + max(stop_cost(tables, walker, head, centre, farm, neighbour), floor), head));
    return least;
}

__device__ inline void accept_bid(const Tables& tables, Walker& walker, int farm, i64 bid) {
    const int node = int(bid & (NODE_RANGE - 1));
    const bool is_centre = node < tables.places && owner(tables, walker, node) == node;
    insert(tables, walker, farm, is_centre ? start_route(tables, walker, node) : node);
}
