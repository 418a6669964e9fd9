"""Places in parts of a network that do not connect. Each part is planned with its own centres."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gpu_vansas.common.text import first_of
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.terms import Region

MOST_PARTS_NAMED, MOST_PLACES_NAMED = 20, 8


def check_parts(
    region: Region, parts: np.ndarray, cuts: Sequence[str], way_out: str, terms: Mapping[str, Any], reading: Reading
) -> None:
    """`cuts` says what lies between each part and part 0. `way_out` ends a refusal."""
    places, roles = region.places, np.array(region.roles)

    def count(marks: Any) -> np.ndarray:
        return np.bincount(parts, marks)

    def named(part: int) -> str:
        ids = [places[place].id for place in np.flatnonzero(parts == part).tolist()]
        return first_of(ids, MOST_PLACES_NAMED)

    has_site, planned = count(roles != "never") > 0, count([not place.is_factory for place in places])
    if np.count_nonzero(planned) < 2 or not has_site.any():  # the last is an infeasibility, and no fault of the roads
        return
    is_due = count([place.quantity > 0 and place.skip_cost is None for place in places]) > 0
    is_due &= not terms.get("allow_unserved")
    # As its own centre, a lone farm would cost nothing, and no truck would ever come for its load.
    is_lone = (planned == 1) & (count(roles == "may") == 1) & (count([place.quantity for place in places]) > 0)
    stranded = np.flatnonzero((is_due & ~has_site) | is_lone)
    for part in stranded[:MOST_PARTS_NAMED].tolist():
        cut = cuts[part or int(np.flatnonzero(planned)[1])]
        others = "any other place" if is_lone[part] else "any possible centre"
        reading.faults.append(
            f"{places[int((parts == part).argmax())].where}: no truck can get between {named(part)} and {others}: "
            f"{cut}. Check the truck's weight and size, or write must under centre to have a centre there{way_out}"
        )
    for part in np.flatnonzero(planned)[1 : MOST_PARTS_NAMED + 1].tolist() if not len(stranded) else ():
        reading.warn(f"Cut off from {named(0)}, and planned apart: {named(part)}; {cuts[part]}.")
