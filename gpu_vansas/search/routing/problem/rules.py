"""The optional rules as compiled code sees them. Loads and costs are in the problem's units, and times in minutes."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference

NONE = -1
NEVER = 1e9  # minutes or km
WEIGHT = 0  # the first measure of a load


def record(whole: str = "", real: str = "", times: str = "") -> np.dtype:
    """Its fields read as attributes, in Python as in compiled code. `times` are time segments."""
    kinds = ((whole, np.int64), (real, np.float64), (times, TIME_SEGMENT if times else None))
    return np.dtype((np.record, [(name, kind) for names, kind in kinds for name in names.split()]), align=True)


TIME_SEGMENT = record(real="duration warp earliest latest")
SHIFT = record(whole="first_break end_break", real="start end")
TRUCK = record(
    # `home` is its base, or NONE. One that `has_garage` has no station, and ends its day at `finish`.
    # `twin` is the last type before it that differs only in name. `table` is the first row of its legs.
    whole="home finish has_garage trips_each twin has_later_twin access_bit table first_layout end_layout "
    "is_timed_by_stop counts_hours first_shift end_shift",
    # A leg is priced by `fuel_factor` or by `km_cost`, and the other is 0. Each unit aboard adds `load_factor` of that.
    # A larger type adds at least `upgrade_cost` to the fixed costs, and `upgrade_factor` to the fuel factor.
    real="capacity trip_cost fuel_factor km_cost load_factor day_cost minute_cost overtime_after overtime_cost longest "
    "max_km upgrade_cost upgrade_factor",
    times="start end",
)
# One for each node. The orders of a `visit` form a ring, and an order leads a list of its spare parts. The nodes that
# must go to one centre have the same `tie`, and form another ring.
PLACE = record(
    # `offset` leads from a centre to its node in this one's period. `bit` is its visit's in the patterns of its `week`.
    # `next_day` is the same order a day later, or NONE.
    whole="period offset place visit next_order leader next_part tie next_tied week bit next_day is_delivery "
    # An order's full loads have the trip slots from `first_full` on. With no stated skip cost, it `is_unpriced`.
    "is_chained access_bit first_full most_full full_load_row may_leave skip_cost is_unpriced new_day_cost "
    "first_window end_window first_opening end_opening",
    real="supply delivery largest_load release first_release due longest_trip",
    times="loading unloading",
)
# One for each place in each season.
WEEK = record(whole="first_node end_node first_pattern end_pattern most_visits")


@by_reference
class Rules(NamedTuple):
    trucks: np.ndarray  # of TRUCK
    places: np.ndarray  # of PLACE
    place_of: np.ndarray  # [node]: its row and column in the tables of legs
    orders: np.ndarray  # the nodes that are
    cost: np.ndarray  # [table + from, to]; the first table is the problem's, and no type's legs cost less
    minutes: np.ndarray  # likewise; only if `is_timed`
    km: np.ndarray  # likewise; only if `has_km`
    loads: np.ndarray  # [node, measure], and then a column for each product: of the whole order
    capacities: np.ndarray  # [type, measure]
    calls: int  # the measure that counts them, or NONE
    layouts: np.ndarray  # [layout, rank]: the room for each product in one way of sharing a type's compartments
    full_loads: np.ndarray  # [row, type]
    windows: np.ndarray  # of TIME_SEGMENT; only for types that are timed by stop
    shifts: np.ndarray  # of SHIFT
    breaks: np.ndarray  # of TIME_SEGMENT
    barred: np.ndarray  # [node, word]: the access bits of the types and centres that may not serve it
    limits: np.ndarray  # each type's vehicles, each type's trips, each place's trips, and its vehicles; all by period
    weeks: np.ndarray  # of WEEK; only if it `has_periods`
    patterns: np.ndarray  # each a set of bits
    weights: np.ndarray  # [period]: a factor on its costs
    stride: int  # from a place's node in one period to its node in the next
    week_length: int
    route_slots: int
    trip_slots: int  # routes first, then full loads
    split_cost: int  # too little to matter, but for deciding a tie
    balance: float  # for a minute between the longest day and the shortest

    # A broken limit counts as so much overload, so that three penalties serve every rule.
    load_a_unit: np.ndarray  # [measure]
    load_a_minute: float
    load_a_km: float
    load_a_trip: int
    load_a_breach: int  # of a rule that no small change could mend

    # What the instance has, so that no time is spent on the rest.
    is_timed: bool
    has_windows: bool
    has_km: bool
    has_access: bool
    has_bases: bool
    has_garages: bool
    has_full_loads: bool
    has_scarce_types: bool
    has_deliveries: bool
    has_splits: bool
    has_periods: bool
    has_ties: bool  # some nodes must go to the same centre
    has_shared_calls: bool  # calls are limited, and one may serve several stops
    has_station_limits: bool
    lists_stops: bool  # some type is timed by stop, or has its own legs
    shares_vehicles: bool  # some vehicle may make a second trip
    shortest_is_cheapest: bool  # of the detours on a route, as far as driving goes
    screening_is_exact: bool  # it knows every rule that depends on a stop's position
    only_hours_are_unscreened: bool  # those of `max_trip_hours`, and `shortest_is_cheapest`
    minutes_follow_costs: bool  # so the shortest detour is the quickest too
    least_factor: float  # of a leg's cost, on any type
    overloaded_share: float  # of the steps, which the penalties steer to
    has_chains: bool
    has_choice_of_days: bool  # some farm has several patterns
