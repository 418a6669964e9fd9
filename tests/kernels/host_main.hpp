// Serves kernel launches over standard input and output; harness.py is the other end.
// Every array gets a heap block of its exact size, so that the sanitizer sees any stray access.
#include <string>
#include <type_traits>
#include <utility>

namespace host {

struct Kernel {
    std::string name, signature;
    std::function<void(const long long*)> call;
};

template <class T>
std::string describe() {
    using Value = std::remove_pointer_t<T>;
    const char* kind = std::is_floating_point_v<Value> ? "f" : std::is_signed_v<Value> ? "i" : "u";
    const char* access = !std::is_pointer_v<T> ? "value:" : std::is_const_v<Value> ? "reads:" : "writes:";
    return std::string(" ") + access + kind + std::to_string(sizeof(Value));
}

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

template <class... Parameters>
Kernel expose(const char* name, void (*kernel)(Parameters...)) {
    auto call = [kernel](const long long* words) { call_with(kernel, words, std::index_sequence_for<Parameters...>{}); };
    return {name, (describe<Parameters>() + ...), call};
}

void receive(void* data, size_t bytes) {
    if (std::fread(data, 1, bytes, stdin) != bytes) std::_Exit(0);
}

long long receive_word() {
    long long word;
    receive(&word, sizeof word);
    return word;
}

int serve(const std::vector<Kernel>& kernels) {
    for (const Kernel& kernel : kernels) std::printf("%s%s\n", kernel.name.c_str(), kernel.signature.c_str());
    for (;;) {
        std::fflush(stdout);
        struct {
            long long kernel, blocks, threads, shared_bytes, order, arrays, arguments;
        } launch;
        receive(&launch, sizeof launch);
        struct Array {
            char* data;
            long long bytes, is_written;
        };
        std::vector<Array> arrays(launch.arrays);
        for (Array& array : arrays) {
            array.bytes = receive_word();
            array.is_written = receive_word();
            receive(array.data = new char[array.bytes], array.bytes);
        }
        std::vector<long long> words(launch.arguments);
        for (long long& word : words) {
            const bool is_array = receive_word();
            word = receive_word();
            if (is_array) word = reinterpret_cast<long long>(arrays[word].data);
        }
        run_grid(launch.blocks, launch.threads, launch.shared_bytes, Order(launch.order),
                 [&] { kernels[launch.kernel].call(words.data()); });
        for (Array& array : arrays) {
            if (array.is_written) std::fwrite(array.data, 1, array.bytes, stdout);
            delete[] array.data;
        }
    }
}

}  // namespace host
