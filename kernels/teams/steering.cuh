// The prices that adapt as a track walks: the penalties for overload, and the rent on centres.
// The twin of cpu_fallback/teams/steering.py. Each lane holds one of the tallies.

constexpr int OVERLOADED_PERCENT = 43;

__device__ inline void steer(const Tables& tables, const Stint& stint, i64& tally, i64 round) {
    const u32 positive = lanes_where(tally > 0);
    if (lane() == CENTRES_OVER) tally += positive >> CENTRE_EXCESS & 1;
    if (lane() == TRUCKS_OVER) tally += positive >> TRUCK_EXCESS & 1;
    if (lane() == PROPOSED) tally = NOWHERE;
    const int window = 1 + (50 + tables.supplier_count / 4) / int(stint.team);
    if (u32(round + 1) % window) return;
    const u32 too_often = lanes_where(100 * int(tally & 0xFFFFF) > OVERLOADED_PERCENT * window), ever = lanes_where(tally > 0);
    const bool is_at_limit = lanes_where(lane() == CENTRES && tally == tables.max_centres);
    if (lane() == CENTRE_LEVEL || lane() == TRUCK_LEVEL) {
        // With a least level, overload is not wanted at all, so the penalty only rises.
        const i64 least = lane() == CENTRE_LEVEL ? stint.least_centre_level : stint.least_truck_level;
        const bool rises = (least ? ever : too_often) >> (lane() == CENTRE_LEVEL ? CENTRES_OVER : TRUCKS_OVER) & 1;
        tally = min(max(tally + (rises ? 1 : least ? 0 : -1), least), i64(tables.levels - 1));
    }
    if (lane() == CENTRES_OVER || lane() == TRUCKS_OVER) tally = 0;
    if (lane() == RENT) tally = stint.rent_rise ? max(tally + (is_at_limit ? 1 : -2) * stint.rent_rise, 0ll) : 0;
}
