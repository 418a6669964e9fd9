// Just enough of CUDA to run the real kernel text on the host.
//
// Each thread of a block is a fiber. A fiber runs until it meets a barrier, and the one that runs
// next is the first ready one in a chosen order. Threads thus get as far ahead of each other as the
// barriers allow, and a missing barrier gives a wrong answer under one order or another.
#include <sanitizer/asan_interface.h>
#include <ucontext.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <numeric>
#include <random>
#include <vector>

#define __global__
#define __device__
#define __shared__ thread_local  // all fibers share one host thread
using std::max;
using std::min;

struct Dimension {
    unsigned x;
};
Dimension threadIdx, blockIdx, blockDim;

constexpr size_t MOST_SHARED_BYTES = 48 * 1024;
alignas(64) thread_local unsigned long long shared_words[MOST_SHARED_BYTES / 8];

namespace host {

enum Order { FORWARD, BACKWARD, SHUFFLED };
constexpr unsigned LANES = 32, MOST_THREADS = 1024;
constexpr size_t STACK_BYTES = 64 * 1024;

[[noreturn]] void fail(const char* why) {
    std::fprintf(stderr, "kernel fault in block %u: %s\n", blockIdx.x, why);
    std::_Exit(1);
}

struct Fiber {
    void* resume_point[5];
    char* stack = nullptr;
    unsigned rank = 0, shuffles = 0;
    long long offered[2];
};

Fiber fibers[MOST_THREADS];
void* scheduler_point[5];
std::function<void()> kernel_body;
std::vector<unsigned> thread_of_rank;
unsigned long long ready[MOST_THREADS / 64];  // a bit for each rank
unsigned at_block_barrier, at_warp_barrier[MOST_THREADS / LANES], finished;
std::mt19937 chance(1);

// The compiler's own setjmp, because swapcontext makes a system call at every switch.
__attribute__((noinline, no_sanitize_address)) void jump(void** point) { __builtin_longjmp(point, 1); }

__attribute__((noinline, no_sanitize_address)) void switch_to(void** from, void** to) {
    if (!__builtin_setjmp(from)) jump(to);
}

void make_ready(unsigned rank) { ready[rank / 64] |= 1ull << rank % 64; }

int take_first_ready() {
    for (unsigned word = 0; word < MOST_THREADS / 64; ++word) {
        if (!ready[word]) continue;
        const int bit = __builtin_ctzll(ready[word]);
        ready[word] ^= 1ull << bit;
        return 64 * word + bit;
    }
    return -1;
}

void yield() { switch_to(fibers[threadIdx.x].resume_point, scheduler_point); }

void fiber_main() {
    for (;;) {
        yield();
        kernel_body();
        ++finished;
    }
}

__attribute__((noinline, no_sanitize_address)) void start_fiber(unsigned thread) {
    static ucontext_t context;
    getcontext(&context);
    context.uc_stack.ss_sp = fibers[thread].stack = static_cast<char*>(std::malloc(STACK_BYTES));
    context.uc_stack.ss_size = STACK_BYTES;
    makecontext(&context, fiber_main, 0);
    threadIdx.x = thread;
    if (!__builtin_setjmp(scheduler_point)) setcontext(&context);
}

void wait_at(unsigned& waiting, unsigned first, unsigned threads) {
    if (++waiting == threads) {
        waiting = 0;
        for (unsigned thread = first; thread < first + threads; ++thread) make_ready(fibers[thread].rank);
    }
    yield();
}

std::vector<unsigned> arranged(unsigned count, Order order) {
    std::vector<unsigned> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    if (order == BACKWARD) std::reverse(numbers.begin(), numbers.end());
    if (order == SHUFFLED) std::shuffle(numbers.begin(), numbers.end(), chance);
    return numbers;
}

void run_block(Order order, size_t shared_bytes) {
    char* shared = reinterpret_cast<char*>(shared_words);
    std::memset(shared, 0xA5, shared_bytes);  // a block may assume nothing about its shared memory
    ASAN_POISON_MEMORY_REGION(shared + shared_bytes, MOST_SHARED_BYTES - shared_bytes);
    thread_of_rank = arranged(blockDim.x, order);
    for (unsigned rank = 0; rank < blockDim.x; ++rank) {
        Fiber& fiber = fibers[thread_of_rank[rank]];
        if (!fiber.stack) start_fiber(thread_of_rank[rank]);
        fiber.rank = rank;
        fiber.shuffles = 0;
        make_ready(rank);
    }
    finished = 0;
    for (int rank; (rank = take_first_ready()) >= 0;) {
        threadIdx.x = thread_of_rank[rank];
        switch_to(scheduler_point, fibers[threadIdx.x].resume_point);
    }
    if (finished != blockDim.x) fail("some threads wait at a barrier that the others never reach");
    ASAN_UNPOISON_MEMORY_REGION(shared, MOST_SHARED_BYTES);
}

void run_grid(unsigned blocks, unsigned threads, size_t shared_bytes, Order order, std::function<void()> body) {
    kernel_body = body;
    blockDim.x = threads;
    for (unsigned block : arranged(blocks, order)) {
        blockIdx.x = block;
        run_block(order, shared_bytes);
    }
}

}  // namespace host

void __syncthreads() { host::wait_at(host::at_block_barrier, 0, blockDim.x); }

void __syncwarp(unsigned mask) {
    if (mask != 0xffffffffu) host::fail("only whole warps are modelled");
    const unsigned warp = threadIdx.x / host::LANES;
    host::wait_at(host::at_warp_barrier[warp], warp * host::LANES, host::LANES);
}

long long __shfl_xor_sync(unsigned mask, long long value, int lanes) {
    const unsigned turn = host::fibers[threadIdx.x].shuffles++ % 2;  // a lane is at most one shuffle ahead
    host::fibers[threadIdx.x].offered[turn] = value;
    __syncwarp(mask);
    return host::fibers[threadIdx.x ^ lanes].offered[turn];
}

int atomicMin(int* address, int value) {
    const int old = *address;
    *address = min(old, value);
    return old;
}
