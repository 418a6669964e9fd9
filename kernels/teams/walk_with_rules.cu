// The same kernel as `walk`, with the rules compiled in.
extern "C" __global__ void __launch_bounds__(256, 2) walk_with_rules(
    int* plans, i64* tallies BOARD(PARAMETER) STINT(PARAMETER) TABLES(PARAMETER) RULES(PARAMETER)) {
    const Tables tables = {TABLES(ARGUMENT){RULES(ARGUMENT)}, {}};
    ruled::walk_rounds(tables, {STINT(ARGUMENT)}, {BOARD(ARGUMENT)}, plans, tallies);
}
