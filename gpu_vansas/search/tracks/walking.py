"""What a walking track is: a plan as rings of nodes in one row of words, its tallies, and the tables it walks on.

The nodes are the places, then a head for each route, then a tag for each route, then `free`.
A route is a ring of its head and its stops. A centre is in a ring with its routes' tags, and `free` with the rest.
The row holds three blocks of words, by node:

    links   the next node in the low half, and the one before in the high half
    owners  a stop's head; a head's centre; a centre itself; otherwise NOWHERE
    rooms   what a head's truck, or a place as a centre, can still take

Under rules a fourth block follows, with the time that a head's route has left and the trips that a centre has. Both
are in units of load, and count as overload. Types of truck and fuel by load are left to the boxes.
"""

from typing import Any, NamedTuple

from gpu_vansas.search.native.reference import by_reference

NOWHERE = -1
# A track's tallies. A step that fails puts back those before CENTRE_PENALTY.
TALLIES = 12
COST, CENTRE_EXCESS, TRUCK_EXCESS, CENTRES, HELD, FLEET, CARRIED, SIGNATURE = range(8)
CENTRE_PENALTY, TRUCK_PENALTY, PROPOSES = range(8, 11)
PENALTY_BITS = 12  # penalties are for 4096 units, so that they can be whole numbers
THRESHOLD_BITS = 10  # there are 1024 thresholds, in 1024ths of the temperature
OVERLOADED = 1 << 60  # added to the cost of a plan that is not within capacity, to rank it last
OPEN_STEPS = 1 << 22  # an open centre's key lies below this many steps, and a closed site's does not


@by_reference
class WalkTables(NamedTuple):
    """The arrays may live on the host or on a device."""

    cost: Any
    cost_into: Any
    quantity: Any
    last_load: Any
    direct_loads: Any
    capacity: Any
    opening_cost: Any
    required: Any
    sites: Any
    suppliers: Any
    near_suppliers: Any
    near_sites: Any
    thresholds: Any  # quantiles of -log(u), because `log` differs between devices in its last bits
    time: Any  # [from, to]; one cell if no trip is limited in time
    service: Any
    trip_room: Any  # [place]
    rules: Any  # how far the fourth block is from the third, or None
    is_timed: int
    time_room: int
    load_a_trip: int
    places: int
    slots: int  # for routes
    owners: int  # where each block starts in the row
    rooms: int
    words: int
    max_centres: int
    total_quantity: int
    vehicle_capacity: int
    trip_cost: int
    hope: int  # how far above its threshold a half-mended plan may still be worth mending
    first_penalty: int
    least_penalty: int
    most_penalty: int


class Walks(NamedTuple):
    """All the tracks, a row to each, on a device."""

    plans: Any
    tallies: Any
    keys: Any
    costs: Any
    signatures: Any


class Stint(NamedTuple):
    """One launch's worth of steps for every track. Its length never depends on the device."""

    seed: int
    number: int
    steps: int
    temperature: int
