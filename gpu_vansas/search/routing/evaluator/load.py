"""A segment's load: a vector with an element for each measure, such as weight or the number of stops."""

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.routing.problem.rules import NONE, WEIGHT, Rules
from gpu_vansas.search.routing.state.segments import Segments


@inlined
def load_alone(rules: Rules, segments: Segments, segment: int, farm: int, weight: float) -> None:
    for measure in range(len(rules.load_a_unit)):
        segments.loads[segment, measure] = rules.loads[farm, measure]
    segments.loads[segment, WEIGHT] = weight


@inlined
def merge_loads(segments: Segments, merged: int, one: int, other: int) -> None:
    loads, measure = segments.loads, 0
    while True:  # there is always a weight, and mostly nothing else
        loads[merged, measure] = loads[one, measure] + loads[other, measure]
        measure += 1
        if measure == loads.shape[1]:
            return


@inlined
def weight_of(segments: Segments, segment: int) -> float:
    return segments.loads[segment, WEIGHT]


@inlined
def overload(rules: Rules, segments: Segments, truck: int, segment: int, added: int) -> float:
    """Of a segment together with another, or with NONE."""
    excess = 0.0
    for measure in range(segments.loads.shape[1]):
        load = segments.loads[segment, measure] + (0.0 if added == NONE else segments.loads[added, measure])
        excess += rules.load_a_unit[measure] * max(load - rules.capacities[truck, measure], 0.0)
    return excess
