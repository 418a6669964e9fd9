"""Counted limits: each type's vehicles and trips, and each centre's, in each period. Excess counts as a centre's."""

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.problem.rules import Rules
from gpu_vansas.search.routing.state.roster import tally_row
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, Routes, added_excess
from gpu_vansas.search.routing.state.undo_table import note


@inlined
def vehicles_of(rules: Rules, truck: int, period: int) -> int:
    return period * len(rules.trucks) + truck


@inlined
def trips_of(rules: Rules, truck: int, period: int) -> int:
    return (len(rules.weights) + period) * len(rules.trucks) + truck


@inlined
def trips_at(rules: Rules, centre: int, period: int) -> int:
    return 2 * len(rules.weights) * len(rules.trucks) + period * rules.stride + centre


@inlined
def vehicles_at(rules: Rules, station: int, period: int) -> int:
    return trips_at(rules, station, len(rules.weights) + period)


@inlined
def left_of(routes: Routes, limit: int) -> int:
    return routes.roster.tallies.rows[limit].left


@inlined
def _excess(rules: Rules, routes: Routes, limit: int, count: int) -> int:
    """A vehicle too many is hard to shed, so it weighs far more than a trip."""
    weight = rules.load_a_trip if trips_of(rules, 0, 0) <= limit < vehicles_at(rules, 0, 0) else rules.load_a_breach
    return weight * added_excess(left_of(routes, limit), count)


@inlined
def taking_price(rules: Rules, routes: Routes, limit: int, count: int) -> float:
    return routes.penalty[CENTRE_EXCESS] * _excess(rules, routes, limit, count)


@helper
def take(rules: Rules, routes: Routes, limit: int, count: int) -> None:
    """A negative count gives back."""
    note(routes.roster.tallies, limit)
    routes.totals[CENTRE_EXCESS] += _excess(rules, routes, limit, count)
    routes.roster.tallies.rows[limit].left -= count


@helper
def add_to_tally(routes: Routes, tally: int, count: int) -> None:
    row = tally_row(routes.roster, tally)
    note(routes.roster.tallies, row)
    routes.roster.tallies.rows[row].left += count


@inlined
def is_offered(rules: Rules, routes: Routes, truck: int, period: int) -> bool:
    """Of named trucks that are all alike, one stands for the rest."""
    kind = rules.trucks[truck]
    if left_of(routes, vehicles_of(rules, truck, period)) <= 0:
        return not kind.has_later_twin
    return kind.twin < 0 or left_of(routes, vehicles_of(rules, kind.twin, period)) <= 0
