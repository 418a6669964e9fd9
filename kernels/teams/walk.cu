// A block is up to eight members. Two such blocks fit a multiprocessor, with 128 registers for each thread.
extern "C" __global__ void __launch_bounds__(256, 2)
    walk(int* plans, i64* tallies BOARD(PARAMETER) STINT(PARAMETER) TABLES(PARAMETER)) {
    const Tables tables = {TABLES(ARGUMENT){}, {}};
    plain::walk_rounds(tables, {STINT(ARGUMENT)}, {BOARD(ARGUMENT)}, plans, tallies);
}
