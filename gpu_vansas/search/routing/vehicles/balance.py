"""The charge for the hours between the longest day and the shortest.

It ties all vehicles together, so it is worked out only for a whole plan. Insertion sees a charge on each vehicle whose
day lies outside a narrower range, which each step draws by lot.
"""

import math

import numpy as np

from gpu_vansas.search.native.jit import helper, inlined
from gpu_vansas.search.routing.evaluator.limits import add_to_tally
from gpu_vansas.search.routing.problem.rules import NEVER, Rules
from gpu_vansas.search.routing.state.chance import uniform
from gpu_vansas.search.routing.state.roster import BALANCE, LONGEST_DAY, SHORTEST_DAY, VEHICLE_SLOTS, tallied
from gpu_vansas.search.routing.state.routes import COST, STANDING, Routes
from gpu_vansas.search.routing.state.stack import count

AIMING_CHANCE = 0.8
# Among a few vehicles, equal days of quite another length may be best. The chance is this over their number.
JUMPING_CHANCE, JUMP = 0.5, 2.5


@helper
def charge_balance(rules: Rules, routes: Routes) -> None:
    """While farms wait for a route there is no charge, since it may yet fall."""
    roster, charge, shortest, longest = routes.roster, 0, NEVER, 0.0
    if count(routes.unplaced) == 0:
        for vehicle in roster.vehicles.rows[: tallied(roster, VEHICLE_SLOTS)]:
            if vehicle.trips > 0:
                shortest, longest = min(shortest, vehicle.minutes), max(longest, vehicle.minutes)
        charge = int(min(rules.balance * max(longest - shortest, 0.0), 2.0**56) + 0.5)
        add_to_tally(routes, SHORTEST_DAY, math.floor(min(shortest, longest)) - tallied(roster, SHORTEST_DAY))
        add_to_tally(routes, LONGEST_DAY, math.ceil(longest) - tallied(roster, LONGEST_DAY))
    change = charge - tallied(roster, BALANCE)
    add_to_tally(routes, BALANCE, change)
    routes.totals[COST] += change
    routes.totals[STANDING] += change


@inlined
def aim_at_even_days(routes: Routes, state: np.ndarray) -> None:
    aim, shortest, longest = (
        routes.roster.aim,
        tallied(routes.roster, SHORTEST_DAY),
        tallied(routes.roster, LONGEST_DAY),
    )
    if longest > 0 and uniform(state) * tallied(routes.roster, VEHICLE_SLOTS) < JUMPING_CHANCE:
        aim[0] = aim[1] = longest * JUMP ** (2 * uniform(state) - 1.3)
    elif longest > shortest and uniform(state) < AIMING_CHANCE:
        middle = shortest + (longest - shortest) * uniform(state)
        aim[0], aim[1] = shortest + (middle - shortest) * uniform(state), longest - (longest - middle) * uniform(state)
