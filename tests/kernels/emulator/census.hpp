// Counts what warps do, in basic blocks, for a build that reports each one. census.py reads the log.
// Between two meetings of a warp, it runs each basic block as often as its busiest lane does.

extern "C" char __executable_start;

struct Census {
    std::unordered_map<const char*, std::array<unsigned, LANES>> runs;  // since the last meeting
    std::unordered_map<const char*, std::array<long long, 2>> turns;    // the warp's and its lanes', since the last entry
};

Census censuses[MOST_WARPS];
FILE* const census_log = std::getenv("CENSUS") ? std::fopen(std::getenv("CENSUS"), "w") : nullptr;
long long census_entries;

void close_section(unsigned warp) {
    Census& census = censuses[warp];
    for (const auto& [block, runs] : census.runs) {
        census.turns[block][0] += *std::max_element(runs.begin(), runs.end());
        census.turns[block][1] += std::accumulate(runs.begin(), runs.end(), 0u);
    }
    census.runs.clear();
}

// The atomics on two of a team's counters mark where a piece of work ends. The counters are the launch's third array.
void log_census(const int* counter) {
    constexpr long ARRIVALS = 32, PHASES_DONE = 64;  // as in rounds.cuh
    const long word = census_log && regions.size() > 10 ? counter - reinterpret_cast<const int*>(regions[2].start) : 0;
    if (word != ARRIVALS && word != PHASES_DONE) return;
    Census& census = censuses[threadIdx.x / LANES];
    for (const auto& [block, turns] : census.turns) {
        const long long row[] = {census_entries, word == ARRIVALS, block - &__executable_start, turns[0], turns[1]};
        std::fwrite(row, sizeof row, 1, census_log);
    }
    std::fflush(census_log);
    census = {}, ++census_entries;
}
