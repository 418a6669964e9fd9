// How one block tells the others that its work can be read. A whole fence would do, as it does before Volta. But it also
// empties the multiprocessor's cache, under the warps that are still at work there.
#if defined(__CUDACC__) && __CUDA_ARCH__ >= 700
#define HAS_HALF_FENCES
#endif

// Adds 1, after all that the block wrote before its last barrier. Returns the count from before.
__device__ inline int count_with_release(int* counter) {
#ifdef HAS_HALF_FENCES
    int count;
    asm volatile("atom.release.gpu.global.add.s32 %0, [%1], 1;" : "=r"(count) : "l"(counter) : "memory");
    return count;
#else
    __threadfence();  // after the block's work
    return atomicAdd(counter, 1);
#endif
}

// The thread's later reads see the work of all who have added to the counter.
__device__ inline void acquire([[maybe_unused]] const int* counter) {
#ifdef HAS_HALF_FENCES
    asm volatile("{ .reg .b32 count; ld.acquire.gpu.global.b32 count, [%0]; }" : : "l"(counter) : "memory");
#else
    __threadfence();
#endif
}

// For a thread that waits on another block. Cards before Volta cannot sleep.
__device__ inline void doze() {
#if __CUDA_ARCH__ >= 700
    __nanosleep(20);
#endif
}
