"""A segment's load. It has a sum for each measure and each product, and with deliveries, its heaviest moment."""

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.problem.rules import NONE, WEIGHT, Rules
from gpu_vansas.search.routing.state.segments import Segments


@inlined
def load_alone(rules: Rules, segments: Segments, segment: int, farm: int, size: float, is_full_load: bool) -> None:
    """A stop takes so much of an order's size, and that share of its other measures."""
    stop, place, loads = segments.rows[segment], rules.places[farm], segments.loads
    for measure in range(WEIGHT + 1, loads.shape[1]):
        is_whole = place.supply == 0 or measure == rules.calls
        loads[segment, measure] = rules.loads[farm, measure] * (1.0 if is_whole else size / place.supply)
    loads[segment, WEIGHT] = 0.0 if place.is_delivery else size
    stop.amount, stop.delivered = size, size if place.is_delivery else 0.0 if is_full_load else place.delivery
    stop.peak = max(loads[segment, WEIGHT], stop.delivered)


@inlined
def merge_loads(rules: Rules, segments: Segments, merged: int, one: int, other: int, is_one_call: bool) -> None:
    loads, measure = segments.loads, 0
    if rules.has_deliveries:
        both, head, tail = segments.rows[merged], segments.rows[one], segments.rows[other]
        both.peak = max(head.peak + tail.delivered, loads[one, WEIGHT] + tail.peak)
        both.delivered = head.delivered + tail.delivered
    while True:  # there is always a weight, and mostly nothing else
        loads[merged, measure] = loads[one, measure] + loads[other, measure]
        measure += 1
        if measure == loads.shape[1]:
            break
    if is_one_call:
        loads[merged, rules.calls] -= 1


@inlined
def weight_of(segments: Segments, segment: int) -> float:
    """That it collects."""
    return segments.loads[segment, WEIGHT]


@inlined
def full_load(rules: Rules, farm: int, truck: int) -> float:
    return rules.full_loads[rules.places[farm].full_load_row, truck]


@inlined
def least_peak(rules: Rules, segments: Segments, segment: int, added: int) -> float:
    """The weight aboard at the heaviest moment of a segment. With another in it, the least that this could be."""
    collected = weight_of(segments, segment) + (0.0 if added == NONE else weight_of(segments, added))
    if not rules.has_deliveries:
        return collected
    stops = segments.rows[segment]
    return max(stops.peak, collected, stops.delivered + (0.0 if added == NONE else segments.rows[added].delivered))


@inlined
def overload(rules: Rules, segments: Segments, truck: int, segment: int, added: int) -> float:
    """Of a segment. With another in it, and not NONE, it is the least that their order could give."""
    excess = max(least_peak(rules, segments, segment, added) - rules.capacities[truck, WEIGHT], 0.0)
    return excess if segments.loads.shape[1] == 1 else _with_measures(rules, segments, truck, segment, added, excess)


@helper
def _with_measures(rules: Rules, segments: Segments, truck: int, segment: int, added: int, excess: float) -> float:
    if rules.layouts.shape[1] > 0:
        excess = max(excess, _without_a_compartment(rules, segments, truck, segment, added))
    for measure in range(WEIGHT + 1, len(rules.load_a_unit)):
        load = segments.loads[segment, measure]
        if added != NONE and not (measure == rules.calls and rules.has_shared_calls):
            load += segments.loads[added, measure]
        excess += rules.load_a_unit[measure] * max(load - rules.capacities[truck, measure], 0.0)
    return excess


@inlined
def _without_a_compartment(rules: Rules, segments: Segments, truck: int, segment: int, added: int) -> float:
    """The least weight that finds no room, when the heaviest product has the most room, and so on down."""
    ranked, products, kind = segments.ranked, 0, rules.trucks[truck]
    for column in range(len(rules.load_a_unit), segments.loads.shape[1]):
        load = segments.loads[segment, column] + (0.0 if added == NONE else segments.loads[added, column])
        if load > 0:
            rank, products = products, products + 1
            while rank > 0 and ranked[rank - 1] < load:
                ranked[rank], rank = ranked[rank - 1], rank - 1
            ranked[rank] = load
    least = 1e300
    for layout in range(kind.first_layout, kind.end_layout):
        excess = 0.0
        for rank in range(products):
            excess += max(ranked[rank] - rules.layouts[layout, rank], 0.0)
        least = min(least, excess)
        if least == 0:
            break
    return least
