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
TRUCK = record(
    # `home` is its base, or NONE. `twin` is the last type before it that differs only in name.
    whole="home has_garage trips_each twin has_later_twin access_bit",
    # A leg is priced by `fuel_factor` or by `km_cost`, and the other is 0. Each unit aboard adds `load_factor` of that.
    # A larger type adds at least `upgrade_cost` to the fixed costs, and `upgrade_factor` to the fuel factor.
    real="capacity trip_cost fuel_factor km_cost load_factor day_cost minute_cost longest max_km "
    "upgrade_cost upgrade_factor",
    times="start end",
)
PLACE = record(
    # A farm's full loads have the trip slots from `first_full` on.
    whole="access_bit first_full most_full may_leave skip_cost",
    real="supply largest_load release due longest_trip",
    times="loading unloading",
)


@by_reference
class Rules(NamedTuple):
    trucks: np.ndarray  # of TRUCK
    places: np.ndarray  # of PLACE
    minutes: np.ndarray  # [from, to]; only if `is_timed`
    km: np.ndarray  # [from, to]; only if `has_km`
    loads: np.ndarray  # [farm, measure]; but a stop's weight is what the plan's full loads leave
    capacities: np.ndarray  # [type, measure]
    barred: np.ndarray  # [farm, word]: the access bits of the types and centres that may not serve it
    limits: np.ndarray  # each type's vehicles, then each type's trips, then each place's trips
    trip_slots: int  # routes first, then full loads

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
    shares_vehicles: bool  # some vehicle may make a second trip
    shortest_is_cheapest: bool  # of the detours on a route, as far as driving goes
    screening_is_exact: bool  # it knows every rule that depends on a stop's position
    least_factor: float  # of a leg's cost, on any type
    overloaded_share: float  # of the steps, which the penalties steer to
