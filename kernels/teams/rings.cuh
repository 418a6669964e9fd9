// The smallest changes to a plan: stops in and out of routes, routes to other centres, and centres open and shut.
// The twin of cpu_fallback/teams/rings.py. The whole warp makes each change, with a lane to each record.

// One lane's part in a new leg: its record is that of `left`, of `right`, of both or of neither.
__device__ inline void join(Draft& draft, int node, int* record, int left, int right, int cost) {
    if (node == left) {
        draft.cost += cost - record[ONWARD];
        record[LINKS] = links(before(record), right), record[ONWARD] = cost;
    }
    if (node == right) {
        record[LINKS] = links(left, after(record));
        if (right < draft.tables.places) record[INWARD] = cost;
    }
}

__device__ inline void reset(int node, int* record, int new_owner) {
#pragma unroll
    for (int field = 0; field < WORDS; ++field) record[field] = 0;
    record[LINKS] = links(node, node), record[OWNER] = new_owner;
}

__device__ inline int truck_of(const int* route) { return RULED ? route[TRUCK] : 0; }

// The node for each of the first lanes, with any that comes twice left out the second time.
__device__ inline int one_each(int first, int second, int third, int fourth, int fifth) {
    if (lane() == 0) return first;
    if (lane() == 1) return second == first ? NOWHERE : second;
    if (lane() == 2) return third == first || third == second ? NOWHERE : third;
    if (lane() == 3) return fourth == first || fourth == second || fourth == third ? NOWHERE : fourth;
    return lane() == 4 && fifth != first && fifth != second && fifth != third && fifth != fourth ? fifth : NOWHERE;
}

__device__ inline void begin_change(Draft& draft, int head) {
    enlist(draft.routes, head);
    if (const int* route = edit_one(draft, head)) count_route(draft, route, -1);
}

// Count a route in again. One that is left empty is freed. Under rules, `sum_changed_routes` must follow.
__device__ inline void end_change(Draft& draft, int head) {
    const int* found = record_of(draft, head);
    const bool is_empty = after(found) == head;
    if (is_empty) count_trip(draft, found[OWNER], truck_of(found), -1);
    if (int* route = edit_one(draft, head)) {
        if (is_empty) reset(head, route, NOWHERE);
        else count_route(draft, route, 1);
    }
    __syncwarp(WHOLE_WARP);  // the route is counted
}

// Make their sums exact.
__device__ inline void sum_changed_routes(Draft& draft) {
    for (int first = 0; first < draft.edited && draft.tables.rules.is_summed; first += WARP) {
        Entry* entry = first + lane() < draft.edited ? entry_at(draft, first + lane()) : nullptr;
        const int node = entry ? entry->node : NOWHERE;
        const bool is_route = is_head(draft.tables, node) && entry->record[OWNER] != NOWHERE;
        Sums own = {};
        for (u32 routes = lanes_where(is_route); routes; routes &= routes - 1) {
            const Sums sums = sums_along(draft, of_lane(node, first_lane(routes)));
            if (lane() == first_lane(routes)) own = sums;
        }
        __syncwarp(WHOLE_WARP);
        if (is_route) {
            count_route(draft, entry->record, -1);
            put_sums(entry->record, own);
            count_route(draft, entry->record, 1);
        }
        __syncwarp(WHOLE_WARP);  // the sums are exact
    }
}

// Unplace `most` stops in a row, or those up to the route's end. Returns the node that follows them.
__device__ inline int cut(Draft& draft, int head, int first, int most) {
    const Tables& tables = draft.tables;
    const int left = before(record_of(draft, first)), centre = owner(draft, head);
    const Stretch string = stretch_from(draft, head, first, most);
    int load = 0, volume = 0, trips = 0;
    if (int* record = edit(draft, string.own)) {
        const int stop = string.own;
        load = tables.last_load[stop], volume = tables.quantity[stop], trips = tables.direct_loads[stop];
        draft.cost -= record[ONWARD];
        count_direct_loads(draft, stop, centre, -1);
        reset(stop, record, NOWHERE);
        draft.desk->unplaced[draft.unplaced + lane()] = stop;
    }
    draft.unplaced += string.count;
    load = warp_sum(load), volume = warp_sum(volume), trips = RULED ? sparse_sum(trips) : 0;
    const int right = string.following, node = one_each(head, centre, left, right, NOWHERE);
    if (int* record = edit(draft, node)) {
        join(draft, node, record, left, right, leg_between(tables, centre, left, right));
        if (node == head) record[LOAD] -= load;
        if (node == centre) fill_centre(draft, record, -volume, -trips);
    }
    __syncwarp(WHOLE_WARP);  // the string is out
    spend_type(draft, tables.rules.largest, -trips);
    return right;
}

__device__ inline void unplace(Draft& draft, int head, int first, int most) {
    begin_change(draft, head);
    cut(draft, head, first, most);
    end_change(draft, head);
}

__device__ inline void insert(Draft& draft, int farm, Position at) {
    const Tables& tables = draft.tables;
    const int head = at.head, left = at.left;
    const int new_leg = leg_between(tables, at.centre, lane() % 2 ? farm : left, lane() % 2 ? at.right : farm);  // both at once
    at.inward = of_lane(new_leg, 0), at.onward = of_lane(new_leg, 1);
    const int node = one_each(head, at.centre, farm, left, at.right);
    enlist(draft.routes, head);
    if (int* record = edit(draft, node)) {
        if (node == farm) {
            reset(farm, record, head);
            if (RULED && tables.rules.is_loaded) record[ABOARD] = at.aboard + tables.last_load[farm], record[AHEAD] = at.ahead;
            count_direct_loads(draft, farm, at.centre, 1);
        }
        join(draft, node, record, left, farm, at.inward);
        join(draft, node, record, farm, at.right, at.onward);
        if (node == at.centre) fill_centre(draft, record, tables.quantity[farm], tables.direct_loads[farm]);
        if (node == head) {
            count_route(draft, record, -1);
            if (RULED && tables.rules.is_summed) put_sums(record, with_stop(tables, sums_of(record), at, farm));
            record[LOAD] += tables.last_load[farm];
            count_route(draft, record, 1);
        }
    }
    __syncwarp(WHOLE_WARP);  // the farm is on its route
    spend_type(draft, tables.rules.largest, tables.direct_loads[farm]);
}

__device__ inline void start_route(Draft& draft, int head, int centre, int truck) {
    if (int* route = edit_one(draft, head)) {
        reset(head, route, centre);
        if constexpr (RULED) route[TRUCK] = truck;
        count_route(draft, route, 1);
    }
    count_trip(draft, centre, truck, 1);
}

// One that this step has freed, or else the first from the farm's own, so that members seldom pick the same.
__device__ inline int free_head(const Draft& draft, int farm) {
    const int places = draft.tables.places;
    int head = draft.routes.own;
    u32 found = lanes_where(lane() < draft.routes.count && owner(draft, head) == NOWHERE);
    for (int tried = farm; !found; tried += WARP) {
        head = places + (tried + lane()) % places;
        found = lanes_where(owner(draft, head) == NOWHERE);
    }
    return of_lane(head, first_lane(found));
}

// Give a route to a centre, with its ring opened after the stop `last`.
__device__ inline void transfer_route(Draft& draft, int head, int centre, int last) {
    const Tables& tables = draft.tables;
    const int* route = record_of(draft, head);
    const int source = route[OWNER], old_last = before(route), old_first = after(route);
    const int first = last == old_last ? old_first : after(record_of(draft, last));
    int volume = 0, trips = 0;
    for (int next = old_first; next != head && centre != source;) {
        const Stretch stretch = stretch_from(draft, head, next, WARP);
        if (const int stop = stretch.own; stop != NOWHERE) {
            volume += tables.quantity[stop], trips += tables.direct_loads[stop];
            count_direct_loads(draft, stop, source, -1);
            count_direct_loads(draft, stop, centre, 1);
        }
        next = stretch.following;
    }
    volume = warp_sum(volume), trips = RULED ? 1 + sparse_sum(trips) : 0;
    begin_change(draft, head);
    int node = one_each(head, old_last, old_first, last, first);
    if (centre != source && lane() >= WARP - 2) node = lane() % 2 ? centre : source;
    if (int* record = edit(draft, node)) {
        if (last != old_last) join(draft, node, record, old_last, old_first, leg(tables, old_last, old_first));
        join(draft, node, record, last, head, leg(tables, last, centre));
        join(draft, node, record, head, first, leg(tables, centre, first));
        if (node == head) record[OWNER] = centre;
        if (node == centre) fill_centre(draft, record, volume, trips);
        if (node == source) fill_centre(draft, record, -volume, -trips);
    }
    __syncwarp(WHOLE_WARP);  // the route has moved
    end_change(draft, head);
}

// Beyond the node `kept`, a route now has these stops. They must be of its centre. Lanes take the nodes in their new order.
__device__ inline void lay(Draft& draft, int head, int kept, int way, const Stretch& stops) {
    const int centre = owner(draft, head), stop = of_lane(stops.own, (lane() - 1) & (WARP - 1));
    const int node = lane() == 0 ? kept : lane() <= stops.count ? stop : head;
    const int nearer = of_lane(node, lane() == 0 ? stops.count : lane() - 1), farther = of_lane(node, (lane() + 1) & (WARP - 1));
    if (int* record = edit(draft, lane() <= stops.count + (kept != head) ? node : NOWHERE)) {
        for (int side = lane() == 0 && kept != head; side <= (lane() <= stops.count); ++side) {
            const int from = side ? node : nearer, to = side ? farther : node;
            const int left = way == FORWARD ? from : to, right = way == FORWARD ? to : from;
            join(draft, node, record, left, right, leg_between(draft.tables, centre, left, right));
        }
        if (node != head) record[OWNER] = head;
    }
    __syncwarp(WHOLE_WARP);  // the stops are laid
}

// Unless it is too long.
__device__ inline void reverse(Draft& draft, int head) {
    const Stretch stops = stretch_from(draft, head, before(record_of(draft, head)), LONGEST_TAIL, BACKWARD);
    if (stops.following != head) return;
    begin_change(draft, head);
    lay(draft, head, head, FORWARD, stops);
    end_change(draft, head);
}

// Open a site that is on no route, or with a sign of -1, close a centre that has none.
__device__ inline void count_centre(Draft& draft, int site, int sign) {
    const Tables& tables = draft.tables;
    if (int* record = edit_one(draft, site)) {
        reset(site, record, sign > 0 ? site : NOWHERE);
        if (sign > 0) record[ROOM] = tables.capacity[site] - tables.quantity[site];
        if (RULED && sign > 0) record[TRIPS] = tables.rules.centre_trips[site];
        i64* change = draft.desk->change;
        draft.cost += sign * tables.opening_cost[site];
        change[CENTRES] += sign, change[HELD] += sign * tables.capacity[site];
        change[CARRIED] -= sign * tables.last_load[site], change[SIGNATURE] += sign * i64(branch(0, site) >> 20);
    }
    __syncwarp(WHOLE_WARP);  // the centre is counted
}
