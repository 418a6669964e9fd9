// A day's rules for one trip, which come down to one word: a bit for each type of truck that may not drive it.
// The twin of cpu_fallback/teams/day.py. Each lane makes its own pass along a route.

constexpr int EARLIEST = 0, LATEST = 1, STAY = 2, BARRED = 3, RELEASE = 4, DUE = 5, DESTINATIONS = 6;
constexpr int START = 0, END = 1, LONGEST = 2, MOST_STOPS = 3, MOST_KM = 4;
constexpr int CALL_WORDS = 7, UNLOADING_WORDS = 4, SHIFT_WORDS = 5, EVERY_TYPE = (1 << 30) - 1;
constexpr i64 NO_LIMIT = 1ll << 40;

// A truck that sets out at t, no later than `latest`, is done at `here` by max(t + `busy`, `ready`).
struct Journey {
    int here, barred = 0, stops = 0;
    i64 km = 0, busy = 0, ready = 0, latest = NO_LIMIT, release = 0, due = NO_LIMIT;
};

__device__ inline void drive(const Tables& tables, Journey& trip, int to) {
    const Day& day = tables.day;
    const int leg = trip.here * tables.places + to, minutes = day.has_minutes ? day.minutes[leg] : 0;
    trip.here = to, trip.km += day.has_km ? day.km[leg] : 0, trip.busy += minutes, trip.ready += minutes;
}

__device__ inline void go_on_to(const Tables& tables, Journey& trip, int farm, int centre) {
    const int* call = tables.day.calls + farm * CALL_WORDS;
    drive(tables, trip, farm);
    trip.ready = max(trip.ready, i64(call[EARLIEST]));
    const bool is_lost = trip.ready > call[LATEST] || !tables.day.delivers[call[DESTINATIONS] * tables.places + centre];
    trip.barred = is_lost ? EVERY_TYPE : trip.barred | call[BARRED];
    trip.latest = min(trip.latest, call[LATEST] - trip.busy);
    trip.release = max(trip.release, i64(call[RELEASE])), trip.due = min(trip.due, i64(call[DUE]));
    trip.stops += 1, trip.busy += call[STAY], trip.ready += call[STAY];
}

__device__ inline int barred_once_home(const Tables& tables, Journey trip, int centre) {
    const int* hours = tables.day.unloadings + centre * UNLOADING_WORDS;
    drive(tables, trip, centre);
    const i64 arrives = max(trip.ready, i64(hours[EARLIEST])), due = min(trip.due, i64(hours[LATEST]));
    if (arrives > due || trip.busy > tables.day.longest_trip[centre]) return EVERY_TYPE;
    const i64 latest = min(trip.latest, due - trip.busy), busy = trip.busy + hours[STAY], ready = arrives + hours[STAY];
    int barred = trip.barred | hours[BARRED];
    for (int truck = 0; truck < tables.rules.types; ++truck) {
        const int* shift = tables.day.shifts + truck * SHIFT_WORDS;
        const i64 leaves = min(latest, shift[END] - busy);  // as late as it can, to wait the least
        const bool is_late = leaves < max(i64(shift[START]), trip.release) || ready > shift[END];
        const bool is_long = max(busy, ready - leaves) > shift[LONGEST] || trip.km > shift[MOST_KM];
        barred |= int(is_late || is_long || trip.stops > shift[MOST_STOPS]) << truck;
    }
    return barred;
}

__device__ inline int barred_alone(const Tables& tables, int centre, int farm) {
    if constexpr (!DAY) return 0;
    Journey trip = {centre};
    go_on_to(tables, trip, farm, centre);
    return barred_once_home(tables, trip, centre);
}

// With a farm after the node `left`, unless that is NOWHERE.
__device__ inline int barred_along(const Draft& draft, int head, int left, int farm) {
    if constexpr (!DAY) return 0;
    const int centre = owner(draft, head);
    Journey trip = {centre};
    for (int node = head; trip.barred != EVERY_TYPE;) {
        if (node == left) go_on_to(draft.tables, trip, farm, centre);
        node = after(record_of(draft, node));
        if (node == head) {
            trip.barred = barred_once_home(draft.tables, trip, centre);
            break;
        }
        go_on_to(draft.tables, trip, node, centre);
    }
    return trip.barred == EVERY_TYPE ? EVERY_TYPE : trip.barred | barred_by_loads(draft, head, left, farm);
}
