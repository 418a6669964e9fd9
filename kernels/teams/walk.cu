// A block is four members. The bounds trade registers for resident warps, until more than a few words would spill.
extern "C" __global__ void __launch_bounds__(128, 5)
    walk(int* plans, i64* tallies BOARD(PARAMETER) STINT(PARAMETER) TABLES(PARAMETER)) {
    const Tables tables = {TABLES(ARGUMENT){}, {}};
    plain::walk_rounds(tables, {STINT(ARGUMENT)}, {BOARD(ARGUMENT)}, plans, tallies);
}
