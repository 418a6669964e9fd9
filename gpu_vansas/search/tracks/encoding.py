"""What a track means: the tables that both backends decode with."""

from typing import Any, NamedTuple

from gpu_vansas.search.native.jit import by_reference

DECODERS = NEXT_FIT, INSERTION, ALLOCATION = range(3)
WALK = 3  # prices no keys of its own: it starts from insertion, and `walking` describes the rest
DECODER_NAMES = ("next-fit", "insertion", "allocation", "walk")
UNPRICED = (1 << 63) - 1


@by_reference
class Encoding(NamedTuple):
    """A track is group A (a key for each site), then B (one for each farm), then C.

    Next-fit has a C key for each centre, which sets their order. Insertion has one, which picks
    the number of centres from `centre_counts`. So has allocation, which takes the farms as they
    are listed and has no group B. The arrays may live on the host or on a device.
    """

    cost: Any
    cost_into: Any
    quantity: Any
    last_load: Any
    direct_loads: Any
    capacity: Any
    opening_cost: Any
    sites: Any
    farms: Any
    centre_counts: Any
    lone_hauls: Any  # [place]: the cost of one to the nearest factory; or one cell
    decoder: int
    required_sites: int
    max_centres: int
    total_quantity: int
    vehicle_capacity: int
    trip_cost: int
    overload_cost: int  # for each `typical_quantity` over a centre's capacity
    typical_quantity: int
    haul_capacity: int  # 0 with no factories

    @property
    def estimates(self) -> bool:
        """Whether a track's price is an estimate, with no routes behind it."""
        return self.decoder == ALLOCATION

    @property
    def stops(self) -> int:
        """How many farms the decoder routes, which is the size of group B."""
        return 0 if self.estimates else len(self.farms)

    @property
    def elements(self) -> int:
        return len(self.sites) + self.stops + (self.max_centres if self.decoder == NEXT_FIT else 1)

    @property
    def scans(self) -> int:
        """The time to decode one track, roughly, in looks at a leg. For the host's arrays only."""
        if self.estimates:
            return 2 * (len(self.farms) + 32) * (int(self.centre_counts.mean()) + 5) + 8 * len(self.sites)
        return (len(self.farms) + 32) ** 2
