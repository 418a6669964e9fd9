// The same kernel as `walk_with_rules`, with a day's rules for one trip compiled in too.
// It needs too many registers for two whole blocks to a multiprocessor.
extern "C" __global__ void __launch_bounds__(256, 1) walk_for_a_day(int* plans, i64* tallies BOARD(PARAMETER)
                                                                    STINT(PARAMETER) TABLES(PARAMETER) RULES(PARAMETER) DAY_RULES(PARAMETER)) {
    const Tables tables = {TABLES(ARGUMENT){RULES(ARGUMENT)}, {DAY_RULES(ARGUMENT)}};
    for_a_day::walk_rounds(tables, {STINT(ARGUMENT)}, {BOARD(ARGUMENT)}, plans, tallies);
}
