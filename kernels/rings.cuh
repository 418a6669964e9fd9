// A walking track's plan, and the smallest changes to it. The twin of cpu_fallback/rings.py.
// search/tracks/walking.py describes the row of words. Only one lane calls what writes to it.

constexpr int NOWHERE = -1;
enum Tally { COST, CENTRE_EXCESS, TRUCK_EXCESS, CENTRES, HELD, FLEET, CARRIED, SIGNATURE, CENTRE_PENALTY, TRUCK_PENALTY, PROPOSES };
constexpr int TALLIES = 12, PENALTY_BITS = 12;
constexpr int JOURNAL = 320, WORDS_A_MOVE = 28, MOST_UNPLACED = 32, MOST_NEAR_CENTRES = 8;
constexpr i64 NEVER = 1ll << 62;

struct Tables {
    const int *cost, *cost_into, *quantity, *last_load, *direct_loads, *capacity;
    const i64* opening_cost;
    const int *required, *sites, *suppliers;
    const unsigned short *near_suppliers, *near_sites;
    const int *thresholds, *time, *service, *trip_room;
    int site_count, supplier_count, near_supplier_count, near_site_count;
    int rules, is_timed, time_room, load_a_trip;  // `rules` is 0 where there are none
    int places, slots, owners, rooms, words, max_centres, total_quantity, vehicle_capacity, trip_cost;
    i64 hope, first_penalty, least_penalty, most_penalty;
};

// Tables' fields as kernel parameters, with a prefix that keeps them apart from an Encoding's.
#define TABLE_PARAMETERS                                                                                        \
    const int *t_cost, const int *t_cost_into, const int *t_quantity, const int *t_last_load,                   \
        const int *t_direct_loads, const int *t_capacity, const i64 *t_opening_cost, const int *t_required,     \
        const int *t_sites, const int *t_suppliers, const unsigned short *t_near_suppliers,                     \
        const unsigned short *t_near_sites, const int *t_thresholds, const int *t_time, const int *t_service,   \
        const int *t_trip_room, int t_site_count, int t_supplier_count, int t_near_supplier_count,              \
        int t_near_site_count, int t_rules, int t_is_timed, int t_time_room, int t_load_a_trip, int t_places,   \
        int t_slots, int t_owners, int t_rooms, int t_words, int t_max_centres, int t_total_quantity,           \
        int t_vehicle_capacity, int t_trip_cost, i64 t_hope, i64 t_first_penalty, i64 t_least_penalty,          \
        i64 t_most_penalty
#define TABLE_ARGUMENTS                                                                                         \
    t_cost, t_cost_into, t_quantity, t_last_load, t_direct_loads, t_capacity, t_opening_cost, t_required,       \
        t_sites, t_suppliers, t_near_suppliers, t_near_sites, t_thresholds, t_time, t_service, t_trip_room,     \
        t_site_count, t_supplier_count, t_near_supplier_count, t_near_site_count, t_rules, t_is_timed,          \
        t_time_room, t_load_a_trip, t_places, t_slots, t_owners, t_rooms, t_words, t_max_centres,               \
        t_total_quantity, t_vehicle_capacity, t_trip_cost, t_hope, t_first_penalty, t_least_penalty, t_most_penalty

// What a warp keeps in shared memory beside its plan. layout.py reserves STEP_BYTES for it.
struct Step {
    i64 tally[TALLIES], saved[CENTRE_PENALTY], unplaced[MOST_UNPLACED];
    int journal[2 * JOURNAL], near_centres[MOST_NEAR_CENTRES], ruined[MOST_UNPLACED];
    int unplaced_count, near_centre_count;
    int farm, far_farm, blink, starts_route, is_kept;  // what the first lane tells the others
};
constexpr int STEP_BYTES = 3200;
static_assert(sizeof(Step) <= STEP_BYTES && STEP_BYTES % 8 == 0, "layout.py must reserve more");

// In registers. Only the first lane's `noted` and `state` count.
struct Walker {
    int* plan;
    i64* tally;
    Step* step;  // null while a plan is first laid out, which needs no journal
    int noted;
    u64 state;
};

__device__ inline int below(Walker& walker, int bound) {
    walker.state += 0x9E3779B97F4A7C15ull;
    return int((mix(walker.state) >> 32) * u64(bound) >> 32);
}

__device__ inline void write(Walker& walker, int word, int value) {
    if (walker.step) {
        walker.step->journal[2 * walker.noted] = word;
        walker.step->journal[2 * walker.noted++ + 1] = walker.plan[word];
    }
    walker.plan[word] = value;
}

__device__ inline bool can_move(const Walker& walker) { return walker.noted <= JOURNAL - WORDS_A_MOVE; }
__device__ inline int after(const Walker& walker, int node) { return walker.plan[node] & 0xFFFF; }
__device__ inline int before(const Walker& walker, int node) { return walker.plan[node] >> 16; }
__device__ inline int owner(const Tables& tables, const Walker& walker, int node) { return walker.plan[tables.owners + node]; }
__device__ inline int room(const Tables& tables, const Walker& walker, int node) { return walker.plan[tables.rooms + node]; }
__device__ inline int leg(const Tables& tables, int from, int to) { return tables.cost[from * tables.places + to]; }

__device__ inline int detour(const Tables& tables, int from, int place, int to) {
    return tables.cost_into[place * tables.places + from] + leg(tables, place, to) - leg(tables, from, to);
}

__device__ inline i64 direct_cost(const Tables& tables, int farm, int centre) {
    const i64 loads = tables.direct_loads[farm];
    return loads ? loads * (tables.trip_cost + detour(tables, centre, farm, centre)) : 0;
}

__device__ inline i64 added_excess(i64 room, i64 amount) { return max(amount - room, 0ll) - max(-room, 0ll); }

__device__ inline i64 penalty(const Walker& walker, i64 centre_excess, i64 truck_excess) {
    return (centre_excess * walker.tally[CENTRE_PENALTY] + truck_excess * walker.tally[TRUCK_PENALTY]) >> PENALTY_BITS;
}

__device__ inline i64 score(const Walker& walker) {
    return walker.tally[COST] + penalty(walker, walker.tally[CENTRE_EXCESS], walker.tally[TRUCK_EXCESS]);
}

__device__ inline void unlink(Walker& walker, int node) {
    const int left = before(walker, node), right = after(walker, node);
    write(walker, left, before(walker, left) << 16 | right);
    write(walker, right, left << 16 | after(walker, right));
}

__device__ inline void link(Walker& walker, int node, int left) {
    const int right = after(walker, left);
    write(walker, node, left << 16 | right);
    write(walker, left, before(walker, left) << 16 | node);
    write(walker, right, node << 16 | after(walker, right));
}

__device__ inline void fill(const Tables& tables, Walker& walker, int node, int amount, Tally excess) {
    walker.tally[excess] += added_excess(room(tables, walker, node), amount);
    write(walker, tables.rooms + node, room(tables, walker, node) - amount);
}

__device__ inline int time_detour(const Tables& tables, int from, int place, int to) {
    const int* onward = tables.time + from * tables.places;
    return onward[place] + tables.time[place * tables.places + to] - onward[to];
}

__device__ inline int stop_time(const Tables& tables, int from, int farm, int to) {
    return tables.is_timed ? time_detour(tables, from, farm, to) + tables.service[farm] : 0;
}

// The change in a route's time if it is given to a centre, and ends after `cut`.
__device__ inline int cut_time(const Tables& tables, const Walker& walker, int head, int centre, int cut) {
    if (!tables.is_timed) return 0;
    const int first = after(walker, head), last = before(walker, head), following = after(walker, cut);
    return time_detour(tables, cut, centre, following == head ? first : following) -
           time_detour(tables, last, owner(tables, walker, head), first);
}

__device__ inline void spend(const Tables& tables, Walker& walker, int head, int time, int centre, int trips) {
    if (time) fill(tables, walker, tables.rules + head, time, TRUCK_EXCESS);
    if (tables.rules && trips) fill(tables, walker, tables.rules + centre, trips * tables.load_a_trip, CENTRE_EXCESS);
}

// For a new route, `head` is NOWHERE.
__device__ inline i64 time_penalty(const Tables& tables, const Walker& walker, int head, int time) {
    if (!tables.is_timed) return 0;
    return penalty(walker, 0, added_excess(head == NOWHERE ? tables.time_room : room(tables, walker, tables.rules + head), time));
}

__device__ inline i64 trips_penalty(const Tables& tables, const Walker& walker, int centre, int trips) {
    if (!tables.rules) return 0;
    return penalty(walker, added_excess(room(tables, walker, tables.rules + centre), trips * tables.load_a_trip), 0);
}

__device__ inline int trips_of(const Tables& tables, const Walker& walker, int head) {
    int trips = 1;
    for (int stop = after(walker, head); tables.rules && stop != head; stop = after(walker, stop))
        trips += tables.direct_loads[stop];
    return trips;
}

// Count a linked stop in, or with a sign of -1, out.
__device__ inline void account(const Tables& tables, Walker& walker, int farm, int head, int sign) {
    const int centre = owner(tables, walker, head), left = before(walker, farm), right = after(walker, farm);
    const int from = left == head ? centre : left, to = right == head ? centre : right;
    const int trips = tables.direct_loads[farm] + (left == right);
    walker.tally[COST] += sign * (detour(tables, from, farm, to) + direct_cost(tables, farm, centre));
    spend(tables, walker, head, sign * stop_time(tables, from, farm, to), centre, sign * trips);
    walker.tally[CARRIED] += sign * tables.last_load[farm];
    fill(tables, walker, head, sign * tables.last_load[farm], TRUCK_EXCESS);
    fill(tables, walker, centre, sign * tables.quantity[farm], CENTRE_EXCESS);
}

__device__ inline void hand_over(const Tables& tables, Walker& walker, int head, int ring, int trips) {
    unlink(walker, head + tables.slots);
    link(walker, head + tables.slots, ring);
    walker.tally[FLEET] += trips;
    walker.tally[COST] += trips * tables.trip_cost;
}

// Put a farm after a stop or a head.
__device__ inline void insert(const Tables& tables, Walker& walker, int farm, int left) {
    const int head = left >= tables.places ? left : owner(tables, walker, left);
    link(walker, farm, left);
    write(walker, tables.owners + farm, head);
    account(tables, walker, farm, head, 1);
}

// A route that this empties is freed.
__device__ inline void remove(const Tables& tables, Walker& walker, int farm) {
    const int head = owner(tables, walker, farm);
    account(tables, walker, farm, head, -1);
    unlink(walker, farm);
    write(walker, tables.owners + farm, NOWHERE);
    if (after(walker, head) == head) hand_over(tables, walker, head, tables.owners - 1, -1);
}

// Returns its head.
__device__ inline int start_route(const Tables& tables, Walker& walker, int centre) {
    const int head = after(walker, tables.owners - 1) - tables.slots;
    write(walker, tables.owners + head, centre);
    hand_over(tables, walker, head, centre, 1);
    return head;
}

// For giving a route to a centre: the change in cost, the stop that would come last, and the route's volume.
struct Cut {
    i64 change;
    int last, volume;
};

__device__ inline Cut cheapest_cut(const Tables& tables, const Walker& walker, int head, int centre) {
    const int old_centre = owner(tables, walker, head);
    int last = before(walker, head), stop = after(walker, head);
    Cut cut = {-detour(tables, last, old_centre, stop), last, 0};
    i64 least = NEVER;
    for (; stop != head; last = stop, stop = after(walker, stop)) {
        const int added = detour(tables, last, centre, stop);
        if (added < least) least = added, cut.last = last;
        cut.change += direct_cost(tables, stop, centre) - direct_cost(tables, stop, old_centre);
        cut.volume += tables.quantity[stop];
    }
    cut.change += least;
    return cut;
}

__device__ inline void reroot(const Tables& tables, Walker& walker, int head, int centre) {
    const Cut cut = cheapest_cut(tables, walker, head, centre);
    walker.tally[COST] += cut.change;
    const int trips = trips_of(tables, walker, head);
    spend(tables, walker, head, cut_time(tables, walker, head, centre, cut.last), centre, trips);
    spend(tables, walker, head, 0, owner(tables, walker, head), -trips);
    fill(tables, walker, owner(tables, walker, head), -cut.volume, CENTRE_EXCESS);
    fill(tables, walker, centre, cut.volume, CENTRE_EXCESS);
    write(walker, tables.owners + head, centre);
    unlink(walker, head);
    link(walker, head, cut.last);
    hand_over(tables, walker, head, centre, 0);
}

// Open a site that is on no route, or with a sign of -1, close a centre that has none.
__device__ inline void count_centre(const Tables& tables, Walker& walker, int site, int sign) {
    write(walker, site, site << 16 | site);
    write(walker, tables.owners + site, sign > 0 ? site : NOWHERE);
    walker.tally[COST] += sign * tables.opening_cost[site];
    walker.tally[CENTRES] += sign;
    walker.tally[HELD] += sign * tables.capacity[site];
    walker.tally[SIGNATURE] ^= i64(branch(0, site) >> 2);
}

// A plan with no centres and no routes. The whole block calls this, and then meets at a barrier.
__device__ inline void clear(const Tables& tables, const Walker& walker) {
    const int tags = tables.places + tables.slots, free = tables.owners - 1;
    for (int node = threadIdx.x; node < tags; node += blockDim.x) {
        walker.plan[node] = node << 16 | node;
        walker.plan[tables.owners + node] = NOWHERE;
        walker.plan[tables.rooms + node] =
            node < tables.places ? tables.capacity[node] - tables.quantity[node] : tables.vehicle_capacity;
        if (tables.rules)
            walker.plan[tables.rooms + tables.rules + node] = node < tables.places ? tables.trip_room[node] : tables.time_room;
    }
    for (int node = tags + threadIdx.x; node <= free; node += blockDim.x)
        walker.plan[node] = (node > tags ? node - 1 : free) << 16 | (node < free ? node + 1 : tags);
    const int i = threadIdx.x;
    if (i < TALLIES) walker.tally[i] = i == CENTRE_PENALTY || i == TRUCK_PENALTY ? tables.first_penalty : 0;
}

__device__ inline void begin_step(Walker& walker) {
    walker.noted = walker.step->unplaced_count = walker.step->near_centre_count = 0;
    for (int i = 0; i < CENTRE_PENALTY; ++i) walker.step->saved[i] = walker.tally[i];
}

__device__ inline void roll_back(const Walker& walker) {
    for (int entry = walker.noted - 1; entry >= 0; --entry)
        walker.plan[walker.step->journal[2 * entry]] = walker.step->journal[2 * entry + 1];
    for (int i = 0; i < CENTRE_PENALTY; ++i) walker.tally[i] = walker.step->saved[i];
}
