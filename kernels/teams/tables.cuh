// What teams walk on, and what a track is. The twin of search/tracks/walking.py, which describes the row of words.

constexpr int NOWHERE = -1, FORWARD = 0, BACKWARD = 1, LONGEST_TAIL = 30;
constexpr int LINKS = 0, OWNER = 1, ONWARD = 2, INWARD = 3, ABOARD = 4, AHEAD = 5;
constexpr int LOAD = 3, TRUCK = 4, LEGS = 5, HAULED = 6, MINUTES = 7, ROOM = 3, TRIPS = 4;
constexpr int PLAIN_WORDS = 4, RULED_WORDS = 8;
enum Tally {
    COST, CENTRE_EXCESS, TRUCK_EXCESS, CENTRES, HELD, FLEET, CARRIED, SIGNATURE, SUMS,
    CENTRE_LEVEL = SUMS, TRUCK_LEVEL, CENTRES_OVER, TRUCKS_OVER, RENT, PROPOSED, ACCEPTED, COMMITTED, TALLIES
};
constexpr int THRESHOLD_BITS = 10, LEG_SHIFT = 4, LARGEST_SIZE = 1 << 29;
constexpr i64 NEVER = 1ll << 62;
constexpr float DEAREST_PENALTY = 1ll << 45;

struct alignas(16) Point {
    float x, y, z, spare;
};

// Each list gives a struct its fields and a kernel its parameters, since CuPy passes arrays one by one.
#define TABLES(X)                                                                                                  \
    X(const int*, cost) X(const float*, points) X(const int*, quantity) X(const int*, last_load)                   \
    X(const int*, direct_loads) X(const int*, capacity) X(const i64*, opening_cost) X(const int*, required)        \
    X(const int*, sites) X(const int*, suppliers) X(const unsigned short*, near_suppliers)                         \
    X(const int*, near_legs) X(const unsigned short*, near_sites) X(const int*, thresholds)                        \
    X(const float*, penalties) X(int, places) X(int, site_count) X(int, supplier_count)                            \
    X(int, near_supplier_count) X(int, near_site_count) X(int, levels) X(int, roster) X(int, words)                \
    X(int, things) X(int, most_routes) X(int, has_points) X(int, is_directed) X(int, has_direct_loads) \
    X(int, many_sites) X(int, is_metric) X(int, mean_removed) X(int, most_neighbours) X(int, centre_moves) X(int, max_centres) X(int, total_quantity)      \
    X(int, typical_quantity) X(int, typical_leg) X(int, vehicle_capacity) X(int, trip_cost) X(float, curvature)    \
    X(float, grains) X(float, rounding) X(float, grain)
#define RULES(X)                                                                                                   \
    X(const int*, truck_capacity) X(const float*, truck_prices) X(const int*, type_trips)                          \
    X(const int*, centre_trips) X(const int*, time) X(const int*, service) X(const int*, longest) X(int, types)    \
    X(int, largest) X(int, is_timed) X(int, is_loaded) X(int, is_summed) X(int, has_type_limits)                   \
    X(int, load_bits) X(int, load_a_trip) X(float, load_a_time) X(float, time_a_length) X(float, time_margin)      \
    X(float, least_factor)
#define DAY_RULES(X)                                                                                               \
    X(const int*, calls) X(const int*, unloadings) X(const int*, shifts) X(const int*, longest_trip)               \
    X(const unsigned char*, delivers) X(const int*, minutes) X(const int*, km) X(const int*, weights)             \
    X(const int*, most_weight) X(const int*, sizes) X(const int*, most_sizes) X(int, has_minutes) X(int, has_km)   \
    X(int, has_deliveries) X(int, measures)
#define STINT(X)                                                                                                   \
    X(i64, seed) X(i64, team) X(i64, first) X(i64, last) X(i64, hot) X(i64, cold) X(i64, least_centre_level)       \
    X(i64, least_truck_level) X(i64, rent_rise)
// Where the members of a launch meet. A team has counters and claims. A member has a change, its summary and room to spill.
#define BOARD(X)                                                                                                   \
    X(int*, counters) X(i64*, claims) X(int*, changes) X(i64*, summaries) X(int*, spills) X(int, most_edits)       \
    X(int, first_track) X(i64, first_round) X(int, rounds)
#define FIELD(type, name) type name;
#define PARAMETER(type, name) , type name
#define ARGUMENT(type, name) name,

struct Rules { RULES(FIELD) };
struct Day { DAY_RULES(FIELD) };
struct Tables { TABLES(FIELD) Rules rules; Day day; };
struct Stint { STINT(FIELD) };
struct Board { BOARD(FIELD) };

// The steps by which `sqrtf` rounds correctly, without its branch for tiny and infinite numbers.
__device__ inline float square_root(float square) {
    const float inverse = rsqrtf(fmaxf(square, 1e-30f)), root = square * inverse;
    return fmaf(fmaf(-root, root, square), 0.5f * inverse, root);
}

// On a sphere, the first terms of the arcsine turn the chord into an arc.
__device__ inline float length(const Tables& tables, int from, int to) {
    const Point a = reinterpret_cast<const Point*>(tables.points)[from], b = reinterpret_cast<const Point*>(tables.points)[to];
    const float x = a.x - b.x, y = a.y - b.y, z = a.z - b.z, square = x * x + y * y + z * z, bend = square * tables.curvature;
    return square_root(square) * (1.0f + bend * (1.0f + bend * 2.7f));
}

__device__ inline int leg(const Tables& tables, int from, int to) {
    if (tables.has_points) return int(ceilf(length(tables, from, to) * tables.grains - tables.rounding) * tables.grain);
    return tables.cost[u32(from * tables.places + to)];
}

__device__ inline int round_trip(const Tables& tables, int centre, int farm) {
    const int outward = leg(tables, centre, farm);
    return outward + (tables.is_directed ? leg(tables, farm, centre) : outward);
}

// Either node may be the route's head, which stands for its centre.
__device__ inline int leg_between(const Tables& tables, int centre, int left, int right) {
    return leg(tables, left >= tables.places ? centre : left, right >= tables.places ? centre : right);
}

__device__ inline int near_supplier(const Tables& tables, int place, int rank) {
    return tables.near_suppliers[place * tables.near_supplier_count + rank];
}

__device__ inline bool is_head(const Tables& tables, int node) { return u32(node - tables.places) < u32(tables.places); }
__device__ inline int type_node(const Tables& tables, int truck) { return 2 * tables.places + truck; }
// Of a record, or of a pointer to its words.
template <class Words>
__device__ inline int after(const Words& record) { return record[LINKS] & 0xFFFF; }
template <class Words>
__device__ inline int before(const Words& record) { return u32(record[LINKS]) >> 16; }
template <class Words>
__device__ inline int along(const Words& record, int way) { return u32(record[LINKS]) >> 16 * way & 0xFFFF; }

__device__ inline int links(int left, int right) { return int(u32(left) << 16 | u32(right)); }
template <class Amount>
__device__ inline Amount added_excess(Amount room, Amount amount) { return max(amount, room) - max(room, Amount(0)); }
