"""What VRPLIB's files with pickups and deliveries add: both loads of each customer, and a limit on a trip's length."""

from typing import Any

import numpy as np

from gpu_vansas.common.errors import InputError
from gpu_vansas.readers.benchmarks.keywords import Keywords

KINDS = ("VRPSPD", "MVRPB")
SECTION = "PICKUP_AND_DELIVERY_SECTION"
KEYWORDS = {SECTION, "DISTANCE", "SCALE", "SERVICE_TIME"}


def pickups_and_terms(
    file: Keywords, order: list[int], depots: int, longest: float
) -> tuple[np.ndarray, dict[str, Any]]:
    """Each node's pickup, and the arguments of `Instance`. No leg is longer than `longest`."""
    rows = file.rows(SECTION, len(order), ("demand", "start", "end", "service time", "pickup", "delivery"))[order]
    demands, starts, ends, service, pickups, deliveries = rows.T
    unusable = {
        "a demand beside its pickups and deliveries": demands.any(),
        "time windows": starts.any() or ends[depots:].min(initial=np.inf) < ends.max(),
        "a delivery to a depot": deliveries[:depots].any(),
    }
    for what, is_stated in unusable.items():
        if is_stated:
            raise InputError(f"{file.path}: {SECTION} has {what}, which we cannot apply in this format")
    if "SERVICE_TIME" in file.values and not service.any():
        service = np.full(len(order), file.figure("SERVICE_TIME"))
    service[:depots] = 0
    terms: dict[str, Any] = {"deliveries": deliveries}
    # The sets write 0 or 999999 for no limit, and a limit that cannot bind would only slow the search.
    if "DISTANCE" in file.values and 0 < (limit := file.figure("DISTANCE")) < len(order) * longest + service.sum():
        terms |= {"speeds": 60, "service_minutes": service, "max_trip_hours": limit / 60}
    return pickups, terms
