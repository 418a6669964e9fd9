// Runs kernel launches that come over standard input; harness.py is the other end.
// The kernels are built with -fsanitize=thread, but the calls that it inserts are answered here.
#include <link.h>
#include <sys/mman.h>
#include <ucontext.h>

#include <cstdio>
#include <functional>
#include <map>
#include <numeric>
#include <random>
#include <vector>

#include "host_cuda.hpp"

Dimension threadIdx, blockIdx, blockDim;
thread_local Word (*words_of_block)[];

namespace host {

#include "fibers.hpp"
#include "races.hpp"

enum Meeting { BARRIER, SHUFFLE, VOTE, REDUCTION };
constexpr unsigned LONGEST_DOZE = 10'000'000;  // turns in which nothing is published

struct Warp {
    unsigned waiting = 0;
    Meeting meeting;
    long long offered[2][LANES];  // a lane is at most one meeting ahead
};

Warp warps[MOST_WARPS];
unsigned at_block_barrier[MOST_BLOCKS], dozes;

// Returns what every lane brought.
const long long* meet(Meeting meeting, unsigned mask, long long value) {
    if (mask != 0xffffffffu) fail("only whole warps are modelled");
    const unsigned number = this_warp();
    Warp& warp = warps[number];
    long long* offered = warp.offered[fibers[this_thread].meetings++ % 2];
    if (warp.waiting && warp.meeting != meeting) fail("the lanes of a warp have gone different ways");
    warp.meeting = meeting, offered[threadIdx.x % LANES] = value;
    if (++warp.waiting == LANES) {
        warp.waiting = 0;
        if (meeting == BARRIER) pass_warp_barrier(number);
        make_warp_ready(number);
    }
    yield();
    return offered;
}

long long shuffle(unsigned mask, long long value, int source) {
    if (unsigned(source) >= LANES) fail("a shuffle from no lane");
    return meet(SHUFFLE, mask, value)[source];
}

const long long* gather(unsigned mask, long long value) { return meet(REDUCTION, mask, value); }

template <class Value>
Value atomically(Value* address, Value value) {
    check_atomic(address, true);
    dozes = 0;
    return std::exchange(*address, value);
}

void receive(void* data, size_t bytes) {
    if (std::fread(data, 1, bytes, stdin) != bytes) std::_Exit(0);
}

long long receive_word() {
    long long word;
    receive(&word, sizeof word);
    return word;
}

void announce(const Kernel& kernel) {
    std::printf("%s", kernel.name);
    for (const Parameter* p = kernel.parameters; p < kernel.parameters + kernel.parameter_count; ++p) {
        const char* access = !p->is_array ? "value" : p->is_written ? "writes" : "reads";
        std::printf(" %s:%c%d", access, p->is_real ? 'f' : p->is_signed ? 'i' : 'u', p->bytes);
    }
    std::printf("\n");
}

int serve(const Kernel* kernels, int count) {
    shared_of[0][0] = 0;
    find_shared_memory();
    std::for_each(kernels, kernels + count, announce);
    for (;; forget_arrays()) {
        std::fflush(stdout);
        struct {
            long long kernel, blocks, threads, shared_bytes, order, arrays, arguments;
        } launch;
        receive(&launch, sizeof launch);
        for (int i = 0; i < launch.arrays; ++i) {
            const size_t bytes = receive_word();
            receive(place_array(bytes, receive_word()), bytes);
        }
        std::vector<long long> words(launch.arguments);
        for (long long& word : words) {
            const bool is_array = receive_word();
            word = receive_word();
            if (is_array) word = reinterpret_cast<long long>(regions[word].start);
        }
        kernel_body = [&] { kernels[launch.kernel].call(words.data()); };
        blockDim.x = launch.threads, shared_bytes_asked = launch.shared_bytes;
        // Only the walks' blocks meet. The other kernels declare shared variables, of which there is one copy.
        const size_t at_once = std::strncmp(kernels[launch.kernel].name, "walk", 4) ? 1 : MOST_BLOCKS;
        const std::vector<unsigned> blocks = arranged(launch.blocks, Order(launch.order));
        for (size_t first = 0; first < blocks.size(); first += at_once) {
            running.assign(blocks.begin() + first, blocks.begin() + std::min(first + at_once, blocks.size()));
            begin_blocks();
            run_fibers(Order(launch.order));
        }
        for (const Region& region : regions)
            if (region.history) std::fwrite(region.start, 1, region.bytes, stdout);
    }
}

}  // namespace host

using namespace host;

void __syncthreads() {
    if (++at_block_barrier[this_block()] == blockDim.x) {
        at_block_barrier[this_block()] = 0;
        pass_block_barrier();
        for (unsigned warp = 0; warp < warps_a_block(); ++warp) make_warp_ready(first_running_warp() + warp);
    }
    yield();
}

void __syncwarp(unsigned mask) { meet(BARRIER, mask, 0); }
void __threadfence() { fence(); }

void __nanosleep(unsigned) {
    if (++dozes > LONGEST_DOZE) fail("a warp waits for something that never comes");
    make_ready(this_thread);
    yield();
}

unsigned __ballot_sync(unsigned mask, bool holds) {
    const long long* votes = meet(VOTE, mask, holds);
    unsigned ballot = 0;
    for (unsigned lane = 0; lane < LANES; ++lane) ballot |= unsigned(votes[lane]) << lane;
    return ballot;
}

int atomicAdd(int* address, int value) { return atomically(address, int(unsigned(*address) + value)); }
Word atomicAdd(Word* address, Word value) { return atomically(address, *address + value); }
Word atomicMax(Word* address, Word value) { return atomically(address, std::max(*address, value)); }
int atomicExch(int* address, int value) { return atomically(address, value); }
unsigned atomicExch(unsigned* address, unsigned value) { return atomically(address, value); }
unsigned atomicOr(unsigned* address, unsigned value) { return atomically(address, *address | value); }
int atomicMin(int* address, int value) { return atomically(address, std::min(*address, value)); }

#define ACCESSES(bytes)                                                    \
    void __tsan_read##bytes(void* address) { check(address, bytes, false); } \
    void __tsan_write##bytes(void* address) { check(address, bytes, true); }

extern "C" {
ACCESSES(1) ACCESSES(2) ACCESSES(4) ACCESSES(8) ACCESSES(16)
void __tsan_read_range(void* address, size_t bytes) { check(address, bytes, false); }
void __tsan_write_range(void* address, size_t bytes) { check(address, bytes, true); }
void __tsan_volatile_read4(void* address) { check_atomic(address, false); }
void __tsan_init() {}
}
