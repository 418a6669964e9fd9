// Checks every access to device memory: that it lies in an array, and that it races with no other.
//
// Two accesses to a byte, one of them a write, must be ordered by a barrier that both threads pass, or else by a fence,
// an atomic and another fence. Shuffles and votes order nothing. This holds whatever order the threads ran in, and
// also between blocks. A warp's epoch counts its barriers, and a thread knows how far each other warp had got.

constexpr size_t ARENA_BYTES = size_t(1) << 31, GUARD_BYTES = 4096;
constexpr unsigned MANY_LANES = LANES;

struct Access {
    unsigned warp : 26, lane : 6;  // warps count from 1 through the launch
    unsigned epoch;
};

struct History {
    Access write, reads[2], atomics[2];  // of the last two kinds, the latest and one that it does not follow
};

using Clocks = std::map<unsigned, unsigned>;  // by warp: its accesses before this epoch

void merge(Clocks& into, const Clocks& other) {
    for (auto [warp, epoch] : other) into[warp] = std::max(into[warp], epoch);
}

struct Region {
    char* start;
    size_t bytes;
    History* history;  // null if nothing writes to it
};

template <class T>
T* reserve(size_t count) {
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    return static_cast<T*>(mmap(nullptr, count * sizeof(T), PROT_READ | PROT_WRITE, flags, -1, 0));
}

char* const arena = reserve<char>(ARENA_BYTES);
std::vector<Region> regions;
std::vector<unsigned short> region_of_page;
Region shared;  // all thread-local memory, so with the kernels' own shared variables
size_t shared_bytes_asked;

unsigned epochs[MOST_WARPS], epochs_at_barrier[MOST_WARPS];
Clocks known_to_warp[MOST_WARPS], acquired[MOST_THREADS], observed[MOST_THREADS], released[MOST_THREADS];
bool has_acquired[MOST_WARPS];
std::map<const void*, Clocks> published;

unsigned warps_a_block() { return blockDim.x / LANES; }
unsigned first_warp() { return 1 + blockIdx.x * warps_a_block(); }
unsigned first_running_warp() { return this_block() * warps_a_block(); }  // of this block
Access this_access() { return {first_warp() + threadIdx.x / LANES, threadIdx.x % LANES, epochs[this_warp()]}; }

bool knows(const Clocks& clocks, Access earlier) {
    const auto found = clocks.find(earlier.warp);
    return found != clocks.end() && earlier.epoch < found->second;
}

inline bool is_ordered(Access earlier, Access now) {
    if (earlier.warp == now.warp) return earlier.epoch < now.epoch || earlier.lane == now.lane;
    const unsigned in_block = earlier.warp - first_warp();
    if (!earlier.warp || (in_block < warps_a_block() && earlier.epoch < epochs_at_barrier[first_running_warp() + in_block])) return true;
    return knows(known_to_warp[this_warp()], earlier) || knows(acquired[this_thread], earlier);
}

// Null for memory that is not the device's, or that nothing writes to.
inline History* history_of(const void* address, size_t bytes, bool is_write) {
    const char* at = static_cast<const char*>(address);
    if (size_t(at - shared.start) < shared.bytes) {
        const size_t offset = at - reinterpret_cast<const char*>(shared_of);
        if (offset < sizeof shared_of && offset % MOST_SHARED_BYTES + bytes > shared_bytes_asked) fail("an access beyond shared memory");
        return shared.history + (at - shared.start);
    }
    if (size_t(at - arena) >= ARENA_BYTES) return nullptr;
    const Region& region = regions[region_of_page[std::min(size_t(at - arena) / GUARD_BYTES, region_of_page.size() - 1)]];
    if (at < region.start || at + bytes > region.start + region.bytes) fail("an access outside every array");
    if (is_write && !region.history) fail("a write to a constant array");
    return region.history ? region.history + (at - region.start) : nullptr;
}

inline bool follow(const Access (&earlier)[2], Access now) { return is_ordered(earlier[0], now) && is_ordered(earlier[1], now); }

inline void note(Access (&accesses)[2], Access now) {
    Access& last = accesses[0];
    if (last.warp == now.warp && last.epoch == now.epoch) {
        if (last.lane != now.lane) last.lane = MANY_LANES;
    } else {
        if (last.warp != now.warp && !is_ordered(last, now)) accesses[1] = last;
        last = now;
    }
}

inline void check(const void* address, size_t bytes, bool is_write) {
    History* first = history_of(address, bytes, is_write);
    for (size_t offset = 0; first && offset < bytes; offset += 4) {
        History& history = first[offset];
        const Access now = this_access();
        if (!is_ordered(history.write, now)) fail("a race with an earlier write");
        if (!follow(history.atomics, now)) fail("a race with an earlier atomic");
        if (is_write && !follow(history.reads, now)) fail("a race with an earlier read");
        if (is_write) history = {now, {}, {}};
        else note(history.reads, now);
    }
}

// An atomic races only with plain accesses. It passes on what its thread has released.
void check_atomic(const void* address, bool is_write) {
    if (History* history = history_of(address, 4, is_write)) {
        if (!is_ordered(history->write, this_access())) fail("a race with an earlier write");
        if (is_write && !follow(history->reads, this_access())) fail("a race with an earlier read");
        if (is_write) note(history->atomics, this_access());
    }
    if (const auto found = published.find(address); found != published.end()) merge(observed[this_thread], found->second);
    if (is_write && !released[this_thread].empty()) merge(published[address], released[this_thread]);
}

// It releases what the warp did before its last barrier, and what the block did before its own.
void fence() {
    const unsigned thread = this_thread, warp = this_warp();
    merge(acquired[thread], observed[thread]);
    has_acquired[warp] = true;
    released[thread] = known_to_warp[warp];
    merge(released[thread], acquired[thread]);
    for (unsigned other = 0; other < warps_a_block(); ++other)
        released[thread][first_warp() + other] = epochs_at_barrier[first_running_warp() + other];
    released[thread][this_access().warp] = epochs[warp];
}

void pass_warp_barrier(unsigned warp) {
    ++epochs[warp];
    for (unsigned thread = warp * LANES; has_acquired[warp] && thread < (warp + 1) * LANES; ++thread) {
        merge(known_to_warp[warp], acquired[thread]);
        acquired[thread].clear();
    }
    has_acquired[warp] = false;
}

void pass_block_barrier() {
    const unsigned first = first_running_warp(), last = first + warps_a_block();
    Clocks known;
    for (unsigned warp = first; warp < last; ++warp) {
        pass_warp_barrier(warp);
        epochs_at_barrier[warp] = epochs[warp];
        merge(known, known_to_warp[warp]);
    }
    std::fill(known_to_warp + first, known_to_warp + last, known);
}

void begin_blocks() {
    const size_t unasked = reinterpret_cast<char*>(shared_of) - shared.start;
    std::fill(shared.history, shared.history + unasked, History{});
    std::fill(shared.history + unasked + sizeof shared_of, shared.history + shared.bytes, History{});
    for (unsigned block = 0; block < running.size(); ++block) {
        std::memset(shared_of[block], 0xA5, shared_bytes_asked);  // a block may assume nothing about its shared memory
        std::fill_n(shared.history + unasked + block * MOST_SHARED_BYTES, shared_bytes_asked, History{});
    }
    for (unsigned thread = 0; thread < running.size() * blockDim.x; ++thread) {
        acquired[thread].clear(), observed[thread].clear(), released[thread].clear();
        known_to_warp[thread / LANES].clear();
        epochs[thread / LANES] = epochs_at_barrier[thread / LANES] = 0;
    }
}

char* place_array(size_t bytes, bool is_written) {
    const size_t pages = 2 + (bytes + GUARD_BYTES - 1) / GUARD_BYTES, page = region_of_page.size();
    if ((page + pages) * GUARD_BYTES > ARENA_BYTES) fail("the arrays are too large to emulate");
    region_of_page.resize(page + pages, regions.size());
    regions.push_back({arena + (page + 1) * GUARD_BYTES, bytes, is_written ? reserve<History>(bytes + 1) : nullptr});
    return regions.back().start;
}

void forget_arrays() {
    for (const Region& region : regions)
        if (region.history) munmap(region.history, (region.bytes + 1) * sizeof(History));
    regions.clear(), region_of_page.clear(), published.clear();
}

void find_shared_memory() {
    dl_iterate_phdr(
        [](dl_phdr_info* program, size_t, void*) {
            for (int i = 0; i < program->dlpi_phnum; ++i)
                if (const size_t bytes = program->dlpi_phdr[i].p_memsz; program->dlpi_phdr[i].p_type == PT_TLS)
                    shared = {static_cast<char*>(program->dlpi_tls_data), bytes, reserve<History>(bytes)};
            return 1;
        },
        nullptr);
}
