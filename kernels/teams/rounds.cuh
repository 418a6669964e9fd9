// A team's rounds. The twin of cpu_fallback/teams/walk.py.
//
// A round has four phases. In the first, each member tries a step and claims what its change needs. The others take a
// quarter as many warps: changes whose claims hold are committed, those that fit beside them claim again, and the
// winners among those are committed.
//
// A warp draws a ticket for the team's next piece of work, and waits until the phase before has ended. It waits only
// for tickets that running warps hold, so a team may span any number of blocks, and they need not all fit on the card.

enum Phase { STEP_PHASE, FIRST_COMMIT, SECOND_CLAIMS, SECOND_COMMIT, PHASES };
constexpr int TICKETS = 0, ARRIVALS = 32, PHASES_DONE = 64, CHANGES = 96, COUNTER_WORDS = 128;  // a cache line for each
constexpr int MEMBERS_A_COMMITTER = 4;

__device__ inline Change change_of(const Board& board, i64 member) {
    return {reinterpret_cast<Amendment*>(board.changes) + member * board.most_edits, reinterpret_cast<Summary*>(board.summaries) + member};
}

__device__ inline void wait_for_phase(const int* counters, int phase) {
    if (lane() == 0) {
        while (*static_cast<const volatile int*>(counters + PHASES_DONE) < phase) doze();
        __threadfence();  // before the phase's data is read
    }
    __syncwarp(WHOLE_WARP);  // the phase is open
}

// True for the warp that completes the phase.
__device__ inline bool arrive(int* counters, int arrivals) {
    bool is_last = false;
    __syncwarp(WHOLE_WARP);  // every lane has done its part
    if (lane() == 0) {
        __threadfence();  // after this warp's work
        is_last = atomicAdd(counters + ARRIVALS, 1) == arrivals - 1;
        if (is_last) __threadfence();  // before the others' work is read or passed on
    }
    __syncwarp(WHOLE_WARP);  // every lane knows the others' work
    return lanes_where(is_last);
}

// True if it leaves a change.
__device__ __forceinline__ bool take_step(Draft& draft, const Stint& stint, int track, int member, i64 round, const Change& change) {
    const i64 temperature = stint.hot - ((stint.hot - stint.cold) * (u32(round - stint.first) * 1024 / u32(stint.last - stint.first)) >> 10);
    const int proposed = member == 0 ? int(draft.tally[PROPOSED]) : NOWHERE;
    const u32 farms = draft.tables.supplier_count, place = (u32(round & 0x7FFFFFFF) + member * farms / u32(stint.team)) % farms;
    const u64 stream = branch(track_stream(stint.seed, ~round, track), member);
    if (!try_step(draft, stream, temperature, draft.tables.suppliers[place], proposed) || !mark_altered(draft)) return false;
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

__device__ inline void end_round(const Tables& tables, const Stint& stint, i64* tallies, int* counters, int changes, i64 round) {
    i64 tally = (lane() < TALLIES ? tallies[lane()] : 0) + (lane() == ACCEPTED ? changes : 0);
    steer(tables, stint, tally, round);
    if (lane() < TALLIES) tallies[lane()] = tally;
    if (lane() == 0) counters[CHANGES] = 0;
    __syncwarp(WHOLE_WARP);  // the round is over
}

__device__ __forceinline__ void walk_rounds(const Tables& tables, const Stint& stint, const Board& board, int* plans, i64* tallies) {
    const int warp = int(thread_number() / WARP), team = int(stint.team), slot = warp / team, track = board.first_track + slot;
    if (slot >= board.tracks) return;
    int *plan = plans + i64(track) * tables.words, *counters = board.counters + slot * COUNTER_WORDS, *listed = board.listed + slot * team;
    i64* tally = tallies + i64(track) * TALLIES;
    Desk* desk = reinterpret_cast<Desk*>(shared_memory()) + threadIdx.x / WARP;
    Entry* spill = reinterpret_cast<Entry*>(board.spills) + i64(warp) * (board.most_edits - DESK_ENTRIES);
    const bool is_alone = team == 1;  // and then needs no claims, and no fence, which would cost it its cache
    Claims* claims = is_alone ? nullptr : reinterpret_cast<Claims*>(board.claims) + i64(slot) * tables.things;
    const int last_phase = is_alone ? FIRST_COMMIT : SECOND_COMMIT;
    const int committers = (team - 1) / MEMBERS_A_COMMITTER + 1, tickets = team + last_phase * committers;
    for (int ticket = 0, changes = 0;; ++ticket) {
        if (!is_alone) ticket = of_lane(lane() == 0 ? atomicAdd(counters + TICKETS, 1) : 0, 0);
        const int round = ticket / tickets, member = ticket % tickets, phase = member < team ? 0 : 1 + (member - team) / committers;
        if (round >= board.rounds) return;
        if (!is_alone) wait_for_phase(counters, PHASES * round + phase);
        if (phase == STEP_PHASE) {
            Draft draft = {tables, plan, tally, desk, spill};
            const Change change = change_of(board, slot * team + member);
            changes = take_step(draft, stint, track, member, board.first_round + round, change);
            if (changes && !is_alone) {
                make_claims(tables, claims, change, 2 * round);
                if (lane() == 0) listed[atomicAdd(counters + CHANGES, 1)] = member;
            }
        } else {
            if (!is_alone) changes = counters[CHANGES];
            for (int i = (member - team) % committers; i < changes; i += committers)
                settle(tables, plan, tally, claims, change_of(board, slot * team + (is_alone ? 0 : listed[i])), round, phase);
        }
        if (is_alone) __syncwarp(WHOLE_WARP);  // the lone member's work is done
        else if (!arrive(counters, round * tickets + team + phase * committers)) continue;
        if (phase == last_phase) end_round(tables, stint, tally, counters, changes, board.first_round + round);
        if (is_alone || lane() != 0) continue;
        if (phase == last_phase) __threadfence();  // after the tallies are written
        atomicExch(counters + PHASES_DONE, PHASES * round + phase + 1);
    }
}
