// The smallest changes to a plan: stops in and out of routes, routes to other centres, and centres open and shut.
// The twin of cpu_fallback/teams/rings.py. The whole warp makes each change, with a lane to each record.

// One lane's part in a new leg: its record is that of `left`, of `right`, of both or of neither.
__device__ inline void join(Draft& draft, int node, Record& record, int left, int right, int cost) {
    const bool is_left = node == left, is_right = node == right;
    draft.cost += is_left ? cost - record[ONWARD] : 0;
    record[LINKS] = links(is_right ? left : before(record), is_left ? right : after(record));
    record[ONWARD] = is_left ? cost : record[ONWARD];
    record[INWARD] = is_right & (right < draft.tables.places) ? cost : record[INWARD];
}

// A ring of one node.
__device__ inline Record lone_record(int node, int its_owner) { return {{links(node, node), its_owner}}; }

__device__ inline int truck_of(const Record& route) { return RULED ? route[TRUCK] : 0; }

// The node for each of the first lanes. Of a leg's two ends, either may be the head, which comes only once.
__device__ inline int one_each(int head, int centre, int left, int right, int farm) {
    const int end = lane() == 2 ? left : right, others = lane() == 1 ? centre : lane() == 4 ? farm : NOWHERE;
    return lane() == 0 ? head : (lane() >> 1 == 1) & (end != head) ? end : others;
}

// Under rules, `sum_changed_routes` must follow.
__device__ inline void free_if_empty(Draft& draft, int head) {
    const Record found = record_of(draft, head);
    if (after(found) != head) return;
    count_trip(draft, found[OWNER], truck_of(found), -1);
    edit_one(draft, head, [&](Record& route) { count_route(draft, route, -1), route = lone_record(head, NOWHERE); });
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
        __syncwarp(WHOLE_WARP);  // the routes are read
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
    const int right = string.following, across = leg_between(tables, centre, left, right);
    int load = 0, volume = 0, trips = 0;
    enlist(draft.routes, head);
    edit(draft, string.own, [&](Record& record) {
        const int stop = string.own;
        load = tables.last_load[stop], volume = tables.quantity[stop], trips = direct_loads_of(tables, stop);
        draft.cost -= record[ONWARD];
        count_direct_loads(draft, stop, centre, -1);
        record = lone_record(stop, NOWHERE);
        draft.desk->unplaced[draft.unplaced + lane()] = stop;
    });
    draft.unplaced += string.count;
    load = warp_sum(load), volume = warp_sum(volume), trips = RULED && tables.has_direct_loads ? warp_sum(trips) : 0;
    const int node = one_each(head, centre, left, right, NOWHERE);
    edit(draft, node, [&](Record& record) {
        join(draft, node, record, left, right, across);
        if (node == head) count_route(draft, record, -1), record[LOAD] -= load, count_route(draft, record, 1);
        if (node == centre) fill_centre(draft, record, -volume, -trips);
    });
    spend_type(draft, tables.rules.largest, -trips);
    return right;
}

__device__ inline void unplace(Draft& draft, int head, int first, int most) {
    cut(draft, head, first, most);
    free_if_empty(draft, head);
}

__device__ inline void insert(Draft& draft, int farm, const Position& at) {
    const Tables& tables = draft.tables;
    const int head = at.head, left = at.left, node = one_each(head, at.centre, left, at.right, farm);
    const int load = tables.last_load[farm], volume = tables.quantity[farm], trips = direct_loads_of(tables, farm);
    enlist(draft.routes, head);
    if (lane() == 0) count_direct_loads(draft, farm, at.centre, 1);
    edit(draft, node, [&](Record& record) {
        if (node == farm) {
            record = lone_record(farm, head);
            if constexpr (RULED)
                if (tables.rules.is_loaded) record[ABOARD] = at.aboard + load, record[AHEAD] = at.ahead;
        }
        join(draft, node, record, left, farm, at.inward);
        join(draft, node, record, farm, at.right, at.onward);
        if (node == at.centre) fill_centre(draft, record, volume, trips);
        if (node == head) {
            count_route(draft, record, -1);
            if (RULED && tables.rules.is_summed) put_sums(record, with_stop(tables, sums_of(record), at, farm));
            record[LOAD] += load;
            count_route(draft, record, 1);
        }
    });
    spend_type(draft, tables.rules.largest, trips);
}

__device__ inline void start_route(Draft& draft, int head, int centre, int truck) {
    edit_one(draft, head, [&](Record& route) {
        route = lone_record(head, centre);
        if constexpr (RULED) route[TRUCK] = truck;
        count_route(draft, route, 1);
    });
    count_trip(draft, centre, truck, 1);
}

// One that this step has freed, or else the first from the farm's own, so that members seldom pick the same.
__device__ inline int free_head(const Draft& draft, int farm) {
    const int places = draft.tables.places;
    int head = draft.routes.own;
    u32 found = lanes_where((lane() < draft.routes.count) & (owner(draft, max(head, 0)) == NOWHERE));
    for (int tried = farm; !found; tried += WARP) {
        head = places + (tried + lane()) % places;
        found = lanes_where(owner(draft, head) == NOWHERE);
    }
    return of_lane(head, first_lane(found));
}

// A way to give a route to a centre.
struct Cut {
    i64 change;
    int last, volume, trips;  // `last` is the stop that would come last
};

// Give a route to a centre, with its ring opened at the cut.
__device__ inline void transfer_route(Draft& draft, int head, int centre, const Cut& cut) {
    const Tables& tables = draft.tables;
    const Record route = record_of(draft, head);
    const int source = route[OWNER], old_last = before(route), old_first = after(route), last = cut.last;
    const int following = after(record_of(draft, last)), first = last == old_last ? old_first : following;
    // Only full loads pay for the change of centre themselves.
    for (int next = old_first; SELDOM(tables.has_direct_loads && cut.trips > 1 && centre != source && next != head);) {
        const Stretch stretch = stretch_from(draft, head, next, WARP);
#pragma unroll 1
        for (int sign = -1; sign <= 1 && stretch.own != NOWHERE; sign += 2) count_direct_loads(draft, stretch.own, sign < 0 ? source : centre, sign);
        next = stretch.following;
    }
    const int across = leg(tables, old_last, old_first), home = leg(tables, last, centre), outward = leg(tables, centre, first);
    const bool is_recut = last != old_last;
    int node = lane() == 0 ? head : lane() == 1 ? old_last : (lane() == 2) & (old_first != old_last) ? old_first : NOWHERE;
    if (is_recut & (lane() == 3) & (last != old_first)) node = last;
    if (is_recut & (lane() == 4) & (first != old_last)) node = first;
    if ((centre != source) & (lane() >= WARP - 2)) node = lane() % 2 ? centre : source;
    enlist(draft.routes, head);
    edit(draft, node, [&](Record& record) {
        if (is_recut) join(draft, node, record, old_last, old_first, across);
        join(draft, node, record, last, head, home);
        join(draft, node, record, head, first, outward);
        if (node == head) count_route(draft, record, -1), record[OWNER] = centre, count_route(draft, record, 1);
        const int sign = node == centre ? 1 : -1;
        if (lane() >= WARP - 2) fill_centre(draft, record, sign * cut.volume, sign * cut.trips);
    });
}

// Beyond the node `kept`, a route now has these stops, and it gains a load. They must be of its centre.
// Lanes take the nodes in their new order.
__device__ inline void lay(Draft& draft, int head, int kept, int way, const Stretch& stops, int gained) {
    const int centre = owner(draft, head), stop = of_lane(stops.own, (lane() - 1) & (WARP - 1));
    const int node = lane() == 0 ? kept : lane() <= stops.count ? stop : head;
    const int nearer = of_lane(node, lane() == 0 ? stops.count : lane() - 1), farther = of_lane(node, (lane() + 1) & (WARP - 1));
    enlist(draft.routes, head);
    edit(draft, lane() <= stops.count + (kept != head) ? node : NOWHERE, [&](Record& record) {
#pragma unroll 1
        for (int side = lane() == 0 && kept != head; side <= (lane() <= stops.count); ++side) {
            const int from = side ? node : nearer, to = side ? farther : node;
            const int left = way == FORWARD ? from : to, right = way == FORWARD ? to : from;
            join(draft, node, record, left, right, leg_between(draft.tables, centre, left, right));
        }
        if (node != head) record[OWNER] = head;
        else count_route(draft, record, -1), record[LOAD] += gained, count_route(draft, record, 1);
    });
}

// Unless it is too long.
__device__ inline void reverse(Draft& draft, int head) {
    const Stretch stops = stretch_from(draft, head, before(record_of(draft, head)), LONGEST_TAIL, BACKWARD);
    if (stops.following == head) lay(draft, head, head, FORWARD, stops, 0);
}

// Open a site that is on no route, or with a sign of -1, close a centre that has none.
__device__ inline void count_centre(Draft& draft, int site, int sign) {
    const Tables& tables = draft.tables;
    edit_one(draft, site, [&](Record& record) {
        record = lone_record(site, sign > 0 ? site : NOWHERE);
        if (sign > 0) record[ROOM] = tables.capacity[site] - tables.quantity[site];
        if (RULED && sign > 0) record[TRIPS] = tables.rules.centre_trips[site];
        i64* change = draft.desk->change;
        draft.cost += sign * tables.opening_cost[site];
        change[CENTRES] += sign, change[HELD] += sign * tables.capacity[site];
        change[CARRIED] -= sign * tables.last_load[site], change[SIGNATURE] += sign * i64(branch(0, site) >> 20);
    });
}
