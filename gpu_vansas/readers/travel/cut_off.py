"""Places in parts of a network that do not connect. Each part is planned with its own centres."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.common.text import first_of
from gpu_vansas.readers.reading import Reading
from gpu_vansas.readers.travel.terms import Region

MOST_PARTS_NAMED, MOST_PLACES_NAMED = 20, 8


class Reach(NamedTuple):
    """Where some types of truck can go."""

    types: Sequence[str]
    parts: np.ndarray  # [place]
    cuts: Sequence[str]  # [part]


def joined_parts(reaches: Sequence[Reach], region: Region, reading: Reading) -> tuple[np.ndarray, Sequence[str]]:
    """The parts that no type can drive between, and their cuts. The last of `reaches` is the lightest truck's."""
    if len(reaches) == 1:
        return reaches[0].parts, reaches[0].cuts
    labels, before = np.arange(len(region.places)), None
    while not np.array_equal(labels, before):  # type: ignore[arg-type]
        before = labels
        for reach in reaches:
            least = np.full(len(reach.cuts), len(labels))
            np.minimum.at(least, reach.parts, labels)
            labels = least[reach.parts]
    firsts, parts, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    order = np.argsort(-sizes, kind="stable")
    parts = np.argsort(order)[parts]
    for reach in reaches:
        for part in np.unique(reach.parts[(parts == 0) & (reach.parts > 0)])[:MOST_PARTS_NAMED].tolist():
            ids = [region.places[place].id for place in np.flatnonzero(reach.parts == part).tolist()]
            trucks, named = first_of(reach.types, MOST_PLACES_NAMED), first_of(ids, MOST_PLACES_NAMED)
            reading.warn(f"For {trucks}, the way to {named} is closed: {reach.cuts[part]}.")
    cuts = [[reach.cuts[reach.parts[place]] for reach in reaches[::-1]] for place in firsts[order].tolist()]
    return parts, ["", *(next(filter(None, causes), "no road joins them") for causes in cuts[1:])]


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
    is_due = count([place.has_work and place.skip_cost is None for place in places]) > 0
    is_due &= not terms.get("allow_unserved")
    # As its own centre, a lone farm would cost nothing, and no truck would ever come for its load.
    is_lone = (planned == 1) & (count(roles == "may") == 1) & (count([place.has_work for place in places]) > 0)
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
