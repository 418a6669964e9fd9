"""What a track means: the tables that both backends decode with."""

from typing import Any, NamedTuple

from gpu_vansas.reference import by_reference

NEXT_FIT, INSERTION = 0, 1
UNPRICED = (1 << 63) - 1


@by_reference
class Encoding(NamedTuple):
    """A track is group A (a key for each site), then B (one for each farm), then C.

    Next-fit has a C key for each centre, which sets their order. Insertion has one, which picks
    the number of centres from `centre_counts`. The arrays may live on the host or on a device.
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
    decoder: int
    required_sites: int
    max_centres: int
    total_quantity: int
    vehicle_capacity: int
    trip_cost: int
    overload_cost: int  # for each `typical_quantity` over a centre's capacity
    typical_quantity: int

    @property
    def elements(self) -> int:
        return len(self.sites) + len(self.farms) + (self.max_centres if self.decoder == NEXT_FIT else 1)
