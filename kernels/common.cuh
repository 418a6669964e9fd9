// Types and counter-based random numbers. The twin of search/native/streams.py.
// NVRTC has no standard headers, and source.py joins these files, so nothing is included.

typedef unsigned int u32;
typedef long long i64;
typedef unsigned long long u64;

constexpr int WARP = 32;
constexpr u32 WHOLE_WARP = 0xffffffffu;
constexpr u64 GOLDEN = 0x9E3779B97F4A7C15ull;
constexpr int KEY_STEPS = 1 << 24;  // keys are multiples of 1 / KEY_STEPS, which a float holds exactly
constexpr float STEP = 1.0f / KEY_STEPS;

// Tells the compiler that a branch is rare.
#define SELDOM(condition) __builtin_expect(bool(condition), false)

// The bytes that the launch asked for.
__device__ inline u64* shared_memory() {
    extern __shared__ u64 shared_words[];
    return shared_words;
}

// SplitMix64's finaliser.
__device__ inline u64 mix(u64 bits) {
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ull;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBull;
    return bits ^ (bits >> 31);
}

__device__ inline u64 branch(u64 stream, i64 counter) {
    return mix(stream + GOLDEN * u64(counter + 1));
}

__device__ inline u64 track_stream(i64 seed, i64 generation, i64 track) {
    return branch(branch(mix(u64(seed)), generation), track);
}

__device__ inline int random_step(u64 stream, int element) { return int(branch(stream, element) >> 40); }

__device__ inline i64 random_index(u64 stream, int element, int bound) {
    return i64((branch(stream, element) >> 32) * u64(bound) >> 32);
}
