// A team's rounds. The twin of cpu_fallback/teams/walk.py.
//
// A warp draws a ticket for the team's next step, waits until the round before is committed, and tries it. The last
// warp to finish a round commits it. A warp waits only for tickets that running warps hold, so a team may span any
// number of blocks, and they need not all fit on the card at once.

constexpr int TICKETS = 0, ARRIVALS = 32, ROUNDS_DONE = 64, COUNTER_WORDS = 96;  // a cache line for each

__device__ inline Change change_of(const Board& board, i64 member) {
    return {reinterpret_cast<Amendment*>(board.changes) + member * board.most_edits, board.sums + member * (SUMS + 1)};
}

__device__ inline void wait_for_round(const int* counters, int round) {
    if (lane() == 0) {
        while (*static_cast<const volatile int*>(counters + ROUNDS_DONE) < round) doze();
        __threadfence();  // before the plan is read
    }
    __syncwarp(WHOLE_WARP);  // the round is open
}

// True for the warp that completes the round.
__device__ inline bool arrive(int* counters, int arrivals) {
    bool is_last = false;
    if (lane() == 0) {
        __threadfence();  // after the change is written
        is_last = atomicAdd(counters + ARRIVALS, 1) == arrivals - 1;
        if (is_last) __threadfence();  // before the changes are read
    }
    __syncwarp(WHOLE_WARP);
    return lanes_where(is_last);
}

__device__ inline void end_round(const Tables& tables, const Stint& stint, const Board& board, int* plan, i64* tallies,
                                 i64 first_member, i64 round) {
    i64 tally = lane() < TALLIES ? tallies[lane()] : 0;
    for (int first = 0; first < stint.team; first += WARP) {
        const int entries = first + lane() < stint.team ? int(change_of(board, first_member + first + lane()).sums[SUMS]) : 0;
        for (u32 waiting = lanes_where(entries > 0); waiting; waiting &= waiting - 1) {
            const int turn = first_lane(waiting);
            const Change change = change_of(board, first_member + first + turn);
            commit(tables, plan, tally, change, of_lane(entries, turn), int(round & 0x7FFFFFFF));
        }
    }
    steer(tables, stint, tally, round);
    if (lane() < TALLIES) tallies[lane()] = tally;
    __syncwarp(WHOLE_WARP);  // the round is committed
}

__device__ __forceinline__ void walk_rounds(const Tables& tables, const Stint& stint, const Board& board, int* plans,
                                            i64* tallies, int desk_entries) {
    const int warp = int(thread_number() / WARP), team = int(stint.team), slot = warp / team, track = board.first_track + slot;
    if (slot >= board.tracks) return;
    int *plan = plans + i64(track) * tables.words, *counters = board.counters + slot * COUNTER_WORDS;
    i64* tally = tallies + i64(track) * TALLIES;
    const int desk_bytes = sizeof(Desk) + desk_entries * sizeof(Entry);
    Desk* desk = reinterpret_cast<Desk*>(shared_memory() + threadIdx.x / WARP * desk_bytes / 8);
    Entry* spill = reinterpret_cast<Entry*>(board.spills) + i64(warp) * (board.most_edits - desk_entries);
    const bool is_alone = team == 1;  // and then needs no fence, which would cost it its cache
    for (int ticket = 0;; ++ticket) {
        if (!is_alone) ticket = of_lane(lane() == 0 ? atomicAdd(counters + TICKETS, 1) : 0, 0);
        const int turn = ticket / team, member = ticket % team;
        if (turn >= board.rounds) return;
        if (!is_alone) wait_for_round(counters, turn);
        const i64 round = board.first_round + turn;
        const i64 temperature = stint.hot - ((stint.hot - stint.cold) * (u32(round - stint.first) * 1024 / u32(stint.last - stint.first)) >> 10);
        const u64 stream = branch(track_stream(stint.seed, ~round, track), member);
        Draft draft = {tables, plan, tally, desk, spill, desk_entries};
        const bool is_accepted = try_step(draft, stream, temperature, member == 0 ? int(tally[PROPOSED]) : NOWHERE);
        record_change(draft, is_accepted, change_of(board, slot * team + member));
        __syncwarp(WHOLE_WARP);  // the change is written
        if (!is_alone && !arrive(counters, (turn + 1) * team)) continue;
        end_round(tables, stint, board, plan, tally, slot * team, round);
        if (!is_alone && lane() == 0) {
            __threadfence();  // after the plan is written
            atomicExch(counters + ROUNDS_DONE, turn + 1);
        }
    }
}
