"""A day's rules as compiled code sees them. Loads and costs are in the problem's units, and times in minutes."""

from typing import NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference

NONE = -1
NEVER = 1e9  # minutes or km


def record(whole: str = "", real: str = "", spans: str = "") -> np.dtype:
    """Its fields read as attributes, in Python as in compiled code."""
    kinds = ((whole, np.int64), (real, np.float64), (spans, SPAN if spans else None))
    return np.dtype((np.record, [(name, kind) for names, kind in kinds for name in names.split()]), align=True)


SPAN = record(real="duration warp earliest latest")
TRUCK = record(
    # `home` is its base, or NONE. `twin` is the last type before it that differs only in name.
    whole="home has_garage trips_each max_stops twin has_later_twin",
    # A leg is priced by `fuel_factor` or by `km_cost`, and the other is 0. Each unit aboard adds `load_factor` of that.
    real="capacity trip_cost fuel_factor km_cost load_factor day_cost minute_cost longest max_km",
    spans="start end",
)
PLACE = record(
    # The classes are rows of `admits` and `delivers`. A farm's full loads have the trip slots from `first_full` on.
    whole="truck_class centre_class first_full most_full may_leave skip_cost",
    real="supply largest_load release due longest_trip",
    spans="loading unloading",
)


@by_reference
class DayRules(NamedTuple):
    trucks: np.ndarray  # of TRUCK
    places: np.ndarray  # of PLACE
    minutes: np.ndarray  # [from, to]; only if `is_timed`
    km: np.ndarray  # [from, to]; only if `has_km`
    admits: np.ndarray  # [class, type]
    delivers: np.ndarray  # [class, centre]
    limits: np.ndarray  # each type's vehicles, then each type's trips, then each place's trips
    trip_slots: int  # routes first, then full loads, and last a spare for trying one out
    is_timed: bool
    has_windows: bool
    has_km: bool
    has_access: bool
    has_garages: bool
    has_full_loads: bool
    has_trip_hours: bool
    shares_vehicles: bool  # some vehicle may make a second trip
    least_factor: float  # of a leg's cost, on any type
    # A broken limit counts as so much overload.
    load_a_minute: float
    load_a_km: float
    load_a_trip: int
    load_a_breach: int  # of a rule that no small change could mend
