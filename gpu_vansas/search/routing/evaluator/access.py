"""Which trucks may call at a segment's farms, and which centres may take its load: a bit for each that may not."""

from gpu_vansas.search.native.jit import inlined
from gpu_vansas.search.routing.problem.rules import Rules
from gpu_vansas.search.routing.state.segments import Segments


@inlined
def access_alone(rules: Rules, segments: Segments, segment: int, farm: int) -> None:
    for word in range(segments.barred.shape[1]):
        segments.barred[segment, word] = rules.barred[farm, word]


@inlined
def merge_access(segments: Segments, merged: int, one: int, other: int) -> None:
    for word in range(segments.barred.shape[1]):
        segments.barred[merged, word] = segments.barred[one, word] | segments.barred[other, word]


@inlined
def _has_bit(segments: Segments, segment: int, bit: int) -> bool:
    return segments.barred[segment, bit >> 6] >> (bit & 63) & 1 != 0


@inlined
def admits(rules: Rules, segments: Segments, segment: int, truck: int) -> bool:
    return not (rules.has_access and _has_bit(segments, segment, rules.trucks[truck].access_bit))


@inlined
def is_barred(rules: Rules, segments: Segments, segment: int, truck: int, centre: int) -> bool:
    if not rules.has_access:
        return False
    return not admits(rules, segments, segment, truck) or _has_bit(segments, segment, rules.places[centre].access_bit)
