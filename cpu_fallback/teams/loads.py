"""Deliveries and further measures. A type that cannot hold a route's load is barred from it, as in `day`.

With deliveries, the weight aboard falls as well as rises, so a route's LOAD is only a floor under its heaviest moment.
"""

from gpu_vansas.cpu_fallback.teams.draft import Draft, after
from gpu_vansas.search.native.jit import helper, inlined, only_if_day
from gpu_vansas.search.tracks.walking import LARGEST_SIZE, NOWHERE, WalkTables

COLLECTED, DELIVERED = range(2)  # the columns of `weights`


@only_if_day
@inlined
def has_deliveries(tables: WalkTables) -> int:
    return tables.day.has_deliveries


@only_if_day
@inlined
def _weight(tables: WalkTables, farm: int, column: int) -> int:
    return int(tables.day.weights[farm, column])


@inlined
def collected_at(tables: WalkTables, farm: int) -> int:
    return _weight(tables, farm, COLLECTED) if has_deliveries(tables) else int(tables.last_load[farm])


@inlined
def delivered_at(tables: WalkTables, farm: int) -> int:
    return _weight(tables, farm, DELIVERED) if has_deliveries(tables) else 0


@only_if_day
def aboard_after(tables: WalkTables, draft: Draft, head: int, left: int) -> int:
    """On the leg out of a node: what is collected up to there, and what is delivered beyond."""
    aboard, is_beyond, stop = 0, left == head, after(tables, draft, head)
    while stop != head:
        aboard += _weight(tables, stop, DELIVERED if is_beyond else COLLECTED)
        is_beyond, stop = is_beyond or stop == left, after(tables, draft, stop)
    return aboard


@inlined
def _peak_after(tables: WalkTables, peak: int, collected: int, farm: int) -> tuple[int, int]:
    """Both figures with one more stop, whose delivery has been aboard all the way."""
    collected += _weight(tables, farm, COLLECTED)
    return max(peak + _weight(tables, farm, DELIVERED), collected), collected


@inlined
def _barred_by_weight(tables: WalkTables, draft: Draft, head: int, left: int, farm: int) -> int:
    peak, collected, node = 0, 0, int(head)
    while True:
        if node == left:
            peak, collected = _peak_after(tables, peak, collected, farm)
        node = after(tables, draft, node)
        if node == head:
            break
        peak, collected = _peak_after(tables, peak, collected, node)
    barred = 0
    for truck in range(tables.rules.types):
        barred |= int(peak > tables.day.most_weight[truck]) << truck
    return barred


@helper
def barred_by_loads(tables: WalkTables, draft: Draft, head: int, left: int, farm: int) -> int:
    """With a farm after the node `left`, unless that is NOWHERE."""
    day = tables.day
    barred = _barred_by_weight(tables, draft, head, left, farm) if day.has_deliveries else 0
    for measure in range(day.measures):
        size, stop = 0 if left == NOWHERE else int(day.sizes[farm, measure]), after(tables, draft, head)
        while stop != head:
            size, stop = min(size + int(day.sizes[stop, measure]), LARGEST_SIZE), after(tables, draft, stop)
        for truck in range(tables.rules.types):
            barred |= int(size > day.most_sizes[truck, measure]) << truck
    return barred
