// Just enough of CUDA to build the real kernel text for the host. emulator.cpp runs it.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <numeric>
#include <type_traits>
#include <utility>

#define __global__
#define __device__
#define __forceinline__ inline
#define __noinline__
#define __launch_bounds__(...)
#define __shared__ thread_local  // all fibers share one host thread
#define shared_words (*words_of_block)  // what a launch asks for, of which each running block has its own
#define __CUDA_ARCH__ 860
using std::max;
using std::min;

struct Dimension {
    unsigned x;
};
extern Dimension threadIdx, blockIdx, blockDim;

void __syncthreads();
void __syncwarp(unsigned mask);
void __threadfence();
void __nanosleep(unsigned);
unsigned __ballot_sync(unsigned mask, bool holds);
using Word = unsigned long long;
int atomicAdd(int* address, int value);
Word atomicAdd(Word* address, Word value);
Word atomicMax(Word* address, Word value);
int atomicExch(int* address, int value);
unsigned atomicExch(unsigned* address, unsigned value);
unsigned atomicOr(unsigned* address, unsigned value);
int atomicMin(int* address, int value);
inline float rsqrtf(float square) { return float(1 / std::sqrt(double(square))); }
inline int __popc(unsigned bits) { return __builtin_popcount(bits); }
inline int __ffs(unsigned bits) { return __builtin_ffs(bits); }

namespace host {

long long shuffle(unsigned mask, long long value, int source);
const long long* gather(unsigned mask, long long value);  // what every lane brought

struct Parameter {
    bool is_array, is_written, is_real, is_signed;
    int bytes;
};

struct Kernel {
    const char* name;
    void (*call)(const long long* words);
    const Parameter* parameters;
    int parameter_count;
};

int serve(const Kernel* kernels, int count);

template <class T, class Value = std::remove_pointer_t<T>>
constexpr Parameter described = {std::is_pointer_v<T>, !std::is_const_v<Value>, std::is_floating_point_v<Value>,
                                 std::is_signed_v<Value>, sizeof(Value)};

template <class T>
T unpack(long long word) {
    T value;
    std::memcpy(&value, &word, sizeof value);
    return value;
}

template <class... Parameters, size_t... I>
void call_with(void (*kernel)(Parameters...), const long long* words, std::index_sequence<I...>) {
    kernel(unpack<Parameters>(words[I])...);
}

template <auto kernel, class... Parameters>
Kernel expose(const char* name, void (*)(Parameters...)) {
    static constexpr Parameter parameters[] = {described<Parameters>...};
    auto call = [](const long long* words) { call_with(kernel, words, std::index_sequence_for<Parameters...>{}); };
    return {name, call, parameters, sizeof...(Parameters)};
}

}  // namespace host

template <class Value>
Value __shfl_sync(unsigned mask, Value value, int source) {
    return Value(host::shuffle(mask, value, source));
}

template <class Value>
Value __shfl_xor_sync(unsigned mask, Value value, int lanes) {
    return __shfl_sync(mask, value, int(threadIdx.x % 32) ^ lanes);
}

template <class Value>
Value __reduce_min_sync(unsigned mask, Value value) {
    const long long* values = host::gather(mask, value);
    return Value(*std::min_element(values, values + 32));
}

inline int __reduce_add_sync(unsigned mask, int value) {
    const long long* values = host::gather(mask, value);
    return int(std::accumulate(values, values + 32, 0ll));
}
