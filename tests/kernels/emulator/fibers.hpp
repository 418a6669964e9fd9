// Each thread is a fiber, which runs until it must wait. Warps take turns, and lanes go in a chosen order.
// A few blocks may run at once. Threads and warps are then numbered through all of them.

enum Order { FORWARD, BACKWARD, SHUFFLED };
constexpr unsigned LANES = 32, MOST_THREADS = 1024, MOST_WARPS = MOST_THREADS / LANES, MOST_BLOCKS = 2;
constexpr size_t STACK_BYTES = 256 * 1024, MOST_SHARED_BYTES = 48 * 1024;

alignas(64) thread_local Word shared_of[MOST_BLOCKS][MOST_SHARED_BYTES / 8];
std::vector<unsigned> running;  // blocks
unsigned this_thread;

unsigned this_warp() { return this_thread / LANES; }
unsigned this_block() { return this_thread / blockDim.x; }

void become(unsigned thread) {
    this_thread = thread, threadIdx.x = thread % blockDim.x, blockIdx.x = running[this_block()];
    words_of_block = reinterpret_cast<Word(*)[]>(shared_of[this_block()]);
}

[[noreturn]] void fail(const char* why) {
    std::fprintf(stderr, "kernel fault in block %u, thread %u: %s\n", blockIdx.x, threadIdx.x, why);
    std::_Exit(1);
}

struct Fiber {
    void* resume_point[5];
    char* stack = nullptr;
    unsigned meetings = 0;
};

Fiber fibers[MOST_THREADS];
void* scheduler_point[5];
std::function<void()> kernel_body;
std::vector<unsigned> lane_order;
unsigned queue[MOST_THREADS], queue_front, queue_back, finished;
std::mt19937 chance(1);

// The compiler's own setjmp, because swapcontext makes a system call at every switch.
__attribute__((noipa)) void jump(void** point) { __builtin_longjmp(point, 1); }

__attribute__((noipa)) void switch_to(void** from, void** to) {
    if (!__builtin_setjmp(from)) jump(to);
}

void make_ready(unsigned thread) { queue[queue_back++ % MOST_THREADS] = thread; }

void make_warp_ready(unsigned warp) {
    for (unsigned lane : lane_order) make_ready(warp * LANES + lane);
}

void yield() { switch_to(fibers[this_thread].resume_point, scheduler_point); }

void fiber_main() {
    for (;;) {
        yield();
        kernel_body();
        ++finished;
    }
}

__attribute__((noipa)) void start_fiber(unsigned thread) {
    static ucontext_t context;
    getcontext(&context);
    context.uc_stack.ss_sp = fibers[thread].stack = static_cast<char*>(std::malloc(STACK_BYTES));
    context.uc_stack.ss_size = STACK_BYTES;
    makecontext(&context, fiber_main, 0);
    become(thread);
    if (!__builtin_setjmp(scheduler_point)) setcontext(&context);
}

std::vector<unsigned> arranged(unsigned count, Order order) {
    std::vector<unsigned> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    if (order == BACKWARD) std::reverse(numbers.begin(), numbers.end());
    if (order == SHUFFLED) std::shuffle(numbers.begin(), numbers.end(), chance);
    return numbers;
}

void run_fibers(Order order) {
    const unsigned threads = running.size() * blockDim.x;
    lane_order = arranged(LANES, order);
    for (unsigned thread = 0; thread < threads; ++thread) {
        if (!fibers[thread].stack) start_fiber(thread);
        fibers[thread].meetings = 0;
    }
    for (unsigned warp : arranged(threads / LANES, order)) make_warp_ready(warp);
    for (finished = 0; queue_front != queue_back;) {
        become(queue[queue_front++ % MOST_THREADS]);
        switch_to(scheduler_point, fibers[this_thread].resume_point);
    }
    if (finished != threads) fail("some threads wait at a barrier that the others never reach");
}
