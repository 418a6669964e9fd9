// A step's moves of whole routes and of centres. The twin of cpu_fallback/teams/centres.py.
// Lanes go along a route together, and each prices it for a centre of its own.

constexpr int SURVEYED_SITES = 4, SURVEYED_FARMS = 12, ATTRACTING_FARMS = 8, TRIES = 4, CANDIDATES = 5;

// List one centre from anywhere, since the last free room may be far away, and then those near a place.
__device__ inline void survey(Draft& draft, int place, int far_farm) {
    const Tables& tables = draft.tables;
    const int site_rank = lane() - 1, farm_rank = site_rank - SURVEYED_SITES;
    const bool has_site = u32(site_rank) < u32(min(SURVEYED_SITES, tables.near_site_count));
    const bool has_farm = u32(farm_rank) < u32(min(SURVEYED_FARMS, tables.near_supplier_count));
    const int site = tables.near_sites[place * tables.near_site_count + (has_site ? site_rank : 0)];
    const int farm = near_supplier(tables, place, has_farm ? farm_rank : 0);
    const int serving = centre_serving(draft, has_site ? site : has_farm ? farm : far_farm);
    const int centre = (has_site ? serving == site : has_farm | (lane() == 0)) ? serving : NOWHERE;
    for (u32 fresh = lanes_where(centre != NOWHERE); fresh;) {
        const int found = of_lane(centre, first_lane(fresh));
        enlist(draft.near_centres, found);
        fresh &= lanes_where(centre != found);
    }
}

__device__ inline Cut cheapest_cut(const Draft& draft, int head, int centre) {
    const Tables& tables = draft.tables;
    const Record route = record_of(draft, head);
    const int source = route[OWNER], first = after(route), last = before(route), across = leg(tables, last, first);
    Cut cut = {across - route[ONWARD], 0, 0, 1};
    i64 least = NEVER;
    // Each stop's leg from the centre is worked out when the stop before it is priced, and that serves both ways if it can.
    int outward = leg(tables, centre, first);
#pragma unroll 1
    for (int stop = first; stop != head;) {
        const Record record = record_of(draft, stop);
        const int following = stop == last ? first : after(record), old = stop == last ? across : record[ONWARD];
        const int home = tables.is_directed ? leg(tables, stop, centre) : outward, trips = direct_loads_of(tables, stop);
        outward = leg(tables, centre, following);
        least = min(least, i64(home + outward - old) * (1 << 16) + stop);
        cut.change -= stop == last ? record[ONWARD] : 0;
        if (SELDOM(trips)) cut.change += direct_loads_to(tables, stop, centre).cost - direct_loads_to(tables, stop, source).cost;
        cut.volume += tables.quantity[stop], cut.trips += trips;
        stop = after(record);
    }
    return {cut.change + (least >> 16), int(least & 0xFFFF), cut.volume, cut.trips};
}

__device__ inline Cut cut_of_lane(const Cut& cut, int source) {
    return {0, of_lane(cut.last, source), of_lane(cut.volume, source), of_lane(cut.trips, source)};
}

// With the centres' penalties.
__device__ inline i64 transfer_cost(const Draft& draft, const Cut& cut, int source, int centre) {
    if (centre == source) return cut.change;
    const Record to = record_of(draft, centre), from = record_of(draft, source);
    const Amount over = added_excess(to[ROOM], cut.volume) + trips_excess(draft.tables, to, cut.trips) +
                     added_excess(from[ROOM], -cut.volume) + trips_excess(draft.tables, from, -cut.trips);
    return cut.change + penalty(draft, over, 0);
}

// The first lane with the least value; NOWHERE if all are NEVER.
__device__ inline int cheapest_lane(i64 value) {
    const i64 least = warp_min(value);
    return least == NEVER ? NOWHERE : first_lane(lanes_where(value == least));
}

// Give a route to the best of the near centres but `barred`. False if there is none.
__device__ inline bool shift_route(Draft& draft, int head, int barred) {
    const int centre = draft.near_centres.own;
    Cut cut = {NEVER, 0, 0, 0};
    if (lane() < draft.near_centres.count && centre != barred) {
        cut = cheapest_cut(draft, head, centre);
        cut.change = transfer_cost(draft, cut, owner(draft, head), centre);
    }
    const int best = cheapest_lane(cut.change);
    if (best != NOWHERE) transfer_route(draft, head, of_lane(centre, best), cut_of_lane(cut, best));
    return best != NOWHERE;
}

// One for each candidate, with its own random numbers. The nearer the likelier; NOWHERE if none turns up.
__device__ inline int closed_site_near(const Draft& draft, int place, int candidate) {
    const Tables& tables = draft.tables;
    const u64 bits = branch(~draft.state, candidate);
#pragma unroll 1
    for (int attempt = 0; attempt < TRIES; ++attempt) {
        const int luck = int(bits >> 12 * attempt) & 0xFFF;
        const int site = tables.near_sites[place * tables.near_site_count + (luck * luck * tables.near_site_count >> 24)];
        if (owner(draft, site) != site) return site;
    }
    return NOWHERE;
}

// A centre's own farm needs no truck. Room for a typical farm is worth about a typical leg.
__device__ inline i64 haulage_spared(const Draft& draft, int site) {
    const Tables& tables = draft.tables;
    if (owner(draft, site) == NOWHERE) return 0;
    const i64 room_worth = i64(float(tables.typical_leg) * float(tables.last_load[site]) / float(tables.typical_quantity));
    return room_worth + direct_loads_to(tables, site, centre_serving(draft, site)).cost;
}

// A closed site near `place` to take a centre's routes: among many, the likeliest of a few by a quick estimate.
__device__ inline int successor(const Draft& draft, int centre, int place) {
    if (!draft.tables.many_sites) return closed_site_near(draft, place, 0);
    const int site = lane() < CANDIDATES ? closed_site_near(draft, place, lane()) : NOWHERE;
    i64 change = NEVER;
    if (site != NOWHERE) {
        change = draft.tables.opening_cost[site] - haulage_spared(draft, site);
        for (int head = next_route(draft, centre); head != centre; head = next_route(draft, head))
            change += cheapest_cut(draft, head, site).change;
    }
    const int best = cheapest_lane(change);
    return best == NOWHERE ? NOWHERE : of_lane(site, best);
}

// Whether the rules allow a change, and the centres left could hold everything. Either may be NOWHERE.
__device__ inline bool is_workable(const Draft& draft, int closing, int opening) {
    const Tables& tables = draft.tables;
    i64 centres = draft.tally[CENTRES], held = draft.tally[HELD];
    int routes = 0;
    if (closing != NOWHERE) {
        if (tables.required[closing]) return false;
        --centres, held -= tables.capacity[closing];
        for (int head = next_route(draft, closing); head != closing; head = next_route(draft, head)) ++routes;
    }
    if (opening != NOWHERE) ++centres, held += tables.capacity[opening];
    const bool is_allowed = closing != opening && centres > 0 && centres <= tables.max_centres && routes <= tables.most_routes;
    return is_allowed && held >= min(i64(tables.total_quantity), draft.tally[HELD]);
}

// Lanes price a neighbour's route each. The routes then move in turn, while the new centre has room.
__device__ inline void attract_routes(Draft& draft, int centre) {
    const Tables& tables = draft.tables;
    const bool has_farm = lane() < min(ATTRACTING_FARMS, tables.near_supplier_count);
    const int own_head = has_farm ? owner(draft, near_supplier(tables, centre, lane())) : NOWHERE;
    const int source = own_head >= tables.places ? owner(draft, own_head) : centre;
    Cut cut = {};
    if (source != centre) cut = cheapest_cut(draft, own_head, centre);
    for (u32 fresh = lanes_where(source != centre); fresh;) {
        const int turn = first_lane(fresh), head = of_lane(own_head, turn);
        if (lanes_where(lane() == turn && transfer_cost(draft, cut, source, centre) < 0))
            transfer_route(draft, head, centre, cut_of_lane(cut, turn));
        fresh &= lanes_where(own_head != head);
    }
}

// The closed centre's farm is left unplaced. False if its routes have nowhere to go.
__device__ __forceinline__ bool change_centre(Draft& draft, int closing, int opening) {
    draft.is_blank = false;
    if (opening != NOWHERE) {
        if (const int head = owner(draft, opening); head != NOWHERE) unplace(draft, head, opening, 1);
        count_centre(draft, opening, 1);
        draft.unplaced = 0, draft.near_centres.count = min(draft.near_centres.count, MOST_LISTED - 1);
        enlist(draft.near_centres, opening);
    }
    if (closing != NOWHERE) {
        for (int head = next_route(draft, closing); head != closing; head = next_route(draft, head))
            if (owner(draft, head) == closing && !shift_route(draft, head, closing)) return false;
        draft.unplaced = draft.tables.quantity[closing] > 0;
        if (lane() == 0) draft.desk->unplaced[0] = closing;
        count_centre(draft, closing, -1);
    }
    if (opening != NOWHERE) attract_routes(draft, opening);
    return true;
}

__device__ inline void close_idle_centres(Draft& draft) {
    const int site = max(draft.near_centres.own, 0);
    const Record record = record_of(draft, site);
    const bool is_idle = (lane() < draft.near_centres.count) & (record[OWNER] == site) & (record[ROOM] == draft.tables.capacity[site]);
    for (u32 idle = lanes_where(is_idle && !draft.tables.required[site]); SELDOM(idle); idle &= idle - 1)
        count_centre(draft, of_lane(site, first_lane(idle)), -1);
}
