// A team's rounds. The twin of cpu_fallback/teams/walk.py.
//
// A round has four phases. Each member tries a step and claims what its change needs. Then changes whose claims hold
// are committed, those that fit beside them claim again, and the winners among those are committed.
//
// A block takes a group of members through one phase. If the team has several groups, each block draws a ticket for
// the next group, and waits until the phase before has ended. It waits only for tickets that running blocks hold, so a
// team's blocks need not all fit on the card.

enum Phase { STEP_PHASE, FIRST_COMMIT, SECOND_CLAIMS, SECOND_COMMIT, PHASES };
constexpr int TICKETS = 0, ARRIVALS = 32, COUNTER_WORDS = 64;  // a cache line for each

// Each group arrives at the end of each phase, and one more arrival ends the round.
__device__ inline int arrivals_before(int phase_number, int groups) { return phase_number * groups + phase_number / PHASES; }

// For one thread.
__device__ inline int wait_for_ticket(int* counters, int groups, int rounds) {
    const int ticket = atomicAdd(counters + TICKETS, 1), arrivals = arrivals_before(min(ticket / groups, PHASES * rounds), groups);
    while (*static_cast<const volatile int*>(counters + ARRIVALS) < arrivals) doze();
    acquire(counters + ARRIVALS);  // before the phase's data is read
    return ticket;
}

// For one warp. True if its group is the last of a round.
__device__ inline bool arrive(int* counters, int groups, int phase_number) {
    bool is_last = false;
    if (lane() == 0) {
        const int arrivals = count_with_release(counters + ARRIVALS);
        is_last = phase_number % PHASES == SECOND_COMMIT && arrivals + 1 == arrivals_before(phase_number, groups) + groups;
        if (is_last) acquire(counters + ARRIVALS);  // before the others' work is read
    }
    __syncwarp(WHOLE_WARP);  // every lane knows the others' work
    return lanes_where(is_last);
}

// True if it leaves a change.
__device__ __forceinline__ bool take_step(Draft& draft, const Stint& stint, int member, i64 round, const Change& change) {
    const i64 temperature = stint.hot - ((stint.hot - stint.cold) * (u32(round - stint.first) * 1024 / u32(stint.last - stint.first)) >> 10);
    const int proposed = member == 0 ? int(draft.tally[PROPOSED]) : NOWHERE;
    const u32 farms = draft.tables.supplier_count, place = (u32(round & 0x7FFFFFFF) + member * farms / u32(stint.team)) % farms;
    if (!try_step(draft, temperature, draft.tables.suppliers[place], proposed) || !mark_altered(draft)) return false;
    record_change(draft, change, member, proposed != NOWHERE);
    return true;
}

// One change's part in a phase after the steps.
__device__ inline void settle(const Tables& tables, int* plan, i64* tally, Claims* claims, const Change& change, int round, int phase) {
    if (change.summary->is_settled) return;
    const int first_pass = 2 * round;
    if (phase == SECOND_CLAIMS) {
        if (is_free(tables, claims, change, first_pass)) return make_claims(tables, claims, change, first_pass + 1);
    } else {
        if (claims && !claims_hold(tables, claims, change, first_pass + (phase == SECOND_COMMIT))) return;
        commit(tables, plan, tally, change);
        if (claims && phase == FIRST_COMMIT) take_claims(tables, claims, change, first_pass);
    }
    __syncwarp(WHOLE_WARP);  // every lane has seen that it was not settled
    if (lane() == 0) change.summary->is_settled = 1;
}

__device__ inline void end_round(const Tables& tables, const Stint& stint, i64* tallies, i64 round) {
    i64 tally = lane() < TALLIES ? tallies[lane()] : 0;
    steer(tables, stint, tally, round);
    if (lane() < TALLIES) tallies[lane()] = tally;
    __syncwarp(WHOLE_WARP);  // the round is over
}

__device__ __forceinline__ void walk_rounds(const Tables& tables, const Stint& stint, const Board& board, int* plans, i64* tallies) {
    const int team = int(stint.team), warps = blockDim.x / WARP, groups = (team - 1) / warps + 1;
    const int warp = of_lane(int(threadIdx.x / WARP), 0);  // the compiler then knows that the lanes agree on it
    const int slot = blockIdx.x / groups, track = board.first_track + slot;
    int *plan = plans + i64(track) * tables.words, *counters = board.counters + slot * COUNTER_WORDS;
    i64* tally = tallies + i64(track) * TALLIES;
    Desk* desks = reinterpret_cast<Desk*>(shared_memory());
    Entry* spill = reinterpret_cast<Entry*>(board.spills) + (i64(blockIdx.x) * warps + warp) * (board.most_edits - DESK_ENTRIES);
    Claims* claims = team == 1 ? nullptr : reinterpret_cast<Claims*>(board.claims) + i64(slot) * tables.things;
    for (int ticket = 0;; ++ticket) {
        if (groups > 1 && threadIdx.x == blockDim.x - 1) desks->ticket = wait_for_ticket(counters, groups, board.rounds);
        __syncthreads();  // the phase is open
        if (groups > 1) ticket = desks->ticket;
        const int phase_number = ticket / groups, round = phase_number / PHASES, phase = phase_number % PHASES;
        if (round >= board.rounds) return;
        const int member = ticket % groups * warps + warp;
        const Change change = change_of(board, slot * team + min(member, team - 1));
        if (member < team && phase == STEP_PHASE) {
            const i64 run_round = board.first_round + round;
            const u64 stream = branch(track_stream(stint.seed, ~run_round, track), member);
            Draft draft = {tables, reinterpret_cast<Record*>(plan), tally, desks + warp, spill, stream, track_stream(stint.seed, ~run_round, NOWHERE)};
            const bool has_change = take_step(draft, stint, member, run_round, change);
            if (has_change && claims) make_claims(tables, claims, change, 2 * round);
            if (lane() == 0) change.summary->is_settled = !has_change, add_to_tally(tally + ACCEPTED, has_change);
        } else if (member < team) {
            settle(tables, plan, tally, claims, change, round, phase);
        }
        __syncthreads();  // the group has done its part
        if (warp > 0 || !(groups > 1 ? arrive(counters, groups, phase_number) : phase == SECOND_COMMIT)) continue;
        end_round(tables, stint, tally, board.first_round + round);
        if (groups > 1 && lane() == 0) count_with_release(counters + ARRIVALS);
    }
}
