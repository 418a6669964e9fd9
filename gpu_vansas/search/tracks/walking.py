"""What a walking track is: a plan as one row of words, its tallies, and the tables that its team walks on.

The nodes are the places, then a head for each route, then the types of truck. A route is a ring of its head and its
stops. The row starts with a record for each node:

            LINKS          OWNER        ONWARD        2nd figure   and under rules
    stop    before, after  its head     the next leg  INWARD       ABOARD, AHEAD
    head    last, first    its centre   the next leg  LOAD         TRUCK, LEGS, HAULED, MINUTES
    centre                 itself                     ROOM         TRIPS
    type                                                           TRIPS

Under a day's rules MINUTES holds a bit for each type that may not drive the route. With deliveries, LOAD is the
mean of what the route collects and what it delivers.
Any other node's owner is NOWHERE. Then comes the roster, which only a commit writes: for each node the links of a
ring that joins a centre to its heads.
"""

from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.native.jit import by_reference
from gpu_vansas.search.tracks.rule_set import RuleSet

NOWHERE = -1
FORWARD, BACKWARD = range(2)  # the ways round a ring
LINKS, OWNER, ONWARD, INWARD, ABOARD, AHEAD = range(6)
LOAD, TRUCK, LEGS, HAULED, MINUTES = range(3, 8)
ROOM, TRIPS = range(3, 5)  # what is left of each
PLAIN_WORDS, RULED_WORDS = 4, 8  # of a record
THINGS = 3  # of a node that a change may claim: its record, its trips and its ring of routes

# A track's tallies. A step changes those before SUMS.
COST, CENTRE_EXCESS, TRUCK_EXCESS, CENTRES, HELD, FLEET, CARRIED, SIGNATURE = range(8)
SUMS = 8
CENTRE_LEVEL, TRUCK_LEVEL, CENTRES_OVER, TRUCKS_OVER, RENT, PROPOSED = range(SUMS, 14)
ACCEPTED, COMMITTED = 14, 15  # changes, over the track's whole life
TALLIES = 16

THRESHOLD_BITS = 10  # there are 1024 thresholds, in 1024ths of the temperature
OPEN_STEPS = 1 << 22  # an open centre's key lies below this many steps, and a closed site's does not
NEIGHBOURS = 32  # a lane for each
LONGEST_TAIL = 30  # stops that move together: with the nodes at their ends, a lane for each
FIRST_LEVEL = 45  # of the penalties: eight typical legs for a typical farm's quantity
STEP_EDITS, EDITS_A_ROUTE = 352, 5  # records that a step may change, and more for each route of a centre that it closes
TRUCK_BIT, HEAD_BIT = 16, 32  # in the mark of a track's tour, above the centre
LEG_SHIFT = 4  # the bits that LEGS, HAULED and AHEAD drop, so as to fit a word
LARGEST_SIZE = 1 << 29  # in a further measure: a sum stops here, which is above every limit


@by_reference
class WalkRules(NamedTuple):
    """Fleets and hours. A broken limit counts as overload, as in `routing.problem.fleet`."""

    truck_capacity: Any  # [type]
    truck_prices: Any  # [type]: beyond a plain route's cost; for a trip, for each of LEGS and for each of HAULED
    type_trips: Any  # [type]
    centre_trips: Any  # [place]
    time: Any  # [from, to], rounded up; one cell if times are not needed, or follow from the points
    service: Any  # [place]
    longest: Any  # [place]
    types: int
    largest: int
    is_timed: int
    is_loaded: int  # fuel depends on the load
    is_summed: int  # a route's price or excess depends on its sums
    has_type_limits: int
    load_bits: int  # that HAULED drops
    load_a_trip: int
    load_a_time: np.float32
    time_a_length: np.float32
    time_margin: np.float32  # for the error of a length in single precision
    least_factor: np.float32  # of any type's fuel


@by_reference
class WalkDay(NamedTuple):
    """The rules of a day that one trip keeps or breaks by itself. `cpu_fallback/teams/day.py` names the columns."""

    calls: Any  # [farm]
    unloadings: Any  # [centre]
    shifts: Any  # [type]
    longest_trip: Any  # [centre]: without waiting
    delivers: Any  # [class, centre]
    minutes: Any  # [from, to], or one cell
    km: Any
    weights: Any  # [farm, 2]: what its stop collects and delivers
    most_weight: Any  # [type]
    sizes: Any  # [farm, measure], or one cell
    most_sizes: Any  # [type, measure], or one cell
    has_minutes: int
    has_km: int
    has_deliveries: int
    measures: int  # other than weight


@by_reference
class WalkTables(NamedTuple):
    """The arrays may live on the host or on a device. Floats are single, since a card is slow at doubles."""

    cost: Any  # [from, to]; one cell if legs follow from the points
    points: Any  # [place, 4]: x, y, z and a spare; or one row
    quantity: Any
    last_load: Any
    direct_loads: Any
    capacity: Any
    opening_cost: Any
    required: Any
    sites: Any
    suppliers: Any  # with those that lie near each other together
    near_suppliers: Any  # [place, rank]
    near_legs: Any  # to those, by the cheaper direction
    near_sites: Any
    thresholds: Any  # quantiles of -log(u), because `log` differs between devices in its last bits
    penalties: Any  # [level]: for a unit of overload
    places: int
    site_count: int
    supplier_count: int
    near_supplier_count: int
    near_site_count: int
    levels: int
    roster: int  # where it starts in the row
    words: int
    things: int  # that a change may claim: THINGS for each node, and last the number of centres
    most_routes: int  # that one step may move to other centres
    has_points: int
    is_directed: int  # a route may cost less in reverse
    has_direct_loads: int
    many_sites: int
    is_metric: int
    mean_removed: int  # stops, in a step
    most_neighbours: int  # neighbours, beside which a farm is tried
    centre_moves: int  # in a thousand steps
    max_centres: int
    total_quantity: int
    typical_quantity: int
    typical_leg: int
    vehicle_capacity: int
    trip_cost: int
    # A leg costs `grain` times its length in grains, which is rounded up after `rounding` is taken off.
    curvature: np.float32
    grains: np.float32
    rounding: np.float32
    grain: np.float32
    rules: Any  # `WalkRules`, or None, for which none of their code is compiled
    day: Any = None  # `WalkDay` beside them, or None

    @property
    def rule_set(self) -> RuleSet:
        return RuleSet.PLAIN if self.rules is None else RuleSet.FLEET if self.day is None else RuleSet.DAY

    @property
    def record_words(self) -> int:
        return PLAIN_WORDS if self.rules is None else RULED_WORDS

    @property
    def nodes(self) -> int:
        return self.roster // self.record_words

    @property
    def most_edits(self) -> int:
        return min(STEP_EDITS + EDITS_A_ROUTE * self.most_routes, self.nodes)


class Walks(NamedTuple):
    """All the tracks, a row to each, on a device."""

    plans: Any
    tallies: Any
    keys: Any
    costs: Any
    signatures: Any


class Stint(NamedTuple):
    """Some rounds for every track. A backend may cut it into launches anywhere, with the same result."""

    seed: int
    team: int
    first: int  # rounds are numbered through the whole run
    last: int
    hot: int  # the temperature falls evenly from this
    cold: int
    least_centre_level: int  # of the penalties
    least_truck_level: int
    rent_rise: int  # 0 for no rent
