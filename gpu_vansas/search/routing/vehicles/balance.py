"""The charge for the hours between the longest day and the shortest, in each period.

It ties all vehicles together, so it is worked out only for a whole plan. Insertion sees a charge on each vehicle whose
day lies outside a narrower range, which each step draws by lot.
"""

import numpy as np

from gpu_vansas.search.native.jit import helper
from gpu_vansas.search.routing.evaluator.limits import add_to_tally
from gpu_vansas.search.routing.problem.rules import NEVER, Rules
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.roster import BALANCE, VEHICLE_SLOTS, tallied
from gpu_vansas.search.routing.state.routes import COST, STANDING, Routes
from gpu_vansas.search.routing.state.stack import count

AIMING_CHANCE = 0.8
# Among a few vehicles, equal days of quite another length may be best. The chance is this over their number.
JUMPING_CHANCE, JUMP = 0.5, 2.5


@helper
def charge_balance(rules: Rules, routes: Routes) -> None:
    """While farms wait for a route there is no charge, since it may yet fall."""
    charge = 0.0
    if count(routes.unplaced) == 0:
        _measure_spans(routes, False)
        for period in range(len(rules.weights)):
            charge += rules.weights[period] * max(routes.roster.spans[period, 1] - routes.roster.spans[period, 0], 0.0)
    change = int(min(rules.balance * charge, 2.0**56) + 0.5) - tallied(routes.roster, BALANCE)
    add_to_tally(routes, BALANCE, change)
    routes.totals[COST] += change
    routes.totals[STANDING] += change


@helper
def _measure_spans(routes: Routes, at_last_commit: bool) -> None:
    spans, vehicles = routes.roster.spans, routes.roster.vehicles
    for period in range(len(spans)):
        spans[period, 0], spans[period, 1] = NEVER, 0.0
    for slot in range(tallied(routes.roster, VEHICLE_SLOTS)):
        vehicle = vehicles.saved[slot] if at_last_commit and vehicles.noted[slot] else vehicles.rows[slot]
        if vehicle.trips > 0:
            span = spans[vehicle.period]
            span[0], span[1] = min(span[0], vehicle.minutes), max(span[1], vehicle.minutes)


@helper
def aim_at_even_days(routes: Routes, period: int, state: np.ndarray) -> None:
    _measure_spans(routes, True)
    aim, spans = routes.roster.aim, routes.roster.spans
    shortest, longest = spans[period, 0], spans[period, 1]
    if longest > 0 and uniform(state) * tallied(routes.roster, VEHICLE_SLOTS) < JUMPING_CHANCE * len(spans):
        aim[0] = aim[1] = longest * JUMP ** (2 * uniform(state) - 1.3)
    elif longest > shortest and uniform(state) < AIMING_CHANCE:
        middle = shortest + (longest - shortest) * uniform(state)
        aim[0], aim[1] = shortest + (middle - shortest) * uniform(state), longest - (longest - middle) * uniform(state)
