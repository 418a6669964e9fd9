// Counts what warps do, in basic blocks, for a build that reports each one. census.py reads the log.
// Between two meetings of a warp, it runs each basic block as often as its busiest lane does.

struct Census {
    std::unordered_map<const void*, std::array<unsigned, LANES>> runs;  // since the last meeting
    unsigned long long turns = 0, lane_turns = 0, lone_turns = 0;       // since the last entry in the log
};

Census censuses[MOST_WARPS];
FILE* const census_log = std::getenv("CENSUS") ? std::fopen(std::getenv("CENSUS"), "w") : nullptr;

void close_section(unsigned warp) {
    Census& census = censuses[warp];
    for (const auto& [block, runs] : census.runs) {
        const unsigned most = *std::max_element(runs.begin(), runs.end());
        census.turns += most, census.lane_turns += std::accumulate(runs.begin(), runs.end(), 0u);
        census.lone_turns += most * (std::count(runs.begin(), runs.end(), 0u) == LANES - 1);
    }
    census.runs.clear();
}

// A team's atomics on its counters mark where a step and a commit begin and end.
void log_census(const void* counter) {
    if (!census_log || size_t(static_cast<const char*>(counter) - arena) >= ARENA_BYTES) return;
    const Region& region = regions[region_of_page[(static_cast<const char*>(counter) - arena) / GUARD_BYTES]];
    if (&region == &regions.front()) return;  // a stamp, in the plans
    Census& census = censuses[threadIdx.x / LANES];
    const long word = (static_cast<const char*>(counter) - region.start) / 4;
    std::fprintf(census_log, "%ld %llu %llu %llu\n", word, census.turns, census.lane_turns, census.lone_turns);
    std::fflush(census_log);
    census = {};
}
